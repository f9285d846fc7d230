//===- Mapper.cpp - Rules that rewrite a lattice --------------------------===//

#include "tug/Words/Mapper.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/Error.h"
#include <set>

using namespace tug;

Mapper::Mapper(Context &C)
    : Places(C), C(C), H(C.Meets), Freeze(H),
      Planner(
          H, [&C](TypeId T) { return C.typeName(T); },
          [&C](StringRef Name) {
            return C.G.findFeature(Name).value_or(FeatureId::None);
          }),
      Plans(C.G.Mappings.size()) {
  H.setCellLimit(4 * limits::GraphWords);
  for (const MappingRecord &Each : C.G.Mappings) {
    Columns.push_back(Fits[raw(Each.Stage)].Width);
    Fits[raw(Each.Stage)].Width += Each.numMatched();
  }
}

MappingPlan *Mapper::plan(const MappingRecord &Of) {
  std::optional<MappingPlan> &Plan = Plans[indexOf(Of)];
  if (Plan)
    return &*Plan;
  H.clear();
  SmallVector<Node> Roots;
  if (const Rule *R = C.rule(Of.Rule, {RuleKind::Mapping});
      R && R->NumRoots == 1 + Of.numItems() && C.instantiate(*R, H, Roots)) {
    Expected<MappingPlan> Made =
        Planner.plan(Of, ArrayRef<Node>(Roots).drop_front());
    if (!Made)
      llvm::consumeError(Made.takeError());
    else if (Made->Flaw.empty())
      return &Plan.emplace(std::move(*Made));
  }
  // The compiler has made the same plan.
  C.Allowance.stop(Stop::Damage);
  return nullptr;
}

Regex::Offsets Mapper::match(const MappingRecord &Of, MappingPlan::Test &Test,
                             StringRef Text) {
  C.Allowance.tick(8 + Text.size());
  Expected<Regex::Offsets> Groups = Test.Pattern.match(Text);
  if (Groups)
    return *Groups;
  C.Allowance.stop(Stop::Mapping, toString(Groups.takeError()));
  C.Allowance.Rule = Of.Rule;
  return {};
}

Mapper::Fit Mapper::tryFit(const MappingRecord &Of, uint32_t Slot,
                           const Lattice::Item &Item) {
  MappingPlan &Plan = *Plans[indexOf(Of)];
  Fit Result = Yes;
  for (MappingPlan::Test &Test : Plan.Tests) {
    if (Test.Item != Slot)
      continue;
    TypeId Value = valueAt(Item, Test.Path);
    if (Places.isPlaceholder(Value))
      Result = IfPlacesMatch;
    else if (Value == TypeId::None || !C.Sig.isString(Value) ||
             match(Of, Test, C.typeName(Value)).empty())
      return No;
  }
  H.clear();
  Node Wanted = H.load(Plan.Graph, Plan.NumRoots) + Slot;
  bool Unifies =
      !Item.Graph.empty() && H.unify(Wanted, H.load(Item.Graph, Item.NumRoots));
  C.Allowance.tick(H.size() / 8);
  return Unifies ? Result : No;
}

bool Mapper::fits(const MappingRecord &Of, uint32_t Slot,
                  const Lattice::Item &Item) {
  FitTable &Known = Fits[raw(Of.Stage)];
  uint32_t Row = Known.Rows.insert(Item.Key, 0, Known.Cells.size());
  if (Row == Known.Cells.size())
    Known.Cells.resize(Row + Known.Width);
  uint8_t &Answer = Known.Cells[Row + Columns[indexOf(Of)] + Slot];
  if (!Answer)
    Answer = 1 + tryFit(Of, Slot, Item);
  if (Answer != 1 + IfPlacesMatch)
    return Answer == 1 + Yes;
  return llvm::all_of(Plans[indexOf(Of)]->Tests, [&](MappingPlan::Test &Test) {
    return Test.Item != Slot ||
           !match(Of, Test,
                  C.typeName(
                      Places.filled(valueAt(Item, Test.Path), Item.Places)))
                .empty();
  });
}

MappingMemory::Token Mapper::freezeTokens(ArrayRef<Node> Roots) {
  Words.assign(1, Roots.size());
  if (!Freeze.freeze(Roots, Words)) {
    C.Allowance.stop(Stop::GraphSize);
    Words.resize(1 + Roots.size(), word::make(word::Bare, raw(TypeId::Top)));
  }
  C.Allowance.tick(Words.size());
  PlacesId At =
      Places.abstract(llvm::MutableArrayRef<Word>(Words).drop_front());
  return {C.TokenGraphs.intern(Words).first, At};
}

Lattice::Item Mapper::makeToken(MappingMemory::Token Frozen, uint32_t Start,
                                uint32_t End) const {
  auto [Key, At] = Frozen;
  return {Start, End, C.TokenGraphs[Key].drop_front(), 1, Key, At};
}

