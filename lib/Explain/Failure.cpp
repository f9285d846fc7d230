//===- Failure.cpp - Why a sentence has no parse --------------------------===//
//
// There are two kinds of evidence. One is a repair: the sentence parses with
// two stretches swapped, a word in another form, a word more or a word less.
// The other is a tree in which a clash, a violated order or a failed goal was
// let pass. Among large signs nearly any two phrases make such a tree, so the
// search first follows the trees of the repaired sentences, then lets only
// atoms clash, and lets anything clash only if it has found nothing better.
//
//===----------------------------------------------------------------------===//

#include "tug/Explain/Failure.h"
#include "Blocking.h"
#include "Fragments.h"
#include "Removals.h"
#include "Repairs.h"
#include "Respellings.h"
#include "tug/Explain/Naming.h"
#include "tug/Results/TreeReader.h"
#include <set>

using namespace tug;

static constexpr unsigned MaxFaults = 3;

namespace {
class Explainer : public Inquiry {
public:
  Explainer(Parser &Asker, StringRef Line)
      : Inquiry(Asker, Line), Asker(Asker), Relaxed(P.exactMode()) {}
  std::vector<Cause> run();

private:
  std::vector<Cause> lookFor(std::vector<Cause> (*Find)(Parser &));
  std::vector<Cause> checkWords();
  void repair(std::vector<Cause> (*Find)(Parser &, size_t), unsigned Percent,
              unsigned Cost);
  bool search(unsigned Faults, bool OnlyAtoms, unsigned Percent);
  void follow(const Respelling &Change, Pass &Again);
  void followRespellings();
  void findAccounts(bool AreWordsSound);

  Parser &Asker;
  /// What is searched in, but for its faults.
  Mode Relaxed;
};
} // namespace

/// Looks for what was removed from a lattice.
std::vector<Cause> Explainer::lookFor(std::vector<Cause> (*Find)(Parser &)) {
  std::vector<Cause> Causes;
  if (!S.Given.empty() &&
      !attempt(P.firstMode(), 25, [&](Pass &) { Causes = Find(P); }))
    Causes.clear();
  return Causes;
}

std::vector<Cause> Explainer::checkWords() {
  std::vector<Cause> Causes;
  if (!C.G.Affixes.empty())
    attempt(P.exactMode(), 20, [&](Pass &) { Causes = findBlockedForms(P); });
  size_t NumBlocked = Causes.size();
  for (std::string &Note : describeUnknownWords(Asker))
    Causes.push_back({"unknown-word", std::move(Note)});
  for (uint32_t Index : S.Unknown)
    Causes[NumBlocked].Spans.emplace_back(Index, Index + 1);

  std::vector<bool> HasEdge(S.Tokens.size());
  auto FindEdges = [&](Pass &Exact) {
    for (const Sentence::Span &Span : S.Spans)
      if (!Exact.edgesOf(*Span.Word).empty())
        std::fill(HasEdge.begin() + Span.Start, HasEdge.begin() + Span.End,
                  true);
  };
  if (C.G.Affixes.empty() || !attempt(P.exactMode(), 20, FindEdges))
    return Causes;
  for (const Sentence::Span &Span : S.Spans) {
    // An entry that is spelt just so has failed for its goals.
    if (HasEdge[Span.Start] || !Span.Word->Forms[0].Entries.empty())
      continue;
    Cause New{"affixes",
              quoteSpan(S, Span.Start, Span.End) +
                  " has a known stem, but its affixes do not fit",
              {},
              {{Span.Start, Span.End}}};
    for (const Analysis::Form &Stem : Span.Word->Forms)
      for (const LexiconItem &Entry :
           ArrayRef<LexiconItem>(Stem.Entries).take_front(MaxCauses)) {
        const Rule *R = C.rule(RuleId(Entry.Value), {RuleKind::Entry});
        if (!R || New.Details.size() >= MaxCauses)
          continue;
        std::string &Detail = New.Details.emplace_back(
            "the stem \"" + readableSpelling(Stem.Spelling) + "\" is " +
            describeRule(C, *R, Entry.Line));
        for (const Analysis::Form *Form = &Stem;
             Form != Span.Word->Forms.data();
             Form = &Span.Word->Forms[Form->Inflections[0].second])
          Detail += (Form == &Stem ? ", and would need " : ", then ") +
                    describeRule(C, *Form->Inflections[0].first);
      }
    Causes.push_back(std::move(New));
  }
  return Causes;
}

