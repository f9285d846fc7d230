//===- Instance.cpp - A derivation as one feature graph -------------------===//

#include "tug/Results/Instance.h"

using namespace tug;

SmallVector<TypeId, 2> tug::spellingOf(Context &C, const Derivation::Node &N) {
  if ((N.R->Kind != RuleKind::Spelling && !N.R->TakesStem) ||
      C.SpellingPath.empty())
    return {};
  return C.strings(N.Spelling);
}

bool Instance::build(uint32_t Index) {
  const Derivation::Node &N = D.Nodes[Index];
  SmallVector<Node, 4> &Roots = Written[Index];
  if (!C.load(*N.R, H, Roots) ||
      !C.anchor(H, *N.R, Roots[0], N.Tokens, spellingOf(C, N)))
    return false;
  Roots[0] = H.without(Roots[0], C.droppedBy(*N.R));
  for (uint32_t Child : N.Children)
    Copies.emplace_back(Roots[1 + D.Nodes[Child].Attached.Daughter],
                        label(Child));
  return C.spell(H, Roots[0], spellingOf(C, N));
}

bool Instance::rerun(uint32_t Index, const Step &Again, uint32_t Wanted,
                     Shape Like) {
  Completer &Steps = A.completer();
  bool Reached = false;
  Steps.run(Again, [&](const Outcome &Result) {
    Reached = (!Like || Like.words() == Result.Words) && Wanted-- == 0;
    if (Reached)
      Frozen[Index].assign(Result.Roots.begin(), Result.Roots.end());
    return Reached;
  });
  for (const Goal &Each : Steps.Abandoned)
    Waiting.push_back({Each, Index});
  for (Node Copy : Steps.Missing)
    Missing.emplace_back(Index, Copy);
  for (const Goal &Each : Steps.Failed)
    Failed.push_back({Each, Index});
  return Reached;
}

bool Instance::replay(uint32_t Index) {
  const Derivation::Node &N = D.Nodes[Index];
  Completer &Steps = A.completer();
  SmallVector<TypeId, 2> Spelling = spellingOf(C, N);
  if (!rerun(Index, {.R = N.R, .Spelling = Spelling, .Tokens = N.Tokens},
             N.Children.empty() ? N.Outcome : 0))
    return false;
  Written[Index].assign(Steps.Written.begin(), Steps.Written.end());
  for (const Goal &Each : Steps.Watched)
    Watched.push_back({Each, Index});
  auto Connect = [&](ArrayRef<Node> Originals, Node Copy) {
    for (Node Original : Originals)
      Copies.emplace_back(Original, Copy++);
  };
  const auto *Key = llvm::find_if(N.Children, [&](uint32_t Child) {
    return D.Nodes[Child].Attached.Daughter == N.R->Key;
  });
  bool IsAhead = Key != N.Children.end() && Key != N.Children.begin();
  if (IsAhead) {
    const Item &Fresh = A.item(A.begin(*N.R)[0]);
    Step Ahead{N.R, A.shape(Fresh.ShapeId), Fresh.Found};
    Ahead.KeyFiller = A.category(D.Nodes[*Key].Category).Form;
    SmallVector<Node, 4> Before = Frozen[Index];
    if (!rerun(Index, Ahead, 0,
               A.shape(A.item(D.Nodes[N.Children[0]].Attached.From).ShapeId)))
      return false;
    Connect(Before, Steps.LoadedBefore);
    Connect(Frozen[*Key], Steps.LoadedFiller);
  }
  for (uint32_t Child : N.Children) {
    const Derivation::Move &Move = D.Nodes[Child].Attached;
    if (!isAttached(Child))
      continue;
    const Item &From = A.item(Move.From);
    Shape Filler = A.category(D.Nodes[Child].Category).Form;
    SmallVector<Node, 4> Before = Frozen[Index];
    Step Again{N.R,        A.shape(From.ShapeId),
               From.Found, Move.Daughter,
               Filler,     Spelling};
    Again.Copy = Move.Copy;
    if (N.R->Open && N.R->Open->UsesPlacements)
      Again.Where = A.Placements[Move.Where];
    if (!rerun(Index, Again, Move.Outcome))
      return false;
    if (Steps.IsSurplus)
      Surplus.push_back(Child);
    Connect(Before, Steps.LoadedBefore);
    if (!Filler || (IsAhead && Child == *Key))
      continue;
    Connect(Frozen[Child], Steps.LoadedFiller);
    for (const Heap::Clash &Types : H.tolerated())
      Clashes.push_back({Child, Types,
                         findPath(H, Steps.LoadedFiller, Types.At)
                             .value_or(SmallVector<FeatureId>())});
  }
  return true;
}