std::optional<StringRef> Mapper::formOf(const Lattice::Item &Token) const {
  TypeId Form = valueAt(Token, C.path(TokenPath::Form));
  if (Form == TypeId::None || !C.Sig.isString(Form))
    return std::nullopt;
  return C.typeName(Places.filled(Form, Token.Places));
}

/// One turn of one rule.
class Mapper::Search {
public:
  /// The rules without inputs and the items that they have been applied to.
  using History = std::set<std::pair<RuleId, SmallVector<uint32_t>>>;

  Search(Mapper &M, const MappingRecord &Of, MappingPlan &Plan, Lattice &L,
         History &Applied)
      : M(M), C(M.C), H(M.H), Of(Of), Plan(Plan), L(L), Applied(Applied),
        Positions(C.G.Positions.slice(Of.FirstPosition, Of.NumPositions)),
        Candidates(Of.numMatched()) {}
  /// Applies the rule at the first place where that changes anything.
  bool applyOnce();

private:
  struct Ends {
    uint32_t Start = NoIndex, End = NoIndex;
  };
  const Lattice::Item &chosen(uint32_t Slot) const {
    return L.Items[Chosen[Slot]];
  }
  Ends endsOf(uint32_t Slot) const {
    return Slot == PositionRecord::Edge
               ? Ends{L.last(), 0}
               : Ends{chosen(Slot).Start, chosen(Slot).End};
  }
  bool isOutput(uint32_t Slot) const {
    return Slot != PositionRecord::Edge && Slot >= Of.numMatched();
  }
  bool holds(const PositionRecord &P) const;
  bool choose();
  bool apply();
  TypeId substitute(ArrayRef<MappingPlan::Piece> Pieces);
  bool unifyChosen();
  bool completeOutputs(ArrayRef<TypeId> Substitutes);
  bool makeOutputs(SmallVectorImpl<MappingMemory::Token> &Out);
  bool placeOutputs(SmallVectorImpl<Ends> &Out);

  Mapper &M;
  Context &C;
  Heap &H;
  const MappingRecord &Of;
  MappingPlan &Plan;
  Lattice &L;
  History &Applied;
  ArrayRef<PositionRecord> Positions;
  /// For each input and context, the items that fit it alone, and how many of
  /// all have been looked at.
  SmallVector<std::pair<SmallVector<uint32_t, 16>, uint32_t>, 3> Candidates;
  SmallVector<uint32_t> Chosen;
  /// The first root of the rule on the heap, or NoIndex while it is not there.
  Node First = NoIndex;
};

bool Mapper::Search::holds(const PositionRecord &P) const {
  // It is tested once, when the later of its items has been chosen.
  auto Count = [](uint32_t Slot) {
    return Slot == PositionRecord::Edge ? 0 : Slot + 1;
  };
  if (std::max(Count(P.Left), Count(P.Right)) != Chosen.size())
    return true;
  Ends Left = endsOf(P.Left), Right = endsOf(P.Right);
  if (P.What == PositionRecord::RightBefore)
    return Left.End == Right.Start;
  if (P.What == PositionRecord::Before)
    return L.leadsTo(Left.End, Right.Start);
  return L.rank(Right.End) <= L.rank(Left.End) &&
         L.leadsTo(Left.Start, Right.Start) && L.leadsTo(Right.End, Left.End);
}

TypeId Mapper::Search::substitute(ArrayRef<MappingPlan::Piece> Pieces) {
  std::string Text;
  bool HasPlace = false;
  for (const MappingPlan::Piece &Each : Pieces) {
    Text += Each.Text;
    if (Each.Test == NoIndex)
      continue;
    MappingPlan::Test &Test = Plan.Tests[Each.Test];
    TypeId Value = M.Places.filled(M.valueAt(chosen(Test.Item), Test.Path),
                                   chosen(Test.Item).Places);
    HasPlace |= M.Places.isPlace(Value) ||
                C.path(TokenPath::From).equals(Test.Path) ||
                C.path(TokenPath::To).equals(Test.Path);
    Regex::Offsets Groups = M.match(Of, Test, C.typeName(Value));
    if (size_t At = size_t(2) * Each.Group; At < Groups.size()) {
      StringRef Group = C.typeName(Value).slice(Groups[At], Groups[At + 1]);
      Text += Each.As == MappingPlan::Piece::Lower   ? toLowerCase(Group)
              : Each.As == MappingPlan::Piece::Upper ? toUpperCase(Group)
                                                     : Group.str();
    }
  }
  if (Text.size() > limits::SentenceBytes)
    C.Allowance.stop(Stop::Mapping, "a token grows without end");
  return HasPlace ? M.Places.place(Text) : C.string(Text);
}

