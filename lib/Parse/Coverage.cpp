//===- Coverage.cpp - The tokens of an edge that may have gaps ------------===//

#include "tug/Parse/Coverage.h"

using namespace tug;

CoverageId CoverageTable::intern(ArrayRef<Block> Blocks, uint32_t Frontier,
                                 uint32_t KeyStart) {
  SmallVector<uint32_t, 16> Key{Frontier, KeyStart};
  for (Block Each : Blocks)
    Key.push_back(std::bit_cast<uint32_t>(Each));
  auto [Id, IsNew] = Keys.intern(Key);
  if (!IsNew)
    return CoverageId(Id);
  Coverage &New =
      All.emplace_back(Coverage{.KeyStart = KeyStart,
                                .Frontier = Frontier,
                                .Blocks = copyInto<Block>(Memory, Blocks)});
  if (!Blocks.empty()) {
    New.Span = {Blocks.front().Start, Blocks.back().End};
    New.Earliest = Blocks[Frontier].End;
  }
  for (size_t I = 0; I < Blocks.size(); ++I) {
    New.Mask |= lowBits(Blocks[I].End) & ~lowBits(Blocks[I].Start);
    New.Gaps += I && Blocks[I - 1].End != Blocks[I].Start;
    if (I > Frontier)
      New.TokensAhead += Blocks[I].End - Blocks[I].Start;
    else
      New.GapsBehind = New.Gaps;
    if (New.Gaps == New.GapsBehind)
      New.NextGap = Blocks[I].End;
  }
  return CoverageId(Id);
}

CoverageId CoverageTable::ofSpan(unsigned Start, unsigned End) {
  uint32_t Id = Spans.lookup(Start, End);
  if (Id == NoIndex)
    Id = Spans.insert(
        Start, End,
        raw(intern(Block{uint16_t(Start), uint16_t(End)}, 0, Coverage::NoKey)));
  return CoverageId(Id);
}

CoverageId CoverageTable::finished(CoverageId Id) {
  if (All[raw(Id)].Finished == CoverageId::None) {
    CoverageId Plain = intern(All[raw(Id)].Blocks, 0, Coverage::NoKey);
    All[raw(Id)].Finished = Plain;
  }
  return All[raw(Id)].Finished;
}

/// \p Order says which blocks are new.
void CoverageTable::addMerge(const Coverage &Rule, const Coverage &Daughter,
                             uint32_t Flags, SmallVector<uint32_t, 16> Order) {
  SmallVector<Block, 16> Blocks;
  const Block *Next[2] = {Rule.Blocks.data(), Daughter.Blocks.data()};
  uint32_t Frontier = 0;
  for (uint32_t &Place : Order) {
    const Block *Each = Next[Place]++;
    if (!Blocks.empty() && Blocks.back().End == Each->Start)
      Place |= placed::Touches | (Flags & JoinsBlocks ? placed::Joins : 0U);
    if (Place & placed::Joins)
      Blocks.back().End = Each->End;
    else
      Blocks.push_back(*Each);
    if (Place & placed::New && Each == Daughter.Blocks.data())
      Frontier = Blocks.size() - 1;
  }
  Merges.push_back({intern(Blocks, Frontier,
                           Flags & TakesKey ? Coverage::NoKey : Rule.KeyStart),
                    Placements.intern(Order).first});
}

uint32_t CoverageTable::findMerges(CoverageId RuleId, CoverageId DaughterId,
                                   uint32_t Flags) {
  const Coverage Rule = (*this)[RuleId], Daughter = (*this)[DaughterId];
  ArrayRef<Block> Old = Rule.Blocks, New = Daughter.Blocks;
  uint32_t Head = Merges.size();
  Merges.emplace_back();
  SmallVector<uint32_t, 16> Order;
  // How many of each had been placed where either could have come next.
  SmallVector<std::pair<size_t, size_t>> Ties;
  for (size_t I = 0, J = 0; Allowance.tick();) {
    bool MayBeOld =
        I < Old.size() && (J == New.size() || Old[I].End <= New[J].Start);
    bool MayBeNew =
        J < New.size() &&
        (I == Old.size() || (New[J].End <= Old[I].Start && I > Rule.Frontier));
    if (MayBeOld && MayBeNew)
      Ties.emplace_back(I, J);
    if (!MayBeOld && !MayBeNew) {
      if (I == Old.size() && J == New.size())
        addMerge(Rule, Daughter, Flags, Order);
      if (Ties.empty())
        break;
      std::tie(I, J) = Ties.pop_back_val();
      Order.truncate(I + J);
    }
    Order.push_back(MayBeOld ? 0U : placed::New);
    ++(MayBeOld ? I : J);
  }
  Merges[Head].Where = Merges.size() - Head - 1;
  return Known.insert(raw(RuleId), raw(DaughterId) * 4 + Flags, Head);
}

size_t CoverageTable::bytes() const {
  return Keys.bytes() + Memory.getBytesAllocated() + bytesOf(All) +
         Known.bytes() + United.bytes() + Spans.bytes() + bytesOf(Merges);
}
