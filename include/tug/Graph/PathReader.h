//===- PathReader.h - The types that a graph has at many paths ------------===//
//
// Both quick checks read about a hundred paths off each new phrase. Searching a
// node's arcs for each of them would be mostly mispredicted branches. So the
// arcs of a node are spread into a table by their slots, once for all the paths
// that go on from it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_PATHREADER_H
#define TUG_GRAPH_PATHREADER_H

#include "tug/Graph/Heap.h"

namespace tug {

class PathReader {
public:
  /// For each path its type, or None if a feature of it is not appropriate.
  using Types = SmallVector<TypeId, 256>;

  PathReader(const Signature &Sig, ArrayRef<PathNode> Paths);
  void read(Cursor Root, Types &Out) const;
  void read(const Heap &H, Node Root, Types &Out) const;

private:
  struct Step {
    uint32_t Path, Slot;
    FeatureId Feature;
  };
  /// A path that others go on from, and where their steps end.
  struct Fork {
    uint32_t Path, EndStep;
  };
  struct Place;
  void read(const Heap *H, Place Root, TypeId RootType, Types &Out) const;

  const Signature *Sig;
  std::vector<Fork> Forks;
  std::vector<Step> Steps;
};

} // namespace tug

#endif // TUG_GRAPH_PATHREADER_H
