//===- Removals.h - What went before the syntax saw it ----------*- C++ -*-===//

#ifndef TUG_LIB_EXPLAIN_REMOVALS_H
#define TUG_LIB_EXPLAIN_REMOVALS_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

// These work on the parser's last sentence, and end the use of its forest.

/// The stretches that mapping rules, filters or dependencies have left with no
/// token or no word.
std::vector<Cause> findHoles(Parser &P);
/// The idiom that kept a phrase from being the sentence.
std::optional<Cause> findStrayIdiom(Parser &P);
/// The words that filters or dependencies removed, and with which the sentence
/// would parse.
std::vector<Cause> findRemovedWords(Parser &P);
/// The mapping rules that did away with a token, and without which the sentence
/// would parse.
std::vector<Cause> findRemovedTokens(Parser &P);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_REMOVALS_H
