//===- NeedIndex.h - The needs that a category may meet ---------*- C++ -*-===//
//
// A large grammar has hundreds of needs that fit the type of any sign.
// Comparing the category's vector with each of theirs costs as much as building
// it did. So for each path and mask, the needs that it leaves are worked out
// once, as a set.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_NEEDINDEX_H
#define TUG_PARSE_NEEDINDEX_H

#include "tug/Runtime/Context.h"

namespace tug {

class NeedIndex {
public:
  explicit NeedIndex(Context &C) : C(C), SetWords(C.G.Needs.size() / 64 + 1) {}

  /// Those that fit the type \p T, and \p Vector if that is not null.
  SmallVector<uint32_t, 64> find(TypeId T, const TypeMask *Vector);
  size_t bytes() const { return Known.bytes() + bytesOf(Sets); }

private:
  const uint64_t *ofMask(uint32_t Lane, TypeMask Mask);
  uint32_t addSet(uint32_t A, uint32_t B);

  Context &C;
  const size_t SetWords;
  /// From a lane and a mask, or NoIndex and a list, to an offset in Sets.
  PairMap Known;
  std::vector<uint64_t> Sets;
};

} // namespace tug

#endif // TUG_PARSE_NEEDINDEX_H
