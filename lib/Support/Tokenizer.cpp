//===- Tokenizer.cpp - A grammar's own tokenizer --------------------------===//

#include "tug/Support/Tokenizer.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

using namespace tug;

namespace tug::tokenizer {

class Regex {
public:
  Error compile(StringRef Source) {
    Pattern = Source.str();
    int Problem = 0;
    size_t Offset = 0;
    Code.reset(pcre2_compile(StringRef(Pattern).bytes_begin(), Pattern.size(),
                             PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C,
                             &Problem, &Offset, nullptr));
    if (!Code)
      return failure(Problem);
    Match.reset(pcre2_match_data_create_from_pattern(Code.get(), nullptr));
    return Error::success();
  }

  /// Calls \p Found with the begin and end offsets of each match's groups.
  Error forEachMatch(StringRef Text,
                     function_ref<void(ArrayRef<size_t>)> Found) {
    uint32_t Options = 0;
    for (size_t At = 0;;) {
      int Groups = pcre2_match(Code.get(), Text.bytes_begin(), Text.size(), At,
                               Options, Match.get(), nullptr);
      if (Groups == PCRE2_ERROR_NOMATCH)
        return Error::success();
      if (Groups < 0)
        return failure(Groups);
      const size_t *Offsets = pcre2_get_ovector_pointer(Match.get());
      if (Offsets[0] > Offsets[1] || Offsets[0] < At)
        return Error::success();
      Found({Offsets, size_t(2) * Groups});
      At = Offsets[1];
      Options =
          PCRE2_NO_UTF_CHECK | (Offsets[0] == At ? PCRE2_NOTEMPTY_ATSTART : 0);
    }
  }

  std::string Pattern;

private:
  Error failure(int Problem) const {
    char Message[200];
    pcre2_get_error_message(Problem, reinterpret_cast<PCRE2_UCHAR *>(Message),
                            sizeof(Message));
    return makeError("regular expression '" + Pattern + "': " + Message);
  }

  std::unique_ptr<pcre2_code, void (*)(pcre2_code *)> Code{nullptr,
                                                           pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data *)> Match{
      nullptr, pcre2_match_data_free};
};

/// The sentence being rewritten. A byte is glued if a mask ties it to the one
/// before.
struct MaskedText {
  std::string Text;
  std::string Glued;

  void append(const MaskedText &From, size_t Begin, size_t End) {
    Text.append(From.Text, Begin, End - Begin);
    Glued.append(From.Glued, Begin, End - Begin);
  }
  bool gluedAt(size_t At) const { return At < Glued.size() && Glued[At]; }
  /// The pairs of neighbouring bytes that masks hold together.
  std::string bonds(size_t Begin, size_t End) const {
    std::string Pairs;
    for (size_t At = Begin; At < End; ++At)
      if (Glued[At])
        Pairs += {At ? Text[At - 1] : '\0', Text[At]};
    return Pairs;
  }
};

struct Step {
  TokenizerOp Op;
  Regex Search;
  std::string Replacement;
};

} // namespace tug::tokenizer

using namespace tug::tokenizer;

struct Tokenizer::Program {
  std::vector<Step> Steps;
  std::optional<Regex> Separator;
};

static void appendReplacement(StringRef Template, const MaskedText &In,
                              ArrayRef<size_t> Groups, MaskedText &Out) {
  for (size_t I = 0; I < Template.size(); ++I) {
    char Next =
        I + 1 < Template.size() && Template[I] == '\\' ? Template[I + 1] : '\0';
    if (llvm::isDigit(Next)) {
      size_t Group = size_t(2) * (Template[++I] - '0');
      if (Group < Groups.size() && Groups[Group] < Groups[Group + 1])
        Out.append(In, Groups[Group], Groups[Group + 1]);
      continue;
    }
    I += Next == '\\' || Next == 't';
    Out.Text += Next == 't' ? '\t' : Template[I];
    Out.Glued += '\0';
  }
}

/// Whether putting \p New for the match would change or part what is masked.
static bool breaksMask(const MaskedText &In, size_t Begin, size_t End,
                       const MaskedText &New) {
  if (!In.gluedAt(End) &&
      StringRef(In.Glued).slice(Begin, End).count('\1') == 0)
    return false;
  size_t From = Begin - (Begin > 0), To = End + (End < In.Text.size());
  MaskedText Result;
  Result.append(In, From, Begin);
  Result.append(New, 0, New.Text.size());
  Result.append(In, End, To);
  return Result.bonds(Begin - From, Result.Text.size()) != In.bonds(Begin, To);
}

