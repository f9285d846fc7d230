//===- Removals.cpp - What was taken away before the syntax saw it --------===//

#include "Removals.h"
#include "tug/Explain/Naming.h"
#include "tug/Results/Unpacker.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace tug;

static constexpr size_t MaxRemovals = 3;

static Cause describeLoss(Context &C, const Sentence::Token &Lost) {
  std::string Text = describeRule(C, *Lost.RemovedBy) +
                     (Lost.Successor ? " replaced" : " removed") +
                     " the token \"" + Lost.Form + "\"";
  if (Lost.Successor)
    Text += Lost.RemovedBy->NumOutputs > 1
                ? " by \"" + *Lost.Successor + "\" and more"
                : " by \"" + *Lost.Successor + "\"";
  return {"removed-token", Text, {}, {{Lost.Start, Lost.End}}};
}

/// As in "entry 'x' (g.tug:3) with rule 'plural' (g.tug:9)".
static std::string describeWord(WordSelector &Words, EdgeId Word) {
  std::string Rules, Entry = "a terminal";
  Words.allSteps(Word, [&](const LexicalStep &Step) {
    if (Step.R && Step.R->Kind == RuleKind::Entry)
      Entry = describeRule(Words.C, *Step.R, Step.Line);
    else if (Step.R)
      Rules.insert(0, " with " + describeRule(Words.C, *Step.R));
    return true;
  });
  return Entry + Rules;
}

static Cause describeRemoval(WordSelector &Words, const Sentence &S,
                             ArrayRef<WordSelector::Choice> All,
                             const WordSelector::Choice &Gone) {
  Context &C = Words.C;
  const Sentence::Span &Span = S.Spans[Gone.Span];
  Cause New{"removed-word",
            (Gone.Filter ? describeRule(C, *Gone.Filter) : "a dependency") +
                " removed " + quoteSpan(S, Span.Start, Span.End) + " as " +
                describeWord(Words, Gone.Word),
            {},
            {{Span.Start, Span.End}}};
  if (Gone.Unmet)
    New.Details.push_back("no word of the sentence has a value at " +
                          C.G.name(C.path(Gone.Unmet->To)) + " that fits its " +
                          C.G.name(C.path(Gone.Unmet->From)));
  if (Gone.Beside != NoIndex) {
    const Sentence::Span &Other = S.Spans[All[Gone.Beside].Span];
    New.Details.push_back("it stood beside " +
                          quoteSpan(S, Other.Start, Other.End) + " as " +
                          describeWord(Words, All[Gone.Beside].Word));
  }
  return New;
}

std::vector<Cause> tug::findHoles(Parser &P) {
  const Sentence &S = P.result().Input;
  std::vector<Cause> Causes;
  llvm::BitVector IsCovered(S.Tokens.size());
  auto Claim = [&](uint32_t Start, uint32_t End) {
    bool IsHole = Start < End &&
                  IsCovered.find_first_unset_in(Start, End) >= 0 &&
                  Causes.size() < MaxRemovals;
    if (IsHole)
      IsCovered.set(Start, End);
    return IsHole;
  };
  for (const Sentence::Token &Each : S.Mapped)
    IsCovered.set(Each.Start, Each.End);
  for (const Sentence::Token &Each : llvm::reverse(S.Lost))
    if (Claim(Each.Start, Each.End))
      Causes.push_back(describeLoss(P.context(), Each));
  WordSelector *Words = P.selector();
  if (!Words || !Causes.empty() || !S.Unknown.empty())
    return Causes;
  ArrayRef<WordSelector::Choice> All = Words->select(S);
  IsCovered.reset();
  for (const WordSelector::Choice &Each : All)
    if (Each.isKept())
      IsCovered.set(S.Spans[Each.Span].Start, S.Spans[Each.Span].End);
  for (const WordSelector::Choice &Each : All)
    if (Claim(S.Spans[Each.Span].Start, S.Spans[Each.Span].End))
      Causes.push_back(describeRemoval(*Words, S, All, Each));
  for (const Sentence::Span &Span : S.Spans)
    if (!P.pass(P.exactMode()).edgesOf(*Span.Word).empty() &&
        Claim(Span.Start, Span.End))
      Causes.push_back(
          {"token",
           quoteSpan(S, Span.Start, Span.End) +
               " is a known word, but none of its entries fits the token",
           {"--chart shows the token's features"},
           {{Span.Start, Span.End}}});
  return Causes;
}

