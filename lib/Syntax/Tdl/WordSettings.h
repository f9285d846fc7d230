//===- WordSettings.h - Tokens and words in an ACE config -------*- C++ -*-===//

#ifndef TUG_LIB_SYNTAX_TDL_WORDSETTINGS_H
#define TUG_LIB_SYNTAX_TDL_WORDSETTINGS_H

#include "Definitions.h"

namespace tug::tdl {

/// Adds the paths of tokens, mapping rules and idioms, the chart dependencies,
/// and the restrictions on rules. The types and rules have to be there.
void addWordSettings(Loader &L, Definitions &Defs);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_WORDSETTINGS_H
