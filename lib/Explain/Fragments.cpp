//===- Fragments.cpp - The largest phrases of a sentence with no parse ----===//

#include "Fragments.h"
#include "Origins.h"
#include "tug/Explain/Naming.h"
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

std::optional<Cause> tug::findFragments(Pass &All, const Sentence &S) {
  Context &C = All.C;
  All.parseExhaustively(S);
  std::map<uint32_t, std::pair<uint32_t, std::string>> Chosen;
  bool MaySpan = false, Spans = false;
  for (EdgeId E : sortedPhrases(All)) {
    const Edge &Each = All.F.Edges[E];
    auto Next = Chosen.lower_bound(Each.End);
    Derivation D;
    if ((Next != Chosen.begin() &&
         std::prev(Next)->second.first > Each.Start) ||
        !Unpacker(All, E).next(D))
      continue;
    const Derivation::Node &Top = D.Nodes[0];
    bool IsWhole = Top.R && size_t(Each.End - Each.Start) == S.Tokens.size();
    MaySpan |= IsWhole;
    if (All.A.mode().Approximate && !isRealPhrase(All, D, 0))
      continue;
    Spans |= IsWhole;
    std::string Words = quoteSpan(S, Top.Start, Top.End);
    Chosen[Each.Start] = {
        Each.End, !Top.R ? Words
                         : C.typeName(All.A.category(Top.Category).Type).str() +
                               " " + Words + ", by " +
                               describeRule(C, *Top.R, Top.Line)};
  }
  if (MaySpan && !Spans)
    return std::nullopt;
  Cause Result{"fragments",
               Spans ? "a phrase spans the sentence, but is not accepted as one"
               : All.A.mode().RejectPending
                   ? "no phrase spans the sentence unless it is pending"
                   : "no phrase spans the sentence"};
  if (!Spans && !Chosen.empty())
    Result.Text += "; the largest phrases found are";
  for (auto &[Start, Phrase] : Chosen) {
    Result.Spans.emplace_back(Start, Phrase.first);
    Result.Details.push_back(Phrase.second);
  }
  return Result;
}
