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

#include "tug/Words/LatticeReader.h"

namespace tug {

class SentenceReader {
public:
  /// \p Own is the grammar's tokenizer, once that has been made.
  SentenceReader(Context &C, Vocabulary &Words, Mapper &Rules,
                 std::optional<Tokenizer> &Own)
      : G(C.G), Allowance(C.Allowance), Words(Words), Lattices(C, Words, Rules),
        Own(Own) {}

  /// With \p Exact, there are no second tries.
  Sentence read(StringRef Line, bool Exact);
  Sentence readYY(StringRef Line);
  /// Reads \p Tokens as they are. \p Origins may be empty.
  Sentence read(std::vector<std::string> Tokens, bool Exact,
                ArrayRef<CharSpan> Origins = {});
  /// Reads a lattice as it is, but for the mapping rule \p Without.
  Sentence read(std::vector<InputToken> Given,
                const MappingRecord *Without = nullptr);
  size_t bytes() const { return Lattices.bytes(); }

private:
  Sentence readOnce(StringRef Line, bool Exact);

  const Image &G;
  Budget &Allowance;
  Vocabulary &Words;
  LatticeReader Lattices;
  std::optional<Tokenizer> &Own;
};

} // namespace tug

#endif // TUG_WORDS_SENTENCEREADER_H
