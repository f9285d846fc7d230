//===- Costs.h - What the derivations in a forest cost --------------------===//
//
// Costs are on links, never in categories, so they keep nothing from packing. A
// bound on them is applied to the finished forest: each edge is split by the
// costs that it can have, as far as those can decide whether a parse is within
// the bound. What is left is a forest like any other, and may have lost its
// cycles.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_COSTS_H
#define TUG_PARSE_COSTS_H

#include "tug/Parse/Forest.h"
#include <array>

namespace tug {

/// What a link adds to the derivations of its parts: each of them stands for so
/// many of its edge, and those cost so much more.
struct LinkWeight {
  uint64_t Ways = 1;
  Weight Cost = 0;
};

LinkWeight weigh(const Forest &F, const Automaton &A, const Edge &Of,
                 const Link &L);

/// The edges that a link is built from; NoIndex for none.
inline std::array<EdgeId, 2> partsOf(const Edge &Of, const Link &L) {
  return {L.Left, Of.What == Edge::Active ? L.Right : NoIndex};
}

/// The least cost of an edge, and a link that has it; NoIndex for a seed.
struct Cheapest {
  Weight Cost;
  uint32_t Link;
};

/// For each edge in the last ordering of \p F. Following these links always
/// ends.
std::vector<Cheapest> findCheapest(const Forest &F, const Automaton &A,
                                   const Forest::Ordering &Sorted,
                                   Budget &Allowance);

/// The least cost of \p Of by the link \p L, given what findCheapest() has
/// found.
Weight cheapestWith(const Forest &F, const Automaton &A, const Edge &Of,
                    const Link &L, ArrayRef<Cheapest> Best);
/// For the same edges, the least that the rest of a parse under \p Roots costs.
std::vector<Weight> findLeastAround(const Forest &F, const Automaton &A,
                                    ArrayRef<EdgeId> Roots,
                                    const Forest::Ordering &Sorted,
                                    ArrayRef<Cheapest> Best, Budget &Allowance);

/// Adds to \p F a forest of just the derivations under \p Roots that cost no
/// more than \p MaxCost, and returns its roots.
std::vector<EdgeId> boundCosts(Forest &F, const Automaton &A,
                               ArrayRef<EdgeId> Roots, Weight MaxCost,
                               Budget &Allowance);

} // namespace tug

#endif // TUG_PARSE_COSTS_H
