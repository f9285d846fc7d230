//===- Inheritance.h - Keeping what is hot, and no more ---------*- C++ -*-===//
//
// A table's numbers are dense and its records lie in arenas, so nothing can be
// taken out of it. To evict what is cold, a new table inherits the steps
// between the categories and items that several inputs have used, and the old
// one is freed. States and the edges of words are built again as they are
// needed, which takes no unification then.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_INHERITANCE_H
#define TUG_PARSE_INHERITANCE_H

#include "tug/Parse/LexicalParser.h"

namespace tug {

/// \p Heir is new, and has the context and the mode of \p Old. \p Words has
/// built its edges with \p Old, in \p Edges.
void inherit(Automaton &Heir, const Automaton &Old, const LexicalParser &Words,
             const Forest &Edges);

} // namespace tug

#endif // TUG_PARSE_INHERITANCE_H
