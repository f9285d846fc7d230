//===- Origins.cpp - Which parts of a tree with faults are so -------------===//

#include "Origins.h"

using namespace tug;

namespace {
/// Builds each rule and principle again on its own, and walks it beside its
/// place in the whole.
class OriginFinder {
public:
  OriginFinder(Context &C, Instance &Whole, Node Target)
      : C(C), Whole(Whole), H(Whole.H), Scratch(C.Sig), Target(Target) {}

  void addRule(const Derivation &D, uint32_t Index);
  void addPrinciple(uint32_t Principle, uint32_t Index);

  std::vector<Origin> Origins;

private:
  void pair(Node InWhole, Node Alone) {
    Pairs.insert({H.find(InWhole), Scratch.find(Alone)});
  }
  void walk(uint32_t Index, uint32_t Principle);

  Context &C;
  Instance &Whole;
  Heap &H;
  Heap Scratch;
  Node Target;
  llvm::SetVector<std::pair<Node, Node>> Pairs;
};
} // namespace

void OriginFinder::walk(uint32_t Index, uint32_t Principle) {
  for (size_t I = 0;
       I < std::min<size_t>(Pairs.size(), 20'000) && C.Allowance.tick(4); ++I) {
    auto [InWhole, Alone] = Pairs[I];
    if (InWhole == H.find(Target))
      Origins.push_back({Index, Scratch.type(Alone), Principle});
    for (Node Arc = InWhole + 1; Arc <= InWhole + H.numArcs(InWhole); ++Arc)
      if (FeatureId F = featureAt(H, InWhole, Arc);
          F != FeatureId::None && C.Sig.isAppropriate(Scratch.type(Alone), F))
        if (Node Value = Scratch.value(Alone, F); Value != NoIndex)
          pair(Arc, Value);
  }
  Pairs.clear();
  Scratch.clear();
}

void OriginFinder::addRule(const Derivation &D, uint32_t Index) {
  Rule Written = *D.Nodes[Index].R;
  for (uint32_t Principle : std::exchange(Written.Decided, {}))
    addPrinciple(Principle, Index);
  SmallVector<Node> Roots;
  if (!C.instantiate(Written, Scratch, Roots))
    return;
  Roots[0] = Scratch.without(Roots[0], C.droppedBy(Written));
  for (auto [InWhole, Alone] : llvm::zip(Whole.Written[Index], Roots))
    pair(InWhole, Alone);
  // A copy says all that its daughter says.
  for (uint32_t Child : D.Nodes[Index].Children)
    if (Written.Open && Whole.isAttached(Child))
      pair(Whole.label(Child), Roots[1 + D.Nodes[Child].Attached.Daughter]);
  walk(Index, NoIndex);
}

/// What its left side says is not its doing.
void OriginFinder::addPrinciple(uint32_t Principle, uint32_t Index) {
  for (const Rule *Clause :
       C.rules(C.G.Relations[Principle].Clauses, RuleKind::Clause)) {
    SmallVector<Node> Sides;
    if (C.instantiate(*Clause, Scratch, Sides) && Sides.size() > 1)
      pair(Whole.label(Index), Sides[1]);
    walk(Index, Principle);
  }
}

std::vector<Origin> tug::findOrigins(Context &C, const Derivation &D,
                                     Instance &Whole, Node Target) {
  OriginFinder Finder(C, Whole, Target);
  for (const Instance::GoalAt &Each : Whole.Applied)
    Finder.addPrinciple(Each.Relation, Each.Node);
  for (uint32_t Index = 0; Index < D.Nodes.size(); ++Index)
    if (D.Nodes[Index].R && !Whole.Written[Index].empty())
      Finder.addRule(D, Index);
  // Later nodes are nearer the words, which is what a reader looks for first.
  llvm::stable_sort(Finder.Origins, [](const Origin &A, const Origin &B) {
    return A.Node < B.Node;
  });
  std::reverse(Finder.Origins.begin(), Finder.Origins.end());
  return std::move(Finder.Origins);
}

namespace {
/// Runs the steps of one rule again, for all their outcomes up to a bound.
class Rerun {
public:
  struct Reached {
    std::vector<Word> Words;
    uint64_t Found = 0;
  };
  using Shapes = std::vector<Reached>;

  Rerun(Pass &From, const Derivation &D, const Mode &How)
      : From(From), D(D), Steps(From.C, How) {}

  /// What \p R makes of \p Children of the node \p At, each with any of its \p
  /// Fillers.
  Shapes run(const Rule &R, uint32_t At, ArrayRef<uint32_t> Children,
             ArrayRef<Shapes> Fillers);

private:
  void step(const Step &Next, Shapes &Out);
  void take(Step Next, Shapes &Out);

  Pass &From;
  const Derivation &D;
  Completer Steps;
};
} // namespace

void Rerun::step(const Step &Next, Shapes &Out) {
  constexpr size_t MaxShapes = 32;
  Steps.heap().clear();
  Steps.run(Next, [&](const Outcome &Result) {
    if (Out.size() < MaxShapes)
      Out.push_back({Result.Words.vec(), Result.Found});
    return Out.size() == MaxShapes;
  });
}

void Rerun::take(Step Next, Shapes &Out) {
  for (const Repetition &Each : Next.Before.repetitions(0))
    for (Next.Copy = 0;
         Each.Daughter == Next.Daughter && Next.Copy < Each.Pending.size();
         ++Next.Copy)
      step(Next, Out);
  Next.Copy = NewCopy;
  step(Next, Out);
}

Rerun::Shapes Rerun::run(const Rule &R, uint32_t At,
                         ArrayRef<uint32_t> Children,
                         ArrayRef<Shapes> Fillers) {
  Shapes Built;
  SmallVector<TypeId, 2> Spelling = spellingOf(From.C, D.Nodes[At]);
  auto Advance = [&](uint32_t Child, bool Ahead) {
    const Derivation::Move &Move = D.Nodes[Child].Attached;
    for (const Reached &Before : std::exchange(Built, {}))
      for (const Reached &Filler : Before.Found == lowBits(R.arity())
                                       ? llvm::None
                                       : ArrayRef<Reached>(Fillers[Child])) {
        Step Next{&R, Shape(Before.Words), Before.Found};
        (Ahead ? Next.KeyFiller : Next.Filler) = Shape(Filler.Words);
        Next.Daughter = Ahead ? NoIndex : Move.Daughter;
        Next.Spelling = Spelling;
        if (R.Open && R.Open->UsesPlacements)
          Next.Where = From.A.Placements[Move.Where];
        take(Next, Built);
      }
  };
  step({.R = &R, .Spelling = Spelling, .Tokens = D.Nodes[At].Tokens}, Built);
  for (uint32_t Child :
       llvm::drop_begin(D.Nodes[At].Children, !Children.empty()))
    if (D.Nodes[Child].Attached.Daughter == R.Key)
      Advance(Child, /*Ahead=*/true);
  for (uint32_t Child : Children)
    Advance(Child, /*Ahead=*/false);
  return Built;
}

uint32_t tug::findRefusingPrinciple(Pass &From, const Derivation &D,
                                    uint32_t Daughter) {
  uint32_t At = D.Nodes[Daughter].Parent;
  const Derivation::Node &N = D.Nodes[At];
  if (N.R->Decided.empty())
    return NoIndex;
  std::vector<Rerun::Shapes> Fillers(D.Nodes.size());
  for (uint32_t Child : N.Children)
    Fillers[Child] = {{From.A.category(D.Nodes[Child].Category).Form.words()}};
  Rerun Again(From, D, From.A.mode());
  auto Faults = [&](uint32_t Without) {
    Rule R = *N.R;
    SmallVector<uint32_t> Others(R.Decided.begin(), R.Decided.end());
    llvm::erase_value(Others, Without);
    R.Decided = Others;
    unsigned Fewest = NoIndex;
    for (const Rerun::Reached &Each : Again.run(
             R, At,
             ArrayRef<uint32_t>(N.Children).take_while([&](uint32_t Child) {
               return Child <= Daughter;
             }),
             Fillers))
      Fewest = std::min(Fewest, Shape(Each.Words).faults());
    return Fewest;
  };
  unsigned WithAll = Faults(NoIndex);
  for (uint32_t Principle : llvm::reverse(N.R->Decided))
    if (Faults(Principle) < WithAll)
      return Principle;
  return NoIndex;
}

bool tug::isRealPhrase(Pass &From, const Derivation &D, uint32_t Index) {
  Rerun Exactly(From, D, Mode());
  std::vector<uint32_t> Under{Index};
  for (size_t I = 0; I < Under.size(); ++I)
    llvm::append_range(Under, D.Nodes[Under[I]].Children);
  std::vector<Rerun::Shapes> Built(D.Nodes.size());
  for (uint32_t At : llvm::reverse(Under)) {
    const Derivation::Node &N = D.Nodes[At];
    if (!N.R) {
      Built[At].emplace_back();
      continue;
    }
    Built[At] = Exactly.run(*N.R, At, N.Children, Built);
    llvm::erase_if(Built[At], [&](const Rerun::Reached &Each) {
      return Each.Found != lowBits(N.R->arity());
    });
  }
  return !Built[Index].empty();
}
