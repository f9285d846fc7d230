//===- Lattice.cpp - Tokens or words between vertices ---------------------===//

#include "tug/Words/Lattice.h"
#include "llvm/ADT/DenseSet.h"
#include <numeric>

using namespace tug;

Lattice::Lattice(uint32_t LastVertex)
    : Order(LastVertex + 1), Leaving(LastVertex + 1) {
  std::iota(Order.begin(), Order.end(), 0);
  Ranks = Order;
}

uint32_t Lattice::addVertexAfter(uint32_t Vertex) {
  uint32_t New = Ranks.size();
  Order.insert(Order.begin() + rank(Vertex) + 1, New);
  Ranks.emplace_back();
  Leaving.emplace_back();
  for (uint32_t At = rank(Vertex) + 1; At < Order.size(); ++At)
    Ranks[Order[At]] = At;
  return New;
}

uint32_t Lattice::add(const Item &New) {
  Leaving[New.Start].push_back(Items.size());
  Items.push_back(New);
  return Items.size() - 1;
}

bool Lattice::search(uint32_t From, uint32_t To) const {
  llvm::SmallDenseSet<uint32_t, 16> Seen;
  for (SmallVector<uint32_t> Todo{From}; !Todo.empty();)
    for (uint32_t Index : Leaving[Todo.pop_back_val()]) {
      const Item &Each = Items[Index];
      if (Each.RemovedBy)
        continue;
      if (Each.End == To)
        return true;
      if (rank(Each.End) < rank(To) && Seen.insert(Each.End).second)
        Todo.push_back(Each.End);
    }
  return false;
}
