//===- Cause.h - One thing that an explanation says -----------------------===//

#ifndef TUG_EXPLAIN_CAUSE_H
#define TUG_EXPLAIN_CAUSE_H

#include "tug/Support/LLVM.h"

namespace tug {

struct Cause {
  /// One of: unknown-word, removed-token, removed-word, token, idiom, blocked,
  /// affixes, lp, order, swap, gap, clash, valence, start, principle, goal,
  /// member, form, missing, extra, pending, cost, fragments; and for a sentence
  /// with several parses, ambiguity. For a rule that is asked about, also
  /// phrase and spelling. For a meaning without a sentence: no-entry,
  /// left-over, start, cost, meaning. For what a grammar's change has changed:
  /// count, trees, meaning.
  StringRef Kind;
  std::string Text;
  std::vector<std::string> Details = {};
  /// The stretches of tokens that it is about.
  SmallVector<std::pair<uint32_t, uint32_t>, 2> Spans = {};
};

} // namespace tug

#endif // TUG_EXPLAIN_CAUSE_H
