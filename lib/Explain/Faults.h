//===- Faults.h - The faults in a derivation that was let have some -------===//

#ifndef TUG_LIB_EXPLAIN_FAULTS_H
#define TUG_LIB_EXPLAIN_FAULTS_H

#include "tug/Explain/Cause.h"
#include "tug/Results/Instance.h"

namespace tug {

struct Fault {
  Cause What;
  /// How far-fetched it is as the reason for a failure. The lowest is best.
  unsigned Cost;
};

namespace cost {
inline constexpr unsigned LP = 10, Order = 11, Value = 12, Gap = 13, Swap = 14,
                          StartValue = 15, Goal = 16, Member = 17,
                          Structure = 20, StartType = 21;
} // namespace cost

/// Finding where values came from, and which phrases are real, is slow. Only
/// faults that are found \p InFull are fit to be shown.
std::vector<Fault> findFaults(Pass &From, const Derivation &D,
                              const Sentence &S, bool InFull);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_FAULTS_H
