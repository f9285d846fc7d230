//===- Rerun.h - The steps of a derivation, taken again in other ways -----===//

#ifndef TUG_LIB_EXPLAIN_RERUN_H
#define TUG_LIB_EXPLAIN_RERUN_H

#include "tug/Results/Instance.h"

namespace tug {

/// A principle without which the rule above \p Daughter would have taken it
/// with fewer faults, or NoIndex.
uint32_t findRefusingPrinciple(Pass &From, const Derivation &D,
                               uint32_t Daughter);
/// Whether the phrase at a node of \p D holds with whole graphs and no fault.
bool isRealPhrase(Pass &From, const Derivation &D, uint32_t Index);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_RERUN_H
