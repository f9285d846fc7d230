//===- Chart.cpp - The closure of Algorithm 28 ----------------------------===//

#include "tug/Parse/Chart.h"

using namespace tug;

/// Marks an edge that the strategy has refused.
static constexpr EdgeId Refused = NoIndex - 1;

Chart::Chart(Context &C, Automaton &A, Forest &F, Mapper &Rules)
    : C(C), A(A), F(F) {
  if (!C.G.mappings(MappingStage::Idiomatic).empty() && A.mode().countsCosts())
    Idioms.emplace(C, Rules);
  if (C.G.settings().hasFloatingRules())
    Weave.emplace(C, A, F, [this](EdgeId Active, StateId To, EdgeId Passive) {
      extend({Active, To, this->F.Edges[Active].Start}, Passive);
    });
  else if (A.mode().Approximate && !A.mode().MaxFaults)
    Pack.emplace(C, A, F);
}

void Chart::addSeeds() {
  for (StateId Seed : Seeds)
    if (Seed != StateId::Dead &&
        ActivesHere.insert(raw(Seed), Here, F.Edges.size()) == F.Edges.size())
      F.add(Edge::Active, raw(Seed), Here, Here);
  Seeds.clear();
}

void Chart::addPassive(CategoryId Category, unsigned Start, uint32_t Left,
                       uint32_t Right, CoverageId Cover) {
  bool IsEntry = Right == NoIndex && F.Edges[Left].IsEntry;
  if (IsEntry) {
    // The word's own chart has packed those.
    if (Using->keepsPassive(Category, Start, Here))
      F.link(F.add(Edge::Passive, raw(Category), Start, Here, IsEntry), Left,
             Right);
    return;
  }
  uint32_t Place = Cover == CoverageId::None ? Start : ~raw(Cover);
  EdgeId E = PassivesHere.lookup(raw(Category), Place);
  if (E == NoIndex)
    E = PassivesHere.insert(
        raw(Category), Place,
        Using->keepsPassive(Category, Start, Here)
            ? F.add(Edge::Passive, raw(Category), Start, Here, IsEntry, Cover)
            : Refused);
  if (E != Refused)
    F.link(Pack ? Pack->hostOf(E) : E, Left, Right);
}

bool Chart::isUseful(StateId Id, unsigned Start) {
  const State &S = A.state(Id);
  if (S.Wanted && Using->keepsActive(S, Here))
    return true;
  for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I)
    if (Using->keepsPassive(A.item(A.completion(I).Item).category(), Start,
                            Here))
      return true;
  return false;
}

inline void Chart::extend(const Match &Step, EdgeId Passive) {
  EdgeId E = ActivesHere.lookup(raw(Step.Next), Step.Start);
  if (E == NoIndex)
    E = ActivesHere.insert(
        raw(Step.Next), Step.Start,
        isUseful(Step.Next, Step.Start)
            ? F.add(Edge::Active, raw(Step.Next), Step.Start, Here)
            : Refused);
  if (E != Refused)
    F.link(E, Step.Active, Passive);
}

void Chart::tryExtend(const Waiting &Active, EdgeId Passive) {
  CategoryId Category = F.Edges[Passive].category();
  if (!C.Allowance.tick() || !isDue(Active) ||
      !Using->allows(F.Edges[Active.Active], Here) ||
      !A.mayStep(Active.Wanted, A.category(Category)))
    return;
  if (StateId To = A.step(Active.State, Category); To != StateId::Dead)
    extend({Active.Active, To, Active.Start}, Passive);
}

/// No more edges will wait at the start of \p Passive, so what its category
/// does there holds for all later edges of that category too.
void Chart::combineWithEarlier(EdgeId Passive) {
  Edge Found = F.Edges[Passive];
  ArrayRef<Waiting> Before(Actives.data() + FirstActive[Found.Start],
                           Actives.data() + FirstActive[Found.Start + 1]);
  if (Before.empty() || Using->isSelective()) {
    for (const Waiting &Active : Before)
      tryExtend(Active, Passive);
    return;
  }
  uint32_t First = MatchLists.insert(Found.Start, Found.Id, Matches.size());
  if (First == Matches.size()) {
    const Category &Filler = A.category(Found.category());
    // The tables are large, so their look-ups are begun together.
    Likely.clear();
    for (const Waiting &Active : Before)
      if (isDue(Active) && A.mayStep(Active.Wanted, Filler)) {
        A.expect(Active.State, Found.category());
        Likely.push_back(&Active);
      }
    for (const Waiting *Active : Likely)
      if (StateId To = A.step(Active->State, Found.category());
          To != StateId::Dead)
        Matches.push_back({Active->Active, To, Active->Start});
    Matches.push_back({NoIndex, StateId::Dead, 0});
    C.Allowance.tick(Before.size() / 2);
  }
  uint32_t At = First;
  for (; Matches[At].Active != NoIndex; ++At)
    extend(Matches[At], Passive);
  C.Allowance.tick(At - First);
}

void Chart::processPassive(EdgeId Id) {
  Edge Found = F.Edges[Id];
  if (Weave) {
    Weave->addPassive(Id);
    if (F.Covers[Found.Cover].Gaps)
      return;
  }
  if (Found.Start == 0 && Here == NumTokens)
    Accepted.push_back(Id);
  if (Found.Start != Here)
    return combineWithEarlier(Id);
  for (size_t I = FirstActive[Here]; I < Actives.size(); ++I)
    tryExtend(Actives[I], Id);
  EmptiesHere.push_back(Id);
}