/// Makes the substitutions. An output without a form gets that of the inputs.
bool Mapper::Search::completeOutputs(ArrayRef<TypeId> Substitutes) {
  for (uint32_t I = 0; I < Substitutes.size(); ++I)
    if (!H.narrow(First + Of.numItems() + I, Substitutes[I]))
      return false;
  for (uint32_t Slot = Of.numMatched();
       Slot < Of.numItems() && Of.Stage == MappingStage::Tokens; ++Slot) {
    Node Form = H.follow(First + Slot, C.path(TokenPath::Form));
    if (Form == NoIndex)
      return false;
    if (C.Sig.isString(H.type(Form)))
      continue;
    std::string Text;
    for (uint32_t I = 0; I < (Of.NumInputs ? Of.NumInputs : Of.NumContexts);
         ++I)
      Text += M.formOf(chosen(I)).value_or("");
    if (!H.narrow(Form, C.string(Text)))
      return false;
  }
  return true;
}

/// False if an output would not run forwards.
bool Mapper::Search::placeOutputs(SmallVectorImpl<Ends> &Out) {
  // New vertices count down from here until they have their places.
  const uint32_t Known = L.order().size();
  uint32_t Fresh = NoIndex;
  auto Output = [&](uint32_t Slot) -> Ends & {
    return Out[Slot - Of.numMatched()];
  };
  auto Precedes = [&](uint32_t A, uint32_t B) {
    return A < Known && B < Known && L.leadsTo(A, B);
  };
  for (const PositionRecord &P : Positions) {
    bool Left = isOutput(P.Left), Right = isOutput(P.Right);
    if (P.What == PositionRecord::RightBefore) {
      uint32_t Vertex = Left && Right ? --Fresh
                        : Left        ? endsOf(P.Right).Start
                        : Right       ? endsOf(P.Left).End
                                      : 0;
      if (Left)
        Output(P.Left).End = Vertex;
      if (Right)
        Output(P.Right).Start = Vertex;
    } else if (P.What == PositionRecord::Covers && Left != Right) {
      Ends &Own = Output(Left ? P.Left : P.Right),
           Other = endsOf(Left ? P.Right : P.Left);
      if (Own.Start == NoIndex || (Left && Precedes(Other.Start, Own.Start)))
        Own.Start = Other.Start;
      if (Own.End == NoIndex || (Left && Precedes(Own.End, Other.End)))
        Own.End = Other.End;
    }
  }
  for (size_t Round = 0; Round < Out.size(); ++Round)
    for (Ends Each : Out)
      if (Each.Start < L.order().size() && Each.Start != L.last() &&
          Each.End >= Fresh && Each.End != NoIndex) {
        uint32_t Vertex = L.addVertexAfter(Each.Start);
        for (Ends &Other : Out)
          for (uint32_t *End : {&Other.Start, &Other.End})
            *End = *End == Each.End ? Vertex : *End;
      }
  return llvm::all_of(Out, [&](Ends Each) {
    return std::max(Each.Start, Each.End) < L.order().size() &&
           L.rank(Each.Start) < L.rank(Each.End);
  });
}

bool Mapper::Search::unifyChosen() {
  H.clear();
  First = H.load(Plan.Graph, Plan.NumRoots);
  for (uint32_t Slot = 0; Slot < Chosen.size(); ++Slot)
    if (const Lattice::Item &Each = chosen(Slot);
        !C.Allowance.tick(Each.Graph.size() / 4) ||
        !H.unify(First + Slot,
                 M.Places.load(H, Each.Graph, Each.NumRoots, Each.Places)))
      return false;
  return true;
}

/// False if the rule does not apply to the chosen items together.
bool Mapper::Search::makeOutputs(SmallVectorImpl<MappingMemory::Token> &Out) {
  if (!Of.NumOutputs)
    return !Plan.IsLinked || unifyChosen();
  First = NoIndex;
  auto Answer = [&](auto Compute) {
    if (std::optional<bool> Known = M.Memory.recall(Out))
      return *Known;
    bool Applies = Compute();
    if (!C.Allowance.stopped())
      M.Memory.remember(Applies, Out);
    return Applies;
  };
  M.Memory.ask(Of.Rule);
  for (uint32_t Slot = 0; Slot < Chosen.size(); ++Slot)
    M.Memory.add({chosen(Slot).Key, chosen(Slot).Places});
  if (Plan.IsLinked && !Answer([&] { return unifyChosen(); }))
    return false;

  SmallVector<TypeId> Substitutes;
  for (ArrayRef<MappingPlan::Piece> Pieces : Plan.Substitutions)
    M.Memory.add(Substitutes.emplace_back(substitute(Pieces)));
  // A form that is a place can become part of the text of an output.
  for (uint32_t Slot = 0; Slot < Chosen.size(); ++Slot)
    M.Memory.addText(M.Places.filled(
        M.valueAt(chosen(Slot), C.path(TokenPath::Form)), chosen(Slot).Places));
  return Answer([&] {
    if ((First == NoIndex && !unifyChosen()) || !completeOutputs(Substitutes))
      return false;
    for (uint32_t Slot = Of.numMatched(); Slot < Of.numItems(); ++Slot)
      Out.push_back(M.freezeTokens(First + Slot));
    return true;
  });
}

