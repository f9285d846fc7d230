//===- Completer.h - One step of one rule ---------------------------------===//
//
// The completer of Algorithm 28, with its scanner: it gives a rule one more
// daughter, watches LP, and runs the goals and principles once the last is
// found. Every strategy, the lexicon, generation and the unpacking of trees go
// through it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_COMPLETER_H
#define TUG_PARSE_COMPLETER_H

#include "tug/Parse/Domain.h"
#include "tug/Parse/Dropper.h"
#include "tug/Parse/Evaluator.h"
#include "tug/Parse/Goals.h"
#include "tug/Parse/Reading.h"
#include "tug/Parse/Repeater.h"
#include "tug/Parse/Sealer.h"

namespace tug {

struct Mode {
  /// Leave out the features that packing ignores.
  bool SkipDeferred = false;
  /// A second pass will check all that this one accepts, so it may accept more:
  /// goals, spelling and the closed world are passed over.
  bool Approximate = false;
  /// Finished phrases have seals for their history and the lists that only
  /// grow.
  bool Seals = false;
  bool RejectPending = false;
  /// Without the store, LP is decided within each local tree alone, which is
  /// wrong. The tests use that to show that they exercise the store.
  bool UseLPStore = true;
  /// The rules for fragments do not apply.
  bool NoFragments = false;
  /// Its input is a meaning.
  bool Realizes = false;
  /// Soft LP rules are passed over.
  bool IgnoresCosts = false;
  /// It builds only the edges of words.
  bool ForWords = false;
  /// For explanations: how many clashes, violations and failed goals a phrase
  /// may hold.
  unsigned MaxFaults = 0;
  /// The one rule that may have them, unless that is None.
  RuleId FaultyRule = RuleId::None;
  /// Of clashes, only those of two atoms are let pass.
  bool OnlyAtomsClash = false;

  unsigned maxFaults(const Rule &R) const {
    return FaultyRule == RuleId::None || FaultyRule == R.Id ? MaxFaults : 0;
  }
  bool countsCosts() const {
    return !Approximate && !MaxFaults && !IgnoresCosts;
  }
};

/// Whether \p T has no features, and is not the end of a list.
inline bool isAtom(const Context &C, TypeId T) {
  return C.Sig.slots(T).empty() && !C.Sig.subsumes(C.G.settings().NilType, T) &&
         C.Sig.meet(T, C.G.settings().ConsType) == TypeId::None;
}

/// What a finished phrase is to its mother's domain. A rule whose phrases may
/// be liberated finishes each in both of the last two ways.
enum class Role : uint8_t {
  /// One element, whether it is liberated or not.
  Element,
  /// One element, for a daughter that is not liberated.
  Whole,
  /// Its own elements, for a daughter that is.
  Loose,
};

inline bool mayFill(Role Filler, bool IsLiberated) {
  return Filler != (IsLiberated ? Role::Whole : Role::Loose);
}

/// The graph and store of an edge, as words that are equal just if those are.
///
/// Its own roots are the mother, the daughters that are not closed and the
/// rule's other roots; a finished phrase has only the mother. The store's
/// anchors follow.
class Shape {
public:
  static constexpr unsigned HeaderSize = 4;
  Shape() = default;
  explicit Shape(ArrayRef<Word> Words) : Words(Words) {}

