//===- ItemTable.cpp - Categories, items, and the steps between them ------===//

#include "tug/Parse/ItemTable.h"

using namespace tug;

ItemTable::ItemTable(Context &C, const Mode &How)
    : C(C), How(How), RowWords(C.G.settings().RowWords), Steps(C, How),
      Learned(C.Lessons[How.ForWords ? 2 : How.SkipDeferred]),
      Needs(C, Learned), Refusal(C.Check.width()),
      Keyed(C.rules(C.G.settings().KeyedRules, RuleKind::Phrase)) {
  llvm::erase_if(Keyed, [](const Rule *R) { return R->Key == NoIndex; });
  Placements.intern({});
}

uint64_t *ItemTable::newRow() {
  auto *Row = Memory.Allocate<uint64_t>(RowWords);
  std::fill_n(Row, RowWords, 0);
  return Row;
}

// No shape is this short, so these keys cannot be mistaken.
CategoryId ItemTable::terminal(uint32_t Need) {
  return CategoryId(Shapes.intern(Need).first);
}

/// Many categories meet the same needs, and they share their rows.
void ItemTable::giveNeeds(Category &New, ArrayRef<uint32_t> Met) {
  const Image &G = C.G;
  auto [Index, IsNew] = NeedLists.intern(Met);
  New.Needs = NeedLists[Index];
  if (!IsNew) {
    const Category &Like = *Likes[Index];
    std::tie(New.Meets, New.Begins, New.Followers, New.MayBeKey) =
        std::tie(Like.Meets, Like.Begins, Like.Followers, Like.MayBeKey);
    return;
  }
  Likes.push_back(&New);
  uint64_t *Meets = newRow(), *Begins = newRow(), *Followers = newRow();
  for (uint32_t Need : Met) {
    rowSet(Meets, G.bitOf(Need));
    rowAdd(Begins, G.row(G.Needs[Need].Corners), RowWords);
    rowAdd(Followers, G.row(G.Needs[Need].Followers), RowWords);
  }
  rowAdd(Begins, Meets, RowWords);
  New.MayBeKey = llvm::any_of(Keyed, [&](const Rule *R) {
    return rowHas(Meets, G.bitOf(R->Needs[R->Key]));
  });
  New.Meets = Meets;
  New.Begins = Begins;
  New.Followers = Followers;
}

const TypeMask *ItemTable::gatherMasks(ArrayRef<TypeId> Found) {
  if (!C.Check.width())
    return nullptr;
  SmallVector<TypeMask, 64> Vector;
  Vector.resize_for_overwrite(C.Check.width());
  C.Check.gather(Found, Vector.data());
  return Vectors.keep(Vector).data();
}

const Category &ItemTable::describeCategory(CategoryId Id) {
  const Image &G = C.G;
  Category &New = *new (Memory.Allocate<Category>()) Category;
  if (Categories.size() <= raw(Id))
    Categories.resize(Shapes.size());
  Categories[raw(Id)] = &New;
  ArrayRef<Word> Words = Shapes[raw(Id)];
  if (Words.size() == 1) {
    giveNeeds(New, Words);
    return New;
  }
  New.Form = Shape(Words);
  New.Type = New.Form.root(0).type();
  New.As = New.Form.role();
  PathReader::Types Found;
  Learned.reader().read(New.Form.root(0), Found);
  New.Vector = gatherMasks(Found);
  New.Types = Learned.gather(Found, Vectors);
  New.Sifted = Needs.strength();
  SmallVector<uint32_t, 64> Met =
      Needs.find(New.Type, How.MaxFaults ? nullptr : New.Vector, New.Types);
  // The rule that is asked about may want quite another category.
  if (const Rule *Asked = How.FaultyRule == RuleId::None
                              ? nullptr
                              : C.appliedRule(How.FaultyRule))
    for (uint32_t Need : Asked->Needs)
      if (G.Needs[Need].Type != TypeId::None && !llvm::is_contained(Met, Need))
        Met.push_back(Need);
  if (New.As != Role::Element)
    llvm::erase_if(Met, [&](uint32_t Need) {
      return !mayFill(New.As, G.Needs[Need].IsLiberated);
    });
  giveNeeds(New, Met);
  return New;
}

