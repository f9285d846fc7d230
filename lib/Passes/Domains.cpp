//===- Domains.cpp - Which phrases may be liberated, and with what gaps ---===//
//
// A liberated daughter can be discontinuous only if something can come between
// its elements: a sister that neither the rule nor an LP rule keeps on one side
// of it, another copy, or whatever can come into its mother. Counting those
// bounds its gaps. Rules whose phrases have none are parsed like any other, and
// a bound keeps the rest polynomial. Every answer here errs towards more gaps.
//
//===----------------------------------------------------------------------===//

#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/SetVector.h"

using namespace tug;

/// Bounds beyond this one save nothing, and count as no bound.
static constexpr uint32_t LargestBound = 12;

static uint32_t addBounds(uint32_t A, uint32_t B) {
  return A + B > LargestBound ? Latitude::AnyGaps : A + B;
}

namespace {
class DomainFinder {
public:
  explicit DomainFinder(CheckedGrammar &G) : G(G), H(G.Sig) {
    H.setCellLimit(4 * limits::GraphWords);
  }
  void run();

private:
  /// A daughter of a rule.
  using Place = std::pair<CheckedRule *, unsigned>;
  /// What can fill a liberated daughter.
  struct Fillers {
    std::vector<CheckedRule *> Phrases;
    /// Something that is one element can.
    bool HasElement = false;
    /// The most elements that its sisters and copies can put into it.
    uint32_t Intruders = 0;
  };

  bool mayFill(const CheckedRule &Filler, Place At);
  void findFillers(Place At);
  uint32_t size(Place At);
  void boundSizes();
  std::vector<Place> elementsOf(Place At);
  bool isForbidden(Place Earlier, Place Later);
  bool areKeptApart(Place A, Place B);
  void countIntruders(Place At, Fillers &Of);
  void boundGaps();

  CheckedGrammar &G;
  Heap H;
  llvm::MapVector<Place, Fillers> Liberated;
  /// The most elements that a phrase of each rule has.
  llvm::DenseMap<const CheckedRule *, uint32_t> Sizes;
  size_t Steps = 0;
};
} // namespace

bool DomainFinder::mayFill(const CheckedRule &Filler, Place At) {
  auto TypeAt = [&](const CheckedRule &R, unsigned Root) {
    return Cursor(G.Graphs[R.Graph], R.NumRoots, Root).type();
  };
  if (H.meet(TypeAt(Filler, 0), TypeAt(*At.first, 1 + At.second)) ==
      TypeId::None)
    return false;
  H.clear();
  Node Mother = G.finishedMother(Filler, H, G.load(Filler, H)[0]);
  return H.unify(Mother, G.load(*At.first, H)[1 + At.second]) || H.overflowed();
}

void DomainFinder::findFillers(Place At) {
  Fillers &Of = Liberated[At];
  Of.HasElement = At.first->Terminals[At.second] != NoIndex;
  if (Of.HasElement)
    return;
  for (CheckedRule &R : G.Rules) {
    bool IsPhrase = R.is(ast::RuleDecl::Phrase);
    if (!R.buildsNode() || (!IsPhrase && Of.HasElement) || !mayFill(R, At))
      continue;
    Of.HasElement |= !IsPhrase || R.Open.Optional == lowBits(R.arity());
    if (IsPhrase) {
      Of.Phrases.push_back(&R);
      R.Open.MayBeLiberated = true;
    }
  }
}

/// The most elements that all copies of a daughter bring.
uint32_t DomainFinder::size(Place At) {
  if (hasBit(At.first->Open.Repeated, At.second))
    return Latitude::AnyGaps;
  uint32_t Most = 1;
  if (auto It = Liberated.find(At); It != Liberated.end())
    for (const CheckedRule *Filler : It->second.Phrases)
      Most = std::max(Most, Sizes.lookup(Filler));
  return Most;
}

void DomainFinder::boundSizes() {
  for (bool Grew = true; std::exchange(Grew, false);)
    for (CheckedRule &R : G.Rules) {
      if (!R.Open.MayBeLiberated)
        continue;
      uint32_t Sum = 0;
      for (unsigned D = 0; D < R.arity(); ++D)
        Sum = addBounds(Sum, size({&R, D}));
      Grew |= std::exchange(Sizes[&R], Sum) != Sum;
    }
}

