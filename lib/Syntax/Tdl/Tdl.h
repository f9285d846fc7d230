//===- Tdl.h - What the parts of the TDL front end share ------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_TDL_H
#define TUG_LIB_SYNTAX_TDL_TDL_H

#include "../FrontEnd.h"

namespace tug::tdl {

struct Setting {
  ast::Name Key;
  /// Without their quotes.
  std::vector<ast::Name> Values;
  /// File names among the values are relative to this.
  const SourceFile *File;
};

/// The settings of an ACE config file, in order.
std::vector<Setting> readSettings(Loader &L, const SourceFile &File);

struct Definition {
  enum Kind { Type, Addendum, Instance };
  Kind What;
  ast::Name Id;
  SourceRange Range;
  const SourceFile *File;
  /// For an instance, its status if it has one.
  ast::Name Status;
  /// The text from %prefix or %suffix on.
  ast::Name Affix;
  /// The terms of the top-level conjunction.
  std::vector<ast::Term> Body;
};

struct Definitions {
  /// The names that list syntax stands for.
  StringRef ListType, DiffListType;
  std::vector<Definition> All;
  /// The text of each %(letter-set ...) and %(wild-card ...).
  std::vector<ast::Name> LetterSets;
};

/// Reads \p File and what it includes. Outside any environment, definitions are
/// of the kind \p Outermost.
void readDefinitions(Loader &L, const SourceFile &File, SourceRange Where,
                     Definition::Kind Outermost, Definitions &Out);

void addLetterSet(const ast::Name &Text, ast::Grammar &Out);
/// Makes \p Decl the spelling rule that \p Affix describes.
void addAffix(Loader &L, const ast::Name &Affix, ast::RuleDecl &Decl);
/// Reads a table of irregular forms, whose rule names lack \p RuleSuffix.
void addIrregularForms(Loader &L, const SourceFile &File, StringRef RuleSuffix);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_TDL_H
