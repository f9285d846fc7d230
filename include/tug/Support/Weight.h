//===- Weight.h - What a rule, a violation or a parse costs ---------------===//

#ifndef TUG_SUPPORT_WEIGHT_H
#define TUG_SUPPORT_WEIGHT_H

#include "tug/Support/LLVM.h"
#include <limits>
#include <optional>
#include <string>

namespace tug {

/// A cost in units of 10^-12. Costs as people write them are whole numbers of
/// those, so their sums are exact, and equal in whatever order they are taken.
using Weight = double;

inline constexpr Weight WeightOfOne = 1e12;
inline constexpr Weight Unbounded = std::numeric_limits<Weight>::infinity();

/// \p Text is digits, perhaps with a fraction. Nothing if it is not, or is over
/// the limit.
std::optional<Weight> parseWeight(StringRef Text);
/// The most that a parse may cost if \p MaxCost is allowed.
Weight weightLimit(double MaxCost);
/// As a decimal number without an exponent or needless zeros.
std::string printWeight(Weight Cost);
/// The probability whose negative logarithm is \p Cost, to ten digits.
std::string printProbability(Weight Cost);

} // namespace tug

#endif // TUG_SUPPORT_WEIGHT_H
