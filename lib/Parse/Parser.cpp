//===- Parser.cpp - Parsing one sentence after another --------------------===//

#include "tug/Parse/Parser.h"
#include "tug/Parse/Scout.h"
#include "tug/Support/Limits.h"

using namespace tug;

struct Parser::Caches {
  explicit Caches(Parser &P)
      : C(P.G, P.Allowance, P.Stats, P.Lessons), Words(C), Rules(C),
        Reader(C, Words, Rules, P.OwnTokenizer) {
    C.StartNames = P.Options.StartNames;
  }
  Context C;
  Vocabulary Words;
  Mapper Rules;
  SentenceReader Reader;
};

Parser::Parser(const Image &G, const ParserOptions &Options)
    : G(G), Options(Options), Allowance(G.sig(), [this] { return bytes(); }),
      Lessons(3, LearnedCheck(MeetCache(G.sig()), G.CheckPaths)),
      Bound(Options.Threads) {
  Cached = std::make_unique<Caches>(*this);
}

Parser::~Parser() = default;
Context &Parser::context() { return Cached->C; }
Vocabulary &Parser::vocabulary() { return Cached->Words; }
SentenceReader &Parser::reader() { return Cached->Reader; }
Mapper &Parser::mapper() { return Cached->Rules; }

WordSelector *Parser::selector() {
  Mode How = exactMode();
  How.ForWords = true;
  if (!Selector && G.selectsWords())
    Selector = std::make_unique<WordSelector>(Cached->C, Cached->Words,
                                              Cached->Rules, How);
  return Selector.get();
}

Mode Parser::exactMode() const {
  return {.RejectPending = Options.Pending == PendingPolicy::Reject,
          .UseLPStore = Options.UseLPStore,
          .NoFragments = Options.NoFragments};
}

Mode Parser::firstMode() const {
  Mode How = exactMode();
  How.SkipDeferred = G.has(Settings::Defers);
  How.Approximate = How.SkipDeferred && G.has(Settings::ChecksDeferred);
  How.RejectPending &= !How.Approximate;
  return How;
}

Pass &Parser::pass(const Mode &How) {
  auto It = Passes.find(keyOf(How));
  return It != Passes.end()
             ? It->second
             : Passes
                   .try_emplace(keyOf(How), Cached->C, Cached->Words,
                                Cached->Rules, selector(), How)
                   .first->second;
}

size_t Parser::bytes() const {
  size_t Total = Cached ? Cached->C.bytes() + Cached->Words.bytes() +
                              Cached->Rules.bytes() + Cached->Reader.bytes()
                        : 0;
  Total += Selector ? Selector->bytes() : 0;
  for (const Pass &Each : llvm::make_second_range(Passes))
    Total += Each.bytes();
  return Total;
}

Pass &Parser::parseAgain(const Sentence &S, Pass &First, Selection Best) {
  Mode Whole = exactMode(), Sealed = Whole;
  Sealed.Seals = G.has(Settings::HasHistory) || !G.SealedPaths.empty();
  auto Along = [&](const Mode &How, const Pass::LinkSet *Links) -> Pass & {
    pass(How).parseAlong(S, First, NoIndex, Links);
    return pass(How);
  };
  auto Follow = [&](const Pass::LinkSet *Links) -> Pass & {
    Pass &Second = Along(Sealed, Links);
    return Second.isUnsure() && !Allowance.stopped() ? Along(Whole, Links)
                                                     : Second;
  };
  Pass *Few = nullptr;
  if (size_t Wanted = canSample() ? Options.EnoughParses : 0; Wanted && ranks())
    Few = Best ? Best(First, Wanted, Follow) : nullptr;
  else if (auto Links = Wanted ? scoutParses(S, First, pass(Whole), Wanted)
                               : std::nullopt)
    Few = &Along(Whole, &*Links);
  IsSample = Few;
  return Few ? *Few : Follow(nullptr);
}

