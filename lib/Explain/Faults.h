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
  /// The same, if another word in some place is known to remove it.
  unsigned CostIfRepaired = Cost;
};

namespace cost {
inline constexpr unsigned LP = 10, RepairedValue = 11, Order = 12, Gap = 13,
                          Swap = 14, StartValue = 15, Goal = 16, Form = 16,
                          Member = 17, Missing = 18, Value = 19, Extra = 20,
                          RuleValue = 23, Valence = 24, NoRoom = 25,
                          Structure = 26, StartType = 27, WrongReading = 28;
/// An account that costs this much more than the best is still worth showing.
inline constexpr unsigned Spread = 9;
} // namespace cost

/// Finding where values came from, and which phrases are real, is slow. Only
/// faults that are found \p InFull are fit to be shown.
std::vector<Fault> findFaults(Pass &From, const Derivation &D,
                              const Sentence &S, bool InFull);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_FAULTS_H
