//===- Failure.h - Why a sentence has no parse ----------------------------===//

#ifndef TUG_EXPLAIN_FAILURE_H
#define TUG_EXPLAIN_FAILURE_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// The likeliest reasons why the last sentence of \p P has no parse, best
/// first. Parses again, so the forest of that sentence is lost.
std::vector<Cause> explainFailure(Parser &P);

} // namespace tug

#endif // TUG_EXPLAIN_FAILURE_H
