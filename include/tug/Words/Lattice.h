//===- Lattice.h - Tokens or words between vertices -------------*- C++ -*-===//

#ifndef TUG_WORDS_LATTICE_H
#define TUG_WORDS_LATTICE_H

#include "tug/Words/Places.h"

namespace tug {

/// Vertices keep their numbers as more are put between them. The first of the
/// sentence is 0.
class Lattice {
public:
  struct Item {
    uint32_t Start, End;
    /// A template whose first root is the item, and a number that only equal
    /// templates share.
    ArrayRef<Word> Graph = {};
    uint32_t NumRoots = 1, Key = 0;
    PlacesId Places = PlacesId::None;
    const MappingRecord *MadeBy = nullptr, *RemovedBy = nullptr;
    /// The item that was made when this was removed, or the context that it was
    /// removed beside; or NoIndex.
    uint32_t Successor = NoIndex;
  };

  explicit Lattice(uint32_t LastVertex);
  uint32_t last() const { return Order.back(); }
  /// The vertices in an order that all items follow.
  ArrayRef<uint32_t> order() const { return Order; }
  uint32_t rank(uint32_t Vertex) const { return Ranks[Vertex]; }
  uint32_t addVertexAfter(uint32_t Vertex);
  uint32_t add(const Item &New);
  /// The items that begin at \p Vertex, even those that have been removed.
  ArrayRef<uint32_t> startingAt(uint32_t Vertex) const {
    return Leaving[Vertex];
  }
  /// Whether the two are one, or items lead from the first to the second.
  bool leadsTo(uint32_t From, uint32_t To) const {
    return From == To || (rank(From) < rank(To) && search(From, To));
  }

  std::vector<Item> Items;

private:
  bool search(uint32_t From, uint32_t To) const;

  std::vector<uint32_t> Order, Ranks;
  std::vector<SmallVector<uint32_t, 4>> Leaving;
};

} // namespace tug

#endif // TUG_WORDS_LATTICE_H