std::optional<Cause> tug::findStrayIdiom(Parser &P) {
  const Pass *Final = P.result().Final;
  if (!Final || !Final->stray())
    return std::nullopt;
  Context &C = P.context();
  auto [Name, Demand] = *Final->stray();
  const Rule *R = C.rule(Demand->Rule, {RuleKind::Mapping});
  return Cause{"idiom",
               "a phrase spans the sentence, but " +
                   (Name == TypeId::None
                        ? "a part of it"
                        : "its \"" + C.typeName(Name).str() + "\"") +
                   " stands in no idiom",
               {"the statement 'idiomatic'" +
                describePlace(C.G, R ? R->Line : 0) + " says that it has to"}};
}

std::vector<Cause> tug::findRemovedWords(Parser &P) {
  const Sentence &S = P.result().Input;
  WordSelector *Words = P.selector();
  std::vector<Cause> Causes;
  if (!Words)
    return Causes;
  std::vector<WordSelector::Choice> All = Words->select(S);
  if (llvm::all_of(All, std::mem_fn(&WordSelector::Choice::isKept)))
    return Causes;
  Sentence Whole = S;
  Whole.KeepsAllWords = true;
  Pass &Parsed = P.parseWords(Whole);
  Derivation D;
  if (P.budget().stopped() || !Unpacker(Parsed, Parsed.roots()).next(D))
    return Causes;
  for (const Derivation::Node &N : D.Nodes) {
    if (!N.R || N.R->Kind == RuleKind::Phrase || N.R->Kind == RuleKind::Start ||
        D.Nodes[N.Parent].R->Kind == RuleKind::Lexical ||
        D.Nodes[N.Parent].R->Kind == RuleKind::Spelling)
      continue;
    auto IsUsed = [&](const WordSelector::Choice &Each) {
      const Derivation::Node *At = &N;
      return S.Spans[Each.Span].Start == N.Start &&
             S.Spans[Each.Span].End == N.End &&
             Words->allSteps(Each.Word, [&](const LexicalStep &Step) {
               bool Same = At && At->R == Step.R;
               At = Same && !At->Children.empty() ? &D.Nodes[At->Children[0]]
                                                  : nullptr;
               return Same;
             });
    };
    auto Used = llvm::make_filter_range(All, IsUsed);
    if (Used.begin() != Used.end() &&
        llvm::none_of(Used, std::mem_fn(&WordSelector::Choice::isKept)) &&
        Causes.size() < MaxRemovals) {
      Causes.push_back(describeRemoval(*Words, S, All, *Used.begin()));
      Causes.back().Details.push_back(
          "if no word were removed, the sentence would parse with this one");
    }
  }
  return Causes;
}

std::vector<Cause> tug::findRemovedTokens(Parser &P) {
  const Sentence &S = P.result().Input;
  std::vector<Cause> Causes;
  llvm::SmallPtrSet<const MappingRecord *, 8> Tried;
  for (const Sentence::Token &Lost : S.Lost) {
    if (Causes.size() == MaxRemovals || P.budget().stopped() ||
        llvm::any_of(S.Mapped,
                     [&](const Sentence::Token &Each) {
                       return Each.Start == Lost.Start &&
                              Each.End == Lost.End &&
                              foldCase(Each.Form) == foldCase(Lost.Form);
                     }) ||
        !Tried.insert(Lost.RemovedBy).second)
      continue;
    Sentence Other = P.reader().read(S.Given, Lost.RemovedBy);
    if (!Other.Unknown.empty() || P.budget().stopped() ||
        P.parseWords(Other).roots().empty())
      continue;
    Causes.push_back(describeLoss(P.context(), Lost));
    Causes.back().Details.push_back(
        "without this rule, the sentence would parse");
  }
  return Causes;
}
