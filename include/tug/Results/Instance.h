//===- Instance.h - A derivation as one feature graph ---------------------===//
//
// Edges know only what flowed up to them. Here all rules of a derivation are
// unified at once, so each node has its final label.
//
// Where steps make choices (proofs of goals, or faults let pass), each step is
// run again on the very shapes that the parser gave it, and stopped at the
// outcome that the derivation names. Those copies are then unified with what
// they were frozen from.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_INSTANCE_H
#define TUG_RESULTS_INSTANCE_H

#include "tug/Results/Linearization.h"

namespace tug {

/// The tokens that the rule or generic entry at \p N writes as its spelling.
SmallVector<TypeId, 2> spellingOf(Context &C, const Derivation::Node &N);

class Instance {
public:
  /// Two elements of a domain, by their nodes in the derivation, and what is
  /// not yet met of a violation of an LP rule.
  struct SisterDoubt {
    uint32_t LPRule, Earlier, Later;
    Conditions Open;
  };
  /// A clash that was let pass when a node was attached to its parent.
  struct Clash {
    uint32_t Daughter;
    Heap::Clash Types;
    SmallVector<FeatureId> Path;
  };
  /// A goal, and the node whose rule ran it or gave it up; for a principle, the
  /// node that it is about.
  struct GoalAt : Goal {
    uint32_t Node;
  };

  /// Uses the heap of \p From's completer, so no parsing may come in between.
  /// Where steps make choices, it can be left as it was when the node \p Last
  /// had just been attached, without later sisters or higher rules.
  /// \p BeforeStart sees the tree before the start description has added to it.
  Instance(Pass &From, const Derivation &D, uint32_t Last = NoIndex,
           function_ref<void(Instance &)> BeforeStart = {});
  /// False after a stop; and in realizing, if the rules do not fit together.
  explicit operator bool() const { return IsWhole; }

  /// The LP rules that are violated, and the hard ones that would be in a more
  /// specific instance. \p Order is needed only if the grammar has open rules.
  std::vector<SisterDoubt> findDoubts(const Linearization *Order);
  /// Runs \p Change, then tells whether the graph still holds in the closed
  /// world.
  bool holdsAfter(function_ref<bool()> Change);
  bool isAttached(uint32_t Index) const {
    return D.Nodes[Index].Parent != top() || Index <= Last;
  }
  /// The label of a node: its mother, or for a terminal a node that says
  /// nothing.
  Node label(uint32_t Index) const { return Written[Index][0]; }

  Heap &H;
  /// For each node, the roots of its rule; none if it was left out.
  std::vector<SmallVector<Node, 4>> Written;
  std::vector<Clash> Clashes;
  std::vector<GoalAt> Waiting, Failed;
  /// The principles that had to wait, and have been set off.
  std::vector<GoalAt> Applied;
  /// What was let pass of lists: a node with a copy that it lacks, and the
  /// nodes that are no member.
  std::vector<std::pair<uint32_t, Node>> Missing;
  std::vector<uint32_t> Surplus;

private:
  bool build(uint32_t Index);
  bool replay(uint32_t Index);
  /// Stops at the outcome \p Wanted, among those that are \p Like if that is
  /// given.
  bool rerun(uint32_t Index, const Step &Again, uint32_t Wanted,
             Shape Like = {});
  bool connect(function_ref<void(Instance &)> BeforeStart);
  void settlePrinciples();
  void pairElements(ArrayRef<uint32_t> Elements,
                    std::vector<SisterDoubt> &Doubts);
  uint32_t top() const { return Last == NoIndex ? 0 : D.Nodes[Last].Parent; }

  Context &C;
  Automaton &A;
  const Derivation &D;
  const uint32_t Last;
  /// For each node, the roots that its last step froze.
  std::vector<SmallVector<Node, 4>> Frozen;
  std::vector<std::pair<Node, Node>> Copies;
  /// Each node that is built, and how many of Copies make its mother whole.
  std::vector<std::pair<uint32_t, size_t>> Mothers;
  std::vector<GoalAt> Watched;
  SmallVector<Node> AllRoots;
  Resolver Resolve;
  bool IsWhole = true;
};

} // namespace tug

#endif // TUG_RESULTS_INSTANCE_H
