//===- Respellings.h - Other forms of a word that make a parse --*- C++ -*-===//

#ifndef TUG_LIB_EXPLAIN_RESPELLINGS_H
#define TUG_LIB_EXPLAIN_RESPELLINGS_H

#include "tug/Parse/Parser.h"

namespace tug {

/// A word in place of a token of the parser's last sentence.
struct Respelling {
  /// How unlike the token it is, from 0 to about 100.
  unsigned Distance;
  uint32_t Token;
  std::string Word;

  /// It may well be the same word in another form.
  bool isNear() const { return Distance <= 50; }
};

/// The least respellings after which the sentence parses, at most two of one
/// token.
std::vector<Respelling> findRespellings(Parser &P, size_t Most);
/// The pass that has the parses of the respelt sentence; null if there are
/// none.
Pass *parseRespelt(Parser &P, const Respelling &Change);
std::string describeRemedy(const Sentence &S, const Respelling &Change);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_RESPELLINGS_H