bool Instance::connect(function_ref<void(Instance &)> BeforeStart) {
  H.tolerate(A.mode().MaxFaults ? NoIndex : 0);
  size_t Done = 0;
  auto UnifyUpTo = [&](size_t End) {
    for (; Done < End; ++Done)
      if (!H.unify(Copies[Done].first, Copies[Done].second))
        return false;
    return true;
  };
  // The parser has compared expressions by their values. As written they would
  // clash, so each is set aside until the end, and keeps its own variables.
  std::optional<ExpressionNodes> Expressions;
  if (C.G.has(Settings::Evaluate))
    Expressions.emplace(C.G, [this](TypeId T) { return C.typeName(T); });
  std::vector<std::pair<Node, Node>> Aside;
  auto Finish = [&](uint32_t Index) {
    A.completer().dropper().drop(H, label(Index), *D.Nodes[Index].R);
    for (Node N : Expressions ? Expressions->findAll(H, label(Index))
                              : SmallVector<Node>()) {
      Aside.emplace_back(N, H.copy(N));
      H.replace(N, H.make(TypeId::Top));
    }
    return true;
  };
  bool Holds =
      llvm::all_of(Mothers,
                   [&](auto Mother) {
                     if (BeforeStart && Mother.first == 0)
                       BeforeStart(*this);
                     return UnifyUpTo(Mother.second) && Finish(Mother.first);
                   }) &&
      UnifyUpTo(Copies.size());
  for (auto [N, Content] : llvm::reverse(Aside))
    H.replace(N, Content);
  H.stopTolerating();
  if (!Holds || !C.G.has(Settings::ClosedWorld))
    return Holds;
  for (ArrayRef<Node> Roots : Written)
    llvm::append_range(AllRoots, Roots);
  // A tree with faults in it may have no solution, and is then left as it is.
  return (A.mode().MaxFaults && !Resolve.isSatisfiable(AllRoots)) ||
         Resolve.resolve(AllRoots);
}

/// The store keeps one of several principles that do the same, and forgets
/// those that can never be set off. So each is looked at again on its final
/// label.
void Instance::settlePrinciples() {
  for (GoalAt &Failure : Failed)
    for (const GoalAt &Each : Watched)
      if (Each.Relation == Failure.Relation &&
          H.find(Each.Arguments[0]) == H.find(Failure.Arguments[0]))
        Failure.Node = Each.Node;
  ConditionChecker Checker(H, C.G.Paths);
  auto Unmet = [&](const Goal &Each) {
    return Checker.open(C.G.trigger(Each.Relation), Each.Arguments);
  };
  // In the closed world, looking at a value writes it out for resolving.
  for (unsigned Idle = 0; Idle < 2 && C.Allowance.tick(8 * Watched.size());
       ++Idle) {
    llvm::erase_if(Watched, [&](const GoalAt &Each) {
      if (!Unmet(Each).empty())
        return false;
      auto Impose = [&] {
        return C.impose(Each.Relation, H, Each.Arguments[0],
                        Each.Arguments.back());
      };
      if (holdsAfter(Impose))
        Impose();
      Applied.push_back(Each);
      Idle = 0;
      return true;
    });
    if (!AllRoots.empty() && Resolve.isSatisfiable(AllRoots))
      Resolve.resolve(AllRoots);
  }
  for (const GoalAt &Each : llvm::reverse(Watched))
    if (holdsAfter([&] { return Checker.impose(Unmet(Each)); }))
      Waiting.push_back(Each);
}

