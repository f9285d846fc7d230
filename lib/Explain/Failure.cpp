//===- Failure.cpp - Why a sentence has no parse --------------------------===//
//
// The sentence is parsed again with one fault allowed in a tree, then two, then
// three: a clash, a violated order, a failed goal. The trees found are what the
// writer may have meant, and their faults are the causes. Two words that
// changed places across phrases leave no such tree, so swaps are tried as well.
// Where that search is too wide, it follows the trees that the sentence has
// with one word respelt.
//
//===----------------------------------------------------------------------===//

#include "tug/Explain/Failure.h"
#include "Blocking.h"
#include "Faults.h"
#include "Fragments.h"
#include "Removals.h"
#include "Repairs.h"
#include "tug/Explain/Naming.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;

static constexpr unsigned MaxFaults = 3;
static constexpr size_t MaxCauses = 3, MaxTrees = 300;
/// For each attempt, in ticks: a second or two.
static constexpr uint64_t MaxWork = 150'000'000;

namespace {
class Explainer {
public:
  explicit Explainer(Parser &P) : P(P), C(P.context()), S(P.result().Input) {}
  std::vector<Cause> run();

private:
  /// One way to account for the sentence.
  struct Account {
    unsigned Cost;
    std::vector<Fault> Faults;
    /// If the faults came of a derivation.
    Pass *From = nullptr;
    Derivation Tree = {};
  };
  static bool isCheaper(const Account &X, const Account &Y) {
    return X.Cost < Y.Cost;
  }
  void recover();
  void keepBest(size_t First);
  bool attempt(const Mode &How, function_ref<void(Pass &)> Work,
               uint64_t Ticks = MaxWork);
  void follow(const Respelling &Change, Pass &Relaxed);
  std::vector<Cause> lookFor(std::vector<Cause> (*Find)(Parser &));
  std::vector<Cause> checkWords();
  void addAccounts(Pass &From);
  Cause explainByFragments();
  std::vector<Cause> rank();

  Parser &P;
  Context &C;
  const Sentence &S;
  std::vector<Account> Accounts;
};
} // namespace

/// Runs \p Work within an allowance of its own. False if it ran out.
bool Explainer::attempt(const Mode &How, function_ref<void(Pass &)> Work,
                        uint64_t Ticks) {
  if (C.Allowance.reason() == Stop::Damage)
    return false;
  C.Allowance.start(P.options().Allowed, Ticks);
  size_t Before = Accounts.size();
  Work(P.pass(How));
  if (!C.Allowance.stopped())
    keepBest(Before);
  if (!C.Allowance.stopped())
    return true;
  Accounts.resize(Before);
  recover();
  return false;
}

/// Forgets what a stop has left half done.
void Explainer::recover() {
  P.discardPasses();
  if (C.Allowance.reason() != Stop::Damage)
    C.Allowance.start(P.options().Allowed);
}

/// Looks for what was removed from a lattice.
std::vector<Cause> Explainer::lookFor(std::vector<Cause> (*Find)(Parser &)) {
  std::vector<Cause> Causes;
  if (!S.Given.empty() &&
      !attempt(P.firstMode(), [&](Pass &) { Causes = Find(P); }))
    Causes.clear();
  return Causes;
}

