//===- TdlReader.h - The statements of a TDL file, and their errors -------===//

#ifndef TUG_LIB_SYNTAX_TDL_TDLREADER_H
#define TUG_LIB_SYNTAX_TDL_TDLREADER_H

#include "Definitions.h"

namespace tug::tdl {

/// Reads \p File and what it includes, beginning with the status \p Status.
void readDefinitions(Loader &L, const SourceFile &File, SourceRange Where,
                     StringRef Status, Definitions &Out);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_TDLREADER_H
