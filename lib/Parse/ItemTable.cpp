//===- ItemTable.cpp - Categories, items, and the steps between them ------===//

#include "tug/Parse/ItemTable.h"

using namespace tug;

uint64_t *ItemTable::newRow() {
  auto *Row = Memory.Allocate<uint64_t>(RowWords);
  std::fill_n(Row, RowWords, 0);
  return Row;
}

// No shape is this short, so these keys cannot be mistaken.
CategoryId ItemTable::terminal(uint32_t Need) {
  return CategoryId(Shapes.intern(Need).first);
}

const Category &ItemTable::describeCategory(CategoryId Id) {
  const Image &G = C.G;
  Category &New = *new (Memory.Allocate<Category>()) Category;
  ArrayRef<Word> Words = Shapes[raw(Id)];
  if (Words.size() == 1) {
    New.Needs = Words;
  } else {
    New.Form = Shape(Words);
    Cursor Root = New.Form.root(0);
    New.Type = Root.type();
    unsigned Width = C.Check.width();
    SmallVector<uint32_t> Needs =
        C.list(G.NeedsByType[raw(C.Sig.isString(New.Type) ? C.Sig.StringType
                                                          : New.Type)],
               G.Needs.size());
    if (Width && !How.MaxFaults) {
      auto *Vector = Memory.Allocate<TypeMask>(Width);
      C.Check.extract(Root, Vector);
      New.Vector = Vector;
      size_t Before = Needs.size();
      llvm::erase_if(Needs, [&](uint32_t Need) {
        return C.Check.clash(Vector, &G.NeedVectors[size_t(Need) * Width]);
      });
      C.Stats.Filtered += Before - Needs.size();
    }
    New.Needs = copyInto<uint32_t>(Memory, Needs);
  }
  uint64_t *Meets = newRow(), *Begins = newRow(), *Followers = newRow();
  for (uint32_t Need : New.Needs) {
    rowSet(Meets, G.bitOf(Need));
    rowAdd(Begins, G.row(G.Needs[Need].Corners), RowWords);
    rowAdd(Followers, G.row(G.Needs[Need].Followers), RowWords);
  }
  rowAdd(Begins, Meets, RowWords);
  New.Meets = Meets;
  New.Begins = Begins;
  New.Followers = Followers;
  if (Categories.size() <= raw(Id))
    Categories.resize(Shapes.size());
  return *(Categories[raw(Id)] = &New);
}

bool ItemTable::mayComeNext(const Rule &R, unsigned Daughter,
                            uint64_t Found) const {
  Precedence P = R.precedence(Daughter);
  return !((How.MaxFaults ? P.Twins : P.Written | P.Twins | P.LP) & ~Found);
}

void ItemTable::addWants(Item &New, ItemId Id) {
  const Rule &R = *New.R;
  SmallVector<Want, 8> Wants;
  for (unsigned D : BitsOf(lowBits(R.arity()) & ~New.Found)) {
    uint32_t Bit = C.G.bitOf(R.Needs[D]);
    New.MinTokens += !rowHas(C.G.row(0), Bit);
    if (!New.gathers() && mayComeNext(R, D, New.Found))
      Wants.push_back(
          {Id, NumWants++, Bit, uint8_t(D),
           (New.Found || New.foresees()) && New.ShapeId != NoIndex});
  }
  if (New.gathers())
    addGatheringWants(New, Id, Wants);
  New.Wants = copyInto<Want>(Memory, Wants);
}