void ItemTable::addWants(Item &New, ItemId Id) {
  const Rule &R = *New.R;
  // Decoded so, each node is the index of its root.
  Shape Form = R.Open ? shape(New.ShapeId) : Shape();
  std::vector<Repetition> Repeats;
  if (Form)
    Repeats = Form.repetitions(Form.numOwnRoots());
  uint64_t Closable = R.Open ? closableDaughters(R, Repeats, false) : 0;
  const Repetition *Repeated = Repeats.data();
  if (New.IsFresh && New.ShapeId != NoIndex && How.Approximate &&
      !makesChoices())
    for (unsigned D = 0; D < R.arity(); ++D)
      Needs.addSample(R.Needs[D], shape(New.ShapeId).root(1 + D));

  SmallVector<Want, 8> Wants;
  for (unsigned D : BitsOf(lowBits(R.arity()) & ~New.Found)) {
    const Repetition *Of =
        R.Open && hasBit(R.Open->Repeated, D) ? Repeated++ : nullptr;
    uint32_t Bit = C.G.bitOf(R.Needs[D]);
    if (!hasBit(Closable, D) && !rowHas(C.G.row(Tables::EmptyRow), Bit) &&
        !(How.MaxFaults && hasBit(R.optional(), D)))
      New.MinTokens += Of ? std::max<size_t>(Of->Pending.size(), 1) : 1;
    Precedence P = R.precedence(D);
    uint64_t Before = How.MaxFaults ? P.Twins : P.Written | P.Twins | P.LP;
    if ((Before & ~New.Found & ~Closable) ||
        (R.Key != NoIndex && New.IsFresh && (D == R.Key) == New.foresees()))
      continue;
    auto Add = [&](uint32_t Copy, uint32_t Root) {
      Wants.push_back({Id, NumWants++, Bit, uint8_t(D),
                       (!New.IsFresh || New.foresees() || How.MaxFaults) &&
                           New.ShapeId != NoIndex,
                       Copy, Root});
    };
    for (uint32_t Copy = 0; Of && Copy < Of->Pending.size(); ++Copy)
      Add(Copy, Of->Pending[Copy]);
    if (!Of || Of->Tail == NoIndex || How.MaxFaults ||
        C.Sig.meet(Form.root(Of->Tail).type(), C.G.settings().ConsType) !=
            TypeId::None)
      Add(NewCopy, daughterRoot(D, New.Found));
  }
  New.Wants = copyInto<Want>(Memory, Wants);
}

ItemId ItemTable::addItem(const Item &New) {
  auto Id = ItemId(Items.size());
  Items.push_back(new (Memory.Allocate<Item>()) Item(New));
  if (!New.isComplete())
    addWants(*Items.back(), Id);
  return Id;
}

ItemId ItemTable::internItem(const Item &New) {
  // A fresh item has no reading.
  auto [Id, IsNew] = ItemKeys.intern(
      {raw(New.R->Id), uint32_t(New.Found), uint32_t(New.Found >> 32),
       New.ShapeId, New.Reading - New.IsFresh, raw(New.Taken)});
  if (IsNew)
    KeyedItems.push_back(addItem(New));
  return KeyedItems[Id];
}

ItemId ItemTable::postpone(const Want &W, CategoryId NextId) {
  const Category &Next = category(NextId);
  ArrayRef<std::pair<uint32_t, ItemId>> Old(Next.Postponers,
                                            Next.NumPostponers);
  for (auto [Filled, Known] : Old)
    if (Filled == W.Id)
      return Known;
  // There is room for 4, then 8, then 16 and so on.
  if (Old.empty() || (Old.size() >= 4 && std::has_single_bit(Old.size()))) {
    Next.Postponers = Memory.Allocate<std::pair<uint32_t, ItemId>>(
        std::max<size_t>(4, 2 * Old.size()));
    std::uninitialized_copy(Old.begin(), Old.end(), Next.Postponers);
  }
  const Item &From = item(W.Item);
  ItemId New =
      addItem({From.R, bit(W.Daughter), From.ShapeId, NoIndex, NextId});
  std::construct_at(Next.Postponers + Next.NumPostponers++, W.Id, New);
  return New;
}

