//===- Condition.h - Subsumption, taken apart -----------------------------===//
//
// A description subsumes a well-typed graph just if each of its conditions is
// met: this path has that type; these two paths lead to one node. A met
// condition stays met, so the sides of LP rules and wait patterns can be
// checked bit by bit as information arrives, keeping only what is still open.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_CONDITION_H
#define TUG_GRAPH_CONDITION_H

#include "tug/Graph/Heap.h"

namespace tug {

/// A place that may not exist yet: a node, and the features still to follow.
struct Anchor {
  /// In a stored pattern, the index of a root.
  Node At;
  /// An offset into a pool of paths, each ended by FeatureId::None.
  uint32_t Path;
};

struct Condition {
  /// The type that A must get. If None, A and B must become one node.
  TypeId Type;
  Anchor A, B;

  bool isIdentity() const { return Type == TypeId::None; }
  /// In a stored pattern: whether it is about two roots.
  bool isLink() const { return isIdentity() && A.At != B.At; }
};

using Conditions = SmallVector<Condition, 2>;

/// Appends to \p Out the conditions of a description with \p NumRoots roots,
/// and to \p Paths their paths.
void deriveConditions(StringRef Code, unsigned NumRoots,
                      std::vector<Condition> &Out,
                      std::vector<FeatureId> &Paths);

class ConditionChecker {
public:
  ConditionChecker(Heap &H, ArrayRef<FeatureId> Paths) : H(H), Paths(Paths) {}

  /// What is still open of \p Pattern on the nodes \p Roots.
  Conditions open(ArrayRef<Condition> Pattern, ArrayRef<Node> Roots);
  /// The same for what a pattern of two roots asks of the root \p Side alone.
  /// An identity with the other root is left out.
  Conditions openSide(ArrayRef<Condition> Pattern, unsigned Side, Node Root);
  /// A quick test, which writes nothing, of whether the same can hold at all.
  bool mayFitSide(ArrayRef<Condition> Pattern, unsigned Side, Node Root);
  /// Moves anchors as far as their features exist, and removes what is met.
  /// True if any anchor moved.
  bool advance(Conditions &Open);
  bool advance(Anchor &A);
  /// Makes the conditions true, if they can be.
  bool impose(ArrayRef<Condition> Open);
  /// Whether the conditions can all hold together: Definition 25's "weakly
  /// applies", but for both sides at once.
  bool weaklyApplies(ArrayRef<Condition> Open) {
    return H.trial([&] { return impose(Open); });
  }
  /// The features that \p A has yet to follow.
  ArrayRef<FeatureId> rest(const Anchor &A) const;

private:
  /// Moves its anchors on, and tells whether it is met.
  bool advance(Condition &C, bool &Moved);
  Node force(const Anchor &A);
  bool arrived(const Anchor &A) const {
    return Paths[A.Path] == FeatureId::None;
  }

  Heap &H;
  ArrayRef<FeatureId> Paths;
};

} // namespace tug

#endif // TUG_GRAPH_CONDITION_H