static Error rewrite(Step &Rule, MaskedText &Sentence, bool &Changed) {
  MaskedText Out;
  size_t Copied = 0;
  Error E =
      Rule.Search.forEachMatch(Sentence.Text, [&](ArrayRef<size_t> Groups) {
        if (Out.Text.size() > 2 * limits::SentenceBytes)
          return;
        MaskedText New;
        appendReplacement(Rule.Replacement, Sentence, Groups, New);
        if (breaksMask(Sentence, Groups[0], Groups[1], New))
          return;
        Out.append(Sentence, Copied, Groups[0]);
        Out.append(New, 0, New.Text.size());
        Copied = Groups[1];
      });
  if (E)
    return E;
  Out.append(Sentence, Copied, Sentence.Text.size());
  if (Out.Text.size() > 2 * limits::SentenceBytes)
    return makeError("the rule for '" + Rule.Search.Pattern +
                     "' makes the sentence grow without end");
  Changed |= Out.Text != Sentence.Text;
  Sentence = std::move(Out);
  return Error::success();
}

static Error mask(Step &Rule, MaskedText &Sentence) {
  return Rule.Search.forEachMatch(Sentence.Text, [&](ArrayRef<size_t> Groups) {
    for (size_t At = Groups[0] + 1; At < Groups[1]; ++At)
      Sentence.Glued[At] = 1;
  });
}

static Error runSteps(std::vector<Step> &Steps, MaskedText &Sentence) {
  struct Loop {
    size_t Start;
    bool Changed = false, EverChanged = false;
  };
  SmallVector<Loop> Loops{{0}};
  // Rounds are charged by length, which bounds the time of a runaway group.
  int64_t Allowance = 20'000'000;
  for (size_t I = 0; I < Steps.size(); ++I) {
    Step &Here = Steps[I];
    Loop &Current = Loops.back();
    if (Here.Op == TokenizerOp::Repeat) {
      Loops.push_back({I});
    } else if (Here.Op != TokenizerOp::End) {
      if (Error E = Here.Op == TokenizerOp::Mask
                        ? mask(Here, Sentence)
                        : rewrite(Here, Sentence, Current.Changed))
        return E;
    } else if (Current.Changed) {
      Allowance -= int64_t((Sentence.Text.size() + 100) * (I - Current.Start));
      if (Allowance < 0)
        return makeError("a repeated group of rules never settles");
      Current = {Current.Start, false, true};
      I = Current.Start;
    } else {
      bool Changed = Loops.pop_back_val().EverChanged;
      Loops.back().Changed |= Changed;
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
    Step New{Source.Op, {}, Source.Replacement.str()};
    if (Source.Op == TokenizerOp::Repeat)
      ++Depth;
    else if (Source.Op == TokenizerOp::End)
      --Depth;
    else if (Error E = New.Search.compile(Source.Pattern))
      return E;
    if (Depth < 0)
      return makeError("a group of tokenizer rules ends without a beginning");
    if (Source.Op == TokenizerOp::Split)
      Code->Separator = std::move(New.Search);
    else
      Code->Steps.push_back(std::move(New));
  }
  return Tokenizer(std::move(Code));
}

Expected<std::vector<std::string>> Tokenizer::tokenize(StringRef Sentence) {
  // Patterns are written for plain spaces; people type others too.
  MaskedText Text;
  while (!Sentence.empty()) {
    char32_t C = takeCodePoint(Sentence);
    appendCodePoint(Text.Text, C != '\t' && isWhiteSpace(C) ? ' ' : C);
  }
  Text.Glued.resize(Text.Text.size());
  if (Error E = runSteps(Code->Steps, Text))
    return E;
  std::vector<std::string> Tokens;
  if (!Code->Separator) {
    for (StringRef Token : splitAtSpace(Text.Text))
      Tokens.push_back(Token.str());
    return Tokens;
  }
  size_t Begin = 0;
  auto EndToken = [&](size_t End) {
    if (End > Begin)
      Tokens.push_back(Text.Text.substr(Begin, End - Begin));
  };
  if (Error E = Code->Separator->forEachMatch(
          Text.Text, [&](ArrayRef<size_t> Groups) {
            if (Text.gluedAt(Groups[0]) || Text.gluedAt(Groups[1]))
              return;
            EndToken(Groups[0]);
            Begin = Groups[1];
          }))
    return E;
  EndToken(Text.Text.size());
  return Tokens;
}
