//===- Failure.h - Why a sentence has no parse ------------------*- C++ -*-===//

#ifndef TUG_EXPLAIN_FAILURE_H
#define TUG_EXPLAIN_FAILURE_H

#include "tug/Explain/Cause.h"
#include "tug/Results/Tree.h"

namespace tug {

struct Explanation {
  /// The likeliest first.
  std::vector<Cause> Causes;
  /// The largest phrases, from left to right, if they were asked for.
  std::vector<Tree> Phrases = {};
};

/// Why \p Line, the last sentence of \p P, has no parse.
Explanation explainFailure(Parser &P, StringRef Line, bool WithPhrases = false);

} // namespace tug

#endif // TUG_EXPLAIN_FAILURE_H