/// The daughters, of any rule, that can be an element which \p At brings.
std::vector<DomainFinder::Place> DomainFinder::elementsOf(Place At) {
  std::vector<Place> Elements;
  llvm::SetVector<Place> Reached;
  Reached.insert(At);
  for (size_t I = 0; I < Reached.size(); ++I) {
    auto It = Liberated.find(Reached[I]);
    if (It == Liberated.end() || It->second.HasElement)
      Elements.push_back(Reached[I]);
    if (It != Liberated.end())
      for (CheckedRule *Filler : It->second.Phrases)
        for (unsigned D = 0; D < Filler->arity(); ++D, ++Steps)
          Reached.insert({Filler, D});
  }
  return Elements;
}

/// Whether two elements in this order are certain to violate an LP rule.
bool DomainFinder::isForbidden(Place Earlier, Place Later) {
  if ((Steps += 1 + G.LPRules.size()) > limits::SearchSteps)
    return false;
  H.clear();
  Node First = G.load(*Earlier.first, H)[1 + Earlier.second],
       Second = G.load(*Later.first, H)[1 + Later.second];
  return llvm::any_of(llvm::zip(G.LPRules, G.Tables.LPRules), [&](auto Both) {
    const auto &[LP, Record] = Both;
    return !LP.isSoft() &&
           LP.Before.Terminal == Later.first->Terminals[Later.second] &&
           LP.After.Terminal == Earlier.first->Terminals[Earlier.second] &&
           ConditionChecker(H, G.Tables.Paths)
               .open(G.Tables.conditions(Record.Sides), {Second, First})
               .empty();
  });
}

/// Whether all elements of one sister come before all of the other.
bool DomainFinder::areKeptApart(Place A, Place B) {
  if (hasBit(A.first->writtenBefore(A.second), B.second) ||
      hasBit(B.first->writtenBefore(B.second), A.second))
    return true;
  if (G.LPRules.empty() || Steps > limits::SearchSteps)
    return false;
  std::vector<Place> OfA = elementsOf(A), OfB = elementsOf(B);
  auto NeverBefore = [&](ArrayRef<Place> Earlier, ArrayRef<Place> Later) {
    return llvm::all_of(Earlier, [&](Place X) {
      return llvm::all_of(Later, [&](Place Y) { return isForbidden(X, Y); });
    });
  };
  return NeverBefore(OfA, OfB) || NeverBefore(OfB, OfA);
}

void DomainFinder::countIntruders(Place At, Fillers &Of) {
  CheckedRule &R = *At.first;
  for (unsigned D = 0; D < R.arity() && !Of.Phrases.empty(); ++D)
    if (D == At.second ? hasBit(R.Open.Repeated, D)
                       : !areKeptApart(At, {&R, D}))
      Of.Intruders = addBounds(Of.Intruders, size({&R, D}));
  R.Mingles |= Of.Intruders > 0;
}

/// Each gap in a daughter holds a gap of its mother, or an element of a sister.
void DomainFinder::boundGaps() {
  for (bool Grew = true; std::exchange(Grew, false);)
    for (auto &[At, Of] : Liberated)
      for (CheckedRule *Filler : Of.Phrases)
        if (uint32_t Gaps = addBounds(At.first->Open.MaxGaps, Of.Intruders);
            Gaps > Filler->Open.MaxGaps) {
          Filler->Open.MaxGaps = Gaps;
          Grew = true;
        }
}

void DomainFinder::run() {
  for (CheckedRule &R : G.Rules)
    for (unsigned D : BitsOf(R.Graph == NoIndex ? 0 : R.Open.Liberated))
      findFillers({&R, D});
  boundSizes();
  for (auto &[At, Of] : Liberated)
    countIntruders(At, Of);
  boundGaps();
  for (CheckedRule &R : G.Rules) {
    R.Open.Interleaves = R.Mingles || R.Open.MaxGaps > 0;
    if (R.Open.Liberated)
      G.Tables.options().Flags |= Settings::HasDomains;
  }
}

void tug::findDomains(CheckedGrammar &G) { DomainFinder(G).run(); }
