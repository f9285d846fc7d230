//===- SentenceReader.cpp - From a line as typed to its words -------------===//

#include "tug/Words/SentenceReader.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "tug/Words/Tagger.h"
#include "tug/Words/YY.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

using namespace tug;

Sentence SentenceReader::read(std::vector<InputToken> Given,
                              const MappingRecord *Without) {
  Sentence S = Lattices.read(std::move(Given), Without);
  Lattices.guess(S);
  return S;
}

Sentence SentenceReader::read(std::vector<std::string> Tokens, bool Exact,
                              ArrayRef<CharSpan> Origins) {
  Sentence S;
  if (Tokens.size() > limits::SentenceTokens)
    Allowance.stop(Stop::Length);
  if (Allowance.stopped() || !LatticeReader::isNeeded(G)) {
    S.Tokens = std::move(Tokens);
    if (!Allowance.stopped())
      findWords(S, Words, Exact, Allowance);
    if (S.Tokens.size() > limits::SentenceTokens)
      Allowance.stop(Stop::Length);
    return S;
  }
  std::vector<InputToken> Given;
  for (uint32_t I = 0; I < Tokens.size(); ++I) {
    int32_t From = I ? Given.back().Origin.To + 1 : 0;
    CharSpan Origin =
        Origins.empty()
            ? CharSpan{From, From + int32_t(toCodePoints(Tokens[I]).size())}
            : Origins[I];
    Given.push_back({std::move(Tokens[I]), I, I + 1, Origin, I});
  }
  auto Read = [&] {
    tagTokens(G, Given, Allowance);
    return Lattices.read(std::move(Given));
  };
  S = Read();
  if (!Exact && !S.Unknown.empty() && !Allowance.stopped()) {
    Given = S.Given;
    std::vector<Sentence::Retry> Retries = mendTokens(
        Given, Lattices.suspects(S),
        llvm::any_of(G.Generics, std::mem_fn(&GenericRecord::IsFallback)),
        Words, Allowance);
    if (!Retries.empty())
      (S = Read()).Retries = std::move(Retries);
  }
  Lattices.guess(S);
  return S;
}

Sentence SentenceReader::readYY(StringRef Line) {
  std::vector<InputToken> Given;
  if (Error E = tug::readYY(Line).moveInto(Given))
    Allowance.stop(Stop::Input,
                   "it is not in the YY format: " + toString(std::move(E)));
  if (Given.size() > limits::SentenceTokens)
    Allowance.stop(Stop::Length);
  return Allowance.stopped() ? Sentence() : read(std::move(Given));
}

Sentence SentenceReader::readOnce(StringRef Line, bool Exact) {
  if (!Own) {
    Expected<Tokenizer> Made = G.makeTokenizer();
    if (!Made) {
      Allowance.stop(Stop::Damage, toString(Made.takeError()));
      return {};
    }
    Own.emplace(std::move(*Made));
  }
  std::vector<std::string> Tokens;
  std::vector<CharSpan> Origins;
  if (Error E = Own->tokenize(Line, G.settings().has(TokenPath::Form) ? &Origins
                                                                      : nullptr)
                    .moveInto(Tokens))
    Allowance.stop(Stop::Tokenizer, toString(std::move(E)));
  auto IsNothing = [&](StringRef Token) {
    return Words.composed(Token).empty();
  };
  llvm::erase_if(Origins, [&](const CharSpan &Each) {
    return Tokens.empty() || IsNothing(Tokens[&Each - Origins.data()]);
  });
  llvm::erase_if(Tokens, IsNothing);
  return read(std::move(Tokens), Exact, Origins);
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

Sentence SentenceReader::read(StringRef Line, bool Exact) {
  auto Read = [&](StringRef Text) { return readOnce(Text, Exact); };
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
