//===- Pass.cpp - One way of parsing, with all that it remembers ----------===//

#include "tug/Parse/Pass.h"
#include "tug/Parse/BottomUp.h"
#include "tug/Parse/Costs.h"
#include "tug/Parse/Guided.h"
#include "llvm/ADT/MapVector.h"

using namespace tug;

void Pass::placeWords(const Sentence &S, Filter Only, uint32_t Free) {
  F.clearChart();
  Predicted.reset();
  Affordable.reset();
  FirstNewStep = F.LexicalSteps.size();
  Empties = Words.empties();
  Placed.clear();
  auto IsFree = [&](const Sentence::Span &Span) {
    return !Only || Span.Start == Free;
  };
  for (const WordSelector::Choice &Each :
       Selector ? Selector->select(S) : llvm::None) {
    const Sentence::Span &Span = S.Spans[Each.Span];
    auto IsAllowed = [&](const LexicalStep &Step) {
      return llvm::is_contained(Only(Span),
                                raw(Step.R ? Step.R->Id : RuleId::None));
    };
    if (Each.isKept() &&
        (IsFree(Span) || Selector->allSteps(Each.Word, IsAllowed)))
      Placed.push_back(
          {Span.Start, Span.End, Adopter->adopt(Each.Word, Span.Places)});
  }
  for (const Sentence::Span &Span :
       Selector ? llvm::None : ArrayRef<Sentence::Span>(S.Spans)) {
    ArrayRef<uint32_t> Allowed =
        IsFree(Span) ? ArrayRef<uint32_t>() : Only(Span);
    if (IsFree(Span) || !Allowed.empty())
      for (EdgeId Word : Words.edges(*Span.Word, Allowed))
        Placed.push_back({Span.Start, Span.End, Word});
  }
  auto EndsBefore = [](const PlacedWord &X, const PlacedWord &Y) {
    return X.End < Y.End;
  };
  if (!llvm::is_sorted(Placed, EndsBefore))
    llvm::stable_sort(Placed, EndsBefore);
}

void Pass::parseBottomUp(const Sentence &S) {
  placeWords(S);
  BottomUp Filters(C.G, A, F, S.Tokens.size(), Placed);
  Edges.parse(S.Tokens.size(), Placed, Empties, Filters);
}

void Pass::parseEarley(const Sentence &S) {
  placeWords(S);
  if (!Predict)
    Predict.emplace(C, A);
  Edges.parse(S.Tokens.size(), Placed, Empties,
              Predicted.emplace(C, A, F, *Predict, S.Tokens.size()));
}

void Pass::parseExhaustively(const Sentence &S) {
  placeWords(S);
  Exhaustive All(A);
  Edges.parse(S.Tokens.size(), Placed, Empties, All);
}

void Pass::parseAlong(const Sentence &S, Pass &First, uint32_t Free,
                      const LinkSet *Links) {
  Guided Guide(First.F, First.A, First.roots(), Links, A, C.Allowance);
  placeWords(
      S,
      [&](const Sentence::Span &Span) {
        return Guide.lexicalRules(Span.Start, Span.End);
      },
      Free);
  Edges.parse(S.Tokens.size(), Placed, Empties, Guide);
}

SmallVector<CategoryId> Pass::wordsBehind(const Sentence &S, const Pass &First,
                                          PlacedWord Word) {
  SmallVector<uint32_t> Used = First.F.rulesUnder(Word.Word);
  llvm::sort(Used);
  placeWords(S, [&](const Sentence::Span &Span) {
    return Span.Start == Word.Start && Span.End == Word.End
               ? ArrayRef<uint32_t>(Used)
               : llvm::None;
  });
  F.keepLexical();
  SmallVector<CategoryId> Found;
  for (const PlacedWord &Each :
       Word.Start == Word.End ? llvm::None : ArrayRef<PlacedWord>(Placed))
    Found.push_back(F.Edges[Each.Word].category());
  for (EdgeId Each : Word.Start == Word.End ? Empties : llvm::None)
    if (llvm::is_contained(Used, F.rulesUnder(Each)[0]))
      Found.push_back(F.Edges[Each].category());
  C.Allowance.tick(S.Spans.size());
  return Found;
}

void Pass::keepWithin(Weight MaxCost) {
  ChartEnd = F.Edges.size();
  Affordable = boundCosts(F, A, Edges.roots(), MaxCost, C.Allowance);
}

const Rule *Pass::busiestRule() const {
  llvm::MapVector<const Rule *, size_t> Counts;
  for (const LexicalStep &Step :
       ArrayRef<LexicalStep>(F.LexicalSteps).drop_front(FirstNewStep))
    if (Step.R && Step.R->Kind != RuleKind::Entry)
      ++Counts[Step.R];
  llvm::MapVector<uint32_t, size_t> States;
  for (const Edge &E : ArrayRef<Edge>(F.Edges).drop_front(F.firstChartEdge()))
    if (E.What == Edge::Active && E.FirstLink != NoIndex)
      ++States[E.Id];
  // A rule that only waits on the edges of another did not make them many.
  for (auto [Id, Count] : States) {
    const State &S = A.state(StateId(Id));
    for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I)
      Counts[A.item(A.completion(I).Item).R] += 2 * Count;
    for (const Member &M : S.Active)
      Counts[A.item(M.Item).R] +=
          std::popcount(A.item(M.Item).Found) > 1 || A.item(M.Item).R->Open
              ? Count
              : 0;
  }
  auto Most =
      std::max_element(Counts.begin(), Counts.end(), llvm::less_second());
  return Most == Counts.end() || Most->second == 0 ? nullptr : Most->first;
}

size_t Pass::bytes() const {
  return A.bytes() + F.bytes() + Words.bytes() + Edges.bytes() +
         bytesOf(Placed) + (Adopter ? Adopter->bytes() : 0) +
         (Predict ? Predict->bytes() : 0) +
         (Predicted ? Predicted->bytes() : 0);
}
