//===- Linearization.h - The order domains of a derivation ----------------===//
//
// A derivation has the daughters of each phrase. Which elements they bring, and
// in what order, follows from the tokens, and for empty categories from the
// placements of the steps.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_LINEARIZATION_H
#define TUG_RESULTS_LINEARIZATION_H

#include "tug/Results/Unpacker.h"

namespace tug {

struct Linearization {
  Linearization(Automaton &A, const Derivation &D);

  /// The elements that a node brings to the largest domain that holds them.
  struct Extent {
    /// The node whose domain that is, and the first and last of their places in
    /// it.
    uint32_t Owner = NoIndex, First = 0, Last = 0;
  };

  /// For each node that is not liberated, the elements of its domain in their
  /// order.
  std::vector<SmallVector<uint32_t, 2>> Elements;
  std::vector<Extent> Extents;
  /// The nodes without children, in the order of the sentence.
  std::vector<uint32_t> Leaves;
};

/// The runs of tokens under a node, in their order.
SmallVector<std::pair<uint32_t, uint32_t>, 2> tokensUnder(const Derivation &D,
                                                          uint32_t Node);

} // namespace tug

#endif // TUG_RESULTS_LINEARIZATION_H
