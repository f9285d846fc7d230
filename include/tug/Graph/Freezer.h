//===- Freezer.h - From the heap to the canonical form --------------------===//

#ifndef TUG_GRAPH_FREEZER_H
#define TUG_GRAPH_FREEZER_H

#include "tug/Graph/Heap.h"

namespace tug {

class Freezer {
public:
  /// With \p SkipDeferred, the features that packing ignores are left out.
  explicit Freezer(const Heap &H, bool SkipDeferred = false)
      : H(H), SkipDeferred(SkipDeferred) {}

  /// Appends the graph under \p Roots to \p Out. False if it is too large. When
  /// deferred features are left out, so can depth be: with a \p MaxDepth, nodes
  /// that are further from every root keep only their types.
  bool freeze(ArrayRef<Node> Roots, std::vector<Word> &Out,
              unsigned MaxDepth = 0);
  /// Whether the last graph frozen has a cycle.
  bool sawCycle() const { return Cyclic; }
  /// Whether there is a cycle under \p Roots, deferred features included.
  bool hasCycle(ArrayRef<Node> Roots) {
    begin(Roots.size());
    return hasCycleBeside(Roots);
  }
  /// The same right after freeze(), which spares looking at what that did.
  bool hasCycleBeside(ArrayRef<Node> Roots);
  size_t bytes() const { return Capacity * 32; }

private:
  /// A node that the search reached.
  struct Vertex {
    /// Its cell until its arcs have been listed; then its word in the output,
    /// once it has one.
    uint32_t Place;
    /// The arcs and roots that lead to it.
    uint32_t References;
    /// Its type, as a bare word.
    Word Bare;
    /// Where Arcs has the number of its arcs, which they follow; or 0.
    uint32_t Listed;
  };
  /// A node whose values are being written, or searched for a cycle.
  struct Frame {
    uint32_t Next, End;
    uint32_t FirstWord, Outstanding;
  };
  template <class T> using Buffer = std::unique_ptr<T[]>;

  void begin(size_t NumRoots);
  template <bool Skips> void list(ArrayRef<Node> Roots, unsigned MaxDepth);
  bool equalsConstraint(TypeId T, ArrayRef<Word> Written, uint32_t First,
                        uint32_t HeaderAt) const;
  bool write(uint32_t NumRoots, std::vector<Word> &Out);

  const Heap &H;
  bool SkipDeferred;
  bool Cyclic = false;
  /// For each cell, Epoch plus its index in Vertices. Epoch less one marks a
  /// node that the search for a cycle is inside of, and anything lower is
  /// stale.
  std::vector<uint32_t> Marks;
  uint32_t Epoch = 2;
  /// The buffers have room for any graph on the heap, so the loops check
  /// nothing.
  size_t Capacity = 0;
  Buffer<Vertex> Vertices;
  Buffer<Frame> Frames;
  /// The roots, and then the arcs of each vertex. Each is a word with a slot
  /// and the index of a vertex, until it is replaced by what will be written.
  Buffer<Word> Arcs;
  /// The vertices whose arcs are to be listed; later, the output.
  Buffer<Word> Words;
  uint32_t NumVertices = 0;
};

} // namespace tug

#endif // TUG_GRAPH_FREEZER_H