SmallVector<Node> ItemTable::load(const Item &From, Heap &H) {
  SmallVector<Node> Roots;
  if (Shape Form = shape(From.ShapeId)) {
    Node First = H.load(Form.graph(), Form.numRoots());
    for (unsigned I = 0; I < Form.numOwnRoots(); ++I)
      Roots.push_back(First + I);
    if (!From.postpones())
      return Roots;
    Shape Filler = category(From.Taken).Form;
    Node *Found = Roots.begin() + 1 + std::countr_zero(From.Found);
    if (H.unify(*Found, H.load(Filler.graph(), Filler.numRoots())))
      Roots.erase(Found);
    else
      Roots.clear();
    return Roots;
  }
  C.instantiate(*From.R, H, Roots);
  for (unsigned D = From.R->arity(); D-- > 0;)
    if (hasBit(From.Found, D))
      Roots.erase(Roots.begin() + 1 + D);
  return Roots;
}

/// Runs the completer, and returns where its outcomes are in Outcomes.
uint32_t ItemTable::record(const Step &Next, CategoryId Taken) {
  uint32_t Index = Outcomes.size();
  Outcomes.emplace_back();
  Steps.heap().clear();
  Steps.run(Next, [&](const Outcome &Result) {
    Outcomes.push_back(
        internItem({Next.R, Result.Found, Shapes.intern(Result.Words).first,
                    Result.Reading, Taken,
                    Next.Daughter == NoIndex &&
                        Result.Found != lowBits(Next.R->arity())}));
    if (C.G.has(Settings::HasCosts)) {
      OutcomeCosts.resize(Outcomes.size());
      OutcomeCosts.back() = Result.Cost;
    }
    return false;
  });
  Outcomes[Index] = ItemId(Outcomes.size() - Index - 1);
  if (Outcomes.size() > Index + 1)
    return Index;
  Outcomes.pop_back();
  return 0;
}

ArrayRef<ItemId> ItemTable::begin(const Rule &R) {
  if (R.isPlain() && R.Kind == RuleKind::Phrase && !makesChoices())
    return OnlyOutcome = internItem(
               {&R, 0, NoIndex, NoIndex, CategoryId::None, /*IsFresh=*/true});
  uint32_t Index = Beginnings.lookup(raw(R.Id), 0);
  if (Index == NoIndex)
    Index = Beginnings.insert(raw(R.Id), 0, record({&R}));
  return outcomes(Index);
}

ArrayRef<ItemId> ItemTable::begin(const Rule &R, uint32_t Tokens,
                                  ArrayRef<TypeId> Stem) {
  if (Tokens == NoIndex && Stem.empty())
    return begin(R);
  SmallVector<uint32_t> Words{Tokens};
  llvm::append_range(Words, llvm::map_range(Stem, raw<TypeId>));
  uint32_t Key = 1 + Circumstances.intern(Words).first,
           Index = Beginnings.lookup(raw(R.Id), Key);
  if (Index == NoIndex)
    Index = Beginnings.insert(
        raw(R.Id), Key, record({.R = &R, .Spelling = Stem, .Tokens = Tokens}));
  return outcomes(Index);
}

/// A context-free rule needs no unifier, so long as nothing has to be watched.
std::optional<ItemId> ItemTable::advancePlainly(const Item &From, const Want &W,
                                                const Category &Next) {
  const Rule &R = *From.R;
  if (From.ShapeId != NoIndex ||
      (Next.Form &&
       (!Next.Form.store().empty() || Next.Form.isUnsure() ||
        !C.Sig.subsumes(C.G.Needs[R.Needs[W.Daughter]].Type, Next.Type))))
    return std::nullopt;
  uint64_t Found = From.Found | bit(W.Daughter);
  if (llvm::any_of(R.Doubts, [&](const Doubt &D) {
        return D.Earlier == W.Daughter && !hasBit(Found, D.Later);
      }))
    return std::nullopt;
  if (Found != lowBits(R.arity()))
    return internItem({&R, Found, NoIndex});
  if (!C.Dropped.empty())
    return std::nullopt;
  return internItem(
      {&R, Found,
       Shapes.intern({1, 1, 0, 0, word::make(word::Bare, raw(R.Mother))})
           .first});
}

/// Freezing a large graph costs several times what unifying it does, and most
/// edges with one daughter never get another. So a large rule takes its first
/// daughter on trust, and unifies it anew with each second one.
bool ItemTable::shouldPostpone(const Item &From, const Category &Next) const {
  constexpr size_t LargeRuleWords = 40;
  const Rule &R = *From.R;
  return From.Found == 0 && R.Key == NoIndex && R.arity() > 1 &&
         From.ShapeId != NoIndex && Next.Form &&
         Shapes[From.ShapeId].size() > LargeRuleWords && R.Doubts.empty() &&
         R.MergeGroup == NoIndex && !makesChoices() && !Steps.evaluates() &&
         !C.G.has(Settings::ClosedWorld);
}

