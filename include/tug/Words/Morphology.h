//===- Morphology.h - Prefixes, suffixes and irregular forms --------------===//

#ifndef TUG_WORDS_MORPHOLOGY_H
#define TUG_WORDS_MORPHOLOGY_H

#include "tug/Image/Lexicon.h"
#include "tug/Runtime/Context.h"

namespace tug {

/// Works on spellings alone. In a spelling of several tokens, prefixes go on
/// the first and suffixes on the last.
class Morphology {
public:
  struct Change {
    const Rule *R;
    bool IsPrefix;
    std::string Spelling;
  };

  explicit Morphology(Context &C);
  bool empty() const { return Affixes.empty(); }

  /// The spellings that one rule turns into \p Form.
  std::vector<Change> strip(StringRef Form) {
    return change(Form, /*Inflect=*/false);
  }
  /// The spellings that one rule turns \p Stem into.
  std::vector<Change> inflect(StringRef Stem) {
    return change(Stem, /*Inflect=*/true);
  }
  /// Those that a pattern would turn into \p Form, were it not for an irregular
  /// form or a more specific pattern.
  std::vector<Change> stripBlocked(StringRef Form) {
    return change(Form, /*Inflect=*/false, /*Blocked=*/true);
  }
  bool isIrregular(const Rule &R, StringRef Stem);
  /// The first irregular form that \p R has for \p Stem, or else what the last
  /// of its patterns that fits makes of it.
  std::optional<std::string> canonicalForm(const Rule &R, StringRef Stem);

private:
  struct Affix {
    const Rule *R;
    bool IsPrefix;
    SmallVector<uint32_t> Stem, Form;
    uint32_t Rank;
  };
  std::vector<Change> change(StringRef Spelling, bool Inflect,
                             bool Blocked = false);
  bool fits(const Affix &A, ArrayRef<uint32_t> Side,
            std::u32string_view Text) const;
  bool isBlocked(const Affix &A, StringRef Stem);
  void rewrite(const Affix &A, std::u32string_view Text, bool Inflect,
               function_ref<void(std::string)> Found);
  SmallVector<LexiconItem> irregular(StringRef Token, LexiconItem::Kind What);

  Context &C;
  std::vector<Affix> Affixes;
  std::vector<std::u32string> LetterSets;
};

} // namespace tug

#endif // TUG_WORDS_MORPHOLOGY_H
