//===- SentenceReader.h - From a line as typed to its words ---------------===//
//
// A grammar's tokenizer and affixes see the very characters that were typed,
// and only then are stems compared in NFC. If that leaves a word unknown, a
// second try reads the line with plain blanks, and with its accents composed
// or decomposed.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_SENTENCEREADER_H
#define TUG_WORDS_SENTENCEREADER_H

#include "tug/Words/Sentence.h"

namespace tug {

class SentenceReader {
public:
  /// With \p Exact, there are no second tries.
  SentenceReader(const Image &G, Budget &Allowance, bool Exact)
      : G(G), Allowance(Allowance), Exact(Exact) {}

  /// If the tokenizer stops the budget, \p Detail has its reason.
  Sentence read(StringRef Line, Vocabulary &Words, std::string &Detail);

private:
  std::vector<std::string> tokenize(StringRef Line, std::string &Detail);

  const Image &G;
  Budget &Allowance;
  const bool Exact;
  std::optional<Tokenizer> Own;
};

} // namespace tug

#endif // TUG_WORDS_SENTENCEREADER_H
