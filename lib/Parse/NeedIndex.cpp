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
  if (llvm::any_of(Samples,
                   [&](const Sample &Old) { return Old.Need == Need; }))
    return;
  Samples.push_back({Need, Daughter, {}});
  Recent.clear();
}

uint32_t NeedIndex::ofMask(uint32_t Lane, TypeMask Mask) {
  uint32_t At = Known.lookup(Lane, Mask);
  if (LLVM_UNLIKELY(At == NoIndex)) {
    At = addSet(Lane, Mask, 0);
    C.Allowance.tick(C.G.Needs.size() / 4);
    const TypeMask *Masks = C.G.NeedVectors.data() + Lane;
    const size_t Width = C.Check.width();
    for (size_t First = 0; First < C.G.Needs.size(); First += 64) {
      uint64_t Bits = 0;
      for (size_t Need = std::min(First + 64, C.G.Needs.size());
           Need-- > First;)
        Bits = 2 * Bits + ((Masks[Need * Width] & Mask) != 0);
      Sets[At + First / 64] = Bits;
    }
  }
  return At;
}

uint32_t NeedIndex::ofType(uint32_t Lane, TypeId T) {
  uint32_t At = Known.lookup(C.Check.width() + Lane, raw(T));
  if (LLVM_UNLIKELY(At == NoIndex))
    At = addSet(C.Check.width() + Lane, raw(T), ~uint64_t(0));
  for (uint64_t &Done = Sets[At + SetWords];
       LLVM_UNLIKELY(Done < Samples.size()); ++Done) {
    Sample &Of = Samples[Done];
    if (Lane >= Of.Types.size())
      Of.Types = Learned.update(Of.Types, Of.Root, Kept);
    if (!Learned.haveMeet(TypeId(Of.Types[Lane]), T))
      Sets[At + Of.Need / 64] &= ~bit(Of.Need % 64);
  }
  return At;
}

SmallVector<uint32_t, 64> NeedIndex::find(TypeId T, const TypeMask *Vector,
                                          LearnedCheck::Vector Types) {
  if (C.Sig.isString(T))
    T = C.Sig.StringType;
  ListId List = C.G.NeedsByType[raw(T)];
  if (Samples.empty())
    Types = {};
  const unsigned Width = Vector ? C.Check.width() : 0;
  uint32_t At = Known.lookup(NoIndex, raw(List));
  SmallVector<uint32_t, 64> Needs;
  if (At == NoIndex) {
    auto [It, IsNew] = Lists.try_emplace(raw(T));
    if (IsNew)
      It->second = Kept.keep(C.list(List, C.G.Needs.size()));
    ArrayRef<uint32_t> All = It->second;
    // A list that is short beside the sets is quicker to go through.
    if (Types.empty() && (!Vector || All.size() < 100 + 8 * SetWords)) {
      for (uint32_t Need : All)
        if (!Vector ||
            !C.Check.clash(Vector, &C.G.NeedVectors[size_t(Need) * Width]))
          Needs.push_back(Need);
      C.Stats.Filtered += All.size() - Needs.size();
      return Needs;
    }
    At = addSet(NoIndex, raw(List), 0);
    Sets[At + SetWords] = All.size();
    for (uint32_t Need : All)
      rowSet(&Sets[At], Need);
  }
  C.Stats.Filtered += Sets[At + SetWords];
  if (Recent.size() < C.Check.width() + Types.size())
    Recent.resize(C.Check.width() + Types.size(), {0, NoIndex});
  SmallVector<uint32_t, 256> Chosen;
  Chosen.resize_for_overwrite(Width + Types.size());
  uint32_t *End = Chosen.data();
  auto Choose = [&](auto &Last, uint32_t Value, auto Find) {
    if (Last.first != Value || Last.second == NoIndex)
      Last = {Value, Find()};
    *End++ = Last.second;
  };
  for (uint32_t Lane = 0; Lane < Width; ++Lane)
    if (Vector[Lane] != AnyMask)
      Choose(Recent[Lane], Vector[Lane],
             [&] { return ofMask(Lane, Vector[Lane]); });
  for (uint32_t Lane = 0; Lane < Types.size(); ++Lane)
    if (Types[Lane] != raw(TypeId::Top))
      Choose(Recent[C.Check.width() + Lane], Types[Lane],
             [&] { return ofType(Lane, TypeId(Types[Lane])); });
  for (size_t First = 0; First < SetWords; First += Stride) {
    const uint64_t *Words = Sets.data() + First;
    uint64_t Left[Stride];
    std::copy_n(Words + At, Stride, Left);
    for (uint32_t Set : ArrayRef<uint32_t>(Chosen.data(), End))
      for (size_t I = 0; I < Stride; ++I)
        Left[I] &= Words[Set + I];
    for (size_t I = 0; I < Stride; ++I)
      for (unsigned Bit : BitsOf(Left[I]))
        Needs.push_back((First + I) * 64 + Bit);
  }
  C.Stats.Filtered -= Needs.size();
  return Needs;
}
