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
  /// Whether there is a cycle under \p Roots.
  bool hasCycle(ArrayRef<Node> Roots) {
    begin(Roots.size());
    return hasCycleBeside(Roots);
  }
  /// The same right after freeze(), which spares looking at what that did.
  bool hasCycleBeside(ArrayRef<Node> Roots);
  size_t bytes() const { return Capacity * 32; }

private:
  /// A node that the search reached.
  struct Visited {
    uint32_t Type;
    /// The arcs and roots that lead to it.
    uint32_t References;
    /// Its word in the output, once it has one.
    uint32_t Offset;
    bool IsOpen;
  };
  /// The search leaves a script, so that writing needs no second search.
  struct Event {
    enum Kind : uint16_t { Leaf, Again, Enter, Exit };
    uint32_t Index;
    uint16_t Slot;
    Kind What;
  };
  /// A node whose values are being searched.
  struct Frame {
    Node Next, End;
    /// Its event of leaving.
    Event Exit;
  };
  /// A node whose values are being written.
  struct Pending {
    uint32_t FirstValue, FirstWord;
    int64_t Outstanding;
  };
  template <class T> using Buffer = std::unique_ptr<T[]>;

  void begin(size_t NumRoots);
  /// False if it stopped for being more than \p Limit nodes deep. With no
  /// limit, it only looks for a cycle.
  template <bool Skips, bool Cuts>
  bool search(ArrayRef<Node> Roots, size_t Limit);

  void markShallow(ArrayRef<Node> Roots, unsigned MaxDepth);
  bool equalsConstraint(TypeId T, ArrayRef<Word> Written, uint32_t First,
                        uint32_t HeaderAt) const;
  bool write(std::vector<Word> &Out);

  const Heap &H;
  bool SkipDeferred;
  bool Cyclic = false;
  /// For each cell, Epoch plus its index in Nodes. Epoch less one marks a
  /// shallow node, and anything lower is stale.
  std::vector<uint32_t> Marks;
  uint32_t Epoch = 2;
  /// The buffers have room for any graph on the heap, so the loops check
  /// nothing.
  size_t Capacity = 0;
  Buffer<Visited> Nodes;
  Buffer<Event> Script;
  Buffer<Frame> Frames;
  Buffer<Pending> Open;
  Buffer<Word> Values, Words;
  uint32_t NumNodes = 0, NumEvents = 0;
};

} // namespace tug

#endif // TUG_GRAPH_FREEZER_H
