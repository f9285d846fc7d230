//===- Explanation.h - Why no parse, and why several ----------------------===//

#ifndef TUG_REPORT_EXPLANATION_H
#define TUG_REPORT_EXPLANATION_H

#include "tug/Parse/Parser.h"

namespace tug {

struct Cause {
  /// One of: unknown-word, affixes, lp, order, swap, clash, start, goal,
  /// pending, fragments; and for a sentence with several parses, ambiguity.
  StringRef Kind;
  std::string Text;
  std::vector<std::string> Details = {};
  /// The stretches of tokens that it is about.
  SmallVector<std::pair<uint32_t, uint32_t>, 2> Spans = {};
};

/// The likeliest reasons why the last sentence of \p P has no parse, best
/// first. Parses again, so the forest of that sentence is lost.
std::vector<Cause> explainFailure(Parser &P);

/// The spans at which the parses of the last sentence part, outermost first.
std::vector<Cause> explainAmbiguity(Parser &P);

} // namespace tug

#endif // TUG_REPORT_EXPLANATION_H
