//===- TdlConverter.h - From a TDL parse tree to terms --------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H
#define TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H

#include "../Antlr.h"
#include "Definitions.h"
#include "TdlParser.h"

namespace tug::tdl {

/// The terms of \p Body, without docstrings. Types come out in lower case and
/// features in upper case. Each \p Addendum, counted from 1, has its own tags.
std::vector<ast::Term>
convertBody(Loader &L, const SourceFile &File, const StatementStream &Stream,
            generated::TdlParser::ConjunctionContext *Body,
            const Definitions &Context, unsigned Addendum);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_TDLCONVERTER_H