std::vector<Cause> Explainer::checkWords() {
  std::vector<Cause> Causes;
  if (!C.G.Affixes.empty())
    attempt(P.exactMode(), [&](Pass &) { Causes = findBlockedForms(P); });
  size_t NumBlocked = Causes.size();
  for (std::string &Note : describeUnknownWords(P))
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
  if (C.G.Affixes.empty() || !attempt(P.exactMode(), FindEdges))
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

/// Trees that differ only far from their faults say the same, so this takes one
/// through each link of the forest, not the first few of all.
void Explainer::addAccounts(Pass &From) {
  struct Way {
    EdgeId Edge;
    uint32_t Link, Above;
  };
  const Forest &F = From.F;
  std::vector<Way> Ways;
  llvm::DenseSet<EdgeId> Seen;
  auto Enter = [&](EdgeId E, uint32_t Above) {
    if (E != NoIndex && Seen.insert(E).second)
      for (uint32_t At = F.Edges[E].FirstLink; At != NoIndex;
           At = F.Links[At].Next)
        Ways.push_back({E, At, Above});
  };
  for (EdgeId Root : From.roots())
    Enter(Root, NoIndex);
  std::vector<uint32_t> Branches;
  for (uint32_t I = 0; I < Ways.size(); ++I) {
    Way Here = Ways[I];
    if (Here.Above == NoIndex || Here.Link != F.Edges[Here.Edge].FirstLink)
      Branches.push_back(I);
    Enter(F.Links[Here.Link].Left, I);
    if (F.Edges[Here.Edge].What == Edge::Active)
      Enter(F.Links[Here.Link].Right, I);
  }

  for (size_t I = 0; I < Branches.size(); I += Branches.size() / MaxTrees + 1) {
    llvm::DenseMap<EdgeId, uint32_t> Route;
    EdgeId Root = 0;
    for (uint32_t At = Branches[I]; At != NoIndex; At = Ways[At].Above)
      Route[Root = Ways[At].Edge] = Ways[At].Link;
    Account New{0, {}, &From};
    if (!Unpacker::follow(From, Root, std::move(Route), New.Tree))
      return;
    New.Faults = findFaults(From, New.Tree, S, /*InFull=*/false);
    // One phrase out of place violates an order against each sister it has
    // passed.
    unsigned Orders = 0;
    for (const Fault &Each : New.Faults)
      New.Cost += Each.Cost <= cost::Order && Orders++ ? 1 : Each.Cost;
    if (!New.Faults.empty())
      Accounts.push_back(std::move(New));
  }
}

void Explainer::follow(const Respelling &Change, Pass &Relaxed) {
  Pass *Parsed = parseRespelt(P, Change);
  Derivation Model;
  if (!Parsed || !Unpacker(*Parsed, Parsed->roots()).next(Model))
    return;
  size_t Before = Accounts.size();
  Relaxed.parseAlong(S, *Parsed, Change.Token);
  addAccounts(Relaxed);
  // Of a word's lexical variants, the likeliest is derived as its model is.
  auto LexicalSteps = [&](const Derivation &D) {
    return llvm::count_if(D.Nodes, [&](const Derivation::Node &N) {
      return N.R && N.R->Kind == RuleKind::Lexical && N.Start == Change.Token;
    });
  };
  for (Account &Each : llvm::drop_begin(Accounts, Before))
    Each.Cost -=
        LexicalSteps(Model) && LexicalSteps(Each.Tree) == LexicalSteps(Model);
}

Cause Explainer::explainByFragments() {
  std::optional<Cause> Found;
  auto Find = [&](Pass &All) { Found = findFragments(All, S); };
  // Whole graphs settle what is there, but may be too slow for every phrase.
  if (attempt(P.firstMode(), Find) && (Found || attempt(P.exactMode(), Find)) &&
      Found)
    return *Found;
  return {"fragments", "no cause was found within the limits of the search"};
}

/// Of the accounts from \p First on, keeps those that could be shown, and works
/// them out in full while their pass is still there.
void Explainer::keepBest(size_t First) {
  std::vector<Account> New(std::make_move_iterator(Accounts.begin() + First),
                           std::make_move_iterator(Accounts.end()));
  Accounts.resize(First);
  llvm::stable_sort(New, isCheaper);
  llvm::StringSet<> Seen;
  for (Account &Each : New) {
    if (Seen.size() >= 2 * MaxCauses || Each.Cost > New[0].Cost + cost::LP)
      break;
    bool IsNews = false;
    for (const Fault &F : Each.Faults)
      IsNews |= Seen.insert(F.What.Text).second;
    if (!IsNews)
      continue;
    C.Allowance.start(P.options().Allowed, MaxWork);
    if (Each.From)
      Each.Faults = findFaults(*Each.From, Each.Tree, S, /*InFull=*/true);
    if (C.Allowance.stopped())
      return;
    Accounts.push_back(std::move(Each));
  }
}

std::vector<Cause> Explainer::rank() {
  llvm::stable_sort(Accounts, isCheaper);
  std::vector<Cause> Causes;
  llvm::StringSet<> Seen;
  for (Account &Each : Accounts) {
    if (Causes.size() >= MaxCauses || Each.Cost > Accounts[0].Cost + cost::LP)
      break;
    for (Fault &F : Each.Faults)
      if (Seen.insert(F.What.Text).second && Causes.size() < 2 * MaxCauses)
        Causes.push_back(std::move(F.What));
  }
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

std::vector<Cause> Explainer::run() {
  if (const Pass *Final = P.result().Final;
      Final && !Final->rootsAtAnyCost().empty())
    return explainCost(P);
  if (std::optional<Cause> Idiom = findStrayIdiom(P))
    return {*Idiom};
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
  Mode How = P.exactMode();
  auto Parse = [&](Pass &Again) {
    Again.parseExhaustively(S);
    addAccounts(Again);
  };
  if (std::exchange(How.RejectPending, false))
    attempt(How, Parse);
  if (Accounts.empty() && Causes.empty())
    attempt(P.firstMode(), [&](Pass &) {
      for (Cause &Swap : findSwaps(P, MaxCauses))
        Accounts.push_back({cost::Swap, {{std::move(Swap), cost::Swap}}});
      if (C.G.has(Settings::HasDomains))
        for (Cause &Gap : findGaps(P, MaxCauses))
          Accounts.push_back({cost::Gap, {{std::move(Gap), cost::Gap}}});
    });
  size_t Swaps =
      llvm::count_if(Accounts, [](const Account &Each) { return !Each.From; });

  // Whole graphs are slow, and are needed only if the fault lies in what the
  // first pass leaves out.
  bool FirstFails = false;
  attempt(P.firstMode(), [&](Pass &First) {
    First.parseBottomUp(S);
    FirstFails = First.roots().empty();
  });
  if (FirstFails && P.firstMode().SkipDeferred) {
    How.SkipDeferred = true;
    How.Approximate = P.firstMode().Approximate;
  }
  std::vector<Respelling> Respellings;
  if (Accounts.empty())
    attempt(P.firstMode(),
            [&](Pass &) { Respellings = findRespellings(P, MaxCauses); });
  // With a repair in hand, the wide search gets little time.
  bool HasRepair = Swaps || !Respellings.empty();
  for (How.MaxFaults = 1;
       How.MaxFaults <= (HasRepair ? 1 : MaxFaults) && Accounts.size() == Swaps;
       ++How.MaxFaults)
    if (!attempt(How, Parse, HasRepair ? MaxWork / 30 : MaxWork))
      break;
  for (const Respelling &Change : Respellings) {
    size_t Before = Accounts.size();
    for (How.MaxFaults = 1;
         How.MaxFaults <= MaxFaults && Accounts.size() == Before;
         ++How.MaxFaults)
      if (!attempt(
              How, [&](Pass &Relaxed) { follow(Change, Relaxed); },
              MaxWork / 2))
        break;
  }

  bool IsDoubtful = llvm::all_of(Accounts, [](const Account &Each) {
    return Each.Cost >= cost::Structure;
  });
  llvm::append_range(Causes, rank());
  // What was removed is certain, but often rightly so.
  Causes.insert(IsDoubtful ? Causes.begin() : Causes.end(), Removed.begin(),
                Removed.end());
  if (Causes.empty() ||
      (IsDoubtful && Removed.empty() && Causes[0].Kind != "start" &&
       Causes[0].Kind != "affixes"))
    Causes.push_back(explainByFragments());
  return Causes;
}

std::vector<Cause> tug::explainFailure(Parser &P) { return Explainer(P).run(); }
