//===- Parser.h - Parsing one sentence after another ----------------------===//

#ifndef TUG_PARSE_PARSER_H
#define TUG_PARSE_PARSER_H

#include "tug/Parse/CacheBound.h"
#include "tug/Parse/Pass.h"
#include "tug/Words/SentenceReader.h"
#include <map>

namespace tug {

enum class PendingPolicy : uint8_t { Accept, Reject, Resolve };

struct ParserOptions {
  bool UseEarley = false;
  PendingPolicy Pending = PendingPolicy::Accept;
  /// No second tries for unknown tokens.
  bool Exact = false;
  Limits Allowed;
  /// See Mode.
  bool UseLPStore = true;
  /// A parse that costs more is none.
  Weight MaxCost = Unbounded;
  /// Each line is a lattice of tokens, in the YY format.
  bool ReadsYY = false;
  bool NoFragments = false;
  /// Unless it is 0: this many parses are enough, if counting all is slow.
  uint64_t EnoughParses = 0;
  /// As in Context.
  std::vector<std::string> StartNames = {};
  /// How many parsers share the batch. Each then remembers less.
  unsigned Threads = 1;

  bool operator==(const ParserOptions &) const = default;
};

struct ParseResult {
  Sentence Input;
  /// As it was typed, if the spans of an MRS have to be found in it.
  std::string Line;
  /// In decimal, "inf", or "?" after a stop. A "+" follows if there may be
  /// more.
  std::string Count;
  Stop Stopped = Stop::None;
  /// After a stop, the rule that built most edges, and the goal that was
  /// running.
  const Rule *Culprit = nullptr;
  uint32_t Relation = NoIndex, InnerRelation = NoIndex;
  /// The stop came in a second pass that was to find all parses.
  bool WasCounting = false;
  /// The pass whose forest holds the parses; null if none was run.
  Pass *Final = nullptr;

  bool hasParse() const { return Count != "0" && Count != "?"; }
};

/// An Image is shared; a Parser owns all that changes, so each thread has one.
/// It remembers unifications from one sentence to the next. When they have
/// grown past a bound, it keeps only those that several sentences have used.
class Parser {
public:
  Parser(const Image &G, const ParserOptions &Options);
  ~Parser();

  /// Reads the count off a finished pass, within the sentence's budget.
  using Counter = function_ref<std::string(Pass &)>;
  /// Runs the second pass along some links of the first, or along all if that
  /// is null.
  using Follower = function_ref<Pass &(const Pass::LinkSet *)>;
  /// Gives a second pass that has the \p Wanted parses which are to come first,
  /// or null if it has to be whole.
  using Selection = function_ref<Pass *(Pass &First, size_t Wanted, Follower)>;
  /// \p Line is UTF-8, as it was typed. The result is valid until the next
  /// call.
  const ParseResult &parse(StringRef Line, Counter Count, Selection Best = {});
  /// Starts the budget for a new input, and forgets what has to be forgotten.
  /// parse() does so itself.
  void beginInput();
  /// Begins an input, and finds its words without parsing them.
  const Sentence &read(StringRef Line);
  /// Parses words that are all known, and returns the pass that has the parses.
  Pass &parseWords(const Sentence &S, Selection Best = {});
  const ParseResult &result() const { return Result; }

  bool boundsCosts() const {
    return Options.MaxCost < 0 ||
           (Options.MaxCost < Unbounded && G.has(Settings::HasCosts));
  }
  const Image &grammar() const { return G; }
  const ParserOptions &options() const { return Options; }
  const Statistics &statistics() const { return Stats; }
  Budget &budget() { return Allowance; }
  Context &context();
  Vocabulary &vocabulary();
  SentenceReader &reader();
  Mapper &mapper();
  /// Null if each word stands for itself.
  WordSelector *selector();

  /// The mode that sentences are first parsed in, and the one that is exact.
  Mode firstMode() const;
  Mode exactMode() const;
  Pass &firstPass() { return pass(firstMode()); }
  Pass &pass(const Mode &How);
  /// Forgets all passes, which a stop may have left half done.
  void discardPasses() {
    Result.Final = nullptr;
    Passes.clear();
    Selector.reset();
  }
  size_t bytes() const;

private:
  struct Caches;
  static unsigned keyOf(const Mode &How) {
    return How.MaxFaults * 128 + (How.FaultyRule != RuleId::None) * 64 +
           How.OnlyAtomsClash * 32 + How.IgnoresCosts * 16 + How.Realizes * 8 +
           How.Seals * 4 + How.RejectPending * 2 + How.SkipDeferred;
  }
  /// Whether the order of parses is that of their costs and scores.
  bool ranks() const { return G.has(Settings::HasCosts) || !G.Scores.empty(); }
  /// Whether a second pass for a few parses can leave the others out. A bound
  /// on costs may refuse the best, and the scout knows no placements.
  bool canSample() const {
    return ranks() ? !boundsCosts() : !G.settings().hasFloatingRules();
  }
  void renew(unsigned Key);
  bool evict(size_t Most);
  Pass &parseAgain(const Sentence &S, Pass &First, Selection Best);
  void readLine(StringRef Line);
  void run(StringRef Line, Counter Count, Selection Best);

  const Image &G;
  const ParserOptions Options;
  Statistics Stats;
  Budget Allowance;
  std::optional<Tokenizer> OwnTokenizer;
  std::vector<LearnedCheck> Lessons;
  std::unique_ptr<Caches> Cached;
  std::unique_ptr<WordSelector> Selector;
  std::map<unsigned, Pass> Passes;
  CacheBound Bound;
  ParseResult Result;
  /// Of the last words parsed: there was a second pass, and it was for some
  /// parses only.
  bool HadSecondPass = false, IsSample = false;
};

} // namespace tug

#endif // TUG_PARSE_PARSER_H
