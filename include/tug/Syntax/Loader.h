//===- Loader.h - From files to one AST -----------------------------------===//

#ifndef TUG_SYNTAX_LOADER_H
#define TUG_SYNTAX_LOADER_H

#include "tug/Syntax/AST.h"
#include "tug/Syntax/Diagnostics.h"

namespace tug {

/// Reads the root file of \p Files, and all that it includes, into \p Out.
void loadGrammar(Sources &Files, Diagnostics &Diags, ast::Grammar &Out);

} // namespace tug

#endif // TUG_SYNTAX_LOADER_H
