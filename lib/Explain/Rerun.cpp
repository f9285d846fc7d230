//===- Rerun.cpp - The steps of a derivation, taken again in other ways ---===//

#include "Rerun.h"

using namespace tug;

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