void Chart::processWoven(EdgeId Id) {
  Edge Active = F.Edges[Id];
  const State &S = A.state(Active.state());
  uint32_t Gaps = F.Covers[Active.Cover].Gaps;
  for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I) {
    CategoryId Phrase = A.item(A.completion(I).Item).category();
    bool IsLoose = A.category(Phrase).As == Role::Loose;
    if ((IsLoose && !S.Woven->IsSpanning ? S.Woven->allowsGaps(Gaps)
                                         : Gaps == 0) &&
        mayFinish(*S.Woven, Active.Start))
      addPassive(Phrase, Active.Start, Id, I,
                 IsLoose && F.Covers[Active.Cover].Blocks.size() > 1
                     ? F.Covers.finished(Active.Cover)
                     : CoverageId::None);
  }
  // Only a damaged image has such a rule without saying so.
  if (Weave)
    Weave->addActive(Id);
}

void Chart::processActive(EdgeId Id) {
  Edge Active = F.Edges[Id];
  // No step is taken, and so no state added, until the end.
  const State &S = A.state(Active.state());
  if (S.Woven)
    return processWoven(Id);
  for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I)
    if (const Item &Done = A.item(A.completion(I).Item);
        mayFinish(*Done.R, Active.Start))
      addPassive(Done.category(), Active.Start, Id, I);
  if (!S.Wanted || !Using->keepsActive(S, Here))
    return;
  Actives.push_back({S.Wanted, Id, Active.state(), Active.Start, S.AwaitsEnd});
  Using->onWaiting(Id, Seeds);
  addSeeds();
  for (EdgeId Empty : EmptiesHere)
    tryExtend(Actives.back(), Empty);
}

void Chart::closeVertex() {
  for (; Next < F.Edges.size() && C.Allowance.tick(4); ++Next) {
    if (F.Edges[Next].What == Edge::Active)
      processActive(Next);
    else if (Pack)
      Pack->add(Next);
    else
      processPassive(Next);
    for (EdgeId Held; Pack && Next + 1 == F.Edges.size() &&
                      (Held = Pack->next()) != NoIndex;)
      processPassive(Held);
    if (Weave && Next + 1 == F.Edges.size())
      Weave->foresee();
  }
}

StateId Chart::take(CategoryId Phrase) {
  StateId To = A.step(A.starts(), Phrase);
  const State &Taken = A.state(To);
  for (uint32_t I = Taken.FirstCompletion; I != Taken.EndCompletion; ++I)
    IsUnsure |= A.shape(A.item(A.completion(I).Item).ShapeId).isUnsure();
  Shape Form = A.category(Phrase).Form;
  if (To == StateId::Dead || !Idioms || !Form)
    return To;
  std::optional<IdiomChecker::Stray> Stray = Idioms->check(Form);
  IsUnsure |= Idioms->takeBrokenSeal();
  FirstStray = FirstStray ? FirstStray : Stray;
  return Stray ? StateId::Dead : To;
}

/// Step 6: the start descriptions take a phrase that spans the sentence.
void Chart::accept(EdgeId Passive) {
  if (F.Edges[Passive].IsEntry && C.G.has(Settings::RefuseBareEntries))
    return;
  StateId To = take(F.Edges[Passive].category());
  if (To == StateId::Dead)
    return;
  EdgeId Active = F.add(Edge::Active, raw(To), 0, Here);
  F.link(Active, StartEdge, Passive);
  for (uint32_t I = A.state(To).FirstCompletion; I != A.state(To).EndCompletion;
       ++I) {
    Roots.push_back(
        F.add(Edge::Passive, A.item(A.completion(I).Item).ShapeId, 0, Here));
    F.link(Roots.back(), Active, I);
  }
}

void Chart::parse(unsigned Length, ArrayRef<PlacedWord> Words,
                  ArrayRef<EdgeId> Empties, Strategy &With) {
  Using = &With;
  NumTokens = Length;
  Actives.clear();
  FirstActive.clear();
  MatchLists.clear();
  Matches.clear();
  Accepted.clear();
  Roots.clear();
  FirstStray.reset();
  IsUnsure = false;
  if (Weave)
    Weave->clear(Length);
  F.keepLexical();
  StartEdge = F.add(Edge::Active, raw(A.starts()), 0, 0);
  Next = StartEdge + 1;
  Using->onWaiting(StartEdge, Seeds);
  for (Here = 0; Here <= NumTokens && !C.Allowance.stopped(); ++Here) {
    ActivesHere.clear();
    PassivesHere.clear();
    EmptiesHere.clear();
    if (Here == NumTokens && C.G.settings().SpanningRules != ListId::Empty)
      MatchLists.clear();
    if (Weave)
      Weave->beginVertex(Here);
    if (Pack)
      Pack->beginVertex();
    FirstActive.push_back(Actives.size());
    Using->propose(Here, Seeds);
    addSeeds();
    for (; !Words.empty() && Words[0].End == Here; Words = Words.drop_front())
      addPassive(F.Edges[Words[0].Word].category(), Words[0].Start,
                 Words[0].Word, NoIndex);
    for (EdgeId Empty : Empties)
      addPassive(F.Edges[Empty].category(), Here, Empty, NoIndex);
    closeVertex();
  }
  Here = NumTokens;
  for (EdgeId Passive : Accepted)
    accept(Passive);
  C.Stats.Edges += F.Edges.size() - StartEdge;
}

size_t Chart::bytes() const {
  return bytesOf(Actives) + ActivesHere.bytes() + PassivesHere.bytes() +
         MatchLists.bytes() + bytesOf(Matches) + (Weave ? Weave->bytes() : 0);
}
