//===- Completer.h - One step of one rule ---------------------------------===//
//
// The completer of Algorithm 28, with its scanner: it gives a rule one more
// daughter, watches LP, and runs the goals once the last is found. Every
// strategy, the lexicon, generation and the unpacking of trees go through it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_COMPLETER_H
#define TUG_PARSE_COMPLETER_H

#include "tug/Parse/Dropper.h"
#include "tug/Parse/Evaluator.h"
#include "tug/Parse/Goals.h"
#include "tug/Parse/Reading.h"

namespace tug {

struct Mode {
  /// Leave out the features that packing ignores.
  bool SkipDeferred = false;
  /// A second pass will check all that this one accepts, so it may accept more:
  /// goals, spelling and the closed world are passed over.
  bool Approximate = false;
  bool RejectPending = false;
  /// Without the store, LP is decided within each local tree alone, which is
  /// wrong. The tests use that to show that they exercise the store.
  bool UseLPStore = true;
  /// For explanations: how many clashes, violations and failed goals a phrase
  /// may hold.
  unsigned MaxFaults = 0;
};

/// The graph and store of an edge, as words that are equal just if those are.
///
/// Its own roots are the mother, the daughters still to come and the rule's
/// other roots; a finished phrase has only the mother. The store's anchors
/// follow.
class Shape {
public:
  static constexpr unsigned HeaderSize = 4;
  Shape() = default;
  explicit Shape(ArrayRef<Word> Words) : Words(Words) {}

  explicit operator bool() const { return !Words.empty(); }
  unsigned numOwnRoots() const { return Words[0]; }
  unsigned numRoots() const { return Words[1]; }
  unsigned faults() const { return Words[2]; }
  ArrayRef<Word> store() const { return Words.slice(HeaderSize, Words[3]); }
  ArrayRef<Word> graph() const {
    return Words.drop_front(HeaderSize + Words[3]);
  }
  Cursor root(unsigned Index) const { return {graph(), numRoots(), Index}; }

private:
  ArrayRef<Word> Words;
};

/// The index among a shape's own roots of a daughter that is not in \p Found.
inline unsigned daughterRoot(unsigned Daughter, uint64_t Found) {
  return 1 + std::popcount(~Found & lowBits(Daughter));
}

struct Step {
  const Rule *R;
  /// Nothing for the rule as written.
  Shape Before = {};
  uint64_t Found = 0;
  /// NoIndex only to begin a rule, or to finish an entry.
  uint32_t Daughter = NoIndex;
  /// Nothing for a terminal.
  Shape Filler = {};
  /// For a spelling rule, the tokens that it makes.
  ArrayRef<TypeId> Spelling = {};
  /// If given, Before has nothing found, and this is the one daughter in Found.
  Shape FirstFiller = {};
  /// If given, this is unified into the key daughter, which stays to be found.
  Shape KeyFiller = {};
};

struct Outcome {
  /// The words of a Shape, and the nodes that its roots were frozen from.
  ArrayRef<Word> Words;
  ArrayRef<Node> Roots;
  /// Finished phrases over the same daughters count once if they have the same
  /// reading. NoIndex is unlike any other.
  uint32_t Reading;
};

class Completer {
public:
  Completer(Context &C, const Mode &How);

  /// Calls \p OnOutcome for each result, until it returns true. Adds to the
  /// heap; the caller clears it.
  void run(const Step &Next, function_ref<bool(const Outcome &)> OnOutcome);

  /// Only loads what \p Next begins with, and returns its own roots; nothing if
  /// its first filler does not fit.
  ArrayRef<Node> prepare(const Step &Next) {
    return begin(Next) ? ArrayRef<Node>(Roots) : llvm::None;
  }

  Heap &heap() { return H; }
  Dropper &dropper() { return Drop; }
  bool evaluates() const { return Evaluate.has_value(); }
  size_t bytes() const;

  // Of the last step, for those who build trees:
  /// The roots of the rule, if it was built as written.
  SmallVector<Node> Written;
  /// The first roots of the shapes that were loaded.
  Node LoadedBefore = NoIndex, LoadedFiller = NoIndex;
  std::vector<Goal> Abandoned;
  /// The relation whose failure was let pass, or NoIndex.
  uint32_t FailedGoal = NoIndex;

private:
  using Callback = function_ref<bool(const Outcome &)>;
  bool begin(const Step &Next);
  Node load(Shape From);
  bool attach(const Step &Next);
  void addDoubts(const Step &Next);
  void runGoals(const Rule &R, Callback OnOutcome);
  SmallVector<Node> allNodes(bool WithGoals);
  bool resolve(bool WithGoals);
  bool checkLP(bool WithGoals, unsigned &Violations);
  bool finish(const Rule &R, bool WithGoals, Callback OnOutcome);
  bool freeze(const Rule &R, bool WithGoals, uint32_t &Reading);
  uint32_t reading(const Rule &R, bool WithGoals);

  Context &C;
  const Mode How;
  const bool IsClosed, RefuseCycles;
  Heap H;
  Freezer Freeze;
  ConditionChecker Checker;
  Resolver Resolve;
  GoalSolver Solver;
  Readings Read;
  Dropper Drop;
  /// Only if this mode has expressions to evaluate.
  std::optional<Evaluator> Evaluate;

  /// The own roots, and the daughters that this step has found.
  SmallVector<Node, 16> Roots;
  SmallVector<Node, 2> Consumed;
  bool IsComplete = false;
  unsigned Faults = 0;
  Store Watch;
  std::vector<Word> Words;
  SmallVector<Node, 16> Frozen;
};

} // namespace tug

#endif // TUG_PARSE_COMPLETER_H
