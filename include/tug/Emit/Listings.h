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

} // namespace tug

#endif // TUG_EMIT_LISTINGS_H
