//===- MeaningChart.cpp - The phrases for parts of a meaning --------------===//

#include "tug/Generate/MeaningChart.h"
#include "tug/Graph/Freezer.h"

using namespace tug;

MeaningChart::MeaningChart(Parser &P, Pass &In, const Target &T)
    : C(In.C), A(In.A), F(In.F), Words(P.vocabulary()), T(T),
      Scratch(In.C.Sig) {
  F.clearChart();
  F.LexicalSteps.clear();
}

EdgeId MeaningChart::add(Edge::Kind What, uint32_t Id, const Extent &Of,
                         bool IsEntry) {
  static_assert(sizeof(RelationSet) == 16);
  auto Set = std::bit_cast<std::array<uint32_t, 4>>(Of.Covered);
  auto [Index, IsNew] =
      Keys.intern({What * 2U + IsEntry, Id, Set[0], Set[1], Set[2], Set[3],
                   Of.Elements, Of.Settled, Of.Key, Of.Spelling, Of.Depth});
  if (!IsNew)
    return EdgeOfKey[Index];
  if (Keys.bytes() + bytesOf(Extents) > C.Allowance.allowedBytes() / 2)
    C.Allowance.stop(Stop::Memory);
  if (What == Edge::Passive) {
    auto [It, IsFirst] = Hidden.try_emplace(Id, std::in_place);
    if (Shape Form = A.shape(Id); IsFirst && Form.words().size() > 1)
      It->second =
          !A.makesChoices() || T.admits(Scratch, Form.graph(), Form.numRoots())
              ? std::optional(T.hiddenIn(Form.graph()))
              : std::nullopt;
    if (!It->second || T.strands(Of.Covered, *It->second))
      return EdgeOfKey.emplace_back(NoIndex);
  }
  Extents.push_back(Of);
  return EdgeOfKey.emplace_back(F.add(What, Id, 0, 0, IsEntry));
}

void MeaningChart::link(EdgeId To, uint32_t Left, uint32_t Right,
                        uint32_t Where) {
  if (To == NoIndex)
    return;
  F.link(To, Left, Right);
  F.place(Where);
}

void MeaningChart::addWords(ArrayRef<ItemId> Outcomes, Extent Of, EdgeId From,
                            LexicalStep Step) {
  auto [It, IsNew] = SpellingIds.try_emplace(Step.Spelling, Spellings.size());
  if (IsNew)
    Spellings.push_back(It->first());
  Step.Spelling = It->first();
  Of.Spelling = It->second;
  for (ItemId Done : Outcomes) {
    if (A.item(Done).isComplete()) {
      link(add(Edge::Lexical, A.item(Done).ShapeId, Of, From == NoIndex), From,
           F.LexicalSteps.size());
      F.LexicalSteps.push_back(Step);
    }
    ++Step.Outcome;
  }
}

void MeaningChart::begin(ArrayRef<Use> Uses) {
  // Rules with the same relations share a state, unless they interleave.
  std::vector<std::pair<RelationSet, SmallVector<const Rule *>>> Groups;
  for (const Use &Each : Uses) {
    const Rule &R = *Each.R;
    if (R.Kind == RuleKind::Lexical || R.Kind == RuleKind::Spelling) {
      LexicalRules.push_back(Each);
      continue;
    }
    bool Takes = R.TakesStem && !C.SpellingPath.empty();
    addWords(
        A.begin(R, NoIndex,
                Takes ? C.strings(Each.Spelling) : SmallVector<TypeId, 2>()),
        {Each.Covered}, NoIndex, {&R, 0, Each.Line, Each.Spelling});
    if (R.Kind != RuleKind::Phrase || (R.IsFragment && A.mode().NoFragments) ||
        !C.Allowance.tick(Groups.size()))
      continue;
    if (R.Key != NoIndex)
      KeyedRules.push_back(Each);
    auto Same = llvm::find_if(Groups, [&](auto &Group) {
      return Group.first == Each.Covered && !R.interleaves() &&
             !Group.second[0]->interleaves();
    });
    (Same == Groups.end()
         ? Groups.emplace_back(Each.Covered, SmallVector<const Rule *>())
         : *Same)
        .second.push_back(&R);
  }
  for (auto &[Covered, Rules] : Groups)
    add(Edge::Active, raw(A.seed(Rules)), {Covered});
  for (uint32_t Need = 0; Need < C.G.settings().NumTerminals; ++Need) {
    EdgeId Word = add(Edge::Lexical, raw(A.terminal(Need)),
                      {.Covered = {}, .Spelling = NoIndex}, /*IsEntry=*/true);
    link(Word, NoIndex, F.LexicalSteps.size());
    F.LexicalSteps.push_back({nullptr, 0, 0, C.G.terminal(Need)});
  }
}

