//===- Roots.h - The root conditions of a TDL grammar -----------*- C++ -*-===//

#ifndef TUG_LIB_SYNTAX_TDL_ROOTS_H
#define TUG_LIB_SYNTAX_TDL_ROOTS_H

#include "Definitions.h"

namespace tug::tdl {

/// Adds start descriptions for the 'parsing-roots' of \p Config. The types have
/// to be there.
void addRoots(Loader &L, Definitions &Defs, const SourceFile &Config);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_ROOTS_H
