//===- Completer.cpp - One step of one rule -------------------------------===//

#include "tug/Parse/Completer.h"
#include "llvm/ADT/ScopeExit.h"

using namespace tug;

Completer::Completer(Context &C, const Mode &How)
    : C(C), How(How),
      IsClosed(C.G.has(Settings::ClosedWorld) && !How.Approximate),
      RefuseCycles(C.G.has(Settings::RefuseCycles)), H(C.Sig),
      Freeze(H, How.SkipDeferred), Checker(H, C.G.Paths),
      Resolve(H, [&C] { return C.Allowance.tick(16); }), Solver(C, H),
      Read(C.Sig), Drop(C) {
  if (C.G.has(Settings::Evaluate) && !How.SkipDeferred)
    Evaluate.emplace(C);
}

/// A first pass keeps a phrase down to this depth, which reaches the features
/// of its arguments in the usual geometry of signs, but not those of theirs.
static constexpr unsigned ApproximateDepth = 12;

Node Completer::load(Shape From) {
  Node First = H.load(From.graph(), From.numRoots());
  Watch.decode(From.store(), First + From.numOwnRoots());
  Faults += From.faults();
  return First;
}

bool Completer::begin(const Step &Next) {
  Roots.clear();
  Watch.clear();
  Faults = 0;
  Consumed.clear();
  FailedGoal = NoIndex;
  H.setCellLimit(C.Allowance.allowedBytes() / 24);
  if (Next.Before) {
    LoadedBefore = load(Next.Before);
    for (unsigned I = 0; I < Next.Before.numOwnRoots(); ++I)
      Roots.push_back(LoadedBefore + I);
    if (Shape Key = Next.KeyFiller)
      return H.unify(Roots[1 + Next.R->Key],
                     H.load(Key.graph(), Key.numRoots()));
    if (!Next.FirstFiller)
      return true;
    Node *First = Roots.begin() + 1 + std::countr_zero(Next.Found);
    Consumed.push_back(*First);
    Roots.erase(First);
    return H.unify(Consumed.back(), load(Next.FirstFiller));
  }
  Written.clear();
  if (!C.instantiate(*Next.R, H, Written))
    return false;
  Written[0] = H.without(Written[0], C.droppedBy(*Next.R));
  for (unsigned I = 0; I < Written.size(); ++I)
    if (I == 0 || I > Next.R->arity() || !hasBit(Next.Found, I - 1))
      Roots.push_back(Written[I]);
  return true;
}

void Completer::addDoubts(const Step &Next) {
  const Doubt *D =
      llvm::partition_point(Next.R->Doubts, [&](const Doubt &Each) {
        return Each.Earlier < Next.Daughter;
      });
  for (; D != Next.R->Doubts.end() && D->Earlier == Next.Daughter; ++D)
    if (!hasBit(Next.Found, D->Later))
      Watch.Doubts.push_back(
          {D->LPRule, Checker.open(C.G.conditions(C.G.LPRules[D->LPRule].Sides),
                                   {Roots[daughterRoot(D->Later, Next.Found)],
                                    Consumed.back()})});
}

bool Completer::attach(const Step &Next) {
  const Rule &R = *Next.R;
  unsigned Index = daughterRoot(Next.Daughter, Next.Found);
  Consumed.push_back(Roots[Index]);
  Faults += (R.precedence(Next.Daughter).Written & ~Next.Found) != 0;
  if (Next.Filler) {
    LoadedFiller = load(Next.Filler);
    ++C.Stats.Unifications;
    // On a word that it was not meant for, a lexical rule's goal may not end.
    bool IsStrict = R.Kind == RuleKind::Lexical && !R.Goals.empty();
    H.tolerate(IsStrict ? 0 : How.MaxFaults - std::min(Faults, How.MaxFaults));
    if (Evaluate)
      Evaluate->watch(H, {Consumed.back(), LoadedFiller});
    bool Fits = H.unify(Consumed.back(), LoadedFiller) &&
                !(Evaluate && Evaluate->hasForcedMatch(H));
    Faults += H.tolerated().size();
    H.stopTolerating();
    C.Stats.Failures += !Fits;
    if (!Fits || (!How.Approximate && !C.spell(H, Roots[0], Next.Spelling)))
      return false;
  }
  addDoubts(Next);
  Roots.erase(Roots.begin() + Index);
  if (R.MergeGroup != NoIndex) {
    // The reading has the daughters in the order of the sentence.
    Node *Unfound = Roots.end() - R.readingSize() + std::popcount(Next.Found);
    std::rotate(Unfound, Unfound + Index - 1, Unfound + Index);
  }
  return Faults <= How.MaxFaults;
}

