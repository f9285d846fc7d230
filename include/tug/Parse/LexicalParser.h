//===- LexicalParser.h - The edges of a word ------------------------------===//
//
// Lexical rules apply to the edges of one word only, so each word is a small
// chart of its own, built once. An edge there also knows how much of the word
// is still to be spelt, and enters the syntax when nothing is.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_LEXICALPARSER_H
#define TUG_PARSE_LEXICALPARSER_H

#include "tug/Parse/Forest.h"
#include "tug/Words/Vocabulary.h"

namespace tug {

class LexicalParser {
public:
  LexicalParser(Context &C, Vocabulary &Words, Automaton &A, Forest &F);

  /// The edges of \p Word that enter the syntax. If \p Only is not empty, it
  /// has, sorted, all entries and rules that may be used. \p Tokens is as in
  /// Step.
  ArrayRef<EdgeId> edges(const Analysis &Word, ArrayRef<uint32_t> Only = {},
                         uint32_t Tokens = NoIndex);
  /// The finished items of one entry of a word.
  ArrayRef<ItemId> begin(const Rule &R, const LexiconItem &Entry,
                         uint32_t Tokens) {
    bool Takes = R.TakesStem && !C.SpellingPath.empty();
    return A.begin(R, Tokens,
                   Takes ? C.strings(Entry.Spelling)
                         : SmallVector<TypeId, 2>());
  }
  ArrayRef<EdgeId> empties();
  /// The edges that have been built for one word, even those that lead nowhere.
  struct Built {
    ArrayRef<EdgeId> Finished;
    EdgeId First, End;
    Usage Used;
  };
  ArrayRef<Built> built() const { return Known; }
  size_t bytes() const {
    return Memory.getBytesAllocated() + Keys.bytes() + bytesOf(Known);
  }

private:
  class WordChart;

  Context &C;
  Vocabulary &Words;
  Automaton &A;
  Forest &F;
  SmallVector<const Rule *> Rules;
  Arena Memory;
  Interner Keys;
  std::vector<Built> Known;
  std::optional<ArrayRef<EdgeId>> Empties;
};

} // namespace tug

#endif // TUG_PARSE_LEXICALPARSER_H
