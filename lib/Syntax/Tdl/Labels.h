//===- Labels.h - TDL's labels for the nodes of trees ---------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_LABELS_H
#define TUG_LIB_SYNTAX_TDL_LABELS_H

#include "Definitions.h"

namespace tug::tdl {

/// Adds the labels among \p Defs, which have their texts at \p Path. The types,
/// rules and entries have to be there.
void addLabels(Loader &L, const Definitions &Defs, std::vector<ast::Name> Path);

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_LABELS_H
