//===- Bits.h - Small bit sets --------------------------------------------===//

#ifndef TUG_SUPPORT_BITS_H
#define TUG_SUPPORT_BITS_H

#include "tug/Support/LLVM.h"
#include <bit>

namespace tug {

constexpr uint64_t bit(unsigned Index) { return uint64_t(1) << Index; }
constexpr uint64_t lowBits(unsigned Count) {
  return Count >= 64 ? ~uint64_t(0) : bit(Count) - 1;
}
constexpr bool hasBit(uint64_t Mask, unsigned Index) {
  return Mask >> Index & 1;
}

/// The positions of the set bits of a word, lowest first, as a range.
class BitsOf {
public:
  explicit BitsOf(uint64_t Mask) : Mask(Mask) {}
  BitsOf begin() const { return *this; }
  BitsOf end() const { return BitsOf(0); }
  unsigned operator*() const { return std::countr_zero(Mask); }
  void operator++() { Mask &= Mask - 1; }
  bool operator!=(const BitsOf &Other) const { return Mask != Other.Mask; }

private:
  uint64_t Mask;
};

// A row is a bit set of a width that its user knows.

inline bool rowHas(const uint64_t *Row, uint32_t Index) {
  return hasBit(Row[Index / 64], Index % 64);
}
inline void rowSet(uint64_t *Row, uint32_t Index) {
  Row[Index / 64] |= bit(Index % 64);
}

inline void rowAdd(uint64_t *Row, const uint64_t *Other, unsigned Words) {
  for (unsigned I = 0; I < Words; ++I)
    Row[I] |= Other[I];
}

inline bool rowsMeet(const uint64_t *A, const uint64_t *B, unsigned Words) {
  uint64_t Common = 0;
  for (unsigned I = 0; I < Words; ++I)
    Common |= A[I] & B[I];
  return Common;
}

} // namespace tug

#endif // TUG_SUPPORT_BITS_H
