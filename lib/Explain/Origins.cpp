//===- Origins.cpp - Which parts of a tree with faults are so -------------===//

#include "Origins.h"

using namespace tug;

/// Each rule is built again on its own, and walked beside its place in the
/// whole.
std::vector<Origin> tug::findOrigins(Context &C, const Derivation &D,
                                     Instance &Whole, Node Target) {
  Heap &H = Whole.H;
  Heap Scratch(C.Sig);
  std::vector<Origin> Origins;
  for (uint32_t Index = 0; Index < D.Nodes.size(); ++Index) {
    Scratch.clear();
    SmallVector<Node> Roots;
    if (!D.Nodes[Index].R || Whole.Written[Index].empty() ||
        !C.instantiate(*D.Nodes[Index].R, Scratch, Roots))
      continue;
    Roots[0] = Scratch.without(Roots[0], C.droppedBy(*D.Nodes[Index].R));
    llvm::SetVector<std::pair<Node, Node>> Pairs;
    for (auto [InWhole, Alone] : llvm::zip(Whole.Written[Index], Roots))
      Pairs.insert({H.find(InWhole), Scratch.find(Alone)});
    for (size_t I = 0;
         I < std::min<size_t>(Pairs.size(), 20'000) && C.Allowance.tick(4);
         ++I) {
      auto [InWhole, Alone] = Pairs[I];
      if (InWhole == H.find(Target))
        Origins.push_back({Index, Scratch.type(Alone)});
      for (Node Arc = InWhole + 1; Arc <= InWhole + H.numArcs(InWhole); ++Arc)
        if (FeatureId F = featureAt(H, InWhole, Arc);
            F != FeatureId::None && C.Sig.isAppropriate(Scratch.type(Alone), F))
          if (Node Value = Scratch.value(Alone, F); Value != NoIndex)
            Pairs.insert({H.find(Arc), Scratch.find(Value)});
    }
  }
  // Later nodes are nearer the words, which is what a reader looks for first.
  std::reverse(Origins.begin(), Origins.end());
  return Origins;
}

/// Each step is run again by an exact completer, for all proofs of its goals up
/// to a bound.
bool tug::isRealPhrase(Context &C, const Derivation &D, uint32_t Index) {
  constexpr size_t MaxShapes = 32;
  using Shapes = std::vector<std::vector<Word>>;
  Completer Steps(C, Mode());
  auto Run = [&](const Step &Next, Shapes &Out) {
    Steps.heap().clear();
    Steps.run(Next, [&](const Outcome &Result) {
      if (Out.size() < MaxShapes)
        Out.push_back(Result.Words.vec());
      return Out.size() == MaxShapes;
    });
  };
  std::vector<uint32_t> Under{Index};
  for (size_t I = 0; I < Under.size(); ++I)
    llvm::append_range(Under, D.Nodes[Under[I]].Children);
  std::vector<Shapes> Built(D.Nodes.size());
  for (uint32_t At : llvm::reverse(Under)) {
    const Derivation::Node &N = D.Nodes[At];
    if (!N.R) {
      Built[At].emplace_back();
      continue;
    }
    Run({N.R}, Built[At]);
    uint64_t Found = 0;
    for (uint32_t Child : N.Children) {
      uint32_t Daughter = D.Nodes[Child].Attached.Daughter;
      for (const std::vector<Word> &Before : std::exchange(Built[At], {}))
        for (const std::vector<Word> &Filler : Built[Child])
          Run({N.R, Shape(Before), Found, Daughter, Shape(Filler),
               spellingOf(C, N)},
              Built[At]);
      Found |= bit(Daughter);
    }
  }
  return !Built[Index].empty();
}
