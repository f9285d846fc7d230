//===- Sentence.h - From a line to the words in it ------------------------===//

#ifndef TUG_WORDS_SENTENCE_H
#define TUG_WORDS_SENTENCE_H

#include "tug/Words/Vocabulary.h"

namespace tug {

struct Sentence {
  /// Tokens that the lexicon has something for.
  struct Span {
    uint32_t Start, End;
    const Analysis *Word;
  };
  /// A token that a second try found.
  struct Retry {
    std::string Written;
    std::vector<std::string> ReadAs;
  };

  std::vector<std::string> Tokens;
  std::vector<Span> Spans;
  /// The indices of tokens that are in no span.
  std::vector<uint32_t> Unknown;
  std::vector<Retry> Retries;
  /// With plain blanks and composed accents, the line would read differently.
  bool DependsOnTyping = false;

  /// The tokens from \p Start to \p End, with blanks between.
  std::string text(size_t Start, size_t End) const;
};

/// Finds the words among the tokens of \p S, and leaves those in NFC. Unless \p
/// Exact, a token that is none is tried without punctuation at its ends, and
/// then in any letter case.
void findWords(Sentence &S, Vocabulary &Words, bool Exact, Budget &Allowance);

} // namespace tug

#endif // TUG_WORDS_SENTENCE_H
