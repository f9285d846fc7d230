//===- MeetCache.h - The meets that have been asked for ---------*- C++ -*-===//

#ifndef TUG_GRAPH_MEETCACHE_H
#define TUG_GRAPH_MEETCACHE_H

#include "tug/Graph/Signature.h"
#include "llvm/Support/MathExtras.h"
#include <memory>

namespace tug {

/// Copies share one table, so they have to stay on one thread.
class MeetCache {
public:
  explicit MeetCache(const Signature &Sig)
      : Sig(&Sig), Table(new uint64_t[size_t(1) << Bits]()) {}
  const Signature &signature() const { return *Sig; }

  LLVM_ATTRIBUTE_ALWAYS_INLINE TypeId meet(TypeId A, TypeId B) const {
    uint64_t Pair = uint64_t(raw(A)) << 20 | raw(B),
             &Entry = Table.get()[Pair * 0x9E3779B97F4A7C15 >> (64 - Bits)];
    if (LLVM_UNLIKELY(Entry >> 24 != Pair))
      Entry = Pair << 24 | (raw(Sig->meet(A, B)) & 0xFFFFFF);
    return TypeId(llvm::SignExtend32<24>(Entry));
  }
  bool subsumes(TypeId General, TypeId Specific) const {
    return General == Specific || meet(General, Specific) == Specific;
  }

private:
  static constexpr unsigned Bits = 13;
  const Signature *Sig;
  /// Two types of 20 bits and their meet. Zeroed, it says that top meets top in
  /// top.
  std::shared_ptr<uint64_t[]> Table;
};

} // namespace tug

#endif // TUG_GRAPH_MEETCACHE_H
