//===- SentenceReader.cpp - From a line as typed to its words -------------===//

#include "tug/Words/SentenceReader.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

using namespace tug;

std::vector<std::string> SentenceReader::tokenize(StringRef Line,
                                                  std::string &Detail) {
  std::vector<std::string> Tokens;
  if (G.TokenizerSteps.empty()) {
    for (StringRef Token : splitAtSpace(Line))
      Tokens.push_back(Token.str());
    return Tokens;
  }
  if (!Own) {
    Expected<Tokenizer> Made = G.makeTokenizer();
    if (!Made) {
      llvm::consumeError(Made.takeError());
      Allowance.stop(Stop::Damage);
      return Tokens;
    }
    Own.emplace(std::move(*Made));
  }
  if (Error E = Own->tokenize(Line).moveInto(Tokens)) {
    Detail = toString(std::move(E));
    Allowance.stop(Stop::Tokenizer);
  }
  return Tokens;
}

static std::string plainText(StringRef Line, Vocabulary &Words) {
  std::string Text;
  while (!Line.empty()) {
    char32_t C = takeCodePoint(Line);
    appendCodePoint(Text, C != '\t' && isWhiteSpace(C) ? ' ' : C);
  }
  SmallVector<StringRef, 16> Pieces;
  StringRef(Text).trim().split(Pieces, ' ');
  for (StringRef &Piece : Pieces)
    Piece = Words.composed(Piece);
  return llvm::join(Pieces, " ");
}

Sentence SentenceReader::read(StringRef Line, Vocabulary &Words,
                              std::string &Detail) {
  auto Read = [&](StringRef Text) {
    Sentence S;
    S.Tokens = tokenize(Text, Detail);
    llvm::erase_if(S.Tokens, [&](StringRef Token) {
      return !Token.empty() && Words.composed(Token).empty();
    });
    if (S.Tokens.size() <= limits::SentenceTokens && !Allowance.stopped())
      findWords(S, Words, Exact, Allowance);
    if (S.Tokens.size() > limits::SentenceTokens)
      Allowance.stop(Stop::Length);
    return S;
  };
  Sentence Typed = Read(Line);
  if (llvm::isASCII(Line) || Allowance.stopped() ||
      (G.TokenizerSteps.empty() && G.Affixes.empty()))
    return Typed;
  std::string Plain = plainText(Line, Words);
  if (Typed.Unknown.empty() || Exact) {
    if (Plain != Line) {
      Sentence Cleaned = Read(Plain);
      Typed.DependsOnTyping =
          Cleaned.Tokens != Typed.Tokens || Cleaned.Unknown != Typed.Unknown;
    }
    return Typed;
  }
  for (const std::string &Other : {Plain, toNFD(Plain)})
    if (Other != Line)
      if (Sentence Again = Read(Other); Again.Unknown.empty())
        return Again;
  return Typed;
}
