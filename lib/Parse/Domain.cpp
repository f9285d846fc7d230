//===- Domain.cpp - Putting the elements of a daughter into a domain ------===//

#include "tug/Parse/Domain.h"
#include "llvm/Support/MathExtras.h"

using namespace tug;

DomainUnion::DomainUnion(Context &C, Heap &H, Store &S, const Rule &R,
                         unsigned Daughter, Placement Where)
    : C(C), H(H), S(S), R(R), Daughter(Daughter),
      Flags(Where.begin(), Where.end()) {
  // The store is sorted by block, so what is ahead comes last.
  auto Halves = llvm::partition_point(
      S.Halves, [](const Half &Each) { return Each.Block < AheadBlock; });
  auto Glued = llvm::lower_bound(S.Glued, AheadBlock);
  NumOldHalves = Halves - S.Halves.begin();
  NumOldGlued = Glued - S.Glued.begin();
  if (Daughter == R.Key) {
    for (Half &Each : llvm::drop_begin(S.Halves, NumOldHalves))
      Each.Block -= AheadBlock;
    for (uint32_t &Block : llvm::drop_begin(S.Glued, NumOldGlued))
      Block -= AheadBlock;
  } else {
    std::move(Halves, S.Halves.end(), std::back_inserter(HalvesAhead));
    GluedAhead.assign(Glued, S.Glued.end());
    S.Halves.erase(Halves, S.Halves.end());
    S.Glued.erase(Glued, S.Glued.end());
  }

  if (Flags.empty())
    Flags = {0, placed::New | placed::Touches | placed::Joins};
  for (uint32_t At = 0; At < Flags.size(); ++At) {
    Positions[has(At, placed::New)].push_back(At);
    Blocks.push_back(At ? Blocks.back() + !has(At, placed::Joins) : 0);
  }
  // With no old blocks there is nothing to look up, unless the image is
  // damaged.
  if (Positions[0].empty())
    Positions[0].push_back(0);
}

void DomainUnion::addElement(Node Label, bool WithSoftRules) {
  ConditionChecker Checker(H, C.G.Paths);
  for (const SideFit &Fit : R.Open->fitsOf(Daughter)) {
    const LPRecord &LP = C.G.LPRules[Fit.LPRule];
    if (LP.IsSoft && !WithSoftRules)
      continue;
    ArrayRef<Condition> Pattern = C.G.conditions(LP.Sides);
    if (!Checker.mayFitSide(Pattern, Fit.Side, Label))
      continue;
    Half New{{Fit.LPRule, Checker.openSide(Pattern, Fit.Side, Label)},
             Fit.Side,
             0,
             {}};
    for (const Condition &Each : Pattern)
      if (Each.isLink())
        New.Links.push_back(
            {TypeId::Top,
             {Label, (Each.A.At == Fit.Side ? Each.A : Each.B).Path},
             {0, 0}});
    S.Halves.push_back(std::move(New));
  }
}

static bool isCertain(const Image &G, const Half &Each, uint32_t Side) {
  return Each.Side == Side && Each.Own.Open.empty() && Each.Links.empty() &&
         !G.LPRules[Each.Own.Rule].IsSoft;
}

bool DomainUnion::forbidsKey() const {
  return llvm::any_of(
      llvm::drop_begin(S.Halves, NumOldHalves), [&](const Half &New) {
        return isCertain(C.G, New, 1) &&
               llvm::any_of(HalvesAhead, [&](const Half &Key) {
                 return Key.Own.Rule == New.Own.Rule && isCertain(C.G, Key, 0);
               });
      });
}

void DomainUnion::setAhead() {
  for (Half &Each : S.Halves)
    Each.Block += AheadBlock;
  for (uint32_t &Block : S.Glued)
    Block += AheadBlock;
  S.HasKeyAhead = true;
}

bool DomainUnion::forbids(unsigned Later, Node Label) {
  ConditionChecker Checker(H, C.G.Paths);
  return !R.isLiberated(Later) &&
         llvm::any_of(
             llvm::drop_begin(S.Halves, NumOldHalves), [&](const Half &New) {
               ArrayRef<Condition> Pattern =
                   C.G.conditions(C.G.LPRules[New.Own.Rule].Sides);
               return isCertain(C.G, New, 1) &&
                      Checker.mayFitSide(Pattern, 0, Label) &&
                      llvm::is_contained(R.Open->fitsOf(Later),
                                         SideFit{Later, New.Own.Rule, 0}) &&
                      Checker.openSide(Pattern, 0, Label).empty();
             });
}