/// All that this step has touched.
SmallVector<Node> Completer::allNodes(bool WithGoals) {
  SmallVector<Node> Nodes(Roots.begin(), Roots.end());
  Nodes.append(Consumed);
  Watch.appendAnchors(Nodes);
  if (WithGoals)
    llvm::append_range(Nodes, Solver.arguments());
  return Nodes;
}

/// Resolving can give an anchor the features to move on, and moving on writes
/// out values that resolving can narrow.
bool Completer::resolve(bool WithGoals) {
  for (bool Moved = true; Moved;) {
    if (!Resolve.resolve(allNodes(WithGoals)))
      return false;
    Moved = false;
    for (LPEntry &Entry : Watch.Doubts)
      Moved |= Checker.advance(Entry.Open);
  }
  return true;
}

bool Completer::checkLP(bool WithGoals, unsigned &Violations) {
  for (LPEntry &Entry : Watch.Doubts)
    Checker.advance(Entry.Open);
  if (IsClosed && !resolve(WithGoals))
    return false;
  SmallVector<Node> All = IsClosed ? allNodes(WithGoals) : SmallVector<Node>();
  llvm::erase_if(Watch.Doubts, [&](const LPEntry &Entry) {
    Violations += Entry.Open.empty();
    return Entry.Open.empty() || (IsComplete && !How.UseLPStore) ||
           !H.trial([&] {
             return Checker.impose(Entry.Open) &&
                    (!IsClosed || Resolve.isSatisfiable(All)) &&
                    !(RefuseCycles && How.RejectPending &&
                      Freeze.hasCycle(allNodes(WithGoals)));
           });
  });
  if (IsClosed)
    Watch.Unresolved.assign(Resolve.constraining().begin(),
                            Resolve.constraining().end());
  return true;
}

uint32_t Completer::reading(const Rule &R, bool WithGoals) {
  if (!IsComplete || How.MaxFaults)
    return NoIndex;
  // A tree that fits two starts counts once for each proof.
  if (R.Kind == RuleKind::Start)
    return Read.number(WithGoals ? Solver.proof() : ArrayRef<uint32_t>());
  if (R.MergeGroup == NoIndex || How.Approximate)
    return NoIndex;
  SmallVector<Node> Parts{Roots[0]};
  Parts.append(Roots.end() - R.readingSize(), Roots.end());
  std::vector<Word> Graph;
  if (Freeze.freeze(Parts, Graph))
    return Read.number(Graph, Parts.size(), R.TagNames);
  C.Allowance.stop(Stop::GraphSize);
  return NoIndex;
}

/// Appends the graph to Words. The heap is left as unification made it.
bool Completer::freeze(const Rule &R, bool WithGoals, uint32_t &Reading) {
  size_t HeaderSize = Words.size();
  auto Write = [&] {
    Words.resize(HeaderSize);
    if (!Freeze.freeze(Frozen, Words,
                       How.Approximate && IsComplete ? ApproximateDepth : 0))
      C.Allowance.stop(Stop::GraphSize);
  };
  Write();
  bool MayDrop =
      IsComplete && Drop.concerns(ArrayRef<Word>(Words).drop_front(HeaderSize));
  // A cycle may lie in a part that is not kept.
  if (RefuseCycles && !How.Approximate && !C.Allowance.stopped())
    Freeze.hasCycleBeside(allNodes(WithGoals));
  if (!C.Allowance.tick(Words.size() / 2 + 8 * Frozen.size()) ||
      (RefuseCycles && Freeze.sawCycle()))
    return false;
  return H.trial([&] {
    bool Changed = MayDrop && Drop.drop(H, Frozen[0], R);
    if ((IsComplete && Evaluate && Evaluate->evaluate(H, Roots)) || Changed)
      Write();
    Reading = reading(R, WithGoals);
    return !C.Allowance.stopped();
  });
}

