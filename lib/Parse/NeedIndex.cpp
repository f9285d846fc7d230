//===- NeedIndex.cpp - The needs that a category may meet -----------------===//

#include "tug/Parse/NeedIndex.h"

using namespace tug;

uint32_t NeedIndex::addSet(uint32_t A, uint32_t B) {
  Sets.resize(Sets.size() + SetWords);
  return Known.insert(A, B, Sets.size() - SetWords);
}

const uint64_t *NeedIndex::ofMask(uint32_t Lane, TypeMask Mask) {
  uint32_t At = Known.lookup(Lane, Mask);
  if (At == NoIndex) {
    At = addSet(Lane, Mask);
    C.Allowance.tick(C.G.Needs.size() / 4);
    for (uint32_t Need = 0; Need < C.G.Needs.size(); ++Need)
      if (C.G.NeedVectors[size_t(Need) * C.Check.width() + Lane] & Mask)
        rowSet(&Sets[At], Need);
  }
  return &Sets[At];
}

SmallVector<uint32_t, 64> NeedIndex::find(TypeId T, const TypeMask *Vector) {
  ListId List = C.G.NeedsByType[raw(C.Sig.isString(T) ? C.Sig.StringType : T)];
  const unsigned Width = C.Check.width();
  uint32_t At = Vector ? Known.lookup(NoIndex, raw(List)) : NoIndex;
  SmallVector<uint32_t, 64> Needs;
  if (At == NoIndex) {
    Needs = C.list(List, C.G.Needs.size());
    if (!Vector)
      return Needs;
    // A list that is short beside the sets is quicker to go through.
    if (Needs.size() < 100 + 8 * SetWords) {
      C.Stats.Filtered += Needs.size();
      llvm::erase_if(Needs, [&](uint32_t Need) {
        return C.Check.clash(Vector, &C.G.NeedVectors[size_t(Need) * Width]);
      });
      C.Stats.Filtered -= Needs.size();
      return Needs;
    }
    At = addSet(NoIndex, raw(List));
    for (uint32_t Need : std::exchange(Needs, {}))
      rowSet(&Sets[At], Need);
  }
  SmallVector<uint64_t, 16> Left(&Sets[At], &Sets[At] + SetWords);
  for (uint64_t Bits : Left)
    C.Stats.Filtered += std::popcount(Bits);
  for (uint32_t Lane = 0; Lane < Width; ++Lane)
    if (Vector[Lane] != AnyMask)
      std::transform(Left.begin(), Left.end(), ofMask(Lane, Vector[Lane]),
                     Left.begin(), std::bit_and());
  for (size_t I = 0; I < SetWords; ++I)
    for (unsigned Bit : BitsOf(Left[I]))
      Needs.push_back(I * 64 + Bit);
  C.Stats.Filtered -= Needs.size();
  return Needs;
}
