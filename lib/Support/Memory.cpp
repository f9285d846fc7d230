//===- Memory.cpp - Memory for large tables -------------------------------===//

#include "tug/Support/Memory.h"
#include "llvm/Support/MemAlloc.h"
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace tug;

static constexpr size_t HugePage = size_t(2) << 20;

void *tug::allocateBlock(size_t Size, size_t Alignment) {
  if (Size < HugePage)
    return llvm::allocate_buffer(Size, Alignment);
  void *Block = llvm::allocate_buffer(Size, HugePage);
#ifdef MADV_HUGEPAGE
  madvise(Block, Size, MADV_HUGEPAGE);
#endif
  return Block;
}

void tug::freeBlock(const void *Block, size_t Size, size_t Alignment) {
  llvm::deallocate_buffer(const_cast<void *>(Block), Size,
                          Size < HugePage ? Alignment : HugePage);
}

void tug::keepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}
