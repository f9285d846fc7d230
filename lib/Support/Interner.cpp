//===- Interner.cpp - One number for equal sequences ----------------------===//

#include "tug/Support/Interner.h"
#include <bit>

using namespace tug;

/// Most keys are a few words long, where a general hash spends its time on
/// setting up.
static uint32_t hashWords(ArrayRef<uint32_t> Words) {
  constexpr uint64_t Odd = 0x9E3779B97F4A7C15;
  uint64_t A = Words.size(), B = Odd;
  size_t I = 0;
  for (; I + 4 <= Words.size(); I += 4) {
    uint64_t Pair[2];
    std::memcpy(Pair, &Words[I], sizeof(Pair));
    A = (std::rotl(A, 29) ^ Pair[0]) * Odd;
    B = (std::rotl(B, 29) ^ Pair[1]) * Odd;
  }
  for (; I < Words.size(); ++I)
    A = (std::rotl(A, 29) ^ Words[I]) * Odd;
  A ^= std::rotl(B, 17);
  return ((A ^ A >> 32) * Odd) >> 32;
}

void Interner::grow() {
  LargeVector<Bucket> Old(std::max<size_t>(64, Buckets.size() * 2));
  Old.swap(Buckets);
  size_t Mask = Buckets.size() - 1;
  for (Bucket B : Old) {
    if (B.Id == NoIndex)
      continue;
    size_t At = B.Hash & Mask;
    while (Buckets[At].Id != NoIndex)
      At = (At + 1) & Mask;
    Buckets[At] = B;
  }
}

std::pair<uint32_t, bool> Interner::intern(ArrayRef<uint32_t> Key) {
  if (Keys.size() * 2 >= Buckets.size())
    grow();
  uint32_t Hash = hashWords(Key);
  size_t Mask = Buckets.size() - 1, At = Hash & Mask;
  for (; Buckets[At].Id != NoIndex; At = (At + 1) & Mask)
    if (Buckets[At].Hash == Hash && (*this)[Buckets[At].Id] == Key)
      return {Buckets[At].Id, false};
  auto *Copy = Memory.Allocate<uint32_t>(Key.size() + 1);
  Copy[0] = Key.size();
  llvm::copy(Key, Copy + 1);
  Buckets[At] = {Hash, uint32_t(Keys.size())};
  Keys.push_back(Copy);
  return {Buckets[At].Id, true};
}
