//===- NeedIndex.cpp - The needs that a category may meet -----------------===//

#include "tug/Parse/NeedIndex.h"

using namespace tug;

uint32_t NeedIndex::addSet(uint32_t A, uint32_t B, uint64_t Filling) {
  uint32_t At = Sets.size();
  Sets.resize(At + SetWords, Filling);
  Sets.push_back(0);
  return Known.insert(A, B, At);
}

void NeedIndex::addSample(uint32_t Need, Cursor Daughter) {
  if (llvm::none_of(Samples,
                    [&](const Sample &Old) { return Old.Need == Need; }))
    Samples.push_back({Need, Daughter, {}});
}

inline const uint64_t *NeedIndex::ofMask(uint32_t Lane, TypeMask Mask) {
  auto &[Last, At] = Recent[Lane];
  if (std::exchange(Last, Mask) != Mask || At == NoIndex)
    At = Known.lookup(Lane, Mask);
  if (LLVM_UNLIKELY(At == NoIndex)) {
    At = addSet(Lane, Mask, 0);
    C.Allowance.tick(C.G.Needs.size() / 4);
    for (uint32_t Need = 0; Need < C.G.Needs.size(); ++Need)
      if (C.G.NeedVectors[size_t(Need) * C.Check.width() + Lane] & Mask)
        rowSet(&Sets[At], Need);
  }
  return &Sets[At];
}

inline const uint64_t *NeedIndex::ofType(uint32_t Lane, TypeId T) {
  auto &[Last, At] = Recent[C.Check.width() + Lane];
  if (std::exchange(Last, raw(T)) != raw(T) || At == NoIndex)
    At = Known.lookup(C.Check.width() + Lane, raw(T));
  if (LLVM_UNLIKELY(At == NoIndex))
    At = addSet(C.Check.width() + Lane, raw(T), ~uint64_t(0));
  for (uint64_t &Done = Sets[At + SetWords];
       LLVM_UNLIKELY(Done < Samples.size()); ++Done) {
    Sample &Of = Samples[Done];
    if (Lane >= Of.Types.size())
      Of.Types = Learned.extract(Of.Root, Memory);
    if (!Learned.haveMeet(Of.Types[Lane], T))
      Sets[At + Of.Need / 64] &= ~bit(Of.Need % 64);
  }
  return &Sets[At];
}

SmallVector<uint32_t, 64> NeedIndex::find(TypeId T, const TypeMask *Vector,
                                          LearnedCheck::Vector Types) {
  ListId List = C.G.NeedsByType[raw(C.Sig.isString(T) ? C.Sig.StringType : T)];
  const unsigned Width = Vector ? C.Check.width() : 0;
  uint32_t At = Known.lookup(NoIndex, raw(List));
  SmallVector<uint32_t, 64> Needs;
  if (At == NoIndex) {
    Needs = C.list(List, C.G.Needs.size());
    // A list that is short beside the sets is quicker to go through.
    if (Types.empty() && (!Vector || Needs.size() < 100 + 8 * SetWords)) {
      C.Stats.Filtered += Needs.size();
      llvm::erase_if(Needs, [&](uint32_t Need) {
        return Vector &&
               C.Check.clash(Vector, &C.G.NeedVectors[size_t(Need) * Width]);
      });
      C.Stats.Filtered -= Needs.size();
      return Needs;
    }
    At = addSet(NoIndex, raw(List), 0);
    Sets[At + SetWords] = Needs.size();
    for (uint32_t Need : std::exchange(Needs, {}))
      rowSet(&Sets[At], Need);
  }
  SmallVector<uint64_t, 16> Left(&Sets[At], &Sets[At] + SetWords);
  C.Stats.Filtered += Sets[At + SetWords];
  if (Recent.size() < C.Check.width() + Types.size())
    Recent.resize(C.Check.width() + Types.size(), {0, NoIndex});
  auto Keep = [To = Left.data(),
               End = SetWords](const uint64_t *__restrict Set) {
    for (size_t I = 0; I < End; ++I)
      To[I] &= Set[I];
  };
  for (uint32_t Lane = 0; Lane < Width; ++Lane)
    if (Vector[Lane] != AnyMask)
      Keep(ofMask(Lane, Vector[Lane]));
  for (uint32_t Lane = 0; Lane < Types.size(); ++Lane)
    if (Types[Lane] != TypeId::Top)
      Keep(ofType(Lane, Types[Lane]));
  for (size_t I = 0; I < SetWords; ++I)
    for (unsigned Bit : BitsOf(Left[I]))
      Needs.push_back(I * 64 + Bit);
  C.Stats.Filtered -= Needs.size();
  return Needs;
}
