//===- Interner.h - One number for equal sequences ------------------------===//

#ifndef TUG_SUPPORT_INTERNER_H
#define TUG_SUPPORT_INTERNER_H

#include "tug/Support/Memory.h"
#include <cstring>

namespace tug {

template <class T>
llvm::MutableArrayRef<T> copyInto(Arena &Memory, ArrayRef<T> Items) {
  if (Items.empty())
    return {};
  T *Copy = Memory.Allocate<T>(Items.size());
  std::uninitialized_copy(Items.begin(), Items.end(), Copy);
  return {Copy, Items.size()};
}

template <class T, class Allocator>
size_t bytesOf(const std::vector<T, Allocator> &Items) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
  return Items.capacity() * sizeof(T);
}

/// Numbers sequences of words from 0, in the order first seen.
class Interner {
public:
  /// The number of \p Key, and whether it is new.
  std::pair<uint32_t, bool> intern(ArrayRef<uint32_t> Key);
  ArrayRef<uint32_t> operator[](uint32_t Id) const {
    return {Keys[Id] + 1, Keys[Id][0]};
  }
  /// A copy of \p Key that lasts, and that all equal keys share.
  ArrayRef<uint32_t> keep(ArrayRef<uint32_t> Key) {
    return (*this)[intern(Key).first];
  }
  size_t size() const { return Keys.size(); }
  size_t bytes() const {
    return Memory.getBytesAllocated() + bytesOf(Keys) + bytesOf(Buckets);
  }

private:
  struct Bucket {
    uint32_t Hash = 0;
    uint32_t Id = NoIndex;
  };
  void grow();

  Arena Memory;
  /// Each points to a length, which the words follow.
  LargeVector<const uint32_t *> Keys;
  LargeVector<Bucket> Buckets;
};

} // namespace tug

#endif // TUG_SUPPORT_INTERNER_H
