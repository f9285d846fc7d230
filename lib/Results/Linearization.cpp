//===- Linearization.cpp - The order domains of a derivation --------------===//

#include "tug/Results/Linearization.h"

using namespace tug;

using Blocks = std::vector<SmallVector<uint32_t, 2>>;

static Blocks place(Blocks Old, Blocks New, Placement Where) {
  Blocks All;
  Blocks *From[2] = {&Old, &New};
  size_t Next[2] = {0, 0};
  for (uint32_t Flags : Where)
    if (unsigned Side = Flags & placed::New; Next[Side] < From[Side]->size())
      All.push_back(std::move((*From[Side])[Next[Side]++]));
  return All;
}

static SmallVector<uint32_t, 2> flatten(Blocks Parts) {
  SmallVector<uint32_t, 2> All;
  for (SmallVector<uint32_t, 2> &Part : Parts) {
    if (All.empty())
      All = std::move(Part);
    else
      All.append(Part);
  }
  return All;
}

Linearization::Linearization(Automaton &A, const Derivation &D)
    : Elements(D.Nodes.size()), Extents(D.Nodes.size()) {
  auto IsLoose = [&](uint32_t Index) {
    return Index && A.category(D.Nodes[Index].Category).As == Role::Loose;
  };
  std::vector<Blocks> Loose(D.Nodes.size());
  for (uint32_t Index = D.Nodes.size(); Index-- > 0;) {
    const Derivation::Node &N = D.Nodes[Index];
    bool Interleaves = N.R && N.R->interleaves();
    bool IsPlaced = Interleaves && A.grammar().has(Settings::HasEmptyElements);
    Blocks Own;
    for (uint32_t Child : N.Children) {
      Blocks New = IsLoose(Child) ? std::move(Loose[Child]) : Blocks{{Child}};
      if (IsPlaced)
        Own = place(std::move(Own), std::move(New),
                    A.Placements[D.Nodes[Child].Attached.Where]);
      else
        std::move(New.begin(), New.end(), std::back_inserter(Own));
    }
    if (IsPlaced && IsLoose(Index)) {
      Loose[Index] = std::move(Own);
      continue;
    }
    SmallVector<uint32_t, 2> All = flatten(std::move(Own));
    if (Interleaves && !IsPlaced)
      llvm::stable_sort(All, [&](uint32_t X, uint32_t Y) {
        return D.Nodes[X].Start < D.Nodes[Y].Start;
      });
    (IsLoose(Index) ? Loose[Index].emplace_back() : Elements[Index]) =
        std::move(All);
  }

  for (uint32_t Index = 0; Index < D.Nodes.size(); ++Index)
    for (uint32_t Place = 0; Place < Elements[Index].size(); ++Place)
      Extents[Elements[Index][Place]] = {Index, Place, Place};
  for (uint32_t Index = D.Nodes.size(); Index-- > 1;)
    if (uint32_t Parent = D.Nodes[Index].Parent; IsLoose(Parent)) {
      Extent &Around = Extents[Parent], Own = Extents[Index];
      Around = Around.Owner == NoIndex
                   ? Own
                   : Extent{Own.Owner, std::min(Own.First, Around.First),
                            std::max(Own.Last, Around.Last)};
    }
  for (SmallVector<uint32_t> Todo{0}; !Todo.empty();) {
    uint32_t Index = Todo.pop_back_val();
    if (Elements[Index].empty())
      Leaves.push_back(Index);
    Todo.append(Elements[Index].rbegin(), Elements[Index].rend());
  }
}

SmallVector<std::pair<uint32_t, uint32_t>, 2>
tug::tokensUnder(const Derivation &D, uint32_t Node) {
  SmallVector<std::pair<uint32_t, uint32_t>, 2> Spans, Runs;
  for (SmallVector<uint32_t> Todo{Node}; !Todo.empty();) {
    const Derivation::Node &N = D.Nodes[Todo.pop_back_val()];
    if (N.R && N.R->interleaves())
      Todo.append(N.Children);
    if (N.Start != N.End && !(N.R && N.R->interleaves()))
      Spans.emplace_back(N.Start, N.End);
  }
  llvm::sort(Spans);
  for (auto Span : Spans) {
    if (!Runs.empty() && Runs.back().second == Span.first)
      Runs.back().second = Span.second;
    else
      Runs.push_back(Span);
  }
  if (Runs.empty())
    Runs.emplace_back(D.Nodes[Node].Start, D.Nodes[Node].Start);
  return Runs;
}
