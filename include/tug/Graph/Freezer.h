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

  /// Appends the graph under \p Roots to \p Out. False if it is too large.
  bool freeze(ArrayRef<Node> Roots, std::vector<Word> &Out);
  /// Whether the last graph frozen or searched has a cycle.
  bool sawCycle() const { return Cyclic; }
  /// Whether there is a cycle under \p Roots.
  bool hasCycle(ArrayRef<Node> Roots) {
    search(Roots);
    return Cyclic;
  }
  size_t bytes() const;

private:
  /// A node that the search reached.
  struct Visited {
    Node At;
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
  struct Frame {
    Node Next, End;
    uint32_t Index;
    uint16_t Slot;
    ArrayRef<tug::Slot> Slots;
  };
  /// A node whose values are being written.
  struct Pending {
    uint32_t FirstValue, FirstWord;
    int64_t Outstanding;
  };

  void search(ArrayRef<Node> Roots);
  void reach(Node Cell, uint16_t SlotIndex);
  Word finishBare(Visited &V, TypeId T);
  Word finishNode(Visited &V, const Pending &Start);
  bool equalsConstraint(TypeId T, uint32_t First, uint32_t HeaderAt) const;

  const Heap &H;
  bool SkipDeferred;
  bool Cyclic = false;
  /// For each cell, Epoch plus its index in Nodes; stale marks are below Epoch.
  std::vector<uint32_t> Marks;
  uint32_t Epoch = 1;
  SmallVector<Visited, 0> Nodes;
  SmallVector<Event, 0> Script;
  SmallVector<Frame, 32> Frames;
  SmallVector<Pending, 32> Open;
  SmallVector<Word, 0> Values, Words;
  /// References to the nodes seen so far that are still to be written.
  int64_t Outstanding = 0;
};

} // namespace tug

#endif // TUG_GRAPH_FREEZER_H
