//===- Automaton.cpp - The grammar as a table filled on demand ------------===//

#include "tug/Parse/Automaton.h"
#include "llvm/ADT/MapVector.h"
#include <numeric>

using namespace tug;

Automaton::Automaton(Context &C, const Mode &How) : ItemTable(C, How) {
  uint64_t *All = newRow();
  for (uint32_t Need = 0; Need < C.G.Needs.size(); ++Need)
    if (C.G.Needs[Need].FirstIn != ListId::Empty)
      rowSet(All, C.G.bitOf(Need));
  States.resize(2);
  States[raw(StateId::AllRules)].Wanted =
      rowsMeet(All, All, RowWords) ? All : nullptr;
  // No state has the first key, and the dead state has no members.
  StateKeys.intern(NoIndex);
  StateKeys.intern({});
}

/// Keeps the cheapest member of each reading, with one way.
void Automaton::dropRepeatedReadings() {
  auto CostOf = [&](const Member &M) { return M.Cost + item(M.Item).R->Cost; };
  llvm::SmallDenseMap<uint32_t, Weight> Least;
  for (const Member &M : Collected)
    if (uint32_t Reading = item(M.Item).Reading; Reading != NoIndex) {
      Weight &Known = Least.try_emplace(Reading, Unbounded).first->second;
      Known = std::min(Known, CostOf(M));
    }
  if (Least.empty())
    return;
  llvm::erase_if(Collected, [&](Member &M) {
    uint32_t Reading = item(M.Item).Reading;
    if (Reading == NoIndex)
      return false;
    M.Ways = 1;
    auto It = Least.find(Reading);
    if (It == Least.end() || CostOf(M) > It->second)
      return true;
    Least.erase(It);
    return false;
  });
}

void Automaton::takeOutCommon(State &New) {
  New.Ways = 0;
  New.Cost = Unbounded;
  for (const Member &M : Collected) {
    // The ways of a rule that has a reading may yet count as one.
    bool IsKept = !C.G.has(Settings::HasOpenRules) ||
                  item(M.Item).R->MergeGroup != NoIndex;
    New.Ways = std::gcd(New.Ways, IsKept ? 1 : M.Ways);
    New.Cost = std::min(New.Cost, M.Cost);
  }
  for (Member &M : Collected) {
    M.Ways /= New.Ways;
    M.Cost -= New.Cost;
  }
}

void Automaton::addDemands(State &New) {
  SmallVector<State::Demand, 32> Demands;
  llvm::MapVector<uint32_t, SmallVector<State::Demand, 1>> ByKey;
  for (uint32_t I = 0; I < New.Active.size(); ++I) {
    const Item &Each = item(New.Active[I].Item);
    New.MinTokens = std::min(New.MinTokens, Each.MinTokens);
    for (Want &W : Each.Wants)
      if (New.Foresees && W.Daughter == Each.R->Key)
        ByKey[raw(Each.Taken)].push_back({&W, W.Bit, I});
      else
        Demands.push_back({&W, W.Bit, I});
  }
  New.Demands = copyInto<State::Demand>(Memory, Demands);
  SmallVector<State::Key, 0> Keys;
  for (auto &[Category, OfKey] : ByKey)
    Keys.push_back({CategoryId(Category), StateId::None,
                    copyInto<State::Demand>(Memory, OfKey)});
  New.Keys = copyInto<State::Key>(Memory, Keys);
  if (Demands.empty())
    return;
  uint64_t *Wanted = newRow();
  for (const State::Demand &D : Demands)
    rowSet(Wanted, D.Bit);
  New.Wanted = Wanted;
}