void MeaningChart::inflect(EdgeId Word, const Use &By) {
  Extent Of = Extents[Word];
  Of.Covered |= By.Covered;
  if (++Of.Depth > C.G.settings().MaxSpellingRules)
    return;
  const Rule &Stored = By.R->Original ? *By.R->Original : *By.R;
  CategoryId Input = F.Edges[Word].category();
  bool Spells = !A.mode().SkipDeferred && !C.SpellingPath.empty();
  if (!Spells && A.apply(*By.R, Input, {}).empty())
    return;
  auto Add = [&](StringRef Form) {
    addWords(A.apply(*By.R, Input,
                     Spells ? C.strings(Form) : SmallVector<TypeId, 2>()),
             Of, Word, {By.R, 0, By.Line, Form});
  };
  StringRef Stem = Spellings[Of.Spelling];
  if (C.G.has(Settings::CanonicalSpelling)) {
    if (std::optional<StringRef> Form = Words.canonicalForm(Stored, Stem))
      Add(*Form);
    return;
  }
  for (const Morphology::Change &Each : Words.morphology().inflect(Stem))
    if (Each.R == &Stored)
      Add(Each.Spelling);
}

void MeaningChart::processWord(EdgeId Word) {
  const Extent Own = Extents[Word];
  const Edge E = F.Edges[Word];
  link(add(Edge::Passive, E.Id, {Own.Covered, 1}, E.IsEntry), Word, NoIndex);
  if (Own.Spelling == NoIndex || Spellings[Own.Spelling].empty())
    return;
  for (const Use &By : LexicalRules) {
    if ((By.Covered & Own.Covered).any() || !A.mayApply(*By.R, E.category()) ||
        !C.Allowance.tick())
      continue;
    Extent Next = Own;
    Next.Covered |= By.Covered;
    if (By.R->Kind == RuleKind::Spelling)
      inflect(Word, By);
    else
      addWords(A.apply(*By.R, E.category(), {}), Next, Word,
               {By.R, 0, By.Line, Spellings[Own.Spelling]});
  }
}

uint64_t MeaningChart::hashStep(EdgeId Active, EdgeId Passive) {
  auto [It, IsNew] = LabelHashes.try_emplace(F.Edges[Passive].Id);
  if (Shape Form = A.shape(It->first); IsNew && Form.words().size() > 1) {
    std::vector<Word> Label;
    Scratch.clear();
    Freezer(Scratch).freeze(Scratch.load(Form.graph(), Form.numRoots()), Label);
    It->second = llvm::hash_combine_range(Label.begin(), Label.end());
  }
  std::hash<RelationSet> Hash;
  // The set keeps the highest values for itself.
  return llvm::hash_combine(Hash(Extents[Active].Covered),
                            Hash(Extents[Passive].Covered), It->second) >>
         1;
}

MeaningChart::Guide MeaningChart::usefulSteps() {
  Guide Steps;
  for (EdgeId Id : F.order(Roots).Order)
    if (Id < Extents.size() && F.Edges[Id].What == Edge::Active)
      F.forEachLink(
          Id, [&](const Link &L) { Steps.insert(hashStep(L.Left, L.Right)); });
  return Steps;
}

void MeaningChart::take(EdgeId Active, EdgeId Passive,
                        function_ref<StateId(uint32_t)> Step) {
  if (Allowed && !Allowed->count(hashStep(Active, Passive)))
    return;
  const Extent Old = Extents[Active], New = Extents[Passive];
  Extent Both{Old.Covered | New.Covered, 0, 0,
              Old.Key == Passive ? NoIndex : Old.Key};
  const Rule *Woven = A.state(F.Edges[Active].state()).Woven;
  if (!Woven || !Woven->interleaves()) {
    if (StateId To = Step(0); To != StateId::Dead)
      link(add(Edge::Active, raw(To), Both), Active, Passive);
    return;
  }
  Both.Elements = Old.Elements + New.Elements;
  SmallVector<uint32_t, 16> Order(Old.Elements, placed::Touches);
  Order.append(New.Elements, placed::Touches | placed::New);
  do {
    uint32_t Where = A.Placements.intern(Order).first;
    StateId To = Step(Woven->Open->UsesPlacements ? Where : 0);
    Both.Settled =
        llvm::find(Order, placed::Touches | placed::New) - Order.begin() + 1;
    if (To != StateId::Dead)
      link(add(Edge::Active, raw(To), Both), Active, Passive, Where);
    else if (!Woven->Open->UsesPlacements)
      return;
  } while (C.Allowance.tick(16) &&
           std::next_permutation(Order.begin() + Old.Settled, Order.end()));
}