void Explainer::repair(std::vector<Cause> (*Find)(Parser &, size_t),
                       unsigned Percent, unsigned Cost) {
  attempt(P.firstMode(), Percent, [&](Pass &) {
    for (Cause &Found : Find(P, MaxCauses))
      add(std::move(Found), Cost);
  });
}

/// True if it came to an end, and found nothing.
bool Explainer::search(unsigned Faults, bool OnlyAtoms, unsigned Percent) {
  Mode How = Relaxed;
  How.MaxFaults = Faults;
  How.OnlyAtomsClash = OnlyAtoms;
  bool Found = false;
  return attempt(How, Percent,
                 [&](Pass &Again) {
                   Again.parseExhaustively(S);
                   addAccounts(Again, Again.roots());
                   Found = !Again.roots().empty();
                 }) &&
         !Found;
}

using Steps = std::set<std::tuple<uint32_t, uint32_t, const Rule *>>;

/// What \p D uses where, but for the entry and affixes of \p Token.
static Steps stepsOf(const Derivation &D, uint32_t Token) {
  Steps All;
  for (const Derivation::Node &N : D.Nodes)
    if (N.R && N.R->Kind != RuleKind::Start &&
        (N.Start != Token || N.R->Kind == RuleKind::Phrase))
      All.emplace(N.Start, N.End, N.R);
  return All;
}

void Explainer::follow(const Respelling &Change, Pass &Again) {
  constexpr size_t MaxModels = 50;
  Pass *Parsed = parseRespelt(P, Change);
  if (!Parsed)
    return;
  auto LexicalSteps = [&](const Derivation &D) {
    return llvm::count_if(D.Nodes, [&](const Derivation::Node &N) {
      return N.R &&
             (N.R->Kind == RuleKind::Lexical ||
              N.R->Kind == RuleKind::Spelling) &&
             N.Start == Change.Token;
    });
  };
  std::map<Steps, ptrdiff_t> Models;
  Unpacker Parses(*Parsed, Parsed->roots());
  Derivation Model;
  for (size_t Count = 0; Count < MaxModels && Parses.next(Model); ++Count)
    Models.emplace(stepsOf(Model, Change.Token), LexicalSteps(Model));
  size_t Before = Accounts.size();
  Again.parseAlong(S, *Parsed, Change.Token);
  addAccounts(Again, Again.roots());
  // A tree that goes another way may hide the fault behind one of its own.
  auto Strays = [&](const Account &Each) {
    return !Models.count(stepsOf(Each.Tree, Change.Token));
  };
  Accounts.erase(
      std::remove_if(Accounts.begin() + Before, Accounts.end(), Strays),
      Accounts.end());
  for (Account &Each : llvm::drop_begin(Accounts, Before)) {
    // The faults are those of one word.
    unsigned Least = NoIndex, More = Each.Faults.size() - 1;
    for (const Fault &F : Each.Faults)
      Least = std::min(Least, F.CostIfRepaired);
    if (Change.isNear())
      Each.Remedy = describeRemedy(S, Change);
    if (Change.isNear() || Least == cost::RepairedValue)
      Each.Cost = Least + (Change.isNear() ? More : 2 + 3 * More);
    // Of a word's lexical variants, the likeliest is derived as its model is.
    Each.Cost +=
        LexicalSteps(Each.Tree) != Models[stepsOf(Each.Tree, Change.Token)];
  }
}

void Explainer::followRespellings() {
  std::vector<Respelling> Found;
  attempt(P.firstMode(), 25,
          [&](Pass &) { Found = findRespellings(P, MaxCauses + 1); });
  for (const Respelling &Change : Found) {
    Mode How = Relaxed;
    bool HasTree = false;
    auto Follow = [&](Pass &Again) {
      size_t Before = Accounts.size();
      follow(Change, Again);
      HasTree = Accounts.size() > Before;
    };
    for (How.MaxFaults = 1;
         How.MaxFaults <= MaxFaults && attempt(How, 15, Follow) && !HasTree;)
      ++How.MaxFaults;
    if (!HasTree && Change.isNear())
      add({"form",
           quoteSpan(S, Change.Token, Change.Token + 1) +
               " does not fit: " + describeRemedy(S, Change),
           {},
           {{Change.Token, Change.Token + 1}}},
          cost::Form);
  }
}