  explicit operator bool() const { return !Words.empty(); }
  ArrayRef<Word> words() const { return Words; }
  unsigned numOwnRoots() const { return Words[0]; }
  unsigned numRoots() const { return Words[1]; }
  unsigned faults() const { return Words[2] & 0xFF; }
  Role role() const { return Role(Words[2] >> 8 & 0xFF); }
  /// Whether a seal was broken on the way to it, so that it may say too little.
  bool isUnsure() const { return Words[2] >> 16; }
  ArrayRef<Word> store() const { return Words.slice(HeaderSize, Words[3]); }
  ArrayRef<Word> graph() const {
    return Words.drop_front(HeaderSize + Words[3]);
  }
  /// With \p Anchor for the first root after its own.
  std::vector<Repetition> repetitions(Node Anchor) const {
    Store All;
    All.decode(store(), Anchor);
    return std::move(All.Repeats);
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
  /// The daughters that are closed: they have all their copies.
  uint64_t Found = 0;
  /// NoIndex only to begin a rule, or to finish an entry.
  uint32_t Daughter = NoIndex;
  /// Nothing for a terminal.
  Shape Filler = {};
  /// For a spelling rule, the tokens that it makes; for an entry that takes its
  /// stem, that.
  ArrayRef<TypeId> Spelling = {};
  /// If given, Before has nothing found, and this is the one daughter in Found.
  Shape FirstFiller = {};
  /// If given, the key daughter is filled ahead with this. It stays to be
  /// found, and then only takes its place.
  Shape KeyFiller = {};
  /// For a repeated daughter, which of its pending copies is found.
  uint32_t Copy = NewCopy;
  Placement Where = {};
  /// For an entry, its tokens in Context::TokenGraphs.
  uint32_t Tokens = NoIndex;
};

struct Outcome {
  /// The words of a Shape, and the nodes that its roots were frozen from.
  ArrayRef<Word> Words;
  ArrayRef<Node> Roots;
  /// Finished phrases over the same daughters count once if they have the same
  /// reading. NoIndex is unlike any other.
  uint32_t Reading;
  uint64_t Found;
  /// Of the violations that this step has made certain.
  Weight Cost;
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

  /// The words of the exact, finished shape \p Whole as this mode has it.
  /// Clears the heap.
  ArrayRef<Word> reduce(Shape Whole);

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
  /// The principles that the rule has put in the store, if it was built as
  /// written.
  std::vector<Goal> Watched;
  /// The goals whose failure was let pass.
  SmallVector<Goal, 0> Failed;
  /// What was let pass of lists: the copies that were not found, and whether
  /// the daughter is one too many.
  SmallVector<Node, 0> Missing;
  bool IsSurplus = false;

private:
  using Callback = function_ref<bool(const Outcome &)>;
  bool begin(const Step &Next);
  bool instantiate(const Step &Next);
  Node load(Shape From);
  template <class Fn> void forEachGoal(const Rule &R, Fn Visit);
  /// What gives 'each' its list cannot wait until the rule is finished: until
  /// then, any phrase could be any member.
  bool runsEarly(const Rule &R, RuleGoal Each) const {
    return R.Open && R.Open->Each && Each.Daughter == NoIndex &&
           C.G.Relations[Each.Relation].NumWaits;
  }
  bool takeGoals(const Step &Next, Node Copy = NoIndex);
  bool attach(const Step &Next);
  void addDoubts(const Step &Next);
  bool fill(const Step &Next, Node Daughter);
  bool isDoomed(const Rule &R, unsigned Daughter, DomainUnion &Union);
  bool attachAhead(const Step &Next);
  bool attachOpen(const Step &Next);
  Node takeCopy(const Step &Next);
  bool close(const Rule &R, uint64_t Daughters);
  bool branch(function_ref<bool()> Alternative);
  bool goOnOrEnd(const Step &Next, Callback OnOutcome);
  bool endLists(function_ref<bool()> Then);
  void runOpen(const Step &Next, Callback OnOutcome);
  bool conclude(const Rule &R, Callback OnOutcome);
  bool carrySurely(const Rule &R);
  bool prove(GoalSolver &By, std::vector<Goal> Goals,
             function_ref<bool(bool WithGoals)> Then);
  bool advanceAnchors();
  SmallVector<Node> allNodes(bool WithGoals);
  bool resolve(bool WithGoals);
  bool checkStore(bool WithGoals, unsigned &Violations);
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
  GoalSolver Solver, EarlySolver;
  Readings Read;
  Dropper Drop;
  Repeater Repeat;
  /// Only if this mode has expressions to evaluate.
  std::optional<Evaluator> Evaluate;
  std::optional<Sealer> Seal;

  /// The own roots, and the daughters that this step has found.
  SmallVector<Node, 16> Roots;
  SmallVector<Node, 2> Consumed;
  /// The goals of the daughter that this step has found.
  std::vector<Goal> Due;
  uint64_t Found = 0;
  bool IsComplete = false;
  Role Result = Role::Element;
  Weight Cost = 0;
  /// The daughters that this step has closed, and whose lists it has yet to
  /// end.
  std::vector<Repetition> Ending;
  unsigned Faults = 0;
  bool IsUnsure = false;
  Store Watch;
  std::vector<Word> Words;
  SmallVector<Node, 16> Frozen;
};

} // namespace tug

#endif // TUG_PARSE_COMPLETER_H
