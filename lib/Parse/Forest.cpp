//===- Forest.cpp - The order of the edges of a forest --------------------===//

#include "tug/Parse/Forest.h"
#include "llvm/ADT/DenseSet.h"

using namespace tug;

const Forest::Ordering &Forest::order(ArrayRef<EdgeId> Roots) {
  constexpr uint32_t UnderWay = NoIndex - 1;
  for (EdgeId E : Last.Order)
    Positions[E] = NoIndex;
  Last.Order.clear();
  Last.HasCycle = false;
  if (Positions.size() < Edges.size())
    Positions.resize(Edges.size(), NoIndex);

  SmallVector<std::pair<EdgeId, uint32_t>, 64> Stack;
  auto Enter = [&](EdgeId E) {
    if (E == NoIndex)
      return false;
    Last.HasCycle |= Positions[E] == UnderWay;
    if (Positions[E] != NoIndex)
      return false;
    Positions[E] = UnderWay;
    Stack.emplace_back(E, Edges[E].FirstLink);
    return true;
  };
  for (EdgeId Root : Roots)
    for (Enter(Root); !Stack.empty();) {
      auto [E, At] = Stack.back();
      if (At == NoIndex) {
        Positions[E] = Last.Order.size();
        Last.Order.push_back(E);
        Stack.pop_back();
      } else if (!Enter(Links[At].Left) &&
                 !(Edges[E].What == Edge::Active && Enter(Links[At].Right))) {
        Stack.back().second = Links[At].Next;
      }
    }
  return Last;
}

SmallVector<uint32_t> Forest::rulesUnder(EdgeId Word) const {
  SmallVector<uint32_t> Used;
  llvm::SmallDenseSet<EdgeId, 16> Seen{Word};
  for (SmallVector<EdgeId> Todo{Word}; !Todo.empty();)
    forEachLink(Todo.pop_back_val(), [&](const Link &L) {
      const Rule *R = LexicalSteps[L.Right].R;
      Used.push_back(raw(R ? R->Id : RuleId::None));
      if (L.Left != NoIndex && Seen.insert(L.Left).second)
        Todo.push_back(L.Left);
    });
  return Used;
}

SmallVector<Block, 2> Forest::runsOf(const Edge &E) const {
  SmallVector<Block, 2> Runs;
  for (Block Each : Covers[E.Cover].Blocks) {
    if (!Runs.empty() && Runs.back().End == Each.Start)
      Runs.back().End = Each.End;
    else
      Runs.push_back(Each);
  }
  if (Runs.empty())
    Runs.push_back({E.Start, E.End});
  return Runs;
}
