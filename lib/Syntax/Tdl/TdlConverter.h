//===- TdlConverter.h - From a TDL parse tree to terms --------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H
#define TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H

#include "../Antlr.h"
#include "Tdl.h"
#include "TdlParser.h"

namespace tug::tdl {

/// The terms of \p Body, a part of the next definition of \p Context. Types
/// come out in lower case and features in upper case.
std::vector<ast::Term>
convertBody(Loader &L, const SourceFile &File, const StatementStream &Stream,
            generated::TdlParser::ConjunctionContext *Body,
            const Definitions &Context, bool IsAddendum);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H
