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

/// A principle without which the rule above \p Daughter would have taken it
/// with fewer faults, or NoIndex.
uint32_t findRefusingPrinciple(Pass &From, const Derivation &D,
                               uint32_t Daughter);
/// Whether the phrase at a node of \p D holds with whole graphs and no fault.
bool isRealPhrase(Pass &From, const Derivation &D, uint32_t Index);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_ORIGINS_H
