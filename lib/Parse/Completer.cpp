//===- Completer.cpp - One step of one rule -------------------------------===//

#include "tug/Parse/Completer.h"
#include "tug/Parse/StorePruner.h"
#include "llvm/ADT/ScopeExit.h"

using namespace tug;

Completer::Completer(Context &C, const Mode &How)
    : C(C), How(How),
      IsClosed(C.G.has(Settings::ClosedWorld) && !How.Approximate),
      RefuseCycles(C.G.has(Settings::RefuseCycles)), H(C.Meets),
      Freeze(H, How.SkipDeferred), Checker(H, C.G.Paths),
      Resolve(H, [&C] { return C.Allowance.tick(16); }), Solver(C, H),
      EarlySolver(C, H, /*IsEarly=*/true), Read(C.Sig), Drop(C), Repeat(C, H) {
  if (C.G.has(Settings::Evaluate) && !How.SkipDeferred)
    Evaluate.emplace(C);
  if (How.Seals)
    Seal.emplace(C, H);
}

/// A first pass keeps a phrase down to this depth, which reaches the features
/// of its arguments in the usual geometry of signs, but not those of theirs.
static constexpr unsigned ApproximateDepth = 12;

static auto findRepetition(Store &S, unsigned Daughter) {
  return llvm::find_if(S.Repeats, [&](const Repetition &Each) {
    return Each.Daughter == Daughter;
  });
}

Node Completer::load(Shape From) {
  Node First = H.load(From.graph(), From.numRoots());
  Watch.decode(From.store(), First + From.numOwnRoots());
  Faults += From.faults();
  IsUnsure |= From.isUnsure();
  return First;
}

bool Completer::begin(const Step &Next) {
  Roots.clear();
  Watch.clear();
  Faults = 0;
  IsUnsure = false;
  H.takeBrokenSeal();
  Consumed.clear();
  Found = Next.Found;
  Result = Role::Element;
  Ending.clear();
  Due.clear();
  Failed.clear();
  Missing.clear();
  IsSurplus = false;
  H.setCellLimit(C.Allowance.allowedBytes() / 24);
  if (Next.Before) {
    LoadedBefore = load(Next.Before);
    for (unsigned I = 0; I < Next.Before.numOwnRoots(); ++I)
      Roots.push_back(LoadedBefore + I);
    if (!Next.FirstFiller)
      return true;
    Node *First = Roots.begin() + 1 + std::countr_zero(Next.Found);
    Consumed.push_back(*First);
    Roots.erase(First);
    return H.unify(Consumed.back(), load(Next.FirstFiller));
  }
  return instantiate(Next);
}

/// Visits each goal with its arguments, which are among Roots.
template <class Fn> void Completer::forEachGoal(const Rule &R, Fn Visit) {
  Node *Argument = Roots.begin() + 1 + R.arity() - std::popcount(Found);
  for (const RuleGoal &Each : R.Goals) {
    uint32_t Arity = C.G.Relations[Each.Relation].Arity;
    Visit(Each, llvm::MutableArrayRef<Node>(Argument, Arity));
    Argument += Arity;
  }
}

bool Completer::instantiate(const Step &Next) {
  const Rule &R = *Next.R;
  Written.clear();
  Watched.clear();
  if (!C.instantiate(R, H, Written) ||
      (R.Kind == RuleKind::Entry &&
       !C.anchor(H, R, Written[0], Next.Tokens, Next.Spelling)))
    return false;
  Node Whole = Written[0], Label = H.without(Whole, C.droppedBy(R));
  Written[0] = Label;
  for (unsigned I = 0; I < Written.size(); ++I)
    if (I == 0 || I > R.arity() || !hasBit(Next.Found, I - 1))
      Roots.push_back(Written[I]);
  if (R.Open)
    Repeat.start(R, Roots, Watch);
  // A shorthand for the mother itself has to reach what is left of it.
  forEachGoal(R, [&](RuleGoal Each, llvm::MutableArrayRef<Node> Arguments) {
    if (C.G.Relations[Each.Relation].Kind != RelationKind::Written &&
        Each.Daughter == NoIndex && H.find(Arguments[0]) == H.find(Whole))
      Arguments[0] = Label;
    if (!runsEarly(R, Each))
      return;
    Watch.Waiting.push_back(
        {Each.Relation, {Arguments.begin(), Arguments.end()}});
    for (Node &Argument : Arguments)
      Argument = H.make(TypeId::Top);
  });
  bool IsPassedOver = How.Approximate && !(R.Open && R.Open->Each);
  for (uint32_t Principle : IsPassedOver ? llvm::None : R.Watched) {
    Watched.push_back({Principle, {Label, Label, Whole, Whole}});
    Watched.back().Arguments.truncate(C.G.Relations[Principle].Arity);
    Watch.Waiting.push_back(Watched.back());
  }
  return true;
}

