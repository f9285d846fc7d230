//===- Goals.cpp - Proving the goals of a rule ----------------------------===//

#include "tug/Parse/Goals.h"
#include "llvm/ADT/BitVector.h"

using namespace tug;

const std::vector<GoalSolver::Clause> &
GoalSolver::clausesOf(uint32_t Relation) {
  if (Clauses[Relation])
    return *Clauses[Relation];
  std::vector<Clause> &All = Clauses[Relation].emplace();
  Heap Scratch(C.Sig);
  Freezer Freeze(Scratch);
  for (const Rule *R :
       C.rules(C.G.Relations[Relation].Clauses, RuleKind::Clause)) {
    uint64_t NumRoots = C.G.Relations[Relation].Arity;
    for (uint32_t Called : R->Goals)
      NumRoots += C.G.Relations[Called].Arity;
    Scratch.clear();
    SmallVector<Node> Roots;
    Clause New{R, {}};
    if (NumRoots == R->NumRoots && C.instantiate(*R, Scratch, Roots) &&
        Freeze.freeze(Roots, New.Graph))
      All.push_back(std::move(New));
    else
      C.Allowance.stop(Stop::Damage);
  }
  return All;
}

uint32_t GoalSolver::push(Cell Goal, uint32_t Next) {
  Goal.Next = Next;
  Cells.push_back(Goal);
  return Cells.size() - 1;
}

bool GoalSolver::canRun(const Cell &Goal) {
  const RelationRecord &Relation = C.G.Relations[Goal.Relation];
  return Relation.NumWaits == 0 ||
         llvm::any_of(C.G.Waits.slice(Relation.FirstWait, Relation.NumWaits),
                      [&](Pattern Wait) {
                        return ConditionChecker(H, C.G.Paths)
                            .open(C.G.conditions(Wait), argumentsOf(Goal))
                            .empty();
                      });
}

/// Moves one waiting goal that can run to the front.
bool GoalSolver::wake() {
  SmallVector<uint32_t> Passed;
  for (uint32_t At = Waiting; At != NoIndex && C.Allowance.tick(4);
       At = Cells[At].Next) {
    if (!canRun(Cells[At])) {
      Passed.push_back(At);
      continue;
    }
    Todo = push(Cells[At], Todo);
    Waiting = Cells[At].Next;
    for (uint32_t Other : llvm::reverse(Passed))
      Waiting = push(Cells[Other], Waiting);
    return true;
  }
  return false;
}

bool GoalSolver::enter(const Clause &Used, const Cell &Called) {
  const Rule &R = *Used.Source;
  Node Root = H.load(Used.Graph, R.NumRoots), End = Root + R.NumRoots;
  ++C.Stats.Unifications;
  for (Node Argument : argumentsOf(Called))
    if (!H.unify(Root++, Argument)) {
      ++C.Stats.Failures;
      if (H.overflowed())
        C.Allowance.stop(Stop::Memory);
      return false;
    }
  Proof.push_back(raw(R.Id));
  for (; Root != End; ++Root)
    Arguments.push_back(Root);
  Todo = Called.Next;
  uint32_t First = Arguments.size();
  for (uint32_t Relation : llvm::reverse(R.Goals)) {
    First -= C.G.Relations[Relation].Arity;
    Todo = push({Relation, First, 0, Called.Origin}, Todo);
  }
  return true;
}

/// Goes on with the next clause that fits at the latest choice point.
bool GoalSolver::retry() {
  while (!Choices.empty()) {
    Choice Last = Choices.back();
    const std::vector<Clause> &All = clausesOf(Last.Called.Relation);
    H.undo(Last.Before);
    Cells.resize(Last.NumCells);
    Arguments.resize(Last.NumArguments);
    Proof.resize(Last.ProofLength);
    Waiting = Last.Waiting;
    if (++Choices.back().NextClause >= All.size()) {
      H.release(Last.Before);
      Choices.pop_back();
    }
    if (All.empty())
      continue;
    if (!C.Allowance.tick(8 + All[Last.NextClause].Graph.size() / 8))
      return false;
    if (enter(All[Last.NextClause], Last.Called))
      return true;
  }
  return false;
}

bool GoalSolver::solve(ArrayRef<Goal> Goals, function_ref<bool()> Settle,
                       function_ref<bool()> OnProof) {
  Cells.clear();
  Arguments.clear();
  Choices.clear();
  Proof.clear();
  Todo = Waiting = NoIndex;
  for (uint32_t I = Goals.size(); I-- > 0;) {
    Todo = push({Goals[I].Relation, uint32_t(Arguments.size()), 0, I}, Todo);
    llvm::append_range(Arguments, Goals[I].Arguments);
  }
  llvm::BitVector HasRun(Goals.size());
  Furthest = Goals[0].Relation;
  Cell Called = Cells[Todo];
  for (bool Going = true; Going;) {
    wake();
    if (Todo == NoIndex) {
      bool Holds = Settle();
      if (Holds && wake())
        continue;
      if (Holds && !C.Allowance.stopped() && OnProof())
        return true;
      Going = retry();
      continue;
    }
    Called = Cells[Todo];
    if (!canRun(Called)) {
      Todo = Called.Next;
      Waiting = push(Called, Waiting);
      continue;
    }
    if (!HasRun[Called.Origin])
      Furthest = Called.Relation;
    HasRun.set(Called.Origin);
    Choices.push_back({H.mark(), Called, 0, Waiting, uint32_t(Cells.size()),
                       uint32_t(Arguments.size()), uint32_t(Proof.size())});
    Going = retry();
  }
  // Only a search that has run long is to blame for running out.
  if (C.Allowance.stopped() && (Cells.size() > 1000 || Proof.size() > 100)) {
    C.Allowance.Relation = Goals[Called.Origin].Relation;
    C.Allowance.InnerRelation = Called.Relation;
  }
  return false;
}

std::vector<Goal> GoalSolver::waiting() const {
  std::vector<Goal> Goals;
  for (uint32_t At = Waiting; At != NoIndex; At = Cells[At].Next) {
    ArrayRef<Node> Nodes = argumentsOf(Cells[At]);
    Goals.push_back({Cells[At].Relation, {Nodes.begin(), Nodes.end()}});
  }
  return Goals;
}

size_t GoalSolver::bytes() const {
  return bytesOf(Cells) + bytesOf(Arguments) + bytesOf(Choices) +
         bytesOf(Proof);
}
