//===- Definitions.h - What the TDL files of a grammar define -------------===//

#ifndef TUG_LIB_SYNTAX_TDL_DEFINITIONS_H
#define TUG_LIB_SYNTAX_TDL_DEFINITIONS_H

#include "../FrontEnd.h"
#include "llvm/ADT/StringMap.h"

namespace tug::tdl {

struct Setting {
  ast::Name Key;
  /// Without their quotes.
  std::vector<ast::Name> Values;
  /// File names among the values are relative to this.
  const SourceFile *File;
};

/// The statuses that are not those of instances.
inline constexpr StringRef TypeStatus = "type", ConfigStatus = "config",
                           NoStatus = "";
/// That of an instance for which none is given.
inline constexpr StringRef PlainStatus = "instance";
inline constexpr llvm::StringLiteral LabelStatus = "tree-node-label",
                                     IdiomStatus = "idiom rule",
                                     TriggerStatus = "trigger rule",
                                     RespellStatus =
                                         "post-generation-mapping-rule";

struct Definition {
  ast::Name Id;
  SourceRange Range;
  /// In lower case, with the place of its ':begin'.
  ast::Name Status;
  /// The text from %prefix or %suffix on, as it was typed.
  ast::Name Affix;
  /// The terms of the top-level conjunction, and then those of its addenda.
  std::vector<ast::Term> Body;
};

/// As in ACE, each status is a name space in which letter case does not count.
/// A later definition takes the place of an earlier one and its addenda.
class Definitions {
public:
  explicit Definitions(Loader &L) : L(L) {}

  void define(Definition New);
  void extend(Definition Addendum);
  /// Deals with what stood outside all environments, and with addenda that came
  /// before their definitions.
  void finish();
  Definition *find(StringRef Status, StringRef Name);

  void set(Setting New, bool IsAddendum);
  const Setting *setting(StringRef Key) const;
  ArrayRef<ast::Name> values(StringRef Key) const {
    return setting(Key) ? ArrayRef<ast::Name>(setting(Key)->Values)
                        : llvm::None;
  }
  bool isEnabled(StringRef Key) const;
  /// The features in \p Values, which blanks or dots may part further.
  std::vector<ast::Name> features(ArrayRef<ast::Name> Values) const;
  /// The type that the setting \p Key names.
  StringRef typeName(StringRef Key, StringRef Default) const {
    return values(Key).empty() ? Default
                               : L.Out.save(values(Key)[0].Text.lower());
  }

  std::vector<Definition> All;
  /// The text of each %(letter-set ...) and %(wild-card ...), as it was typed.
  std::vector<ast::Name> LetterSets;
  /// The open environments, which go on from one file to another.
  SmallVector<ast::Name> Statuses{{NoStatus, {}}};
  /// The last ':end :config', after which ACE reads no setting.
  SourceRange EndOfSettings;
  /// The first include that could not be read.
  ast::Name MissingFile;
  unsigned NumAddenda = 0, NumIncludes = 0;

private:
  void adoptStrays();

  Loader &L;
  llvm::StringMap<size_t> Index;
  std::vector<Definition> EarlyAddenda;
  llvm::StringMap<Setting> Settings;
};

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_DEFINITIONS_H
