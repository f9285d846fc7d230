//===- LatticeReader.h - From tokens to words, in a lattice -----*- C++ -*-===//
//
// The tokens get their graphs and are mapped. Words are then looked up along
// all paths of the lattice, and generic entries are tried on each token.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_LATTICEREADER_H
#define TUG_WORDS_LATTICEREADER_H

#include "tug/Words/Mapper.h"
#include "tug/Words/Sentence.h"

namespace tug {

class LatticeReader {
public:
  LatticeReader(Context &C, Vocabulary &Words, Mapper &Rules)
      : C(C), Words(Words), Rules(Rules), GenericGraphs(C.G.Generics.size()) {}

  /// Whether a row of tokens has to be read so, too.
  static bool isNeeded(const Image &G) {
    return G.settings().has(TokenPath::Form) || !G.Generics.empty() ||
           G.selectsWords();
  }
  /// No entry for unknown words is used yet. The rule \p Without is left out.
  Sentence read(std::vector<InputToken> Given,
                const MappingRecord *Without = nullptr);
  /// Tries those entries on the tokens of \p S that are no word.
  void guess(Sentence &S);
  /// For each of the tokens that were given for the last sentence, whether an
  /// unknown word was made of it.
  llvm::BitVector suspects(const Sentence &Last) const;
  size_t bytes() const { return Takes.bytes(); }

private:
  Lattice::Item makeToken(const InputToken &Given);
  void number(const Lattice &L, Sentence &S);
  bool takes(uint32_t Generic, const Sentence::Token &Token);
  const Analysis &withGenerics(const Analysis &Word,
                               const Sentence::Token &Token, bool Fallbacks);
  void addSpan(Sentence &S, const Analysis &Word,
               ArrayRef<const Sentence::Token *> Path);
  void lookUp(Sentence &S, SmallVectorImpl<const Sentence::Token *> &Path,
              const std::string &Spelling, size_t Longest);
  bool isInAnyCase(const Sentence &S, const Sentence::Token &Token) const;

  Context &C;
  Vocabulary &Words;
  Mapper &Rules;
  uint64_t NumSentences = 0;
  /// From a generic entry and a token's template to whether they fit.
  PairMap Takes;
  std::vector<std::vector<Word>> GenericGraphs;
  /// For each vertex that was given, where it is in the last sentence.
  std::vector<uint32_t> Vertices;
  bool HasRetries = false;
};

} // namespace tug

#endif // TUG_WORDS_LATTICEREADER_H
