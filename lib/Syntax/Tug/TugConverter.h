//===- TugConverter.h - From a .tug parse tree to the AST -----------------===//

#ifndef TUG_LIB_SYNTAX_TUG_TUGCONVERTER_H
#define TUG_LIB_SYNTAX_TUG_TUGCONVERTER_H

#include "../Antlr.h"
#include "TugParser.h"

namespace tug {

/// Adds one statement, whose lexemes are in \p Stream, to the loader's grammar.
void convertTugStatement(Loader &L, const SourceFile &File,
                         const StatementStream &Stream,
                         generated::TugParser::StatementContext *Statement);

} // namespace tug

#endif // TUG_LIB_SYNTAX_TUG_TUGCONVERTER_H
