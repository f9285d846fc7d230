//===- Sentence.h - From a line to the words in it ------------------------===//

#ifndef TUG_WORDS_SENTENCE_H
#define TUG_WORDS_SENTENCE_H

#include "tug/Words/InputToken.h"
#include "tug/Words/Places.h"
#include "tug/Words/Vocabulary.h"

namespace tug {

struct Sentence {
  /// Tokens that the lexicon has something for.
  struct Span {
    uint32_t Start, End;
    const Analysis *Word;
    /// If entries see tokens: their template in Context::TokenGraphs.
    uint32_t Tokens = NoIndex;
    PlacesId Places = PlacesId::None;
  };
  /// A token of a lattice.
  struct Token {
    uint32_t Start, End;
    std::string Form;
    /// As in a span.
    uint32_t Graph = NoIndex;
    PlacesId Places = PlacesId::None;
    const MappingRecord *MadeBy = nullptr, *RemovedBy = nullptr;
    /// The form of the first token that it was removed for, if there is one.
    std::optional<std::string> Successor = {};
  };
  /// A token that a second try found.
  struct Retry {
    std::string Written;
    std::vector<std::string> ReadAs;
  };

  /// One for each vertex but the last. In a lattice it is the shortest token
  /// that begins there.
  std::vector<std::string> Tokens;
  std::vector<Span> Spans;
  /// The indices of tokens that are in no span.
  std::vector<uint32_t> Unknown;
  std::vector<Retry> Retries;
  /// With plain blanks and composed accents, the line would read differently.
  bool DependsOnTyping = false;

  // These are for a sentence that was read as a lattice.
  /// Tells it from all others of its parser, or is 0.
  uint64_t Number = 0;
  std::vector<InputToken> Given;
  /// The tokens after mapping, by their starts; and those whose forms it has
  /// done away with, over the nearest vertices that are left.
  std::vector<Token> Mapped, Lost;
  /// For explanations: no filter or dependency removes a word.
  bool KeepsAllWords = false;

  /// The tokens from \p Start to \p End, with blanks between.
  std::string text(size_t Start, size_t End) const;
};

/// Finds the words among the tokens of \p S, and leaves those in NFC. Unless \p
/// Exact, a token that is none is tried without punctuation at its ends, and
/// then in any letter case.
void findWords(Sentence &S, Vocabulary &Words, bool Exact, Budget &Allowance);

/// Gives those of \p Tokens that are \p Suspect, and no word, the same second
/// tries. The tokens stand in a row. With \p AnyWord, a token that stays
/// unknown loses its punctuation all the same.
std::vector<Sentence::Retry> mendTokens(std::vector<InputToken> &Tokens,
                                        const llvm::BitVector &Suspect,
                                        bool AnyWord, Vocabulary &Words,
                                        Budget &Allowance);

} // namespace tug

#endif // TUG_WORDS_SENTENCE_H
