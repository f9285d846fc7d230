//===- Rewriting.h - A tokenizer's rewriting of masked text ---------------===//
//
// A mask lets any rewriting pass that leaves its text in one piece. Protection
// is stricter: it forbids what PyDelphin forbids of a REPP mask, as DELPH-IN's
// grammars are tested with that.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SUPPORT_REWRITING_H
#define TUG_LIB_SUPPORT_REWRITING_H

#include "tug/Support/Regex.h"
#include "tug/Support/Tokenizer.h"

namespace tug {

/// The sentence being rewritten.
struct MaskedText {
  enum Mark : char { Free, Begins, Inside };
  std::string Text;
  /// For each byte, whether a mask ties it to the one before; or empty.
  std::string Glued = {};
  /// For each character, its place in what is protected; or empty.
  std::string Marks = {};
  /// For each byte, and for one more at each end, what it comes from; or empty.
  std::vector<CharSpan> Origins = {};

  void traceOrigins();
  /// Of the bytes from \p Begin to \p End, which may be none.
  CharSpan origin(size_t Begin, size_t End) const {
    return {Origins[Begin + 1].From, Origins[End].To};
  }
  Error mask(Regex &Search);
  Error protect(Regex &Search);
  bool isGluedAt(size_t At) const { return At < Glued.size() && Glued[At]; }
};

class RewriteRule {
public:
  RewriteRule(Regex Search, StringRef Replacement);
  /// Replaces each match that would harm nothing masked or protected.
  Error apply(MaskedText &Sentence);

  /// A group, or if that is NoIndex a literal.
  struct Piece {
    uint32_t Group;
    std::string Literal = {};
  };

private:
  void traceOrigins(const MaskedText &Old, Regex::Offsets Groups,
                    std::vector<CharSpan> &Out) const;

  Regex Search;
  std::vector<Piece> Pieces;
  /// Up to the last group that stands in its own place: \1 first, \2 second.
  /// Protected text can pass through these pieces alone.
  size_t NumInOrder = 0;
};

} // namespace tug

#endif // TUG_LIB_SUPPORT_REWRITING_H