/// Makes the goals of the daughter just found due. The rule lets go of their
/// arguments, which would keep items apart.
bool Completer::takeGoals(const Step &Next, Node Copy) {
  const Rule &R = *Next.R;
  forEachGoal(R, [&](RuleGoal Each, llvm::MutableArrayRef<Node> Arguments) {
    if (Each.Daughter != Next.Daughter)
      return;
    Due.push_back({Each.Relation, {Arguments.begin(), Arguments.end()}});
    for (Node &Argument : Arguments)
      if (Copy == NoIndex)
        Consumed.push_back(std::exchange(Argument, H.make(TypeId::Top)));
  });
  if (Copy == NoIndex || Due.empty())
    return true;
  SmallVector<Node> Own;
  if (!Repeat.argumentsOf(R, *findRepetition(Watch, Next.Daughter), Copy, Own))
    return false;
  const Node *Argument = Own.begin();
  for (Goal &Each : Due)
    for (Node &Place : Each.Arguments)
      Place = *Argument++;
  return true;
}

void Completer::addDoubts(const Step &Next) {
  const Doubt *D =
      llvm::partition_point(Next.R->Doubts, [&](const Doubt &Each) {
        return Each.Earlier < Next.Daughter;
      });
  for (; D != Next.R->Doubts.end() && D->Earlier == Next.Daughter; ++D)
    if (!hasBit(Next.Found, D->Later) &&
        (How.countsCosts() || !C.G.LPRules[D->LPRule].IsSoft))
      Watch.Doubts.push_back(
          {D->LPRule, Checker.open(C.G.conditions(C.G.LPRules[D->LPRule].Sides),
                                   {Roots[daughterRoot(D->Later, Next.Found)],
                                    Consumed.back()})});
}

inline bool Completer::fill(const Step &Next, Node Daughter) {
  const Rule &R = *Next.R;
  Consumed.push_back(Daughter);
  if (!Next.Filler)
    return true;
  if (!mayFill(Next.Filler.role(), R.isLiberated(Next.Daughter)))
    return false;
  LoadedFiller = load(Next.Filler);
  ++C.Stats.Unifications;
  // On a word that it was not meant for, a lexical rule's goal may not end, and
  // 'from' would make a variant of every word.
  bool IsStrict = R.Kind == RuleKind::Lexical && !R.Goals.empty();
  unsigned Most = IsStrict ? 0 : How.maxFaults(R);
  H.tolerate(Most - std::min(Faults, Most));
  if (Evaluate)
    Evaluate->watch(H, {Daughter, LoadedFiller});
  bool Fits = H.unify(Daughter, LoadedFiller) &&
              !(Evaluate && Evaluate->hasForcedMatch(H));
  Faults += H.tolerated().size();
  for (const Heap::Clash &Each :
       How.OnlyAtomsClash ? H.tolerated() : llvm::None)
    Fits &= isAtom(C, Each.Left) && isAtom(C, Each.Right);
  H.stopTolerating();
  C.Stats.Failures += !Fits;
  return Fits && (How.Approximate || C.spell(H, Roots[0], Next.Spelling));
}

