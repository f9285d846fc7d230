//===- Scout.h - A few exact parses out of very many ------------*- C++ -*-===//
//
// Whole graphs seldom pack, so a second pass takes about as long as there are
// parses. Where only some trees are wanted, the scout finds that many first.
// Each edge of the first pass gets its exact edges one at a time, and only when
// an edge above asks for another. The second pass then follows just the links
// that the scout has used.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_SCOUT_H
#define TUG_PARSE_SCOUT_H

#include "tug/Parse/Pass.h"

namespace tug {

/// The links of \p First that \p Wanted parses take, as \p Second has them.
/// Nothing if there are fewer, or if they cannot be found so. No rule may
/// float.
std::optional<Pass::LinkSet> scoutParses(const Sentence &S, Pass &First,
                                         Pass &Second, size_t Wanted);

} // namespace tug

#endif // TUG_PARSE_SCOUT_H
