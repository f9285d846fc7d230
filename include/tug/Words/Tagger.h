//===- Tagger.h - The part of speech of each token --------------*- C++ -*-===//
//
// A hidden Markov model over trigrams of tags, decoded by Viterbi's algorithm.
// It gives the tags that ACE's tagger gives with the same model.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_TAGGER_H
#define TUG_WORDS_TAGGER_H

#include "tug/Image/Image.h"
#include "tug/Runtime/Budget.h"
#include "tug/Words/InputToken.h"

namespace tug {

/// Gives each of \p Tokens, which stand in a row, its likeliest tag.
void tagTokens(const Image &G, llvm::MutableArrayRef<InputToken> Tokens,
               Budget &Allowance);

} // namespace tug

#endif // TUG_WORDS_TAGGER_H
