//===- PairMap.h - A table from two numbers to one ------------------------===//

#ifndef TUG_SUPPORT_PAIRMAP_H
#define TUG_SUPPORT_PAIRMAP_H

#include "tug/Support/Memory.h"
#include <bit>

namespace tug {

/// The table of the parser's inner loops. Unlike DenseMap it takes 12 bytes an
/// entry, and clearing costs what was stored, not what was ever allocated.
class PairMap {
public:
  /// The value for (\p A, \p B), or NoIndex.
  uint32_t lookup(uint32_t A, uint32_t B) const {
    return Buckets[find(A, B)].Value;
  }

  /// Begins to fetch what a look-up will need.
  void expect(uint32_t A, uint32_t B) const {
    __builtin_prefetch(&Buckets[home(A, B)]);
  }

  /// Stores \p Value unless the pair has one. Returns the one it has then.
  uint32_t insert(uint32_t A, uint32_t B, uint32_t Value) {
    size_t At = find(A, B);
    if (Buckets[At].Value != NoIndex)
      return Buckets[At].Value;
    Buckets[At] = {A, B, Value};
    if (++Size * 2 > Mask + 1)
      resize(Buckets.size() * 2);
    return Value;
  }

  void clear() {
    if (Size == 0)
      return;
    size_t Fitting = std::max(Smallest, std::bit_ceil(Size * 4));
    Buckets.assign(std::min(Fitting, Buckets.size()), Bucket());
    Mask = Buckets.size() - 1;
    Size = 0;
  }

  /// Visits each pair and its value, in no order that means anything.
  template <class Fn> void forEach(Fn Visit) const {
    for (const Bucket &Each : Buckets)
      if (Each.Value != NoIndex)
        Visit(Each.A, Each.B, Each.Value);
  }

  size_t size() const { return Size; }
  size_t bytes() const { return Buckets.capacity() * sizeof(Bucket); }

private:
  struct Bucket {
    uint32_t A = 0, B = 0, Value = NoIndex;
  };
  static constexpr size_t Smallest = 64;

  size_t home(uint32_t A, uint32_t B) const {
    return (A * 0x9E3779B97F4A7C15 + B * 0xC2B2AE3D27D4EB4F) >> 36 & Mask;
  }
  size_t find(uint32_t A, uint32_t B) const {
    for (size_t At = home(A, B);; At = (At + 1) & Mask) {
      const Bucket &Here = Buckets[At];
      if (Here.Value == NoIndex || (Here.A == A && Here.B == B))
        return At;
    }
  }

  void resize(size_t Count) {
    LargeVector<Bucket> Old(Count);
    Old.swap(Buckets);
    Mask = Count - 1;
    for (const Bucket &Entry : Old)
      if (Entry.Value != NoIndex)
        Buckets[find(Entry.A, Entry.B)] = Entry;
  }

  LargeVector<Bucket> Buckets = LargeVector<Bucket>(Smallest);
  size_t Size = 0, Mask = Smallest - 1;
};

} // namespace tug

#endif // TUG_SUPPORT_PAIRMAP_H