inline void MeaningChart::combine(const Waiting &Active,
                                  const Finished &Passive) {
  if ((Active.Covered & Passive.Covered).any() ||
      !A.mayStep(Active.Wanted, *Passive.What))
    return;
  StateId From = F.Edges[Active.Id].state();
  if (C.Allowance.tick() && Extents[Active.Id].Key != Passive.Id &&
      (!A.state(From).Woven || A.admitsAny(From, *Passive.What)))
    take(Active.Id, Passive.Id, [&](uint32_t Where) {
      return A.step(From, F.Edges[Passive.Id].category(), Where);
    });
}

void MeaningChart::processActive(EdgeId Id) {
  const Extent Own = Extents[Id];
  StateId From = F.Edges[Id].state();
  const State S = A.state(From);
  for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I) {
    const Item &Done = A.item(A.completion(I).Item);
    bool IsLoose =
        Own.Elements && A.category(Done.category()).As == Role::Loose;
    if (!Done.R->IsSpanning || Own.Covered == T.All)
      link(add(Edge::Passive, Done.ShapeId,
               {Own.Covered, IsLoose ? Own.Elements : 1}),
           Id, I);
  }
  if (!S.Keys.empty() && Own.Key != NoIndex)
    take(Id, Own.Key,
         [&](uint32_t Where) { return A.stepKey(From, 0, Where); });
  if (!S.Wanted)
    return;
  Actives.push_back({Own.Covered, S.Wanted, Id});
  for (const Finished &Passive : C.Allowance.tick(Passives.size() / 8)
                                     ? ArrayRef<Finished>(Passives)
                                     : llvm::None)
    combine(Actives.back(), Passive);
}

void MeaningChart::processPassive(EdgeId Id) {
  CategoryId Own = F.Edges[Id].category();
  const Finished &New = Passives.emplace_back(
      Finished{Extents[Id].Covered, &A.category(Own), Id});
  for (const Waiting &Active : C.Allowance.tick(Actives.size() / 8)
                                   ? ArrayRef<Waiting>(Actives)
                                   : llvm::None)
    combine(Active, New);
  for (const Use &Keyed : KeyedRules)
    if ((Keyed.Covered & New.Covered).none() && A.mayBeKey(*Keyed.R, Own))
      add(Edge::Active, raw(A.seed(*Keyed.R, Own)),
          {Keyed.Covered | New.Covered, 0, 0, Id});
}

void MeaningChart::accept(EdgeId Passive) {
  if (F.Edges[Passive].IsEntry && C.G.has(Settings::RefuseBareEntries))
    return;
  StateId To = A.step(A.starts(), F.Edges[Passive].category());
  if (To == StateId::Dead)
    return;
  EdgeId Seed = F.add(Edge::Active, raw(A.starts())),
         Active = F.add(Edge::Active, raw(To));
  F.link(Active, Seed, Passive);
  for (uint32_t I = A.state(To).FirstCompletion; I != A.state(To).EndCompletion;
       ++I)
    F.link(Roots.emplace_back(
               F.add(Edge::Passive, A.item(A.completion(I).Item).ShapeId)),
           Active, I);
}

void MeaningChart::fill(ArrayRef<Use> Uses, const Guide *Along) {
  Allowed = Along;
  begin(Uses);
  for (EdgeId Next = 0; Next < F.Edges.size() && C.Allowance.tick(4); ++Next) {
    if (F.Edges[Next].What == Edge::Lexical)
      processWord(Next);
    else if (F.Edges[Next].What == Edge::Active)
      processActive(Next);
    else
      processPassive(Next);
  }
  for (const Finished &Each : Passives)
    if (Each.Covered == T.All && C.Allowance.tick())
      accept(Each.Id);
  Allowed = nullptr;
  C.Stats.Edges += F.Edges.size();
}

std::pair<EdgeId, RelationSet> MeaningChart::largest() const {
  auto Most = std::max_element(Passives.begin(), Passives.end(),
                               [](const Finished &X, const Finished &Y) {
                                 return X.Covered.count() < Y.Covered.count();
                               });
  return Most == Passives.end() ? std::pair(NoIndex, RelationSet())
                                : std::pair(Most->Id, Most->Covered);
}
