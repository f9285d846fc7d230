//===- Repairs.h - Small changes after which a sentence parses --*- C++ -*-===//
//
// All of these work on the parser's last sentence, and end the use of its
// forest. They end of themselves before its budget runs out, as far as they
// can.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_EXPLAIN_REPAIRS_H
#define TUG_LIB_EXPLAIN_REPAIRS_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// Parses changed sentences, until three quarters of the work that was left are
/// done.
class Trials {
public:
  explicit Trials(Parser &P) : P(P), Reserve(P.budget().workLeft() / 4) {}
  bool goOn() const { return P.budget().workLeft() > Reserve; }
  /// The pass that has the parses of \p Tokens; null if there are none.
  Pass *parse(std::vector<std::string> Tokens);

private:
  Parser &P;
  uint64_t Reserve;
};

/// The nearest two words, or else neighbouring stretches, that make the
/// sentence parse by changing places.
std::vector<Cause> findSwaps(Parser &P, size_t Most);
/// The phrases that would be there if words that stand inside them were moved
/// out, and that no rule liberates.
std::vector<Cause> findGaps(Parser &P, size_t Most);
/// The shortest stretches without which it parses.
std::vector<Cause> findExtraWords(Parser &P, size_t Most);
/// The places at which one more word makes it parse.
std::vector<Cause> findMissingWords(Parser &P, size_t Most);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_REPAIRS_H