ItemId ItemTable::internItem(const Item &New) {
  // No item has both a reading and an earlier one.
  auto [Id, IsNew] = ItemKeys.intern(
      {raw(New.R->Id), uint32_t(New.Found), uint32_t(New.Found >> 32),
       New.ShapeId, New.Reading & raw(New.Earlier), raw(New.Taken)});
  if (IsNew)
    addWants(Items.emplace_back(New), ItemId(Id));
  return ItemId(Id);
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
  uint64_t Found =
      Next.Found | (Next.Daughter == NoIndex ? 0 : bit(Next.Daughter));
  Outcomes.emplace_back();
  Steps.heap().clear();
  Steps.run(Next, [&](const Outcome &Result) {
    Outcomes.push_back(
        internItem({Next.R, Found, Shapes.intern(Result.Words).first,
                    Result.Reading, Taken}));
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
    return OnlyOutcome = internItem({&R, 0, NoIndex});
  uint32_t Index = Beginnings.lookup(raw(R.Id), 0);
  if (Index == NoIndex)
    Index = Beginnings.insert(raw(R.Id), 0, record({&R}));
  return outcomes(Index);
}

/// A context-free rule needs no unifier, so long as nothing has to be watched.
std::optional<ItemId> ItemTable::advancePlainly(const Item &From, const Want &W,
                                                const Category &Next) {
  const Rule &R = *From.R;
  if (From.ShapeId != NoIndex ||
      (Next.Form &&
       (!Next.Form.store().empty() ||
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
  for (Want &W : From.Wants) {
    auto *Vector = Memory.Allocate<TypeMask>(C.Check.width());
    unsigned Index = daughterRoot(W.Daughter, From.Found);
    if (!From.postpones())
      C.Check.extract(shape(From.ShapeId).root(Index), Vector);
    else if (Roots.empty())
      std::fill_n(Vector, C.Check.width(), 0);
    else
      C.Check.extract(Steps.heap(), Roots[Index], Vector);
    W.Vector = Vector;
  }
}

/// The tests that come before any unification or look-up.
bool ItemTable::admits(Want &W, const Category &Next) {
  const Item &From = item(W.Item);
  uint32_t Need = From.R->Needs[W.Daughter];
  TypeId Wanted = C.G.Needs[Need].Type;
  if (!Next.Form || Wanted == TypeId::None)
    return !Next.Form && Need == Next.Needs[0];
  // A phrase of another category is not the right one with a fault in it.
  if (Shape Before = shape(From.ShapeId); How.MaxFaults)
    return Before.faults() + Next.Form.faults() <= How.MaxFaults &&
           (From.R->Kind == RuleKind::Start ||
            C.Sig.meet(Before.root(daughterRoot(W.Daughter, From.Found)).type(),
                       Next.Type) != TypeId::None);
  if (!W.IsNarrowed || !Next.Vector)
    return true;
  if (!W.Vector)
    describeWants(From);
  bool Clashes = C.Check.clash(W.Vector, Next.Vector);
  C.Stats.Filtered += Clashes;
  return !Clashes;
}

ArrayRef<ItemId> ItemTable::advance(Want &W, CategoryId NextId,
                                    ArrayRef<TypeId> Spelling) {
  const Category &Next = category(NextId);
  if (!admits(W, Next))
    return {};
  const Item &From = item(W.Item);
  if (std::optional<ItemId> Plain = advancePlainly(From, W, Next))
    return OnlyOutcome = *Plain;

  if (shouldPostpone(From, Next))
    return OnlyOutcome = internItem(
               {From.R, bit(W.Daughter), From.ShapeId, NoIndex, NextId});
  if (From.gathers() && W.Daughter != From.R->Key)
    return OnlyOutcome =
               internItem({From.R, 0, From.ShapeId, NoIndex, NextId, W.Item});

  uint32_t Key = raw(NextId);
  PairMap &Known = Spelling.empty() ? Advances : SpeltAdvances;
  if (!Spelling.empty()) {
    SmallVector<uint32_t> Words{Key};
    llvm::append_range(Words, llvm::map_range(Spelling, raw<TypeId>));
    Key = Spellings.intern(Words).first;
  }
  uint32_t Index = Known.lookup(W.Id, Key);
  C.Stats.Remembered += Index != NoIndex;
  if (Index == NoIndex) {
    Step Taking = stepFrom(From);
    Taking.Daughter = W.Daughter;
    Taking.Filler = Next.Form;
    Taking.Spelling = Spelling;
    Index = Known.insert(W.Id, Key, record(Taking));
  }
  return outcomes(Index);
}

ArrayRef<ItemId> ItemTable::apply(const Rule &R, CategoryId Input,
                                  ArrayRef<TypeId> Spelling) {
  if (!mayApply(R, Input))
    return {};
  ArrayRef<ItemId> First = begin(R);
  if (First.empty() || item(First[0]).Wants.empty())
    return {};
  return advance(item(First[0]).Wants[0], Input, Spelling);
}

void ItemTable::addMember(std::vector<Member> &To, Member New) {
  Item &Added = Items[raw(New.Item)];
  if (Added.Position >= To.size() || To[Added.Position].Item != New.Item) {
    Added.Position = To.size();
    To.push_back(New);
    return;
  }
  // A category is gathered once, however many daughters it may be.
  uint64_t &Ways = To[Added.Position].Ways;
  if (!Added.gathers() && __builtin_add_overflow(Ways, New.Ways, &Ways)) {
    C.Allowance.stop(Stop::Ways);
    C.Allowance.Rule = Added.R->Id;
  }
}

void ItemTable::resumeList(ArrayRef<Member> List) {
  for (uint32_t I = 0; I < List.size(); ++I)
    Items[raw(List[I].Item)].Position = I;
}

// In `clause -> verb[ARGS <#1, #2, #3>], #1, #2, #3` nothing but the verb says
// which daughter is which. Taken from the left, k phrases before the verb would
// make k! items, nearly all of them wrong. So until its key comes, such a rule
// only gathers the categories. It then unifies the key first, and takes them in
// their order by ordinary steps, most of which the quick check now refuses. The
// finished items are those that it would have had anyway.

SmallVector<CategoryId> ItemTable::gathered(const Item &From) const {
  SmallVector<CategoryId> Sequence;
  for (const Item *At = &From; At->Earlier != ItemId::None;
       At = &item(At->Earlier))
    Sequence.push_back(At->Taken);
  std::reverse(Sequence.begin(), Sequence.end());
  return Sequence;
}

/// One want stands for all daughters that have its need.
void ItemTable::addGatheringWants(Item &New, ItemId Id,
                                  SmallVectorImpl<Want> &Wants) {
  const Rule &R = *New.R;
  uint32_t Count = gathered(New).size();
  New.MinTokens -= std::min(New.MinTokens, Count);
  for (unsigned D = 0; D < R.arity(); ++D) {
    bool IsNew = llvm::none_of(Wants, [&](const Want &W) {
      return W.Daughter != R.Key && R.Needs[W.Daughter] == R.Needs[D];
    });
    if (D == R.Key
            ? Count || mayComeNext(R, D, 0)
            : IsNew && Count + 1 < R.arity() && (Count || mayComeNext(R, D, 0)))
      Wants.push_back(
          {Id, NumWants++, C.G.bitOf(R.Needs[D]), uint8_t(D), false});
  }
}

/// The rule with nothing found, but with \p Key unified into its key daughter.
std::optional<ItemId> ItemTable::foresee(const Item &From, CategoryId Key) {
  uint32_t Known = Foreseen.lookup(raw(From.R->Id), raw(Key));
  if (Known == NoIndex) {
    Step Ahead{From.R, shape(From.ShapeId)};
    Ahead.KeyFiller = category(Key).Form;
    Known = Foreseen.insert(raw(From.R->Id), raw(Key), record(Ahead, Key));
  }
  return outcomes(Known).empty() ? std::nullopt
                                 : std::optional(outcomes(Known)[0]);
}

std::vector<std::vector<Member>> ItemTable::takeKey(const Item &From,
                                                    CategoryId Key) {
  std::optional<ItemId> First =
      category(Key).Form ? foresee(From, Key) : std::nullopt;
  if (!First)
    return {{}};
  SmallVector<CategoryId> Sequence = gathered(From);
  Sequence.push_back(Key);
  std::vector<std::vector<Member>> Layers{{{*First, 1}}};
  for (size_t I = 0; I < Sequence.size() && !Layers.back().empty(); ++I) {
    std::vector<Member> Next;
    const Category &Filler = category(Sequence[I]);
    for (const Member &M : Layers.back())
      for (Want &W : item(M.Item).Wants)
        if ((W.Daughter == From.R->Key) == (I + 1 == Sequence.size()) &&
            rowHas(Filler.Meets, W.Bit) && C.Allowance.tick())
          for (ItemId Id : advance(W, Sequence[I]))
            addMember(Next, {Id, M.Ways});
    Layers.push_back(std::move(Next));
  }
  return Layers;
}

size_t ItemTable::bytes() const {
  return Steps.bytes() + Memory.getBytesAllocated() + Shapes.bytes() +
         ItemKeys.bytes() + Spellings.bytes() + bytesOf(Categories) +
         Items.size() * sizeof(Item) + bytesOf(Outcomes) + Advances.bytes() +
         SpeltAdvances.bytes() + Beginnings.bytes() + Foreseen.bytes();
}
