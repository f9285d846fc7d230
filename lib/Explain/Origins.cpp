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