/// Makes a state of Collected.
StateId Automaton::internState() {
  if (Collected.empty())
    return StateId::Dead;
  auto Before = [&](const Member &A, const Member &B) {
    return std::pair(item(A.Item).R->Id, item(A.Item).Found) <
           std::pair(item(B.Item).R->Id, item(B.Item).Found);
  };
  // The order may not depend on the numbers of items, which depend on history.
  if (!llvm::is_sorted(Collected, Before))
    llvm::stable_sort(Collected, Before);
  dropRepeatedReadings();
  State New;
  SmallVector<uint32_t, 96> Key;
  auto Append = [&](uint64_t Bits) {
    Key.append({uint32_t(Bits), uint32_t(Bits >> 32)});
  };
  bool HasCosts = C.G.has(Settings::HasCosts);
  if (HasCosts || C.G.has(Settings::HasOpenRules)) {
    takeOutCommon(New);
    Append(New.Ways);
    Append(std::bit_cast<uint64_t>(New.Cost));
  }
  for (const Member &M : Collected) {
    Key.append({raw(M.Item), uint32_t(M.Ways), uint32_t(M.Ways >> 32)});
    if (HasCosts)
      Append(std::bit_cast<uint64_t>(M.Cost));
  }
  auto [Id, IsNew] = StateKeys.intern(Key);
  if (!IsNew)
    return StateId(Id);

  const Item &First = item(Collected[0].Item);
  New.Foresees = First.foresees();
  New.Woven = New.Foresees || First.R->interleaves() ? First.R : nullptr;
  New.FirstCompletion = Completions.size();
  New.MinTokens = NoIndex;
  SmallVector<Member, 32> Active;
  for (const Member &M : Collected) {
    if (item(M.Item).isComplete())
      Completions.push_back(M);
    else
      Active.push_back(M);
  }
  New.EndCompletion = Completions.size();
  New.Active = copyInto<Member>(Memory, Active);
  New.AwaitsEnd = llvm::all_of(Active, [&](const Member &M) {
    const Item &Each = item(M.Item);
    return Each.R->IsSpanning && !Each.R->Open &&
           unsigned(std::popcount(Each.Found)) + 1 == Each.R->arity();
  });
  addDemands(New);
  States.push_back(New);
  return StateId(Id);
}

StateId Automaton::seed(ArrayRef<const Rule *> Rules) {
  Collected.clear();
  for (const Rule *R : Rules)
    for (ItemId First : begin(*R))
      if (item(First).IsFresh)
        Collected.push_back({First, 1});
  return internState();
}

template <class Fn>
StateId Automaton::remember(StateId From, ArrayRef<uint32_t> Input,
                            Fn Compute) {
  uint32_t Symbol = Inputs.intern(Input).first,
           Known = OtherTransitions.lookup(raw(From), Symbol);
  return StateId(Known != NoIndex ? Known
                                  : OtherTransitions.insert(raw(From), Symbol,
                                                            raw(Compute())));
}

StateId Automaton::seed(const Rule &R, ArrayRef<CategoryId> Keys) {
  SmallVector<uint32_t, 32> Input{raw(R.Id)};
  llvm::append_range(Input, llvm::map_range(Keys, raw<CategoryId>));
  return remember(StateId::Dead, Input, [&] {
    Collected.clear();
    for (CategoryId Key : Keys)
      for (ItemId First : foresee(R, Key))
        if (!item(First).Wants.empty())
          Collected.push_back({First, 1});
    return internState();
  });
}

Automaton::Reach Automaton::reachOf(StateId Seed) {
  auto [It, IsNew] = Reaches.try_emplace(raw(Seed));
  Reach &Most = It->second;
  for (const Member &M : IsNew ? state(Seed).Active : llvm::None) {
    const Item &Each = item(M.Item);
    const Rule &R = *Each.R;
    uint32_t Others = std::popcount(
        lowBits(R.arity()) & ~(Each.Found | R.Open->Repeated | bit(R.Key)));
    Shape Form = shape(Each.ShapeId);
    for (const Repetition &Of : Form.repetitions(Form.numOwnRoots())) {
      Others += Of.Pending.size();
      if (Of.Tail == NoIndex || How.MaxFaults ||
          Form.root(Of.Tail).type() != C.G.settings().NilType)
        Most.Unlimited |= bit(Of.Daughter);
    }
    Most.Others = std::max(Most.Others, Others);
  }
  return Most;
}

