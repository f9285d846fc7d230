//===- Model.h - The keys of a ranking model --------------------*- C++ -*-===//
//
// A feature is a local tree, with some of its ancestors: the sign of a node,
// those of its first two daughters or its tokens, and those above it, the
// nearest first. The sign of a phrase is the name of its rule, and that of a
// word the type of its entry. Only a hash of all these is stored.
//
// Each run of ancestors that some feature has is stored too, as a feature of
// the empty tree. What lies beyond such a run need not be told apart.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_MODEL_H
#define TUG_IMAGE_MODEL_H

#include "tug/Support/LLVM.h"
#include "llvm/Support/xxhash.h"

namespace tug::model {

using Sign = uint64_t;
inline constexpr unsigned MaxDaughters = 2, MaxAncestors = 8;
/// What stands above the top of a tree.
inline constexpr StringRef Root = "^";

inline Sign sign(StringRef Name) { return llvm::xxHash64(Name.lower()); }
/// \p Key with one more sign. A missing daughter is 0.
inline uint64_t extend(uint64_t Key, Sign Next) {
  Key = (Key ^ Key >> 31) * 0x9E3779B97F4A7C15 + Next + 1;
  return Key ^ Key >> 29;
}
inline uint64_t localTree(Sign Mother, Sign First, Sign Second) {
  return extend(extend(Mother, First), Second);
}

} // namespace tug::model

#endif // TUG_IMAGE_MODEL_H
