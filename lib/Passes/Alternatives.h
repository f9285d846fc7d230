//===- Alternatives.h - Multiplying alternatives out ----------------------===//

#ifndef TUG_LIB_PASSES_ALTERNATIVES_H
#define TUG_LIB_PASSES_ALTERNATIVES_H

#include "tug/Syntax/AST.h"

namespace tug {

/// The parts of an Alternatives term without its asides.
ArrayRef<ast::Term> alternativesOf(const ast::Term &T);

/// A copy of \p Root for each way to choose among the alternatives that \p
/// IsChosen accepts. Those inside other alternatives, '++' or asides are looked
/// at only once these have gone. Nothing if there are more than
/// limits::Choices.
std::vector<ast::Term>
multiplyOut(const ast::Term &Root,
            function_ref<bool(const ast::Term &)> IsChosen);

} // namespace tug

#endif // TUG_LIB_PASSES_ALTERNATIVES_H
