//===- Weaver.cpp - Pairing the edges that do not meet end to start -------===//

#include "tug/Parse/Weaver.h"
#include "llvm/ADT/Sequence.h"
#include <map>

using namespace tug;

template <class T>
std::pair<uint32_t, bool> Weaver::Groups<T>::find(uint32_t Id) {
  if (lookup(Id))
    return {Index[Id], false};
  if (Id >= Index.size())
    Index.resize(Id + 1);
  Index[Id] = Size;
  if (Size == All.size())
    All.emplace_back();
  All[Size].Id = Id;
  All[Size].Edges.clear();
  All[Size].Pairings.clear();
  return {Size++, true};
}

template <class T> void Weaver::Groups<T>::clear() {
  Size = 0;
  for (auto &Each : ByBit)
    Each.clear();
}

Weaver::Weaver(Context &C, Automaton &A, Forest &F, Resume Continue)
    : C(C), A(A), F(F), Continue(std::move(Continue)),
      HasEmptyElements(C.G.has(Settings::HasEmptyElements)) {
  size_t Bits =
      std::min<size_t>(C.G.Needs.size(), size_t(64) * C.G.settings().RowWords);
  Actives.ByBit.resize(Bits);
  Passives.ByBit.resize(Bits);
}

void Weaver::clear(unsigned Length) {
  NumTokens = Length;
  Actives.clear();
  Passives.clear();
  Pairings.clear();
  Resting.clear();
  Keyless.assign(Length + 1, {});
  NewKeys.clear();
  Endings.clear();
  FirstEnding.clear();
  NumFiled = 0;
}

void Weaver::beginVertex(unsigned Vertex) {
  Here = Vertex;
  Edges.clear();
  FirstEnding.push_back(Endings.size());
  for (const auto &[Index, Active] : Resting)
    Actives.All[Index].Edges.push_back(Active);
  Resting.clear();
}

/// Pairs a new group with those of the other kind that share a bit of its row.
void Weaver::addPairings(uint32_t Index, const uint64_t *Row, bool IsActive) {
  SmallVector<uint32_t, 32> Others;
  const uint64_t *Floating = C.G.row(Tables::FloatingRow);
  size_t NumBits = 0;
  for (unsigned Word = 0; Word < C.G.settings().RowWords; ++Word)
    for (unsigned Bit : BitsOf(Row[Word] & Floating[Word])) {
      (IsActive ? Actives.ByBit : Passives.ByBit)[Word * 64 + Bit].push_back(
          Index);
      Others.append(
          (IsActive ? Passives.ByBit : Actives.ByBit)[Word * 64 + Bit]);
      ++NumBits;
    }
  if (NumBits > 1) {
    llvm::sort(Others);
    Others.erase(std::unique(Others.begin(), Others.end()), Others.end());
  }
  C.Allowance.tick(Others.size());
  for (uint32_t Other : Others) {
    uint32_t Taker = IsActive ? Index : Other, Taken = IsActive ? Other : Index;
    auto From = StateId(Actives.All[Taker].Id);
    if (!A.admitsAny(From, A.category(CategoryId(Passives.All[Taken].Id))))
      continue;
    Actives.All[Taker].Pairings.push_back(Pairings.size());
    Passives.All[Taken].Pairings.push_back(Pairings.size());
    Pairings.push_back({Taker, Taken, A.state(From).Woven, StateId::None});
  }
}

/// \p Step gives the state for a placement.
template <class Fn>
void Weaver::combine(const Rule &R, const Waiting &Active, const Offer &Passive,
                     bool IsKey, Fn Step) {
  if (!R.interleaves() && F.Covers[Passive.Cover].Gaps)
    return;
  bool OrdersEmpties = R.interleaves() && HasEmptyElements,
       UsesPlacements = R.Open && R.Open->UsesPlacements;
  uint32_t Flags = (OrdersEmpties ? 0U : CoverageTable::JoinsBlocks) |
                   (IsKey ? CoverageTable::TakesKey : 0U);
  CoverageTable::Merge Only{};
  ArrayRef<CoverageTable::Merge> Merges = Only;
  if (R.interleaves() && !HasEmptyElements && !UsesPlacements &&
      NumTokens <= CoverageTable::VectorBits)
    Only.Result = F.Covers.unite(Active.Cover, Passive.Cover, Flags);
  else
    Merges = F.Covers.merge(Active.Cover, Passive.Cover, Flags);
  for (auto [Id, Where] : Merges) {
    const Coverage &Cover = F.Covers[Id];
    if (Id == CoverageId::None || !R.allowsGaps(Cover.GapsBehind))
      continue;
    StateId Next = Step(UsesPlacements ? Where : 0);
    if (Next == StateId::Dead)
      continue;
    const State &S = A.state(Next);
    if (!S.Woven) {
      Continue(Active.Id, Next, Passive.Id);
      continue;
    }
    if (S.FirstCompletion == S.EndCompletion && !mayGoOn(S, Cover))
      continue;
    EdgeId E = Edges.insert(raw(Next), raw(Id), F.Edges.size());
    if (E == F.Edges.size())
      F.add(Edge::Active, raw(Next), Cover.Span.Start, Cover.Span.End, false,
            Id);
    F.link(E, Active.Id, Passive.Id);
    F.place(UsesPlacements || OrdersEmpties ? Where : 0);
  }
}

