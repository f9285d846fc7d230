//===- Store.h - What an edge still has to watch --------------------------===//
//
// What decides an LP rule may arrive long after its local tree is finished. The
// paper keeps the whole sequence of sisters for that, and tests it again
// whenever it changes. We keep, for each pair of sisters in doubt, only the
// conditions of a violation that are not met yet, anchored at nodes of the
// edge's own graph. The anchors are frozen as further roots of that graph, so
// unification reaches them by itself, and they are part of what makes two edges
// equal.
//
// After each step an entry is in one of four states:
//
//  - All conditions are met. The rule is violated, and the edge fails.
//  - They cannot hold together. That never changes, so the entry is dropped.
//  - One is about a node that is not *live*: no later unification can reach it.
//    The entry can never fire, and matters only if pending parses are rejected.
//  - Otherwise it stays.
//
// An entry is made when the earlier sister is found, against each daughter
// still to come. So an edge needs only the set of daughters found, not their
// order.
//
// Goals that wait, and the closed world's open choices, are kept the same way.
// Equal LP entries are one entry; equal goals each have their own proofs.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_STORE_H
#define TUG_PARSE_STORE_H

#include "tug/Graph/Resolver.h"
#include "tug/Image/Image.h"

namespace tug {

struct Goal {
  uint32_t Relation;
  SmallVector<Node, 4> Arguments;
};

struct LPEntry {
  uint32_t Rule;
  Conditions Open;
};

class Store {
public:
  bool empty() const {
    return Doubts.empty() && Waiting.empty() && Unresolved.empty();
  }
  void clear() {
    Doubts.clear();
    Waiting.clear();
    Unresolved.clear();
  }

  /// Adds what encode() wrote, whose anchors are the cells from \p Anchor on.
  void decode(ArrayRef<Word> Words, Node Anchor);
  /// Appends to \p Words what is not graph, and to \p Anchors the nodes.
  void encode(std::vector<Word> &Words, SmallVectorImpl<Node> &Anchors) const;
  void appendAnchors(SmallVectorImpl<Node> &Anchors) const;

  std::vector<LPEntry> Doubts;
  std::vector<Goal> Waiting;
  /// Nodes whose choice of variety would narrow a live node.
  std::vector<Node> Unresolved;
};

/// Drops from a store what can no longer matter, and sorts the rest.
class StorePruner {
public:
  /// \p Roots are all that later unifications can begin at.
  StorePruner(const Image &G, Heap &H, Store &S, ArrayRef<Node> Roots);

  /// False if \p RejectPending and the edge is pending for good. Goals that can
  /// never wake are moved to \p Abandoned.
  bool run(bool RejectPending, std::vector<Goal> &Abandoned);

private:
  bool isLive(ArrayRef<Condition> Open) const;
  bool canWake(const Goal &Waiting);
  void findLive(std::vector<Goal> &Abandoned);
  bool takeChoices(NodeSet &Reach, NodeSet &Pinned);
  void mergeChoices();
  void describe(ArrayRef<Node> Anchors, const NodeSet &Known,
                std::vector<Word> &Out) const;
  void sort(const NodeSet &Known);

  const Image &G;
  Heap &H;
  Store &S;
  /// What the roots lead to, and all that is live.
  NodeSet Own, Live;
  std::vector<Node> Choices;
};

} // namespace tug

#endif // TUG_PARSE_STORE_H
