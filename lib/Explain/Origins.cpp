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
    // A copy says all that its daughter says.
    for (uint32_t Child : D.Nodes[Index].R->Open
                              ? ArrayRef<uint32_t>(D.Nodes[Index].Children)
                              : llvm::None)
      if (Whole.isAttached(Child))
        Pairs.insert(
            {H.find(Whole.label(Child)),
             Scratch.find(Roots[1 + D.Nodes[Child].Attached.Daughter])});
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
bool tug::isRealPhrase(Pass &From, const Derivation &D, uint32_t Index) {
  constexpr size_t MaxShapes = 32;
  struct Reached {
    std::vector<Word> Words;
    uint64_t Found = 0;
  };
  using Shapes = std::vector<Reached>;
  Completer Steps(From.C, Mode());
  auto Run = [&](const Step &Next, Shapes &Out) {
    Steps.heap().clear();
    Steps.run(Next, [&](const Outcome &Result) {
      if (Out.size() < MaxShapes)
        Out.push_back({Result.Words.vec(), Result.Found});
      return Out.size() == MaxShapes;
    });
  };
  auto Take = [&](Step Next, Shapes &Out) {
    for (const Repetition &Each : Next.Before.repetitions(0))
      for (Next.Copy = 0;
           Each.Daughter == Next.Daughter && Next.Copy < Each.Pending.size();
           ++Next.Copy)
        Run(Next, Out);
    Next.Copy = NewCopy;
    Run(Next, Out);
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
    auto IsFinished = [&](const Reached &Each) {
      return Each.Found == lowBits(N.R->arity());
    };
    SmallVector<TypeId, 2> Spelling = spellingOf(From.C, N);
    auto Advance = [&](uint32_t Child, bool Ahead) {
      const Derivation::Move &Move = D.Nodes[Child].Attached;
      for (const Reached &Before : std::exchange(Built[At], {}))
        for (const Reached &Filler : IsFinished(Before)
                                         ? llvm::None
                                         : ArrayRef<Reached>(Built[Child])) {
          Step Next{N.R, Shape(Before.Words), Before.Found};
          (Ahead ? Next.KeyFiller : Next.Filler) = Shape(Filler.Words);
          Next.Daughter = Ahead ? NoIndex : Move.Daughter;
          Next.Spelling = Spelling;
          if (N.R->Open && N.R->Open->UsesPlacements)
            Next.Where = From.A.Placements[Move.Where];
          Take(Next, Built[At]);
        }
    };
    Run({N.R}, Built[At]);
    for (uint32_t Child : N.Children)
      if (D.Nodes[Child].Attached.Daughter == N.R->Key &&
          Child != N.Children[0])
        Advance(Child, /*Ahead=*/true);
    for (uint32_t Child : N.Children)
      Advance(Child, /*Ahead=*/false);
    llvm::erase_if(Built[At], std::not_fn(IsFinished));
  }
  return !Built[Index].empty();
}
