//===- Listings.h - What the passes derived, as text ----------------------===//

#ifndef TUG_EMIT_LISTINGS_H
#define TUG_EMIT_LISTINGS_H

#include "tug/Passes/Passes.h"

namespace tug {

/// The completed hierarchy, with appropriateness.
void listTypes(const CheckedGrammar &G, raw_ostream &OS);
/// The same, for Graphviz.
void listHierarchyAsDot(const CheckedGrammar &G, raw_ostream &OS);
void listLP(const CheckedGrammar &G, raw_ostream &OS);
void listRestrictor(const CheckedGrammar &G, raw_ostream &OS);

/// The grammar as .tug, with each ID rule multiplied out into ordered rules. If
/// a rule has too many orders, reports that and prints nothing.
void listExpanded(const CheckedGrammar &G, Diagnostics &Diags, raw_ostream &OS);

} // namespace tug

#endif // TUG_EMIT_LISTINGS_H