bool Mapper::Search::apply() {
  SmallVector<MappingMemory::Token> Tokens;
  SmallVector<Ends> Outputs(Of.NumOutputs);
  if (!makeOutputs(Tokens) || (Of.NumOutputs && !placeOutputs(Outputs)))
    return false;
  size_t Before = L.Items.size();
  // An output that is there already is not added, nor removed as an input.
  SmallVector<uint32_t> Made;
  for (auto [Start, End] : Outputs) {
    Lattice::Item New = M.makeToken(Tokens[Made.size()], Start, End);
    New.MadeBy = &Of;
    const uint32_t *Same =
        llvm::find_if(L.startingAt(Start), [&](uint32_t Index) {
          const Lattice::Item &Old = L.Items[Index];
          return !Old.RemovedBy && Old.End == New.End && Old.Key == New.Key &&
                 Old.Places == New.Places;
        });
    Made.push_back(Same != L.startingAt(Start).end() ? *Same : L.add(New));
  }
  bool Changed = L.Items.size() != Before;
  for (uint32_t Index : ArrayRef<uint32_t>(Chosen).take_front(Of.NumInputs))
    if (!llvm::is_contained(Made, Index)) {
      L.Items[Index].RemovedBy = &Of;
      L.Items[Index].Successor = !Made.empty()    ? Made[0]
                                 : Of.NumContexts ? Chosen[Of.NumInputs]
                                                  : NoIndex;
      Changed = true;
    }
  return Changed;
}

bool Mapper::Search::choose() {
  if (Chosen.size() == Candidates.size())
    return (Of.NumInputs || Applied.emplace(Of.Rule, Chosen).second) && apply();
  ArrayRef<uint32_t> Some = Candidates[Chosen.size()].first;
  if (!C.Allowance.tick(Some.size()))
    return false;
  for (uint32_t Index : Some) {
    if (llvm::is_contained(Chosen, Index))
      continue;
    Chosen.push_back(Index);
    if (llvm::all_of(Positions,
                     [&](const PositionRecord &P) { return holds(P); }) &&
        choose())
      return true;
    Chosen.pop_back();
  }
  return false;
}

bool Mapper::Search::applyOnce() {
  for (uint32_t Slot = 0; Slot < Candidates.size(); ++Slot) {
    auto &[Some, Seen] = Candidates[Slot];
    llvm::erase_if(Some,
                   [&](uint32_t Index) { return L.Items[Index].RemovedBy; });
    C.Allowance.tick(L.Items.size() - Seen);
    for (; Seen < L.Items.size(); ++Seen)
      if (!L.Items[Seen].RemovedBy && M.fits(Of, Slot, L.Items[Seen]))
        Some.push_back(Seen);
    if (Some.empty())
      return false;
  }
  Chosen.clear();
  return choose();
}

void Mapper::run(MappingStage Stage, Lattice &Items,
                 const MappingRecord *Without) {
  ArrayRef<MappingRecord> Rules = C.G.mappings(Stage);
  std::vector<size_t> Uses(Rules.size());
  Search::History Applied;
  const size_t MaxUses = limits::MappingSteps + 10 * Items.Items.size();
  for (const MappingRecord *Of = Rules.begin();
       Of != Rules.end() && !C.Allowance.stopped();) {
    const MappingRecord *Next = Of + 1, *Jump = &C.G.Mappings[Of->Next];
    if (MappingPlan *Plan = Of == Without ? nullptr : plan(*Of))
      for (Search Turn(*this, *Of, *Plan, Items, Applied); Turn.applyOnce();) {
        if (++Uses[Of - Rules.begin()] > MaxUses)
          C.Allowance.stop(Stop::Mapping, "it still applies after " +
                                              std::to_string(MaxUses) +
                                              " times");
        if (Jump != Of || C.Allowance.stopped()) {
          Next = Jump;
          break;
        }
      }
    if (C.Allowance.stopped())
      C.Allowance.Rule = Of->Rule;
    Of = Next;
  }
}

size_t Mapper::bytes() const {
  size_t Total = Places.bytes() + Memory.bytes() + H.bytes() + Freeze.bytes();
  for (const FitTable &Each : Fits)
    Total += Each.Rows.bytes() + bytesOf(Each.Cells);
  return Total;
}
