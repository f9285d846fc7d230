//===- Refusal.h - Why one rule does not take some words --------*- C++ -*-===//

#ifndef TUG_EXPLAIN_REFUSAL_H
#define TUG_EXPLAIN_REFUSAL_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// The phrase rule or lexical rule with the label \p Name, or at the place \p
/// Name, as in "german.tug:14".
Expected<RuleId> findRule(const Image &G, StringRef Name);

/// Why the words of \p Line are no phrase of \p Asked, or else that they are
/// one.
std::vector<Cause> explainRefusal(Parser &P, StringRef Line, RuleId Asked);

} // namespace tug

#endif // TUG_EXPLAIN_REFUSAL_H