void Explainer::findAccounts(bool AreWordsSound) {
  if (std::exchange(Relaxed.RejectPending, false) && !search(0, false, 50) &&
      !Accounts.empty())
    return;
  // Whole graphs are slow, and are needed only if the fault lies in what the
  // first pass leaves out.
  bool FirstFails = true;
  attempt(P.firstMode(), 50, [&](Pass &First) {
    First.parseBottomUp(S);
    FirstFails = First.roots().empty();
  });
  if (FirstFails && P.firstMode().SkipDeferred) {
    Relaxed.SkipDeferred = true;
    Relaxed.Approximate = P.firstMode().Approximate;
  }
  if (AreWordsSound) {
    repair(findSwaps, 15, cost::Swap);
    if (C.G.has(Settings::HasDomains))
      repair(findGaps, 15, cost::Gap);
  }
  followRespellings();
  bool GoesOn = search(1, /*OnlyAtoms=*/true, 25);
  if (AreWordsSound && leastCost() > cost::Missing) {
    size_t Before = Accounts.size();
    repair(findExtraWords, 10, cost::Extra);
    repair(findMissingWords, 20, cost::Missing);
    // Words that a phrase asks for are the likeliest, then one word too many,
    // then any word, then several.
    for (Account &Each : llvm::drop_begin(Accounts, Before))
      if (const Cause &Found = Each.Faults[0].What; Found.Kind != "valence")
        Each.Cost = cost::Extra +
                    (Found.Kind == "missing"                             ? 1
                     : Found.Spans[0].second - Found.Spans[0].first == 1 ? 0
                                                                         : 2);
  }
  // Each sister that a phrase has passed is a fault, and all cost little more
  // than one.
  for (unsigned Faults = 2; GoesOn && !C.G.LPRules.empty() &&
                            leastCost() > cost::Swap && Faults <= MaxFaults;
       ++Faults)
    GoesOn = search(Faults, /*OnlyAtoms=*/true, 25);
  GoesOn = leastCost() > cost::Valence;
  for (unsigned Faults = 1; GoesOn && Faults <= MaxFaults; ++Faults)
    GoesOn = search(Faults, /*OnlyAtoms=*/false, 50) && Accounts.empty();
}

std::vector<Cause> Explainer::run() {
  std::vector<Cause> Causes = checkWords(), Holes = lookFor(findHoles), Removed;
  llvm::append_range(Causes, Holes);
  if (!Holes.empty())
    return Causes;
  Removed = lookFor(findRemovedTokens);
  if (!S.Unknown.empty()) {
    llvm::append_range(Causes, Removed);
    return Causes;
  }
  llvm::append_range(Removed, lookFor(findRemovedWords));
  findAccounts(/*AreWordsSound=*/Causes.empty());
  bool IsDoubtful = leastCost() >= cost::Extra;
  llvm::append_range(Causes, rank());
  // What was removed is certain, but often rightly so.
  Causes.insert(IsDoubtful ? Causes.begin() : Causes.end(), Removed.begin(),
                Removed.end());
  if (Causes.empty() ||
      (IsDoubtful && Removed.empty() && Causes[0].Kind != "start" &&
       Causes[0].Kind != "affixes"))
    Causes.push_back(explainByFragments(*this));
  return Causes;
}

/// The sentence has parses, and the cheapest says what they all exceed.
static std::vector<Cause> explainCost(Parser &P) {
  std::optional<Tree> Cheapest =
      TreeReader(P, TreeParts(), /*AtAnyCost=*/true).next();
  if (!Cheapest)
    return {};
  Cause New{"cost",
            "the cheapest parse costs " + printWeight(Cheapest->Cost) +
                ", which is more than --max-cost allows",
            describeCosts(P.grammar(), *Cheapest)};
  for (const Tree::Violation &Each : Cheapest->Violations)
    for (uint32_t Node : {Each.Earlier, Each.Later})
      New.Spans.emplace_back(Cheapest->Nodes[Node].Start,
                             Cheapest->Nodes[Node].End);
  return {New};
}

Explanation tug::explainFailure(Parser &P, StringRef Line, bool WithPhrases) {
  if (const Pass *Final = P.result().Final;
      Final && !Final->rootsAtAnyCost().empty())
    return {explainCost(P)};
  std::optional<Cause> Idiom = findStrayIdiom(P);
  Explainer Search(P, Line);
  Explanation Result{Idiom ? std::vector{*Idiom} : Search.run()};
  if (WithPhrases)
    Result.Phrases = findLargestPhrases(Search);
  return Result;
}
