//===- Tokenizer.cpp - A grammar's own tokenizer --------------------------===//

#include "tug/Support/Tokenizer.h"
#include "Rewriting.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Unicode.h"

using namespace tug;

struct Tokenizer::Program {
  struct Step {
    TokenizerOp Op;
    std::optional<RewriteRule> Rewrite = {};
    std::optional<Regex> Mask = {};
  };
  Error run(MaskedText &Sentence);

  std::vector<Step> Steps;
  std::optional<Regex> Separator;
};

Error Tokenizer::Program::run(MaskedText &Sentence) {
  struct Loop {
    size_t Start;
    std::string Before;
  };
  SmallVector<Loop> Loops;
  // Rounds are charged by length, which bounds the time of a runaway group.
  int64_t Allowance = 20'000'000;
  for (size_t I = 0; I < Steps.size(); ++I) {
    Step &Here = Steps[I];
    if (Here.Op == TokenizerOp::Repeat) {
      Loops.push_back({I, Sentence.Text});
    } else if (Here.Op != TokenizerOp::End) {
      if (Error E = Here.Op == TokenizerOp::Protect
                        ? Sentence.protect(*Here.Mask)
                    : Here.Mask ? Sentence.mask(*Here.Mask)
                                : Here.Rewrite->apply(Sentence))
        return E;
    } else if (Loop &Current = Loops.back(); Current.Before != Sentence.Text) {
      Allowance -= int64_t((Sentence.Text.size() + 100) * (I - Current.Start));
      if (Allowance < 0)
        return makeError("a repeated group of rules never settles");
      Current.Before = Sentence.Text;
      I = Current.Start;
    } else {
      Loops.pop_back();
    }
  }
  return Error::success();
}

Tokenizer::Tokenizer(std::unique_ptr<Program> Code) : Code(std::move(Code)) {}
Tokenizer::Tokenizer(Tokenizer &&) noexcept = default;
Tokenizer::~Tokenizer() = default;

Expected<Tokenizer> Tokenizer::create(ArrayRef<TokenizerStep> Steps) {
  auto Code = std::make_unique<Program>();
  int Depth = 0;
  for (const TokenizerStep &Source : Steps) {
    if (!Source.hasPattern()) {
      if ((Depth += Source.Op == TokenizerOp::Repeat ? 1 : -1) < 0)
        return makeError("a group of tokenizer rules ends without a beginning");
      Code->Steps.push_back({Source.Op});
      continue;
    }
    Expected<Regex> Search = Regex::compile(Source.Pattern);
    if (!Search)
      return Search.takeError();
    if (Source.Op == TokenizerOp::Split)
      Code->Separator = std::move(*Search);
    else if (Source.Op != TokenizerOp::Rewrite)
      Code->Steps.push_back({Source.Op, {}, std::move(*Search)});
    else
      Code->Steps.push_back(
          {Source.Op, RewriteRule(std::move(*Search), Source.Replacement)});
  }
  return Tokenizer(std::move(Code));
}

Expected<std::vector<std::string>>
Tokenizer::tokenize(StringRef Sentence, std::vector<CharSpan> *Origins) {
  MaskedText Text{Sentence.str()};
  if (Origins)
    Text.traceOrigins();
  if (Error E = Code->run(Text))
    return E;
  std::vector<std::string> Tokens;
  size_t Begin = 0;
  auto EndToken = [&](size_t End) {
    if (End <= Begin)
      return;
    Tokens.push_back(Text.Text.substr(Begin, End - Begin));
    if (Origins)
      Origins->push_back(Text.origin(Begin, End));
  };
  if (!Code->Separator) {
    for (StringRef Token : splitAtSpace(Text.Text)) {
      Begin = Token.data() - Text.Text.data();
      EndToken(Begin + Token.size());
    }
    return Tokens;
  }
  if (Error E = Code->Separator->forEachMatch(
          Text.Text, [&](ArrayRef<size_t> Groups) {
            if (Text.isGluedAt(Groups[0]) || Text.isGluedAt(Groups[1]))
              return;
            EndToken(Groups[0]);
            Begin = Groups[1];
          }))
    return E;
  EndToken(Text.Text.size());
  return Tokens;
}