Pass &Parser::parseWords(const Sentence &S, Selection Best) {
  Pass &First = firstPass();
  if (Options.UseEarley)
    First.parseEarley(S);
  else
    First.parseBottomUp(S);
  Pass *Final = &First;
  HadSecondPass = First.A.mode().Approximate && !First.roots().empty() &&
                  !Allowance.stopped();
  IsSample = false;
  if (HadSecondPass)
    Final = &parseAgain(S, First, Best);
  if (boundsCosts() && !Allowance.stopped())
    Final->keepWithin(Options.MaxCost);
  return *Final;
}

void Parser::readLine(StringRef Line) {
  Result.Input = Options.ReadsYY ? reader().readYY(Line)
                                 : reader().read(Line, Options.Exact);
}

const Sentence &Parser::read(StringRef Line) {
  beginInput();
  readLine(Line);
  return Result.Input;
}

void Parser::run(StringRef Line, Counter Count, Selection Best) {
  readLine(Line);
  const Sentence &S = Result.Input;
  if (Allowance.stopped() || !S.Unknown.empty())
    return;
  Result.Final = &parseWords(S, Best);
  if (!Allowance.stopped())
    Result.Count = Count(*Result.Final);
  if (IsSample && Result.Count != "inf")
    Result.Count += '+';
  Result.WasCounting = Allowance.stopped() && HadSecondPass &&
                       !Options.EnoughParses && canSample();
}

void Parser::renew(unsigned Key) {
  auto Old = Passes.extract(Key);
  Old.mapped().bequeath(pass(Old.mapped().A.mode()));
}

/// Renews the largest tables first. False if that does not make enough room.
bool Parser::evict(size_t Most) {
  SmallVector<std::pair<size_t, unsigned>> Sizes;
  size_t ForWords = bytes();
  for (const auto &[Key, Each] : Passes)
    ForWords -= Sizes.emplace_back(Each.bytes(), Key).first;
  llvm::sort(Sizes, std::greater<>());
  // Words recur far more than phrases do, so they may take half. All passes
  // refer to their edges.
  std::unique_ptr<WordSelector> Old;
  if (Selector && ForWords > Most / 2) {
    Old = std::move(Selector);
    Old->bequeath(*selector());
  }
  auto HasRoom = [&] { return bytes() < Most - Most / 4; };
  for (unsigned Key : llvm::make_second_range(Sizes))
    if (Old || !HasRoom())
      renew(Key);
  return HasRoom();
}

void Parser::beginInput() {
  size_t Held = bytes(),
         Most = std::min(Bound.afterInput(Held), Allowance.allowedBytes());
  // A stop leaves the caches half filled.
  if (Allowance.stopped() || (Held > Most && !evict(Most))) {
    discardPasses();
    Cached.reset();
    Allowance.start(Options.Allowed);
    Cached = std::make_unique<Caches>(*this);
  } else {
    Allowance.start(Options.Allowed);
  }
  Bound.beforeInput(Allowance.baseline());
  ++Cached->C.Input;
  Result = {};
  Result.Count = "0";
}

const ParseResult &Parser::parse(StringRef Line, Counter Count,
                                 Selection Best) {
  beginInput();
  if (G.hasMrs() && !G.Meanings[0].ListsAreWhole)
    Result.Line = Line.str();
  if (Line.size() > limits::SentenceBytes)
    Allowance.stop(Stop::Length);
  else
    run(Line, Count, Best);
  Result.Stopped = Allowance.reason();
  if (!Allowance.stopped())
    return Result;

  Result.Count = "?";
  Result.Relation = Allowance.Relation;
  Result.InnerRelation = Allowance.InnerRelation;
  if (Result.Stopped != Stop::Damage) {
    const Rule *Running = Allowance.Rule == RuleId::None
                              ? nullptr
                              : context().appliedRule(Allowance.Rule);
    bool IsOneStep = Result.Relation != NoIndex ||
                     Result.Stopped == Stop::Ways ||
                     (Running && Running->Kind == RuleKind::Mapping);
    Result.Culprit =
        IsOneStep || !Result.Final ? nullptr : Result.Final->busiestRule();
    Result.Culprit = Result.Culprit ? Result.Culprit : Running;
  }
  Result.Final = nullptr;
  return Result;
}