Step ItemTable::stepFrom(const Item &From) {
  Step Next{From.R, shape(From.ShapeId), From.Found};
  if (From.postpones())
    Next.FirstFiller = category(From.Taken).Form;
  return Next;
}

void ItemTable::describeWants(const Item &From) {
  ArrayRef<Node> Roots;
  if (From.postpones()) {
    Steps.heap().clear();
    Roots = Steps.prepare(stepFrom(From));
    ++C.Stats.Unifications;
    C.Stats.Failures += Roots.empty();
    C.Allowance.tick(Steps.heap().size() / 8);
    if (Steps.heap().overflowed())
      C.Allowance.stop(Stop::Memory);
  }
  PathReader::Types Found;
  for (Want &W : From.Wants) {
    if (From.postpones() && Roots.empty()) {
      W.Vector = Refusal.data();
      continue;
    }
    if (From.postpones())
      Learned.reader().read(Steps.heap(), Roots[W.Root], Found);
    else
      Learned.reader().read(shape(From.ShapeId).root(W.Root), Found);
    W.Vector = gatherMasks(Found);
    W.Types = Learned.gather(Found, Vectors);
  }
}

bool ItemTable::passesLearned(Want &W, const Category &Next) {
  if (!W.IsNarrowed && Needs.hasSamples() && Next.Sifted == Needs.strength())
    return true;
  if (!Learned.isCurrent(Next.Types))
    Next.Types = Learned.update(Next.Types, Next.Form.root(0), Vectors);
  // Those of an item that postpones would cost a unification.
  if (!Learned.isCurrent(W.Types))
    if (const Item &From = item(W.Item);
        From.ShapeId != NoIndex && !From.postpones())
      W.Types =
          Learned.update(W.Types, shape(From.ShapeId).root(W.Root), Vectors);
  return !Learned.clash(W.Types, Next.Types);
}

/// \p Next has passed all tests, and has not fitted.
void ItemTable::learnFrom(Want &W, const Category &Next) {
  const Item &From = item(W.Item);
  if (How.MaxFaults || !Next.Form || From.ShapeId == NoIndex ||
      C.Allowance.stopped())
    return;
  if (From.postpones() && !Learned.isCurrent(W.Types))
    return describeWants(From);
  if (!Learned.isDue(Steps.heap().size()))
    return;
  if (!From.postpones())
    return Learned.study(shape(From.ShapeId).root(W.Root), Next.Form.root(0));
  Steps.heap().clear();
  ArrayRef<Node> Roots = Steps.prepare(stepFrom(From));
  if (std::vector<Word> Graph;
      !Roots.empty() && Freezer(Steps.heap()).freeze(Roots[W.Root], Graph))
    Learned.study(Cursor(Graph, 1, 0), Next.Form.root(0));
}

/// The tests that come before any unification or look-up.
bool ItemTable::admits(Want &W, const Category &Next) {
  const Item &From = item(W.Item);
  uint32_t Need = From.R->Needs[W.Daughter];
  TypeId Wanted = C.G.Needs[Need].Type;
  if (!Next.Form || Wanted == TypeId::None)
    return !Next.Form && Need == Next.Needs[0];
  if (!mayFill(Next.As, From.R->isLiberated(W.Daughter)))
    return false;
  if (How.MaxFaults) {
    Shape Before = shape(From.ShapeId);
    unsigned Faults = Before.faults() + Next.Form.faults(),
             Most = How.maxFaults(*From.R);
    // A phrase of another category is not the right one with a fault in it,
    // unless the rule has been asked about.
    if (Faults > Most ||
        (How.FaultyRule != RuleId::None && Next.Form.faults()) ||
        (From.R->Kind != RuleKind::Start && From.R->Id != How.FaultyRule &&
         C.Sig.meet(From.R->Decided.empty() || W.Copy != NewCopy ||
                            Wanted == TypeId::Top
                        ? Before.root(W.Root).type()
                        : Wanted,
                    Next.Type) == TypeId::None))
      return false;
    return Faults < Most || !Next.Vector ||
           !C.Check.clash(vectorOf(W), Next.Vector);
  }
  bool Clashes = (W.IsNarrowed && Next.Vector &&
                  C.Check.clash(vectorOf(W), Next.Vector)) ||
                 (!Learned.empty() && !passesLearned(W, Next));
  C.Stats.Filtered += Clashes;
  return !Clashes;
}

