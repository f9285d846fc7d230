//===- Clashes.h - Where a clash lies, and what it means --------*- C++ -*-===//

#ifndef TUG_LIB_EXPLAIN_CLASHES_H
#define TUG_LIB_EXPLAIN_CLASHES_H

#include "tug/Results/Instance.h"

namespace tug {

/// A clash as the daughter and the rule had it before they were unified.
struct ClashSite {
  SmallVector<FeatureId> Path;
  /// The daughter's type there, and the other.
  TypeId Own;
  TypeId Wanted;
  /// It clashes with the rule itself, whatever its sisters are.
  bool IsWithRule = false;
  /// Another phrase of the same words has a value there that would do.
  bool HasBetterReading = false;
};

/// Nothing if no one path has both types.
std::optional<ClashSite> locateClash(Pass &In, const Derivation &D,
                                     const Instance::Clash &Found);

/// As in "a complement": what a member is of the last list on \p Path, if that
/// has one of the names that are usual in HPSG. Otherwise "".
StringRef roleOfList(const Image &G, ArrayRef<FeatureId> Path);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_CLASHES_H
