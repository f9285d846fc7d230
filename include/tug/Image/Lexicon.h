//===- Lexicon.h - From spellings to what they stand for ------------------===//
//
// Keys are spellings with their case folded, so one look-up finds every letter
// case. They are sorted and stored in blocks, each key as what it adds to the
// one before; a look-up is a binary search of the blocks and a scan of one.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_LEXICON_H
#define TUG_IMAGE_LEXICON_H

#include "tug/Image/Tables.h"

namespace tug {

/// Joins the tokens of a spelling. It is white space, so no token split at
/// white space has it, and it is not the blank, which other tokenizers may
/// keep.
inline constexpr char TokenJoint = '\v';

/// A spelling as people read it, with blanks between its tokens.
std::string readableSpelling(StringRef Spelling);

struct LexiconItem {
  enum Kind : uint8_t {
    /// Value is the rule of an entry.
    Entry,
    /// Value is the need of a terminal.
    Terminal,
    /// This token begins spellings of up to Value tokens.
    Opening,
    /// This token stands later in some spelling.
    Continuation,
    /// The rule in Value turns Other into this, or this into Other.
    IrregularForm,
    IrregularStem,
  };
  Kind What;
  std::string Spelling;
  uint32_t Value = 0;
  LineId Line = 0;
  std::string Other = {};
};

/// Fills Lexicon and LexiconIndex. Items of one key keep their order.
void writeLexicon(ArrayRef<LexiconItem> Items, TableBuilder &Out);

/// Appends the items of all letter cases of \p Spelling. False on damage.
bool lookUp(const Tables &From, StringRef Spelling,
            SmallVectorImpl<LexiconItem> &Out);

/// Visits every item, in the order of the keys. False on damage.
bool forEachItem(const Tables &From,
                 function_ref<void(const LexiconItem &)> Visit);

} // namespace tug

#endif // TUG_IMAGE_LEXICON_H