void Weaver::combine(Pairing &Both, const Waiting &Active,
                     const Offer &Passive) {
  if (Passive.Start < Active.First || Passive.Start > Active.Last ||
      Both.Next == StateId::Dead || !C.Allowance.tick(2))
    return;
  combine(*Both.R, Active, Passive, /*IsKey=*/false, [&](uint32_t Where) {
    if (!Where && Both.Next != StateId::None)
      return Both.Next;
    StateId Next = A.step(StateId(Actives.All[Both.Actives].Id),
                          CategoryId(Passives.All[Both.Passives].Id), Where);
    return Where ? Next : Both.Next = Next;
  });
}

void Weaver::takeKey(const Rule &R, const Waiting &Active, uint32_t Index,
                     const Offer &Key) {
  if (!(Active.Mask & Key.Mask) && C.Allowance.tick(2))
    combine(R, Active, Key, /*IsKey=*/true, [&](uint32_t Where) {
      return A.stepKey(F.Edges[Active.Id].state(), Index, Where);
    });
}

/// Takes the keys that are there, and keeps the other daughters before them.
void Weaver::awaitKey(Waiting &Active) {
  const State &S = A.state(F.Edges[Active.Id].state());
  const Rule &R = *S.Woven;
  ArrayRef<State::Key> Wanted = S.Keys;
  uint32_t Start = F.Covers[Active.Cover].KeyStart;
  if (!Wanted.empty() && Active.First <= Start && Start <= Active.Last) {
    Keyless[Start].push_back(Active);
    for (uint32_t I = 0; I < Wanted.size(); ++I)
      if (const Group<Offer> *Keys = Passives.lookup(raw(Wanted[I].Category)))
        for (const Offer &Key : endingFrom(Keys->Edges, Start))
          if (Key.Start == Start)
            takeKey(R, Active, I, Key);
  }
  Active.Last = std::min<uint32_t>(Active.Last, Start);
  if (Start < 64 &&
      !rowHas(C.G.row(Tables::EmptyRow), C.G.bitOf(R.Needs[R.Key])))
    Active.Mask |= bit(Start);
}

void Weaver::addActive(EdgeId Id) {
  const Edge E = F.Edges[Id];
  const State &S = A.state(E.state());
  const uint64_t *Wanted = S.Wanted;
  const Coverage &Cover = F.Covers[E.Cover];
  Waiting New{Cover.Mask, Id, E.Cover, E.Start, E.Start};
  if (!Cover.Blocks.empty()) {
    if (!mayGoOn(S, Cover))
      return;
    New.First = Cover.Earliest;
    New.Last =
        S.Woven->allowsGaps(Cover.GapsBehind + 1) ? NumTokens : Cover.NextGap;
  }
  New.Mask |= lowBits(New.First);
  const bool Interleaves = S.Woven->interleaves(),
             IsSolid = Interleaves && !HasEmptyElements;
  const uint32_t KeyStart = Cover.KeyStart;
  if (S.Foresees)
    awaitKey(New);
  if (!Wanted || New.First > New.Last)
    return;

  auto [Index, IsNew] = Actives.find(E.Id);
  if (IsNew)
    addPairings(Index, Wanted, /*IsActive=*/true);
  // The sisters that stand in a row before a key are all there, and all phrases
  // that are still to end here have the last token.
  if (IsSolid && E.End == Here && E.Start != Here)
    Resting.emplace_back(Index, New);
  else if (Interleaves || KeyStart == Here)
    Actives.All[Index].Edges.push_back(New);
  ++NumFiled;
  if (IsSolid && New.First == Here)
    return;
  const uint64_t Mask = New.Mask;
  for (uint32_t Each : Actives.All[Index].Pairings) {
    ArrayRef<Offer> Offers = endingFrom(
        Passives.All[Pairings[Each].Passives].Edges, New.First + IsSolid);
    C.Allowance.tick(Offers.size() / 8);
    for (const Offer &Passive : Offers)
      if (!(Passive.Mask & Mask))
        combine(Pairings[Each], New, Passive);
  }
}