bool Completer::attach(const Step &Next) {
  const Rule &R = *Next.R;
  unsigned Index = daughterRoot(Next.Daughter, Next.Found);
  Faults += (R.precedence(Next.Daughter).Written & ~Next.Found) != 0;
  if (!fill(Next, Roots[Index]))
    return false;
  Found |= bit(Next.Daughter);
  addDoubts(Next);
  Roots.erase(Roots.begin() + Index);
  if (!R.Goals.empty())
    takeGoals(Next);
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

bool Completer::advanceAnchors() {
  bool Moved = false;
  for (LPEntry &Entry : Watch.Doubts)
    Moved |= Checker.advance(Entry.Open);
  for (Half &Each : Watch.Halves) {
    Moved |= Checker.advance(Each.Own.Open);
    for (Condition &Link : Each.Links)
      Moved |= Checker.advance(Link.A);
  }
  return Moved;
}

/// Resolving can give an anchor the features to move on, and moving on writes
/// out values that resolving can narrow.
bool Completer::resolve(bool WithGoals) {
  do {
    if (!Resolve.resolve(allNodes(WithGoals)))
      return false;
  } while (advanceAnchors());
  return true;
}

bool Completer::checkStore(bool WithGoals, unsigned &Violations) {
  advanceAnchors();
  if (IsClosed && !resolve(WithGoals))
    return false;
  SmallVector<Node> All = IsClosed ? allNodes(WithGoals) : SmallVector<Node>();
  auto CanHold = [&](ArrayRef<Condition> Open, ArrayRef<Condition> Links) {
    return H.trial([&] {
      return Checker.impose(Open) && Checker.impose(Links) &&
             (!IsClosed || Resolve.isSatisfiable(All)) &&
             !(RefuseCycles && How.RejectPending &&
               Freeze.hasCycle(allNodes(WithGoals)));
    });
  };
  llvm::erase_if(Watch.Doubts, [&](const LPEntry &Entry) {
    if (!Entry.Open.empty())
      return (IsComplete && !How.UseLPStore) || !CanHold(Entry.Open, {});
    const LPRecord &LP = C.G.LPRules[Entry.Rule];
    Violations += !LP.IsSoft;
    Cost += LP.cost() * Entry.Count;
    return true;
  });
  llvm::erase_if(Watch.Halves, [&](const Half &Each) {
    return !(Each.Own.Open.empty() && Each.Links.empty()) &&
           !CanHold(Each.Own.Open, Each.Links);
  });
  llvm::erase_if(Watch.Waiting, [&](const Goal &Each) {
    return C.G.Relations[Each.Relation].isPrinciple() &&
           !CanHold(Checker.open(C.G.trigger(Each.Relation), Each.Arguments),
                    {});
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
    return Read.number(WithGoals ? Solver.proof() : std::vector<uint32_t>());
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
  // A cycle may lie in a part that is not kept.
  bool IsSealed = Seal && IsComplete && R.Kind != RuleKind::Entry;
  if (IsSealed) {
    if (RefuseCycles && Freeze.hasCycle(allNodes(WithGoals)))
      return false;
    Seal->seal(Frozen[0]);
  }
  Write();
  bool MayDrop =
      IsComplete && Drop.concerns(ArrayRef<Word>(Words).drop_front(HeaderSize));
  if (RefuseCycles && !How.Approximate && !IsSealed && !C.Allowance.stopped())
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
  Cost = 0;
  if ((IsClosed || Watch.needsPruning()) && !checkStore(WithGoals, Violations))
    return false;
  // Several rules that one step violates are one fault.
  unsigned Total = Faults + (Violations != 0);
  if (Total > How.maxFaults(R))
    return false;

  Frozen.assign(Roots.begin(), IsComplete ? Roots.begin() + 1 : Roots.end());
  Abandoned.clear();
  if (Watch.needsPruning() &&
      !StorePruner(C.G, H, Watch, Frozen).run(How.RejectPending, Abandoned))
    return false;
  IsUnsure |= H.takeBrokenSeal();
  Words.assign({uint32_t(Frozen.size()), 0,
                Total | uint32_t(Result) << 8 | uint32_t(IsUnsure) << 16, 0});
  Watch.encode(Words, Frozen);
  Words[1] = Frozen.size();
  Words[3] = Words.size() - Shape::HeaderSize;
  uint32_t Reading = NoIndex;
  return freeze(R, WithGoals, Reading) &&
         OnOutcome({Words, Frozen, Reading, Found, Cost});
}

/// A first pass proves no goal, but a mother that kept nothing would fit
/// anywhere.
bool Completer::carrySurely(const Rule &R) {
  bool Holds = true;
  forEachGoal(R, [&](RuleGoal Each, ArrayRef<Node> Arguments) {
    if (C.G.Relations[Each.Relation].Kind == RelationKind::Carry)
      Holds =
          Holds && Solver.carrySurely(
                       {Each.Relation, {Arguments.begin(), Arguments.end()}});
  });
  return Holds;
}

/// Runs \p Then after each proof, with what still waits in the store.
bool Completer::prove(GoalSolver &By, std::vector<Goal> Goals,
                      function_ref<bool(bool WithGoals)> Then) {
  // A clash that was let pass leaves a value open, on which a goal may not end.
  if (Goals.empty() || (Faults && !By.endsSoon(Goals)))
    return Then(/*WithGoals=*/false);
  Store Before = Watch;
  Heap::Mark Start = H.mark();
  bool Proved = false;
  auto Settle = [&] {
    Watch = Before;
    return !IsClosed || &By != &Solver || resolve(/*WithGoals=*/true);
  };
  auto OnProof = [&] {
    Proved = true;
    llvm::append_range(Watch.Waiting, By.waiting());
    return Then(/*WithGoals=*/true);
  };
  while (!Goals.empty()) {
    if (By.solve(Goals, Settle, OnProof))
      return true;
    if (Proved || ++Faults > How.MaxFaults)
      return false;
    H.undo(Start);
    Watch = Before;
    Failed.push_back(Goals[By.furthest()]);
    Goals.erase(Goals.begin() + By.furthest());
    // Without one written goal, the next may not end.
    if (C.G.Relations[Failed.back().Relation].Kind == RelationKind::Written)
      break;
  }
  return Then(/*WithGoals=*/false);
}

/// Gives the outcomes that have just the daughters in Found closed. Like all
/// functions here that take a callback, it is true if that has ended the step.
inline bool Completer::conclude(const Rule &R, Callback OnOutcome) {
  IsComplete = Found == lowBits(R.arity());
  if (R.Goals.empty() && Watch.Waiting.empty())
    return finish(R, /*WithGoals=*/false, OnOutcome);
  if (How.Approximate) {
    if (IsComplete)
      Watch.Waiting.clear();
    return (!IsComplete || carrySurely(R)) &&
           finish(R, /*WithGoals=*/false, OnOutcome);
  }
  std::vector<Goal> Goals = Due;
  if (IsComplete) {
    llvm::append_range(Goals, std::exchange(Watch.Waiting, {}));
    forEachGoal(R, [&](RuleGoal Each, ArrayRef<Node> Arguments) {
      if (Each.Daughter == NoIndex && !runsEarly(R, Each))
        Goals.push_back({Each.Relation, {Arguments.begin(), Arguments.end()}});
    });
  }
  return prove(Solver, std::move(Goals),
               [&](bool WithGoals) { return finish(R, WithGoals, OnOutcome); });
}

// A step of an open rule can have several outcomes without any goal. The rule
// may go on or end there; a member of an open list may have several places; and
// a phrase may be whole or loose.

/// The node that the filler of a repeated daughter goes to, or NoIndex.
Node Completer::takeCopy(const Step &Next) {
  Repetition &Of = *findRepetition(Watch, Next.Daughter);
  // Where it cannot matter, it would only keep items apart.
  Of.HasCopy = How.MaxFaults || !hasBit(Next.R->optional(), Next.Daughter);
  if (Next.Copy != NewCopy) {
    Node Copy = Of.Pending[Next.Copy];
    Of.Pending.erase(Of.Pending.begin() + Next.Copy);
    return Copy;
  }
  if (Of.Tail == NoIndex)
    return Repeat.makeCopy(*Next.R, Of, NoIndex);
  Node Member = H.make(TypeId::Top);
  IsSurplus = !Repeat.hasRoom(Of);
  Faults += IsSurplus;
  if (!IsSurplus)
    Of.Unplaced.push_back(Member);
  return Faults <= How.MaxFaults ? Repeat.makeCopy(*Next.R, Of, Member)
                                 : NoIndex;
}

bool Completer::close(const Rule &R, uint64_t Daughters) {
  for (unsigned D : BitsOf(Daughters & ~Found)) {
    Node *Root = Roots.begin() + daughterRoot(D, Found);
    Consumed.push_back(*Root);
    Roots.erase(Root);
    Found |= bit(D);
    if (!hasBit(R.Open->Repeated, D))
      continue;
    auto Of = findRepetition(Watch, D);
    Missing.append(Of->Pending);
    Faults += Of->Pending.size();
    if (Faults > How.MaxFaults ||
        (Of->Tail != NoIndex && Of->Unplaced.empty() &&
         !H.narrow(Of->Tail, C.G.settings().NilType)))
      return false;
    if (Of->Tail != NoIndex)
      Consumed.push_back(Of->Tail);
    if (!Of->Unplaced.empty())
      Ending.push_back(std::move(*Of));
    Watch.Repeats.erase(Of);
  }
  return true;
}

/// Whether the element just found cannot come before a sister that has to come.
bool Completer::isDoomed(const Rule &R, unsigned Daughter, DomainUnion &Union) {
  for (unsigned D :
       BitsOf(lowBits(R.arity()) &
              ~(Found | bit(Daughter) | R.Open->Optional | R.Open->Repeated)))
    if (D == R.Key && Watch.HasKeyAhead
            ? Union.forbidsKey()
            : Union.forbids(D, Roots[daughterRoot(D, Found)]))
      return true;
  return llvm::any_of(Watch.Repeats, [&](const Repetition &Each) {
    return llvm::any_of(Each.Pending, [&](Node Copy) {
      return Union.forbids(Each.Daughter, Copy);
    });
  });
}

/// The key's own graph is let go, or it would keep apart all the ways in which
/// its list has been filled.
bool Completer::attachAhead(const Step &Next) {
  const Rule &R = *Next.R;
  Node &Key = Roots[daughterRoot(R.Key, Found)];
  DomainUnion Union(C, H, Watch, R, R.Key, {});
  if (!fill({.R = &R, .Daughter = R.Key, .Filler = Next.KeyFiller}, Key) ||
      !H.tolerated().empty())
    return false;
  if (Next.KeyFiller.role() != Role::Loose)
    Union.addElement(Key, How.countsCosts());
  Union.setAhead();
  Key = H.make(TypeId::Top);
  return true;
}

bool Completer::attachOpen(const Step &Next) {
  const Rule &R = *Next.R;
  unsigned D = Next.Daughter;
  Precedence P = R.precedence(D);
  // To explain a wrong order, nothing is closed for being passed.
  uint64_t Passed = How.MaxFaults ? 0 : (P.Written | P.LP) & ~Found,
           Begun = Found;
  if (hasBit(Found, D) ||
      (Passed & ~closableDaughters(R, Watch.Repeats, false)))
    return false;
  for (const Repetition &Each : Watch.Repeats)
    Begun |= Each.HasCopy ? bit(Each.Daughter) : 0;
  bool IsLate = false;
  for (unsigned Other : BitsOf(How.MaxFaults ? Begun : 0))
    IsLate |= hasBit(R.precedence(Other).Written, D);

  bool IsRepeated = hasBit(R.Open->Repeated, D);
  Node Label = IsRepeated ? takeCopy(Next) : Roots[daughterRoot(D, Found)];
  DomainUnion Union(C, H, Watch, R, D, Next.Where);
  bool IsFilled = D == R.Key && std::exchange(Watch.HasKeyAhead, false);
  if (Label == NoIndex ||
      (!R.Goals.empty() && !takeGoals(Next, IsRepeated ? Label : NoIndex)) ||
      (!IsFilled && !fill(Next, Label)))
    return false;
  if (!IsFilled && (!Next.Filler || Next.Filler.role() != Role::Loose)) {
    Union.addElement(Label, How.countsCosts());
    if (!How.MaxFaults && isDoomed(R, D, Union))
      return false;
  }
  Faults += !Union.unite() || IsLate;
  return Faults <= How.MaxFaults &&
         close(R, Passed | (IsRepeated ? 0 : bit(D)));
}

/// Runs one alternative of a step and, unless it ends the step, takes it back.
bool Completer::branch(function_ref<bool()> Alternative) {
  auto Before = std::tuple(Watch, Roots, Consumed, Missing, Found, Faults,
                           Failed, Ending);
  Heap::Mark Start = H.mark();
  bool Ends = Alternative();
  if (!Ends) {
    H.undo(Start);
    std::tie(Watch, Roots, Consumed, Missing, Found, Faults, Failed, Ending) =
        std::move(Before);
  }
  H.release(Start);
  return Ends;
}

bool Completer::endLists(function_ref<bool()> Then) {
  if (Ending.empty())
    return Then();
  Repetition Last = std::move(Ending.back());
  Ending.pop_back();
  if (Repeat.close(Last.Tail, Last.Unplaced,
                   [&] { return branch([&] { return endLists(Then); }); }))
    return true;
  Ending.push_back(std::move(Last));
  return false;
}

bool Completer::goOnOrEnd(const Step &Next, Callback OnOutcome) {
  const Rule &R = *Next.R;
  if (!Repeat.expand(R, Watch))
    return false;
  uint64_t Exhausted = 0;
  for (const Repetition &Each : Watch.Repeats)
    Exhausted |=
        !How.MaxFaults && Repeat.isExhausted(Each) ? bit(Each.Daughter) : 0;
  if (!close(R, Exhausted))
    return false;

  auto Conclude = [&] { return conclude(R, OnOutcome); };
  bool HasDaughter = Next.Daughter != NoIndex;
  uint64_t Left = lowBits(R.arity()) & ~Found;
  Result = Role::Element;
  if (Left & ~closableDaughters(R, Watch.Repeats, How.MaxFaults && HasDaughter))
    return Conclude();
  if (Left && branch(Conclude))
    return true;
  if (!close(R, Left))
    return false;
  Watch.Ends.clear();
  auto Finish = [&](Role As) {
    Result = As;
    if (As != Role::Loose) {
      Watch.Halves.clear();
      Watch.Glued.clear();
    }
    return Conclude();
  };
  return endLists([&] {
    if (!R.Open->MayBeLiberated || !HasDaughter)
      return Finish(Role::Element);
    return branch([&] { return Finish(Role::Whole); }) || Finish(Role::Loose);
  });
}

void Completer::runOpen(const Step &Next, Callback OnOutcome) {
  if (Next.KeyFiller ? !attachAhead(Next)
                     : Next.Daughter != NoIndex && !attachOpen(Next))
    return;
  for (Repetition &Each : Watch.Repeats)
    if (How.Realizes && Each.Unplaced.size() > 1)
      Repeat.sortMembers(Each, Freeze);
  auto GoOn = [&] {
    return endLists([&] { return goOnOrEnd(Next, OnOutcome); });
  };
  if (!Next.R->Open->Each || !Next.Before ||
      (Due.empty() && Watch.Waiting.empty())) {
    GoOn();
    return;
  }
  std::vector<Goal> Goals = std::exchange(Due, {});
  llvm::append_range(Goals, std::exchange(Watch.Waiting, {}));
  prove(EarlySolver, std::move(Goals), [&](bool WithGoals) {
    return branch([&] {
      if (WithGoals)
        llvm::append_range(Consumed, EarlySolver.arguments());
      return GoOn();
    });
  });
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
  if (C.Allowance.stopped() || !begin(Next))
    return;
  if (R.Open)
    runOpen(Next, OnOutcome);
  else if (Next.Daughter == NoIndex || attach(Next))
    conclude(R, OnOutcome);
}

ArrayRef<Word> Completer::reduce(Shape Whole) {
  if (!How.Approximate)
    return Whole.words();
  H.clear();
  Words.assign({1, 1, 0, 0});
  Freeze.freeze(H.load(Whole.graph(), Whole.numRoots()), Words,
                ApproximateDepth);
  C.Allowance.tick(Whole.words().size());
  return Words;
}

size_t Completer::bytes() const {
  return H.bytes() + Freeze.bytes() + Solver.bytes() + EarlySolver.bytes() +
         Read.bytes() + bytesOf(Words);
}
