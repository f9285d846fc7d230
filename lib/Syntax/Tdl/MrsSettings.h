//===- MrsSettings.h - What an ACE config says of meanings ------*- C++ -*-===//

#ifndef TUG_LIB_SYNTAX_TDL_MRSSETTINGS_H
#define TUG_LIB_SYNTAX_TDL_MRSSETTINGS_H

#include "Definitions.h"

namespace tug::tdl {

/// Adds the paths and options of the MRS, and marks what realizing omits: the
/// entries and rules that \p Ignored list.
void addMrsSettings(Loader &L, Definitions &Defs,
                    ArrayRef<const SourceFile *> Ignored);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_MRSSETTINGS_H
