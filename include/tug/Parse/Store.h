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
// An open rule does not know its sisters to come, so there an element leaves
// *halves* of entries, which Domain.h pairs.
//
// Goals that wait, and the closed world's open choices, are kept the same way.
// A principle is a goal, but has the four states of an entry. Equal LP entries
// are one entry, with a count if the rule is soft, and so are equal principles
// without goals; equal goals each have their own proofs.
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
  /// The pairs or elements that it stands for. Always 1 for a hard rule.
  uint32_t Count = 1;
};

/// Is added to the blocks of a key that is foreseen, until it takes its place.
inline constexpr uint32_t AheadBlock = 1U << 30;

/// What one side of an LP rule still asks of an element.
struct Half {
  LPEntry Own;
  uint32_t Side;
  /// The block of the domain that the element is in.
  uint32_t Block;
  /// This side's end of each identity between the sides, as the anchor A.
  Conditions Links;
};

/// Where the last element is that a daughter has brought, for the next in its
/// chain.
struct ChainEnd {
  uint32_t Daughter, Block;
  /// Nothing follows it in its block.
  bool IsLast;
};

/// A repeated daughter that can still have copies.
struct Repetition {
  uint32_t Daughter;
  bool HasCopy = false;
  SmallVector<Node, 2> Ties = {};
  // For 'each':
  /// The rest of the list, after the members that are known.
  Node Tail = NoIndex;
  /// A copy for each known member that has not been found.
  SmallVector<Node, 4> Pending = {};
  /// The members that were found for the tail, in the order of finding.
  SmallVector<Node, 2> Unplaced = {};
};

class Store {
public:
  bool needsPruning() const {
    return !Doubts.empty() || !Waiting.empty() || !Unresolved.empty() ||
           !Halves.empty();
  }
  bool empty() const { return !needsPruning() && !isOpen(); }
  void clear() {
    Doubts.clear();
    Waiting.clear();
    Unresolved.clear();
    Repeats.clear();
    Halves.clear();
    Ends.clear();
    Glued.clear();
    HasKeyAhead = false;
  }

  /// Adds what encode() wrote, whose anchors are the cells from \p Anchor on.
  void decode(ArrayRef<Word> Words, Node Anchor);
  /// Appends to \p Words what is not graph, and to \p Anchors the nodes.
  void encode(std::vector<Word> &Words, SmallVectorImpl<Node> &Anchors) const;
  void appendAnchors(SmallVectorImpl<Node> &Anchors) const;
  /// Those at which later unifications can begin.
  void appendRoots(SmallVectorImpl<Node> &Roots) const;

  std::vector<LPEntry> Doubts;
  std::vector<Goal> Waiting;
  /// Nodes whose choice of variety would narrow a live node.
  std::vector<Node> Unresolved;

  // Only open rules, and the phrases that may be liberated, have these.
  std::vector<Repetition> Repeats;
  std::vector<Half> Halves;
  std::vector<ChainEnd> Ends;
  /// The blocks that nothing may be put after, in rising order.
  std::vector<uint32_t> Glued;
  /// The key is unified in, and its store is part of this one.
  bool HasKeyAhead = false;

private:
  bool isOpen() const {
    return !Repeats.empty() || !Halves.empty() || !Ends.empty() ||
           !Glued.empty() || HasKeyAhead;
  }
};

/// Appends to \p Words what is not graph of \p Open, and to \p Anchors the
/// nodes.
void encodeConditions(ArrayRef<Condition> Open, std::vector<Word> &Words,
                      SmallVectorImpl<Node> &Anchors);

} // namespace tug

#endif // TUG_PARSE_STORE_H
