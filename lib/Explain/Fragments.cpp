//===- Fragments.cpp - The largest phrases of a sentence with no parse ----===//

#include "Fragments.h"
#include "Rerun.h"
#include "tug/Explain/Naming.h"
#include "tug/Results/TreeReader.h"
#include <map>

using namespace tug;

/// Longest first, and of equally long ones the last built, which is the
/// highest.
static std::vector<EdgeId> sortedPhrases(Pass &All) {
  std::vector<EdgeId> Phrases;
  for (EdgeId E = All.F.Edges.size(); E-- > All.F.firstChartEdge();)
    if (const Edge &Each = All.F.Edges[E];
        Each.What == Edge::Passive && Each.Start != Each.End &&
        All.A.category(Each.category()).As != Role::Loose &&
        !llvm::is_contained(All.roots(), E))
      Phrases.push_back(E);
  auto Length = [&](EdgeId E) {
    return All.F.Edges[E].End - All.F.Edges[E].Start;
  };
  llvm::stable_sort(Phrases,
                    [&](EdgeId X, EdgeId Y) { return Length(X) > Length(Y); });
  return Phrases;
}

namespace {
struct Fragments {
  /// By their starts.
  std::map<uint32_t, Derivation> Chosen;
  /// Whether a phrase of the pass spans the sentence, and whether one that
  /// holds with whole graphs does.
  bool MaySpan = false, Spans = false;
};
} // namespace

static Fragments chooseFragments(Pass &All, const Sentence &S) {
  All.parseExhaustively(S);
  Fragments Found;
  for (EdgeId E : sortedPhrases(All)) {
    const Edge &Each = All.F.Edges[E];
    auto Next = Found.Chosen.lower_bound(Each.End);
    Derivation D;
    if ((Next != Found.Chosen.begin() &&
         std::prev(Next)->second.Nodes[0].End > Each.Start) ||
        All.C.Allowance.stopped() || !Unpacker(All, E).next(D))
      continue;
    bool IsWhole =
        D.Nodes[0].R && size_t(Each.End - Each.Start) == S.Tokens.size();
    Found.MaySpan |= IsWhole;
    if (All.A.mode().Approximate && !isRealPhrase(All, D, 0))
      continue;
    Found.Spans |= IsWhole;
    Found.Chosen[Each.Start] = std::move(D);
  }
  return Found;
}

/// Whole graphs settle what is there, but may be too slow for every phrase.
static bool withFragments(Inquiry &Of,
                          function_ref<void(Pass &, const Fragments &)> Use) {
  bool IsSettled = false;
  auto Find = [&](Pass &All) {
    Fragments Found = chooseFragments(All, Of.S);
    IsSettled = Found.Spans == Found.MaySpan && !Of.C.Allowance.stopped();
    if (IsSettled)
      Use(All, Found);
  };
  Of.grant(30);
  return Of.attempt(Of.P.firstMode(), 100, Find) &&
         (IsSettled || Of.attempt(Of.P.exactMode(), 100, Find));
}

Cause tug::explainByFragments(Inquiry &Of) {
  Cause Result{"fragments", ""};
  Context &C = Of.C;
  if (!withFragments(Of, [&](Pass &All, const Fragments &Found) {
        Result.Text =
            Found.Spans
                ? "a phrase spans the sentence, but is not accepted as one"
            : All.A.mode().RejectPending
                ? "no phrase spans the sentence unless it is pending"
                : "no phrase spans the sentence";
        if (!Found.Spans && !Found.Chosen.empty())
          Result.Text += "; the largest phrases found are";
        for (const Derivation &D : llvm::make_second_range(Found.Chosen)) {
          const Derivation::Node &Top = D.Nodes[0];
          std::string Words = quoteSpan(Of.S, Top.Start, Top.End);
          Result.Spans.emplace_back(Top.Start, Top.End);
          Result.Details.push_back(
              !Top.R
                  ? Words
                  : C.typeName(All.A.category(Top.Category).Type).str() + " " +
                        Words + ", by " + describeRule(C, *Top.R, Top.Line));
        }
      }))
    return {"fragments", "the search for the largest phrases hit its limit"};
  return Result;
}

std::vector<Tree> tug::findLargestPhrases(Inquiry &Of) {
  std::vector<Tree> Phrases;
  withFragments(Of, [&](Pass &All, const Fragments &Found) {
    TreeReader Reader(Of.P, {.Graphs = true}, &All, Of.S);
    for (const Derivation &D : llvm::make_second_range(Found.Chosen))
      if (std::optional<Tree> Phrase = Reader.read(D))
        Phrases.push_back(std::move(*Phrase));
  });
  return Phrases;
}