void DomainUnion::pair(const Half &Earlier, const Half &Later) {
  if (Earlier.Own.Rule != Later.Own.Rule || Earlier.Side != 1 ||
      Later.Side != 0)
    return;
  LPEntry &Entry = S.Doubts.emplace_back(Later.Own);
  Entry.Count = llvm::SaturatingMultiply(Entry.Count, Earlier.Own.Count);
  Entry.Open.append(Earlier.Own.Open);
  for (auto [First, Second] : llvm::zip(Later.Links, Earlier.Links))
    Entry.Open.push_back({TypeId::None, First.A, Second.A});
}

bool DomainUnion::keepGlue() {
  bool Holds = true;
  std::vector<uint32_t> Old = std::exchange(S.Glued, {});
  for (size_t I = 0; I < Old.size(); ++I) {
    bool IsNew = I >= NumOldGlued;
    uint32_t At = position(IsNew, Old[I]), Next = position(IsNew, Old[I] + 1);
    Holds &= Next <= At + 1;
    if (Next == At + 1 && Blocks[At] != Blocks[Next])
      S.Glued.push_back(Blocks[At]);
  }
  return Holds;
}

/// Checks the daughter against the last one of its chain that has an element.
bool DomainUnion::followChain() {
  auto End = llvm::find_if(S.Ends, [&](const ChainEnd &Each) {
    return hasBit(R.precedence(Daughter).Written, Each.Daughter);
  });
  if (End == S.Ends.end())
    return true;
  uint32_t Last = position(false, End->Block), First = position(true, 0);
  uint64_t Joints = lowBits(Daughter + 1) & ~lowBits(End->Daughter + 1);
  bool IsAdjacent =
      End->IsLast && First == Last + 1 && has(First, placed::Touches);
  S.Ends.erase(End);
  if (Joints & ~R.Open->Adjacent)
    return Last < First;
  if (IsAdjacent && Blocks[Last] != Blocks[First])
    S.Glued.push_back(Blocks[Last]);
  return IsAdjacent;
}

void DomainUnion::moveEnds() {
  auto IsGlued = [&](unsigned D) {
    return D + 1 < R.arity() && hasBit(R.Open->Adjacent, D + 1);
  };
  for (ChainEnd &End : S.Ends)
    End.Block = position(false, End.Block);
  // Whatever begins after a daughter that is continuous comes after all of it.
  bool HasNext = Daughter + 1 < R.arity() &&
                 hasBit(R.precedence(Daughter + 1).Written, Daughter);
  if (HasNext &&
      (IsGlued(Daughter) || (R.isLiberated(Daughter) && R.interleaves()))) {
    ChainEnd New{Daughter, Positions[true].back(), true};
    auto Old = llvm::partition_point(
        S.Ends, [&](const ChainEnd &Each) { return Each.Daughter < Daughter; });
    if (Old == S.Ends.end() || Old->Daughter != Daughter)
      S.Ends.insert(Old, New);
    else if (Old->Block < New.Block)
      *Old = New;
  }
  // No later daughter begins before this one, so the ends before it are alike.
  auto IsPassed = [&](const ChainEnd &End) {
    return End.Block < position(true, 0);
  };
  llvm::erase_if(S.Ends, [&](const ChainEnd &End) {
    return IsPassed(End) && !IsGlued(End.Daughter);
  });
  for (ChainEnd &End : S.Ends) {
    End.IsLast &= !IsPassed(End) && !has(End.Block + 1, placed::Joins);
    End.Block = IsPassed(End) ? 0 : Blocks[End.Block];
  }
}

bool DomainUnion::unite() {
  for (size_t I = 0; I < S.Halves.size(); ++I)
    S.Halves[I].Block = position(I >= NumOldHalves, S.Halves[I].Block);
  ArrayRef<Half> All = S.Halves;
  for (const Half &New : All.drop_front(NumOldHalves))
    for (const Half &Old : C.Allowance.tick(NumOldHalves)
                               ? All.take_front(NumOldHalves)
                               : llvm::None) {
      bool IsOldFirst = Old.Block < New.Block;
      pair(IsOldFirst ? Old : New, IsOldFirst ? New : Old);
    }
  for (Half &Each : S.Halves)
    Each.Block = Blocks[Each.Block];
  // Side 0 is violated only by what is put before it.
  if (!R.Open->MayBeLiberated && !R.interleaves())
    llvm::erase_if(S.Halves, [](const Half &Each) { return Each.Side == 0; });

  bool IsWhole = keepGlue(), IsInOrder = followChain();
  llvm::sort(S.Glued);
  S.Glued.erase(std::unique(S.Glued.begin(), S.Glued.end()), S.Glued.end());
  moveEnds();
  std::move(HalvesAhead.begin(), HalvesAhead.end(),
            std::back_inserter(S.Halves));
  llvm::append_range(S.Glued, GluedAhead);
  return IsWhole && IsInOrder;
}