bool Completer::finish(const Rule &R, bool WithGoals, Callback OnOutcome) {
  unsigned Violations = 0;
  if ((IsClosed || !Watch.Doubts.empty()) && !checkLP(WithGoals, Violations))
    return false;
  // Several rules that one step violates are one fault.
  unsigned Total = Faults + (Violations != 0);
  if (Total > How.MaxFaults)
    return false;

  Frozen.assign(Roots.begin(), IsComplete ? Roots.begin() + 1 : Roots.end());
  Abandoned.clear();
  if (!Watch.empty() &&
      !StorePruner(C.G, H, Watch, Frozen).run(How.RejectPending, Abandoned))
    return false;
  Words.assign({uint32_t(Frozen.size()), 0, Total, 0});
  Watch.encode(Words, Frozen);
  Words[1] = Frozen.size();
  Words[3] = Words.size() - Shape::HeaderSize;
  uint32_t Reading = NoIndex;
  return freeze(R, WithGoals, Reading) && OnOutcome({Words, Frozen, Reading});
}

void Completer::runGoals(const Rule &R, Callback OnOutcome) {
  std::vector<Goal> Goals = std::exchange(Watch.Waiting, {});
  const Node *Argument = Roots.begin() + 1;
  for (uint32_t Relation : R.Goals) {
    Goals.push_back(
        {Relation, {Argument, Argument + C.G.Relations[Relation].Arity}});
    Argument += C.G.Relations[Relation].Arity;
  }
  Store Before = Watch;
  Heap::Mark Start = H.mark();
  bool Proved = false;
  auto Settle = [&] {
    Watch = Before;
    return !IsClosed || resolve(/*WithGoals=*/true);
  };
  auto OnProof = [&] {
    Proved = true;
    Watch.Waiting = Solver.waiting();
    return finish(R, /*WithGoals=*/true, OnOutcome);
  };
  if (Solver.solve(Goals, Settle, OnProof) || Proved ||
      ++Faults > How.MaxFaults)
    return;
  H.undo(Start);
  Watch = Before;
  FailedGoal = Solver.furthestRelation();
  finish(R, /*WithGoals=*/false, OnOutcome);
}

void Completer::run(const Step &Next, Callback OnOutcome) {
  const Rule &R = *Next.R;
  auto Account = llvm::make_scope_exit([&, Size = H.size()] {
    if (H.overflowed())
      C.Allowance.stop(Stop::Memory);
    C.Allowance.tick(4 + (H.size() - Size) / 8);
    if (C.Allowance.stopped() && C.Allowance.Rule == RuleId::None)
      C.Allowance.Rule = R.Id;
  });
  H.tolerate(0);
  bool HasDaughter = Next.Daughter != NoIndex;
  if (C.Allowance.stopped() || !begin(Next) || (HasDaughter && !attach(Next)))
    return;
  IsComplete = (Next.Found | (HasDaughter ? bit(Next.Daughter) : 0)) ==
               lowBits(R.arity());
  if (IsComplete && !How.Approximate &&
      (!R.Goals.empty() || !Watch.Waiting.empty()))
    runGoals(R, OnOutcome);
  else
    finish(R, /*WithGoals=*/false, OnOutcome);
}

size_t Completer::bytes() const {
  return H.bytes() + Freeze.bytes() + Solver.bytes() + Read.bytes() +
         bytesOf(Words);
}
