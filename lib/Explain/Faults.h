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
  /// The part of that which falls away if another form of a word removes the
  /// fault.
  unsigned Doubt = 0;
};

namespace cost {
inline constexpr unsigned LP = 10, Order = 11, Value = 12, Gap = 13, Swap = 14,
                          StartValue = 15, Goal = 16, Form = 16, Member = 17,
                          Missing = 18, Extra = 19, RuleValue = 20,
                          Valence = 21, NoRoom = 22, Structure = 23,
                          StartType = 24;
/// An account that costs this much more than the best is still worth showing.
inline constexpr unsigned Spread = 7;
} // namespace cost

/// Finding where values came from, and which phrases are real, is slow. Only
/// faults that are found \p InFull are fit to be shown.
std::vector<Fault> findFaults(Pass &From, const Derivation &D,
                              const Sentence &S, bool InFull);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_FAULTS_H
