//===- Spelling.h - TDL's affixes, letter sets and irregular forms --------===//

#ifndef TUG_LIB_SYNTAX_TDL_SPELLING_H
#define TUG_LIB_SYNTAX_TDL_SPELLING_H

#include "../FrontEnd.h"

namespace tug::tdl {

void addLetterSet(const ast::Name &Text, ast::Grammar &Out);
/// Makes \p Decl the spelling rule that \p Affix describes.
void addAffix(Loader &L, const ast::Name &Affix, ast::RuleDecl &Decl);
/// Reads a table of irregular forms, whose rule names lack \p RuleSuffix.
void addIrregularForms(Loader &L, const SourceFile &File, StringRef RuleSuffix);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_SPELLING_H