/// A category is foreseen once at a vertex, however many edges it has there.
void Weaver::offerKey(const Offer &Key, const Group<Offer> &Earlier) {
  auto Category = CategoryId(Earlier.Id);
  if (llvm::none_of(endingFrom(Earlier.Edges, Key.Start),
                    [&](const Offer &Old) { return Old.Start == Key.Start; })) {
    NewKeys.emplace_back(Key.Start, Category);
    return;
  }
  for (const Waiting &Active : Keyless[Key.Start]) {
    const State &S = A.state(F.Edges[Active.Id].state());
    const auto *Wanted = llvm::find_if(S.Keys, [&](const State::Key &Each) {
      return Each.Category == Category;
    });
    if (C.Allowance.tick() && Wanted != S.Keys.end())
      takeKey(*S.Woven, Active, Wanted - S.Keys.begin(), Key);
  }
}

void Weaver::addPassive(EdgeId Id) {
  const Edge E = F.Edges[Id];
  const Category &Phrase = A.category(E.category());
  if (!A.mayStep(C.G.row(Tables::FloatingRow), Phrase))
    return;
  CoverageId Cover =
      E.Cover != CoverageId::None ? E.Cover : F.Covers.ofSpan(E.Start, E.End);
  const uint64_t Mask = F.Covers[Cover].Mask;
  Offer New{Mask, Id, Cover, E.Start, E.End};
  Endings.push_back(Id);
  auto [Index, IsNew] = Passives.find(E.Id);
  if (IsNew)
    addPairings(Index, Phrase.Meets, /*IsActive=*/false);
  Group<Offer> &Own = Passives.All[Index];
  if (Phrase.MayBeKey)
    offerKey(New, Own);
  Own.Edges.push_back(New);
  ++NumFiled;
  for (uint32_t Each : Own.Pairings) {
    if (Pairings[Each].Next == StateId::Dead)
      continue;
    ArrayRef<Waiting> Takers = Actives.All[Pairings[Each].Actives].Edges;
    C.Allowance.tick(Takers.size() / 8);
    for (const Waiting &Active : Takers)
      if (!(Active.Mask & Mask))
        combine(Pairings[Each], Active, New);
  }
}

/// The vertices from which a row of sisters may lead to the key, in rising
/// order.
SmallVector<uint32_t> Weaver::findBeginnings(const Rule &R, StateId Seed,
                                             uint32_t KeyStart) {
  if (R.interleaves())
    return llvm::to_vector(llvm::seq(0U, KeyStart + 1));
  Automaton::Reach Most = A.reachOf(Seed);
  // For each vertex reached, the fewest limited sisters between it and the key.
  std::map<uint32_t, uint32_t> Todo{{KeyStart, 0}};
  SmallVector<uint32_t> Found;
  while (!Todo.empty() && C.Allowance.tick()) {
    auto [End, Count] = *Todo.rbegin();
    Todo.erase(End);
    Found.push_back(End);
    for (size_t I = FirstEnding[End];
         I < (End == Here ? Endings.size() : FirstEnding[End + 1]); ++I) {
      const Edge &E = F.Edges[Endings[I]];
      uint64_t Fits = 0;
      for (unsigned D : BitsOf(lowBits(R.arity()) & ~bit(R.Key)))
        Fits |= rowHas(A.category(E.category()).Meets, C.G.bitOf(R.Needs[D]))
                    ? bit(D)
                    : 0;
      uint32_t More = Count + !(Fits & Most.Unlimited);
      if (Fits && More <= Most.Others && E.Start < End) {
        uint32_t &Least = Todo.try_emplace(E.Start, More).first->second;
        Least = std::min(Least, More);
      }
    }
  }
  std::reverse(Found.begin(), Found.end());
  return Found;
}

/// The keys that begin at one vertex are foreseen in one state, so that they
/// share the work on their sisters.
void Weaver::foresee() {
  llvm::stable_sort(NewKeys, llvm::less_first());
  for (ArrayRef<std::pair<uint32_t, CategoryId>> Rest = NewKeys;
       !Rest.empty();) {
    uint32_t Start = Rest[0].first;
    auto Together =
        Rest.take_while([&](auto Each) { return Each.first == Start; });
    Rest = Rest.drop_front(Together.size());
    for (const Rule *R : A.keyedRules()) {
      SmallVector<CategoryId> Keys;
      for (CategoryId Key : llvm::make_second_range(Together))
        if (A.mayBeKey(*R, Key))
          Keys.push_back(Key);
      StateId Seed = Keys.empty() ? StateId::Dead : A.seed(*R, Keys);
      if (Seed != StateId::Dead)
        for (uint32_t Vertex : findBeginnings(*R, Seed, Start))
          F.add(Edge::Active, raw(Seed), Vertex, Vertex, false,
                F.Covers.ofKey(Start));
    }
  }
  NewKeys.clear();
}

size_t Weaver::bytes() const {
  return bytesOf(Actives.All) + bytesOf(Passives.All) + bytesOf(Actives.Index) +
         bytesOf(Passives.Index) + 2 * bytesOf(Pairings) + bytesOf(Resting) +
         bytesOf(Endings) + Edges.bytes() + 2 * NumFiled * sizeof(Waiting);
}
