//===- Tree.h - A parse, with its final labels ----------------------------===//

#ifndef TUG_RESULTS_TREE_H
#define TUG_RESULTS_TREE_H

#include "tug/Meaning/Mrs.h"
#include "tug/Parse/Parser.h"
#include "tug/Results/Instance.h"

namespace tug {

/// Refers to its image, but not to the parser that made it.
struct Tree {
  struct Node {
    /// The type of its label; for a word, the tokens.
    std::string Text;
    bool IsWord = false;
    /// The label of its rule or entry, and the grammar's name for such nodes.
    StringRef Rule = {}, Name = {};
    LineId Line = 0;
    /// From its first token to the end of its last. There may be gaps between.
    uint32_t Start = 0, End = 0;
    /// Of its rule or entry alone.
    Weight Cost = 0;
    /// What the ranking model gives all that is under it.
    Weight Score = 0;
    uint32_t Parent = NoIndex, Depth = 0;
    SmallVector<uint32_t, 2> Children = {};
    /// Its label, frozen with one root, if graphs were asked for.
    std::vector<Word> Graph = {};
  };

  /// One way to settle a doubt: narrowing a node so that it cannot meet a
  /// condition.
  struct Resolution {
    uint32_t Sister;
    SmallVector<FeatureId> Path;
    /// The types that are left, joined by '|'. Empty if none is.
    std::string Types;
    /// The sister's label so narrowed, and as a second root the node.
    std::vector<Word> Graph;
  };

  /// Two sisters that an LP rule might yet forbid.
  struct Pending {
    uint32_t LPRule, Earlier, Later;
    bool AsksIdentity = false;
    std::vector<Resolution> Resolutions = {};
  };

  /// Two elements whose order is against a soft LP rule.
  struct Violation {
    uint32_t LPRule, Earlier, Later;
  };

  /// A goal that still waits, or a principle that may yet apply to a node.
  struct WaitingGoal {
    uint32_t Relation, Node;
  };

  /// Each node comes before its children, and all under it before its sisters.
  std::vector<Node> Nodes;
  /// The nodes without children, in the order of the sentence. Empty if that is
  /// their order in Nodes.
  std::vector<uint32_t> Leaves;
  /// The words are not in their order in Nodes.
  bool IsDiscontinuous = false;
  Weight Cost = 0;
  /// What the ranking model gives it, or the logarithm of its probability.
  Weight Score = 0;
  /// The label of the start description that it fits.
  StringRef Start;
  std::optional<Mrs> Meaning;
  std::vector<Violation> Violations;
  std::vector<Pending> Doubts;
  std::vector<WaitingGoal> Waiting;
  /// The strings in its graphs that the image lacks.
  std::map<TypeId, std::string> ExtraStrings;

  bool isPending() const { return !Doubts.empty() || !Waiting.empty(); }
};

/// Calls \p Enter and \p Leave on the nodes under \p Root, as brackets nest.
void walkTree(const Tree &T, uint32_t Root, function_ref<void(uint32_t)> Enter,
              function_ref<void(uint32_t)> Leave);

/// The index after the last node under \p Root.
uint32_t endOfSubtree(const Tree &T, uint32_t Root);
/// The nodes under \p Root that have no children, in the order of the sentence.
std::vector<uint32_t> leavesUnder(const Tree &T, uint32_t Root);
/// The tokens under \p Root, in their order.
std::vector<uint32_t> positionsOf(const Tree &T, uint32_t Root);

/// What a tree is to have, of the things that take time.
struct TreeParts {
  bool Graphs = false, Mrs = false;
  /// The grammar's names for its nodes.
  bool Names = true;
};

} // namespace tug

#endif // TUG_RESULTS_TREE_H