Instance::Instance(Pass &From, const Derivation &D, uint32_t Last,
                   function_ref<void(Instance &)> BeforeStart)
    : H(From.A.completer().heap()), Written(D.Nodes.size()), C(From.C),
      A(From.A), D(D), Last(Last), Frozen(D.Nodes.size()),
      Resolve(H, [this] { return C.Allowance.tick(16); }) {
  H.clear();
  for (uint32_t Index = D.Nodes.size(); IsWhole && Index-- > top();) {
    size_t Before = H.size();
    if (!D.Nodes[Index].R)
      Written[Index].push_back(H.make(TypeId::Top));
    else
      IsWhole = A.makesChoices() ? replay(Index) : build(Index);
    if (D.Nodes[Index].R && (Index > top() || Last == NoIndex))
      Mothers.emplace_back(Index, Copies.size());
    IsWhole &= C.Allowance.tick(1 + (H.size() - Before) / 8);
  }
  IsWhole = IsWhole && connect(BeforeStart);
  // The parser has done all these unifications, so only damage can fail them.
  // Realizing has left features out.
  if (!IsWhole && (H.overflowed() || !A.mode().Realizes))
    C.Allowance.stop(H.overflowed() ? Stop::Memory : Stop::Damage);
  else if (IsWhole && !Watched.empty())
    settlePrinciples();
}

bool Instance::holdsAfter(function_ref<bool()> Change) {
  return H.trial([&] {
    return Change() && (AllRoots.empty() || Resolve.isSatisfiable(AllRoots));
  });
}

void Instance::pairElements(ArrayRef<uint32_t> Elements,
                            std::vector<SisterDoubt> &Doubts) {
  ConditionChecker Checker(H, C.G.Paths);
  // For each LP rule, the elements so far that may fit its second side.
  llvm::SmallDenseMap<uint32_t, SmallVector<uint32_t>> Early;
  for (uint32_t Later : Elements) {
    const Derivation::Node &N = D.Nodes[Later];
    const Latitude *Open = D.Nodes[N.Parent].R->Open;
    // The fits of a daughter have side 0 first.
    for (const SideFit &Fit :
         Open ? Open->fitsOf(N.Attached.Daughter) : llvm::None) {
      ArrayRef<Condition> Pattern =
          C.G.conditions(C.G.LPRules[Fit.LPRule].Sides);
      if (!Checker.weaklyApplies(
              Checker.openSide(Pattern, Fit.Side, label(Later))))
        continue;
      if (Fit.Side == 1) {
        Early[Fit.LPRule].push_back(Later);
        continue;
      }
      for (uint32_t Earlier : C.Allowance.tick(16 * Early[Fit.LPRule].size())
                                  ? ArrayRef<uint32_t>(Early[Fit.LPRule])
                                  : llvm::None)
        Doubts.push_back(
            {Fit.LPRule, Earlier, Later,
             Checker.open(Pattern, {label(Later), label(Earlier)})});
      if (bytesOf(Doubts) > C.Allowance.allowedBytes() / 2)
        C.Allowance.stop(Stop::Memory);
    }
  }
}

std::vector<Instance::SisterDoubt>
Instance::findDoubts(const Linearization *Order) {
  ConditionChecker Checker(H, C.G.Paths);
  std::vector<SisterDoubt> Doubts;
  for (const Derivation::Node &N : D.Nodes) {
    if (N.R && N.R->Open && Order)
      pairElements(Order->Elements[&N - D.Nodes.data()], Doubts);
    if (!N.R || N.R->Doubts.empty())
      continue;
    SmallVector<uint32_t> ChildOf(N.R->arity());
    for (uint32_t Child : N.Children)
      ChildOf[D.Nodes[Child].Attached.Daughter] = Child;
    // Sisters are numbered in the order of the sentence.
    for (const Doubt &Each : N.R->Doubts)
      if (uint32_t Earlier = ChildOf[Each.Earlier], Later = ChildOf[Each.Later];
          Earlier < Later)
        Doubts.push_back(
            {Each.LPRule, Earlier, Later,
             Checker.open(C.G.conditions(C.G.LPRules[Each.LPRule].Sides),
                          {label(Later), label(Earlier)})});
  }
  for (bool Moved = !AllRoots.empty() && !A.mode().MaxFaults;
       Moved && Resolve.resolve(AllRoots);) {
    Moved = false;
    for (SisterDoubt &Each : Doubts)
      Moved |= Checker.advance(Each.Open);
  }
  llvm::erase_if(Doubts, [&](const SisterDoubt &Each) {
    return !Each.Open.empty() &&
           (C.G.LPRules[Each.LPRule].IsSoft ||
            !holdsAfter([&] { return Checker.impose(Each.Open); }));
  });
  return Doubts;
}
