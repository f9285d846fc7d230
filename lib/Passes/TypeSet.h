//===- TypeSet.h - Sets of declared types ---------------------------------===//

#ifndef TUG_LIB_PASSES_TYPESET_H
#define TUG_LIB_PASSES_TYPESET_H

#include "tug/Support/Bits.h"

namespace tug {

/// A bit set that keeps only the words from its first member to its last. Types
/// are numbered depth first, so most sets are a word or two however many there
/// are. It is stored as the index of the first word, then the words.
class TypeSet {
public:
  TypeSet() = default;
  explicit TypeSet(ArrayRef<uint32_t> Key) : Data(Key.begin(), Key.end()) {}
  static TypeSet of(uint32_t Member) {
    return TypeSet({Member / 32, uint32_t(1) << Member % 32});
  }

  /// Equal for equal sets.
  ArrayRef<uint32_t> key() const { return Data; }
  bool empty() const { return Data.empty(); }
  uint32_t first() const { return Data[0] * 32 + std::countr_zero(Data[1]); }
  bool operator==(const TypeSet &Other) const { return Data == Other.Data; }

  size_t size() const {
    size_t Count = 0;
    for (uint32_t I = begin(); I < end(); ++I)
      Count += std::popcount(word(I));
    return Count;
  }
  template <class Fn> void forEach(Fn Visit) const {
    for (uint32_t I = begin(); I < end(); ++I)
      for (unsigned Bit : BitsOf(word(I)))
        Visit(I * 32 + Bit);
  }
  bool includes(const TypeSet &Other) const {
    if (Other.begin() < begin() || Other.end() > end())
      return Other.empty();
    for (uint32_t I = Other.begin(); I < Other.end(); ++I)
      if (Other.word(I) & ~word(I))
        return false;
    return true;
  }

  void add(const TypeSet &Other) {
    if (empty() || Other.empty()) {
      Data.append(Other.Data);
      return;
    }
    if (Other.begin() < begin()) {
      Data.insert(Data.begin() + 1, begin() - Other.begin(), 0);
      Data[0] = Other.begin();
    }
    Data.resize(1 + std::max(end(), Other.end()) - begin());
    for (uint32_t I = Other.begin(); I < Other.end(); ++I)
      Data[1 + I - begin()] |= Other.word(I);
  }

  TypeSet operator&(const TypeSet &Other) const {
    uint32_t Begin = std::max(begin(), Other.begin()),
             End = std::min(end(), Other.end());
    while (Begin < End && !(word(Begin) & Other.word(Begin)))
      ++Begin;
    while (Begin < End && !(word(End - 1) & Other.word(End - 1)))
      --End;
    TypeSet Both;
    if (Begin >= End)
      return Both;
    Both.Data.resize_for_overwrite(1 + End - Begin);
    Both.Data[0] = Begin;
    for (uint32_t I = Begin; I < End; ++I)
      Both.Data[1 + I - Begin] = word(I) & Other.word(I);
    return Both;
  }

private:
  uint32_t begin() const { return empty() ? 0 : Data[0]; }
  uint32_t end() const { return empty() ? 0 : Data[0] + Data.size() - 1; }
  uint32_t word(uint32_t Index) const { return Data[1 + Index - Data[0]]; }

  SmallVector<uint32_t, 12> Data;
};

} // namespace tug

#endif // TUG_LIB_PASSES_TYPESET_H
