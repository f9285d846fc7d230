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
#include "llvm/ADT/DenseSet.h"

namespace tug {

/// The cheapest or best parses may be any, and the steps of woven rules need
/// placements.
inline bool canScout(const Image &G) {
  return !G.has(Settings::HasCosts) && G.Scores.empty() &&
         !G.settings().hasFloatingRules();
}

/// The links of \p First that \p Wanted parses take, as \p Second has them.
/// Nothing if there are fewer, or if they cannot be found so.
std::optional<llvm::DenseSet<uint32_t>>
scoutParses(const Sentence &S, Pass &First, Pass &Second, size_t Wanted);

} // namespace tug

#endif // TUG_PARSE_SCOUT_H
