//===- Parser.cpp - Parsing one sentence after another --------------------===//

#include "tug/Parse/Parser.h"
#include "tug/Support/Limits.h"

using namespace tug;

/// What a parser may hold between sentences.
static constexpr size_t CacheBytes = size_t(96) << 20;

struct Parser::Caches {
  Caches(const Image &G, Budget &Allowance, Statistics &Stats)
      : C(G, Allowance, Stats), Words(C) {}
  Context C;
  Vocabulary Words;
};

Parser::Parser(const Image &G, const ParserOptions &Options)
    : G(G), Options(Options), Allowance([this] { return bytes(); }),
      Reader(G, Allowance, Options.Exact) {
  Cached = std::make_unique<Caches>(G, Allowance, Stats);
}

Parser::~Parser() = default;
Context &Parser::context() { return Cached->C; }
Vocabulary &Parser::vocabulary() { return Cached->Words; }

Mode Parser::exactMode() const {
  return {.RejectPending = Options.Pending == PendingPolicy::Reject,
          .UseLPStore = Options.UseLPStore};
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
             : Passes.try_emplace(keyOf(How), Cached->C, Cached->Words, How)
                   .first->second;
}

size_t Parser::bytes() const {
  size_t Total = Cached ? Cached->C.bytes() + Cached->Words.bytes() : 0;
  for (const Pass &Each : llvm::make_second_range(Passes))
    Total += Each.bytes();
  return Total;
}

Pass &Parser::parseWords(const Sentence &S) {
  Pass &First = firstPass();
  if (Options.UseEarley)
    First.parseEarley(S);
  else
    First.parseBottomUp(S);
  Pass *Final = &First;
  if (First.A.mode().Approximate && !First.roots().empty() &&
      !Allowance.stopped()) {
    Final = &pass(exactMode());
    Final->parseAlong(S, First);
  }
  if (boundsCosts() && !Allowance.stopped())
    Final->keepWithin(Options.MaxCost);
  return *Final;
}

void Parser::run(StringRef Line, Counter Count) {
  Sentence &S = Result.Input = Reader.read(Line, Cached->Words, Result.Detail);
  if (Allowance.stopped() || !S.Unknown.empty())
    return;
  Result.Final = &parseWords(S);
  if (!Allowance.stopped())
    Result.Count = Count(*Result.Final);
}

const ParseResult &Parser::parse(StringRef Line, Counter Count) {
  // A stop leaves the caches half filled.
  if (Allowance.stopped() ||
      bytes() > std::min(CacheBytes, Allowance.allowedBytes())) {
    Passes.clear();
    Cached.reset();
    Allowance.start(Options.Allowed);
    Cached = std::make_unique<Caches>(G, Allowance, Stats);
  } else {
    Allowance.start(Options.Allowed);
  }
  Result = {};
  Result.Count = "0";
  if (Line.size() > limits::SentenceBytes)
    Allowance.stop(Stop::Length);
  else
    run(Line, Count);
  Result.Stopped = Allowance.reason();
  if (!Allowance.stopped())
    return Result;

  Result.Count = "?";
  Result.Relation = Allowance.Relation;
  Result.InnerRelation = Allowance.InnerRelation;
  if (Result.Stopped != Stop::Damage && Result.Final) {
    bool IsOneStep = Result.Relation != NoIndex || Result.Stopped == Stop::Ways;
    Result.Culprit = IsOneStep ? nullptr : Result.Final->busiestRule();
    if (!Result.Culprit && Allowance.Rule != RuleId::None)
      Result.Culprit = context().appliedRule(Allowance.Rule);
  }
  Result.Final = nullptr;
  return Result;
}