ArrayRef<StateId> Automaton::everything(bool AtBeginning) {
  if (!Everything.empty())
    return ArrayRef<StateId>(Everything)
        .drop_back(AtBeginning ? 0 : NumSpanning);
  // The index of first daughters knows nothing of daughters out of order.
  SmallVector<const Rule *> Rules;
  if (How.MaxFaults)
    llvm::copy_if(C.rules(C.G.settings().PhraseRules, RuleKind::Phrase),
                  std::back_inserter(Rules), [](const Rule *R) {
                    return !R->interleaves() && !R->IsSpanning;
                  });
  Everything.push_back(How.MaxFaults ? seed(Rules) : StateId::AllRules);
  for (const Rule *R :
       C.rules(C.G.settings().InterleavingRules, RuleKind::Phrase))
    if (!R->IsSpanning)
      Everything.push_back(seed(*R));
  for (const Rule *R :
       C.rules(C.G.settings().SpanningRules, RuleKind::Phrase)) {
    Everything.push_back(seed(*R));
    ++NumSpanning;
  }
  return everything(AtBeginning);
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
    Starts = seed(C.starts(How.Realizes ? C.G.Meanings[0].Starts
                                        : C.G.settings().Starts));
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

void Automaton::collect(Want &W, const Member &From, CategoryId Next,
                        uint32_t Where) {
  ArrayRef<ItemId> Results = advance(W, Next, Where);
  for (size_t I = 0; I < Results.size(); ++I)
    addMember(Collected, {Results[I], From.Ways, From.Cost + costOf(I)});
}

StateId Automaton::follow(StateId From, CategoryId NextId, uint32_t Where) {
  const Category &Next = category(NextId);
  Collected.clear();
  if (From == StateId::AllRules)
    for (uint32_t Need : Next.Needs)
      for (Want *W : firstWants(Need))
        collect(*W, {W->Item, 1}, NextId, Where);
  const State &Old = state(From);
  // An explanation may be that the sentence is a phrase of the wrong category.
  bool TakesAll = How.MaxFaults && From == Starts;
  // A tree counts once for all the starts that it fits, unless they can differ.
  bool TakesOne = From == Starts && !makesChoices() &&
                  !C.G.has(Settings::HasCosts) && C.G.LPRules.empty();
  for (const State::Demand &D : Old.Demands)
    if ((rowHas(Next.Meets, D.Bit) || TakesAll) &&
        (!TakesOne || Collected.empty()) && C.Allowance.tick())
      collect(*D.What, Old.Active[D.Member], NextId, Where);
  C.Allowance.tick(Old.Demands.size() / 8 + Collected.size());
  return internState();
}

/// Where most pairs are new, a table of all that the filters have refused would
/// be slower than the filters.
StateId Automaton::computeStep(StateId From, CategoryId Next) {
  constexpr size_t SmallTable = 40'000;
  uint64_t Before = C.Stats.Unifications;
  StateId To = follow(From, Next, 0);
  if (To != StateId::Dead || C.Stats.Unifications != Before ||
      !(How.Approximate || How.Realizes) || Transitions.size() < SmallTable)
    Transitions.insert(raw(From), raw(Next), raw(To));
  return To;
}

StateId Automaton::step(StateId From, CategoryId Next, uint32_t Where) {
  return Where ? remember(From, {raw(Next), Where},
                          [&] { return follow(From, Next, Where); })
               : step(From, Next);
}

StateId Automaton::stepKey(StateId From, uint32_t Index, uint32_t Where) {
  State::Key &Key = state(From).Keys[Index];
  auto Compute = [&] {
    Collected.clear();
    for (const State::Demand &D : Key.Demands)
      collect(*D.What, state(From).Active[D.Member], Key.Category, Where);
    return internState();
  };
  if (Where)
    return remember(From, {raw(Key.Category), Where, 0}, Compute);
  return Key.Next != StateId::None ? Key.Next : Key.Next = Compute();
}

void Automaton::addChecks(State &Of) {
  SmallVector<State::Check, 8> Checks;
  llvm::SmallDenseSet<std::pair<uint32_t, const TypeMask *>, 16> Seen;
  for (const State::Demand &D : Of.Demands) {
    const TypeMask *Vector = How.MaxFaults ? nullptr : vectorOf(*D.What);
    if (Seen.insert({D.Bit, Vector}).second)
      Checks.push_back({D.Bit, Vector});
  }
  C.Allowance.tick(Of.Demands.size());
  Of.Checks = copyInto<State::Check>(Memory, Checks);
}

size_t Automaton::bytes() const {
  return ItemTable::bytes() + StateKeys.bytes() + Inputs.bytes() +
         OtherTransitions.bytes() + bytesOf(States) + bytesOf(Completions) +
         Transitions.bytes() + Seeds.bytes() + bytesOf(Collected);
}
