//===- Goals.cpp - Proving the goals of a rule ----------------------------===//

#include "tug/Parse/Goals.h"
#include "llvm/ADT/BitVector.h"

using namespace tug;

const std::vector<GoalSolver::Clause> &
GoalSolver::clausesOf(uint32_t Relation) {
  if (Clauses[Relation])
    return *Clauses[Relation];
  std::vector<Clause> &All = Clauses[Relation].emplace();
  Heap Scratch(C.Meets);
  Freezer Freeze(Scratch);
  for (const Rule *R :
       C.rules(C.G.Relations[Relation].Clauses, RuleKind::Clause)) {
    uint64_t NumRoots = C.G.Relations[Relation].Arity;
    for (const RuleGoal &Called : R->Goals)
      NumRoots += C.G.Relations[Called.Relation].Arity;
    Scratch.clear();
    SmallVector<Node> Roots;
    Clause New{R, {}};
    if (NumRoots != R->NumRoots || !C.instantiate(*R, Scratch, Roots) ||
        !Freeze.freeze(Roots, New.Graph)) {
      C.Allowance.stop(Stop::Damage);
      continue;
    }
    if (C.G.Relations[Relation].Kind == RelationKind::Carry && NumRoots == 2)
      New.Changed.emplace(C.Sig, R->Code, New.Graph);
    All.push_back(std::move(New));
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
  if (Goal.IsAwake || Relation.Kind == RelationKind::Carry ||
      (IsEarly && Relation.Kind == RelationKind::Written && !Relation.NumWaits))
    return Goal.IsAwake;
  return Relation.NumWaits == 0 ||
         llvm::any_of(C.G.Waits.slice(Relation.FirstWait, Relation.NumWaits),
                      [&](Pattern Wait) {
                        return ConditionChecker(H, C.G.Paths)
                            .open(C.G.conditions(Wait), argumentsOf(Goal))
                            .empty();
                      });
}

/// Moves one waiting goal that can run to the front; if \p IsLast, one of
/// 'from'.
bool GoalSolver::wake(bool IsLast) {
  SmallVector<uint32_t> Passed;
  for (uint32_t At = Waiting; At != NoIndex && C.Allowance.tick(4);
       At = Cells[At].Next) {
    if (IsLast ? C.G.Relations[Cells[At].Relation].Kind != RelationKind::Carry
               : !canRun(Cells[At])) {
      Passed.push_back(At);
      continue;
    }
    Todo = push(Cells[At], Todo);
    Cells[Todo].IsAwake = true;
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
  ArrayRef<Node> Given = argumentsOf(Called);
  if (!llvm::all_of(Given,
                    [&](Node Argument) { return H.unify(Root++, Argument); }) ||
      (Used.Changed &&
       !Used.Changed->carry(H, Given[0], Given[1], C.Dropped))) {
    ++C.Stats.Failures;
    if (H.overflowed())
      C.Allowance.stop(Stop::Memory);
    return false;
  }
  // Whether a principle applies is no choice.
  if (!C.G.Relations[Called.Relation].isPrinciple())
    Proof.emplace_back(Called.Origin, R.Id);
  for (; Root != End; ++Root)
    Arguments.push_back(Root);
  Todo = Called.Next;
  uint32_t First = Arguments.size();
  for (const RuleGoal &Each : llvm::reverse(R.Goals)) {
    First -= C.G.Relations[Each.Relation].Arity;
    Todo = push({Each.Relation, First, 0, Called.Origin}, Todo);
  }
  return true;
}

/// Goes on with the next clause that fits at the latest choice point.
bool GoalSolver::retry() {
  while (!Choices.empty() && StepsLeft) {
    --StepsLeft;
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
  Furthest = 0;
  Cell Called = Cells[Todo];
  for (bool Going = true; Going;) {
    wake();
    if (Todo == NoIndex) {
      bool Holds = Settle();
      if (Holds && (wake() || wake(/*IsLast=*/true)))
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
      Furthest = Called.Origin;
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

bool GoalSolver::endsSoon(ArrayRef<Goal> Goals) {
  StepsLeft = 100 + 10 * Goals.size();
  H.trial([&] {
    return solve(
        Goals, [] { return true; }, [] { return false; });
  });
  return std::exchange(StepsLeft, UINT64_MAX) != 0;
}

bool GoalSolver::carrySurely(const Goal &Carry) {
  return llvm::all_of(clausesOf(Carry.Relation), [&](const Clause &Each) {
    return !Each.Changed ||
           Each.Changed->carry(H, Carry.Arguments[0], Carry.Arguments[1],
                               C.Dropped, /*OnlySure=*/true);
  });
}

std::vector<uint32_t> GoalSolver::proof() const {
  auto Sorted = Proof;
  llvm::stable_sort(Sorted, llvm::less_first());
  std::vector<uint32_t> Words;
  for (auto [Origin, Used] : Sorted)
    Words.insert(Words.end(), {Origin, raw(Used)});
  return Words;
}

std::vector<Goal> GoalSolver::waiting() const {
  std::vector<Goal> Goals;
  for (uint32_t At = Waiting; At != NoIndex; At = Cells[At].Next) {
    ArrayRef<Node> Nodes = argumentsOf(Cells[At]);
    Goals.push_back({Cells[At].Relation, {Nodes.begin(), Nodes.end()}});
  }
  std::reverse(Goals.begin(), Goals.end());
  return Goals;
}

size_t GoalSolver::bytes() const {
  return bytesOf(Cells) + bytesOf(Arguments) + bytesOf(Choices) +
         bytesOf(Proof);
}
