//===- Expansion.h - ID rules multiplied out ------------------------------===//

#ifndef TUG_EMIT_EXPANSION_H
#define TUG_EMIT_EXPANSION_H

#include "tug/Passes/Passes.h"

namespace tug {

/// The grammar as .tug, with each ID rule multiplied out into ordered rules. If
/// a rule has too many orders, reports that and prints nothing.
void listExpanded(const CheckedGrammar &G, Diagnostics &Diags, raw_ostream &OS);

} // namespace tug

#endif // TUG_EMIT_EXPANSION_H
