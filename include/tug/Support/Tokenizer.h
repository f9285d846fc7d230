//===- Tokenizer.h - A grammar's own tokenizer ----------------------------===//
//
// The steps are those of DELPH-IN's REPP, with modules and groups written out.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_SUPPORT_TOKENIZER_H
#define TUG_SUPPORT_TOKENIZER_H

#include "tug/Support/LLVM.h"
#include <memory>

namespace tug {

enum class TokenizerOp : uint32_t {
  Rewrite, ///< Replace every match.
  Mask,    ///< Keep every match in one piece, through rewriting and splitting.
  Split,   ///< After all other steps, tokens are what lies between matches.
  Repeat,  ///< Run the steps up to the matching End until nothing changes.
  End,
  Protect, ///< Keep every match from later rewriting, as the masks of REPP do.
};

struct TokenizerStep {
  TokenizerOp Op;
  StringRef Pattern = {};
  /// May refer to groups, as \1 or \g<name>.
  StringRef Replacement = {};

  bool hasPattern() const {
    return Op != TokenizerOp::Repeat && Op != TokenizerOp::End;
  }
};

/// A stretch of a line, in characters.
struct CharSpan {
  int32_t From = -1, To = -1;
};

/// Owns scratch space for matching, so each thread needs its own.
class Tokenizer {
public:
  static Expected<Tokenizer> create(ArrayRef<TokenizerStep> Steps);
  Tokenizer(Tokenizer &&) noexcept;
  ~Tokenizer();

  /// Fails if the rules do not come to an end on \p Sentence. \p Origins gets
  /// what each token was made from.
  Expected<std::vector<std::string>>
  tokenize(StringRef Sentence, std::vector<CharSpan> *Origins = nullptr);

private:
  struct Program;
  explicit Tokenizer(std::unique_ptr<Program> Code);
  std::unique_ptr<Program> Code;
};

} // namespace tug

#endif // TUG_SUPPORT_TOKENIZER_H
