//===- Origins.h - Which parts of a tree with faults are so ---------------===//

#ifndef TUG_LIB_EXPLAIN_ORIGINS_H
#define TUG_LIB_EXPLAIN_ORIGINS_H

#include "tug/Results/Instance.h"

namespace tug {

/// A rule, entry or principle that by itself gives a value a type.
struct Origin {
  /// In the derivation.
  uint32_t Node;
  TypeId Type;
  /// If it is not the rule at that node, but a principle that applies there.
  uint32_t Principle = NoIndex;
};

/// All that give \p Target a type in \p Whole, those nearest the words first.
std::vector<Origin> findOrigins(Context &C, const Derivation &D,
                                Instance &Whole, Node Target);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_ORIGINS_H
