//===- Vocabulary.h - What a spelling may be, before any graph ------------===//

#ifndef TUG_WORDS_VOCABULARY_H
#define TUG_WORDS_VOCABULARY_H

#include "tug/Support/Regex.h"
#include "tug/Words/Morphology.h"
#include <deque>
#include <map>

namespace tug {

struct Analysis {
  /// A spelling that stripping affixes leads to.
  struct Form {
    std::string Spelling;
    /// The rules that make another form of it, and the index of that form.
    SmallVector<std::pair<const Rule *, uint32_t>, 1> Inflections = {};
    SmallVector<LexiconItem, 0> Entries = {};
  };
  /// Counts from 0, for tables of analyses.
  uint32_t Number = 0;
  /// The first is the spelling itself.
  std::vector<Form> Forms;
  /// The rules that lead from one of the forms to itself.
  SmallVector<const Rule *, 0> IdleRules;
  SmallVector<uint32_t, 1> Terminals;
  /// The most tokens in a spelling that begins with this one.
  uint32_t Longest = 1;
  /// Whether it has an entry or is a terminal; whether it is part of one.
  bool IsWord = false, IsPart = false;
  /// As the lexicon spells it, if that differs.
  std::string Respelt;
};

class Vocabulary {
public:
  explicit Vocabulary(Context &C)
      : C(C), Affixes(C), Patterns(C.G.Generics.size()) {}

  /// \p Spelling has its tokens joined by TokenJoint.
  const Analysis &analyse(StringRef Spelling, bool AnyCase = false);
  /// \p Word, the analysis of \p Token, with those of the generic entries \p
  /// Some whose patterns match its stems.
  const Analysis &withGenerics(const Analysis &Word, StringRef Token,
                               ArrayRef<uint32_t> Some);
  /// Whether the pattern of a generic entry makes a word of \p Token.
  bool matchesPattern(StringRef Token);
  /// The known word most like \p Token; empty if there are none.
  const std::string &nearest(StringRef Token);

  /// As toNFC(), remembered.
  StringRef composed(StringRef Token);
  /// As Morphology::canonicalForm(), remembered.
  std::optional<StringRef> canonicalForm(const Rule &R, StringRef Stem);

  Morphology &morphology() { return Affixes; }
  size_t bytes() const { return Bytes; }

private:
  void strip(Analysis &Result);
  void lookUpForms(Analysis &Result, bool AnyCase);
  bool matches(uint32_t Generic, StringRef Stem, StringRef Token);

  Context &C;
  Morphology Affixes;
  /// Exactly as spelt, and in any letter case.
  llvm::StringMap<Analysis> Known[2];
  llvm::StringMap<std::string> Nearest, Composed;
  std::map<std::pair<RuleId, std::string>, std::optional<std::string>>
      Canonical;
  std::vector<std::optional<Regex>> Patterns;
  /// By an analysis, and the pairs of forms and generic entries added to it.
  Interner GenericKeys;
  std::deque<Analysis> WithGenerics;
  uint32_t NumAnalyses = 0;
  size_t Bytes = 0;
};

} // namespace tug

#endif // TUG_WORDS_VOCABULARY_H
