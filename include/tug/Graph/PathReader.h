//===- PathReader.h - The types that a graph has at many paths ------------===//
//
// The quick checks read about a hundred paths off each new phrase. Searching a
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
    /// The steps that go on from its end.
    uint32_t First = 0, End = 0;
  };
  struct Visit;
  void read(const Heap *H, Visit Root, TypeId RootType, Types &Out) const;

  const Signature *Sig;
  /// The first leads to the root.
  std::vector<Step> Steps;
  /// One more than the highest slot of a step.
  uint32_t NumSlots = 0;
};

} // namespace tug

#endif // TUG_GRAPH_PATHREADER_H
