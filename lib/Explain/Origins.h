//===- Origins.h - Which parts of a tree with faults are so ---------------===//

#ifndef TUG_LIB_EXPLAIN_ORIGINS_H
#define TUG_LIB_EXPLAIN_ORIGINS_H

#include "tug/Results/Instance.h"

namespace tug {

/// A rule or entry that by itself gives a value a type.
struct Origin {
  /// In the derivation.
  uint32_t Node;
  TypeId Type;
};

/// All that give \p Target a type in \p Whole, those nearest the words first.
std::vector<Origin> findOrigins(Context &C, const Derivation &D,
                                Instance &Whole, Node Target);

/// Whether the phrase at a node of \p D holds with whole graphs and no fault.
bool isRealPhrase(Pass &From, const Derivation &D, uint32_t Index);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_ORIGINS_H
