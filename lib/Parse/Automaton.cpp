//===- Automaton.cpp - The grammar as a table filled on demand ------------===//

#include "tug/Parse/Automaton.h"

using namespace tug;

Automaton::Automaton(Context &C, const Mode &How) : ItemTable(C, How) {
  uint64_t *Everything = newRow();
  std::fill_n(Everything, RowWords, ~uint64_t(0));
  States.resize(2);
  States[raw(StateId::AllRules)].Wanted = Everything;
  // No state has the first key, and the dead state has no members.
  StateKeys.intern(NoIndex);
  StateKeys.intern({});
}

/// Makes a state of Collected.
StateId Automaton::internState() {
  auto Before = [&](const Member &A, const Member &B) {
    return std::pair(item(A.Item).R->Id, item(A.Item).Found) <
           std::pair(item(B.Item).R->Id, item(B.Item).Found);
  };
  // The order may not depend on the numbers of items, which depend on history.
  if (!llvm::is_sorted(Collected, Before))
    llvm::stable_sort(Collected, Before);
  llvm::SmallDenseSet<uint32_t> Read;
  llvm::erase_if(Collected, [&](Member &M) {
    uint32_t Reading = item(M.Item).Reading;
    if (Reading != NoIndex)
      M.Ways = 1;
    return Reading != NoIndex && !Read.insert(Reading).second;
  });
  SmallVector<uint32_t, 96> Key;
  for (const Member &M : Collected)
    Key.append({raw(M.Item), uint32_t(M.Ways), uint32_t(M.Ways >> 32)});
  auto [Id, IsNew] = StateKeys.intern(Key);
  if (!IsNew)
    return StateId(Id);

  State New;
  New.FirstCompletion = Completions.size();
  New.MinTokens = NoIndex;
  SmallVector<Member, 32> Active;
  SmallVector<State::Demand, 32> Demands;
  for (const Member &M : Collected) {
    const Item &Each = item(M.Item);
    if (Each.isComplete()) {
      Completions.push_back(M);
      continue;
    }
    for (Want &W : Each.Wants)
      Demands.push_back({&W, W.Bit, uint32_t(Active.size())});
    Active.push_back(M);
    New.MinTokens = std::min(New.MinTokens, Each.MinTokens);
  }
  New.EndCompletion = Completions.size();
  New.Active = copyInto<Member>(Memory, Active);
  New.Demands = copyInto<State::Demand>(Memory, Demands);
  if (!Demands.empty()) {
    uint64_t *Wanted = newRow();
    for (const State::Demand &D : Demands)
      rowSet(Wanted, D.Bit);
    New.Wanted = Wanted;
  }
  States.push_back(New);
  return StateId(Id);
}

StateId Automaton::seed(ArrayRef<const Rule *> Rules) {
  Collected.clear();
  for (const Rule *R : Rules)
    for (ItemId First : begin(*R))
      Collected.push_back({First, 1});
  return internState();
}

StateId Automaton::seed(const Rule &R) {
  uint32_t Known = Seeds.lookup(raw(R.Id), 0);
  if (Known != NoIndex)
    return StateId(Known);
  StateId New =
      R.MergeGroup == NoIndex
          ? seed(ArrayRef<const Rule *>(&R))
          : seed(C.rules(C.G.MergeGroups[R.MergeGroup], RuleKind::Phrase));
  return StateId(Seeds.insert(raw(R.Id), 0, raw(New)));
}

StateId Automaton::starts() {
  if (Starts == StateId::None)
    Starts = seed(C.rules(C.G.settings().Starts, RuleKind::Start));
  return Starts;
}

ArrayRef<Want *> Automaton::firstWants(uint32_t Need) {
  FirstWants.resize(C.G.Needs.size());
  if (!FirstWants[Need]) {
    SmallVector<Want *, 32> Wants;
    for (const Rule *R : C.rules(C.G.Needs[Need].FirstIn, RuleKind::Phrase))
      for (ItemId First : begin(*R))
        for (Want &W : item(First).Wants)
          if (R->Needs[W.Daughter] == Need)
            Wants.push_back(&W);
    FirstWants[Need] = copyInto<Want *>(Memory, Wants);
  }
  return *FirstWants[Need];
}

void Automaton::collect(Want &W, CategoryId Next, uint64_t Ways) {
  const Item &From = item(W.Item);
  if (From.Earlier == ItemId::None || W.Daughter != From.R->Key) {
    for (ItemId Id : advance(W, Next))
      addMember(Collected, {Id, Ways});
    return;
  }
  std::vector<std::vector<Member>> Layers = takeKey(From, Next);
  if (Layers.size() > 1)
    resumeList(Collected);
  for (const Member &M : Layers.back())
    addMember(Collected, M);
}

StateId Automaton::computeStep(StateId From, CategoryId NextId) {
  const Category &Next = category(NextId);
  Collected.clear();
  if (From == StateId::AllRules)
    for (uint32_t Need : Next.Needs)
      for (Want *W : firstWants(Need))
        collect(*W, NextId, 1);
  const State &Old = state(From);
  // An explanation may be that the sentence is a phrase of the wrong category.
  bool TakesAll = How.MaxFaults && From == Starts;
  for (const State::Demand &D : Old.Demands)
    if ((rowHas(Next.Meets, D.Bit) || TakesAll) && C.Allowance.tick())
      collect(*D.What, NextId, Old.Active[D.Member].Ways);
  C.Allowance.tick(Old.Demands.size() / 8 + Collected.size());
  return StateId(Transitions.insert(
      raw(From), raw(NextId),
      raw(Collected.empty() ? StateId::Dead : internState())));
}

size_t Automaton::bytes() const {
  return ItemTable::bytes() + StateKeys.bytes() + bytesOf(States) +
         bytesOf(Completions) + Transitions.bytes() + Seeds.bytes() +
         bytesOf(Collected);
}
