//===- Repairs.h - Small changes after which a sentence parses ------------===//
//
// All of these work on the parser's last sentence, and end the use of its
// forest.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_EXPLAIN_REPAIRS_H
#define TUG_LIB_EXPLAIN_REPAIRS_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// A word of the lexicon in place of a token.
struct Respelling {
  /// The share of letters that differ, in percent.
  unsigned Distance;
  uint32_t Token;
  std::string Word;
};

/// The least respellings after which the sentence parses, each of another
/// token.
std::vector<Respelling> findRespellings(Parser &P, size_t Most);
/// The pass that has the parses of the respelt sentence; null if there are
/// none.
Pass *parseRespelt(Parser &P, const Respelling &Change);

/// The nearest pairs of words that make the sentence parse by changing places.
std::vector<Cause> findSwaps(Parser &P, size_t Most);
/// The phrases that would be there if words that stand inside them were moved
/// out, and that no rule liberates.
std::vector<Cause> findGaps(Parser &P, size_t Most);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_REPAIRS_H
