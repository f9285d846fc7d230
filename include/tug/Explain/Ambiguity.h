//===- Ambiguity.h - Where the parses of a sentence part ------------------===//

#ifndef TUG_EXPLAIN_AMBIGUITY_H
#define TUG_EXPLAIN_AMBIGUITY_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// The spans at which the parses of the last sentence part, outermost first.
std::vector<Cause> explainAmbiguity(Parser &P);

} // namespace tug

#endif // TUG_EXPLAIN_AMBIGUITY_H
