//===- Refusal.cpp - Why one rule does not take some words ----------------===//

#include "tug/Explain/Refusal.h"
#include "Fragments.h"
#include "tug/Explain/Naming.h"
#include "tug/Support/Errors.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"

using namespace tug;

Expected<RuleId> tug::findRule(const Image &G, StringRef Name) {
  Parser P(G, {});
  Context &C = P.context();
  SmallVector<const Rule *> Rules =
      C.rules(G.settings().PhraseRules, RuleKind::Phrase);
  Rules.append(C.rules(G.settings().LexicalRules, RuleKind::Lexical));
  for (const AffixRecord &Each : G.Affixes)
    if (const Rule *R = C.rule(Each.Rule, {RuleKind::Spelling}))
      Rules.push_back(R);
  std::string Wanted = toNFC(Name);
  for (const Rule *R : Rules)
    if (R->Name == Wanted ||
        StringRef("/" + G.location(R->Line)).endswith("/" + Wanted))
      return R->Id;
  NearestWord Nearest(Wanted);
  for (const Rule *R : Rules) {
    if (foldCase(R->Name) == foldCase(Wanted))
      return R->Id;
    Nearest.consider(R->Name);
  }
  return makeError(
      "the grammar has no rule '" + Name + "'; " +
      (Nearest.best().empty()
           ? "give a rule's label, or its place, as in 'grammar.tug:14'"
           : "did you mean '" + Nearest.best() + "'?"));
}

/// The phrases over all tokens.
static std::vector<EdgeId> spanningPhrases(Pass &All, const Sentence &S) {
  All.parseExhaustively(S);
  std::vector<EdgeId> Found;
  for (EdgeId E = All.F.firstChartEdge(); E < All.F.Edges.size(); ++E)
    if (const Edge &Each = All.F.Edges[E];
        Each.What == Edge::Passive &&
        size_t(Each.End - Each.Start) == S.Tokens.size() &&
        All.F.runsOf(Each).size() <= 1 && !llvm::is_contained(All.roots(), E))
      Found.push_back(E);
  return Found;
}

static bool isBuiltBy(const Pass &All, EdgeId Phrase, const Rule &R) {
  bool Found = false;
  All.F.forEachLink(Phrase, [&](const Link &L) {
    // A word may have gone through other rules since.
    Found |= L.Right == NoIndex
                 ? llvm::is_contained(All.F.rulesUnder(L.Left), raw(R.Id))
                 : All.A.item(All.A.completion(L.Right).Item).R->Id == R.Id;
  });
  return Found;
}

/// Whether the patterns of \p R have a part in some spelling of all the tokens.
static bool spellsWith(const Sentence &S, const Rule &R) {
  return llvm::any_of(S.Spans, [&](const Sentence::Span &Span) {
    return Span.End - Span.Start == S.Tokens.size() &&
           (llvm::is_contained(Span.Word->IdleRules, &R) ||
            llvm::any_of(Span.Word->Forms, [&](const Analysis::Form &Form) {
              return llvm::is_contained(
                  llvm::make_first_range(Form.Inflections), &R);
            }));
  });
}

static void findRefusals(Inquiry &Of, Mode How, const Rule &R) {
  How.FaultyRule = R.Id;
  How.RejectPending = false;
  for (unsigned Faults : {1, 2, 3, 10}) {
    How.MaxFaults = Faults;
    auto Search = [&](Pass &All) {
      std::vector<EdgeId> Faulty = spanningPhrases(All, Of.S);
      llvm::erase_if(Faulty, [&](EdgeId E) {
        Shape Form = All.A.category(All.F.Edges[E].category()).Form;
        return !Form || !Form.faults();
      });
      Of.addAccounts(All, Faulty);
    };
    if (!Of.Accounts.empty() || !Of.attempt(How, 100, Search))
      return;
  }
}

std::vector<Cause> tug::explainRefusal(Parser &P, StringRef Line,
                                       RuleId Asked) {
  P.beginInput();
  Inquiry Of(P, Line);
  const Sentence &S = Of.S;
  const Rule *R = Of.C.appliedRule(Asked);
  std::vector<Cause> Causes;
  if (!R || P.budget().stopped())
    return Causes;
  for (std::string &Note : describeUnknownWords(Of.P))
    Causes.push_back({"unknown-word", std::move(Note)});
  if (!Causes.empty())
    return Causes;
  std::string Name = describeRule(Of.C, *R),
              Words = quoteSpan(S, 0, S.Tokens.size());
  if (R->Kind == RuleKind::Spelling && !spellsWith(S, *R))
    return {{"spelling",
             "no pattern of " + Name + " makes " + Words + " of a known stem"}};
  // The first pass finds all phrases, and perhaps more.
  for (const Mode &How : {Of.P.firstMode(), Of.P.exactMode()}) {
    bool Builds = false;
    if (!Of.attempt(How, 100, [&](Pass &All) {
          Builds = llvm::any_of(spanningPhrases(All, S), [&](EdgeId E) {
            return isBuiltBy(All, E, *R);
          });
        }))
      return {{"fragments", "the search hit its limit; ask about fewer words"}};
    if (Builds)
      continue;
    findRefusals(Of, How, *R);
    if (Causes = Of.rank(); !Causes.empty())
      return Causes;
    return {{"fragments", "no phrases were found that " + Name +
                              " could take as its daughters for " + Words},
            explainByFragments(Of)};
  }
  return {
      {"phrase", Name + " does build " + Words, {}, {{0, S.Tokens.size()}}}};
}
