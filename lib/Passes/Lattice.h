//===- Lattice.h - From sets of types to numbered types -------------------===//

#ifndef TUG_LIB_PASSES_LATTICE_H
#define TUG_LIB_PASSES_LATTICE_H

#include "TypeSet.h"
#include "tug/Passes/CheckedGrammar.h"

namespace tug {

/// Numbers \p Sets, which are closed under intersection, and fills in the
/// types, subtypes and supertypes of \p G. Returns the type of each set.
std::vector<TypeId> buildLattice(ArrayRef<TypeSet> Sets, CheckedGrammar &G);

/// Fills in the texts that come first: types, strings, features and terminals.
void nameValues(CheckedGrammar &G);

} // namespace tug

#endif // TUG_LIB_PASSES_LATTICE_H