ArrayRef<ItemId> ItemTable::advance(Want &W, CategoryId NextId, uint32_t Where,
                                    ArrayRef<TypeId> Spelling) {
  LastOutcomes = 0;
  const Category &Next = category(NextId);
  const Item &From = item(W.Item);
  bool IsKey = W.Daughter == From.R->Key;
  if (IsKey && From.foresees() ? NextId != From.Taken : !admits(W, Next))
    return {};
  if (std::optional<ItemId> Plain = advancePlainly(From, W, Next))
    return OnlyOutcome = *Plain;
  if (shouldPostpone(From, Next))
    return OnlyOutcome = postpone(W, NextId);

  uint32_t Key = raw(NextId);
  if (Where && !(From.R->Open && From.R->Open->UsesPlacements))
    Where = 0;
  bool IsSpecial = Where || !Spelling.empty();
  PairMap &Known = IsSpecial ? SpecialAdvances : Advances;
  if (IsSpecial) {
    SmallVector<uint32_t> Words{Key, Where};
    llvm::append_range(Words, llvm::map_range(Spelling, raw<TypeId>));
    Key = Circumstances.intern(Words).first;
  }
  uint32_t Index = Known.lookup(W.Id, Key);
  C.Stats.Remembered += Index != NoIndex;
  if (Index == NoIndex) {
    Step Taking = stepFrom(From);
    Taking.Daughter = W.Daughter;
    Taking.Filler = Next.Form;
    Taking.Spelling = Spelling;
    Taking.Copy = W.Copy;
    Taking.Where = Placements[Where];
    Index = Known.insert(W.Id, Key,
                         record(Taking, From.foresees() && !IsKey
                                            ? From.Taken
                                            : CategoryId::None));
    if (Index == 0 && !(IsKey && From.foresees()))
      learnFrom(W, Next);
  }
  return outcomes(LastOutcomes = Index);
}

ArrayRef<ItemId> ItemTable::foresee(const Rule &R, CategoryId Key) {
  uint32_t Known = Foreseen.lookup(raw(R.Id), raw(Key));
  if (Known != NoIndex)
    return outcomes(Known);
  ArrayRef<ItemId> First = begin(R);
  if (First.empty() || !category(Key).Form || R.Key == NoIndex ||
      item(First[0]).isComplete())
    return {};
  Step Ahead = stepFrom(item(First[0]));
  Ahead.KeyFiller = category(Key).Form;
  return outcomes(Foreseen.insert(raw(R.Id), raw(Key), record(Ahead, Key)));
}

ArrayRef<ItemId> ItemTable::apply(const Rule &R, CategoryId Input,
                                  ArrayRef<TypeId> Spelling) {
  if (!mayApply(R, Input))
    return {};
  ArrayRef<ItemId> First = begin(R);
  if (First.empty() || item(First[0]).Wants.empty())
    return {};
  return advance(item(First[0]).Wants[0], Input, 0, Spelling);
}

void ItemTable::addMember(std::vector<Member> &To, Member New) {
  Item &Added = *Items[raw(New.Item)];
  if (To.empty())
    CostlyMembers.clear();
  uint32_t &At =
      New.Cost == 0
          ? Added.Position
          : CostlyMembers[{raw(New.Item), std::bit_cast<uint64_t>(New.Cost)}];
  if (At >= To.size() || To[At].Item != New.Item || To[At].Cost != New.Cost) {
    At = To.size();
    To.push_back(New);
  } else if (__builtin_add_overflow(To[At].Ways, New.Ways, &To[At].Ways)) {
    C.Allowance.stop(Stop::Ways);
    C.Allowance.Rule = Added.R->Id;
  }
}

size_t ItemTable::bytes() const {
  return Steps.bytes() + Needs.bytes() + Memory.getBytesAllocated() +
         Shapes.bytes() + NeedLists.bytes() + Vectors.bytes() +
         ItemKeys.bytes() + Circumstances.bytes() + Placements.bytes() +
         bytesOf(OutcomeCosts) + bytesOf(Categories) + bytesOf(Items) +
         bytesOf(KeyedItems) + bytesOf(Outcomes) + Advances.bytes() +
         SpecialAdvances.bytes() + Beginnings.bytes() + Foreseen.bytes();
}
