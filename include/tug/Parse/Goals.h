//===- Goals.h - Proving the goals of a rule ------------------------------===//
//
// Prolog's strategy over feature graphs (section 7.1): left to right, clauses
// in file order, depth first. A goal whose relation has wait patterns is set
// aside until one subsumes its arguments, and what 'from' keeps is put off
// until no other goal can run.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_GOALS_H
#define TUG_PARSE_GOALS_H

#include "tug/Graph/Carry.h"
#include "tug/Parse/Store.h"
#include "tug/Runtime/Context.h"

namespace tug {

class GoalSolver {
public:
  /// One that \p IsEarly is for a rule that is not finished. It sets written
  /// goals without wait patterns aside, as they may not end before all is
  /// known.
  GoalSolver(Context &C, Heap &H, bool IsEarly = false)
      : C(C), H(H), IsEarly(IsEarly), Clauses(C.G.Relations.size()) {}

  /// Calls \p OnProof for each proof of \p Goals, until it returns true; then
  /// the heap is left as that proof has it, and the result is true. \p Settle
  /// is called when no goal can run, and may wake more or refuse the proof.
  bool solve(ArrayRef<Goal> Goals, function_ref<bool()> Settle,
             function_ref<bool()> OnProof);

  /// Whether all proofs of \p Goals are found soon. Changes nothing.
  bool endsSoon(ArrayRef<Goal> Goals);

  // During the calls:
  /// In the order in which they were set aside.
  std::vector<Goal> waiting() const;
  /// The clauses chosen for each of the given goals.
  std::vector<uint32_t> proof() const;
  /// The arguments of every goal on the way.
  ArrayRef<Node> arguments() const { return Arguments; }

  /// The index of the last of the given goals that got to run.
  uint32_t furthest() const { return Furthest; }

  /// For a goal of 'from', does what would also follow for a more specific
  /// daughter.
  bool carrySurely(const Goal &Carry);
  size_t bytes() const;

private:
  struct Clause {
    const Rule *Source;
    std::vector<Word> Graph;
    std::optional<Changes> Changed = {};
  };
  /// A goal in a list. Lists share their tails, so a choice point saves two
  /// heads.
  struct Cell {
    uint32_t Relation, FirstArgument, Next;
    /// The index of the given goal that it serves.
    uint32_t Origin;
    bool IsAwake = false;
  };
  struct Choice {
    Heap::Mark Before;
    Cell Called;
    uint32_t NextClause, Waiting, NumCells, NumArguments, ProofLength;
  };

  const std::vector<Clause> &clausesOf(uint32_t Relation);
  ArrayRef<Node> argumentsOf(const Cell &Goal) const {
    return ArrayRef<Node>(Arguments).slice(Goal.FirstArgument,
                                           C.G.Relations[Goal.Relation].Arity);
  }
  uint32_t push(Cell Goal, uint32_t Next);
  bool canRun(const Cell &Goal);
  bool wake(bool IsLast = false);
  bool enter(const Clause &Used, const Cell &Called);
  bool retry();

  Context &C;
  Heap &H;
  const bool IsEarly;
  std::vector<std::optional<std::vector<Clause>>> Clauses;
  std::vector<Cell> Cells;
  std::vector<Node> Arguments;
  std::vector<Choice> Choices;
  /// The clauses used, each after the given goal that it serves.
  std::vector<std::pair<uint32_t, RuleId>> Proof;
  uint32_t Todo = NoIndex, Waiting = NoIndex;
  uint32_t Furthest = NoIndex;
  /// The clauses that may still be tried.
  uint64_t StepsLeft = UINT64_MAX;
};

} // namespace tug

#endif // TUG_PARSE_GOALS_H
