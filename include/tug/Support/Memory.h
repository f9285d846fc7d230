//===- Memory.h - Memory for large tables -----------------------*- C++ -*-===//
//
// A parser's tables are large and read at random, so a good part of its time
// goes to page faults and misses of the TLB. Large blocks ask for huge pages.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_SUPPORT_MEMORY_H
#define TUG_SUPPORT_MEMORY_H

#include "tug/Support/LLVM.h"
#include "llvm/Support/Allocator.h"

namespace tug {

void *allocateBlock(size_t Size, size_t Alignment);
void freeBlock(const void *Block, size_t Size, size_t Alignment);

/// For a program that does nothing but parse: memory that it frees is kept for
/// what it needs next, rather than given back and faulted in again.
void keepFreedMemory();

struct BlockAllocator : llvm::AllocatorBase<BlockAllocator> {
  // NOLINTBEGIN(readability-identifier-naming): LLVM and the standard name
  // these.
  void *Allocate(size_t Size, size_t Alignment) {
    return allocateBlock(Size, Alignment);
  }
  void Deallocate(const void *Block, size_t Size, size_t Alignment) {
    freeBlock(Block, Size, Alignment);
  }
};

/// The same for the standard containers.
template <class T> struct TableAllocator {
  using value_type = T;
  // NOLINTEND(readability-identifier-naming)
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
  static constexpr size_t Size = sizeof(T);
  T *allocate(size_t Count) {
    return static_cast<T *>(allocateBlock(Count * Size, alignof(T)));
  }
  void deallocate(T *Block, size_t Count) {
    freeBlock(Block, Count * Size, alignof(T));
  }
  bool operator==(const TableAllocator &) const = default;
};

template <class T> using LargeVector = std::vector<T, TableAllocator<T>>;
using Arena = llvm::BumpPtrAllocatorImpl<BlockAllocator, 1 << 16, 1 << 16, 2>;

} // namespace tug

#endif // TUG_SUPPORT_MEMORY_H
