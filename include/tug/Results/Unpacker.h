//===- Unpacker.h - One derivation after another --------------------------===//
//
// A derivation is a sequence of choices, one for each edge met on the way down.
// The next comes of raising the last choice that can be raised and taking the
// first of all after it. First links always end, so this works on cyclic
// forests too, and costs only the size of each tree.
//
// Where parses have costs, the ranker makes the choices instead.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_UNPACKER_H
#define TUG_RESULTS_UNPACKER_H

#include "tug/Parse/Pass.h"
#include "tug/Results/Ranker.h"

namespace tug {

struct Derivation {
  /// A step of the completer: the item it began at, and which outcome it had.
  struct Move {
    ItemId From = ItemId::None;
    uint32_t Daughter = 0, Outcome = 0;
    /// As in Step, with the number of the placement.
    uint32_t Copy = NewCopy, Where = 0;
  };
  struct Node {
    /// Null for a terminal.
    const Rule *R = nullptr;
    uint32_t Start = 0, End = 0;
    CategoryId Category = CategoryId::None;
    LineId Line = 0;
    StringRef Spelling;
    uint32_t Parent = NoIndex;
    /// In the order of their first elements.
    SmallVector<uint32_t, 3> Children;
    /// How its parent took it.
    Move Attached;
    /// For an entry, which outcome of its own goals it is.
    uint32_t Outcome = 0;
    /// As in LexicalStep.
    uint32_t Tokens = NoIndex;
    const std::string *Surface = nullptr;
  };
  /// The highest node that is not a start description.
  uint32_t top() const {
    return Nodes[0].R && Nodes[0].R->Kind == RuleKind::Start
               ? Nodes[0].Children[0]
               : 0;
  }

  /// Each comes before its children. In a parse, the first is the start
  /// description.
  std::vector<Node> Nodes;
  /// The other start descriptions that the same tree fits.
  SmallVector<Move, 0> OtherStarts;
  /// What it has been ranked by: its cost less its score.
  Weight Rank = 0;
};

class Unpacker {
public:
  Unpacker(Pass &From, ArrayRef<EdgeId> Roots)
      : C(From.C), F(From.F), A(From.A), Roots(Roots.begin(), Roots.end()) {}
  /// Before the first derivation, makes them come cheapest or best first, if
  /// the grammar tells them apart so. With \p Always they are ranked anyway,
  /// so that none in a cyclic forest waits for ever.
  void rank(Pass &From, bool Always = false);
  /// False when there are no more.
  bool next(Derivation &Out);

  /// A derivation under \p Root that takes the links \p Route gives for its
  /// edges, and otherwise the first.
  static bool follow(Pass &From, EdgeId Root,
                     llvm::DenseMap<EdgeId, uint32_t> Route, Derivation &Out) {
    Unpacker One(From, Root);
    One.Route = std::move(Route);
    return One.next(Out);
  }

private:
  struct Choice {
    /// Among links, the index of one; otherwise a number below Count.
    uint64_t Value, Count;
    bool IsLink;
  };
  /// An edge and, if they are ranked, which of its derivations is meant.
  struct Source {
    EdgeId Id;
    uint32_t Rank = 0;
  };
  /// What was chosen for an edge.
  struct Chosen {
    uint32_t Link;
    Source Left, Right;
    uint64_t Way;
  };

  bool advance();
  Chosen chooseLink(Source Of);
  uint64_t choose(uint64_t Count);
  std::optional<Source> chooseRoot();
  uint32_t addChild(uint32_t Parent, Source From);
  void expandWord(uint32_t Index, Source Word);
  void expandPhrase(uint32_t Index, const Chosen &Completed);
  Derivation::Move findMove(ArrayRef<Member> From, const Chosen &Step,
                            Weight Common, Member &To, uint64_t &Way);
  void findOtherStarts(StateId From, CategoryId Taken, ItemId Used);

  Context &C;
  Forest &F;
  Automaton &A;
  SmallVector<EdgeId> Roots;
  std::vector<Choice> Choices;
  llvm::DenseMap<EdgeId, uint32_t> Route;
  size_t NumUsed = 0;
  bool Started = false;
  Derivation *Current = nullptr;
  std::optional<Ranker> Ranks;
  /// For each node.
  std::vector<Source> Sources;
};

} // namespace tug

#endif // TUG_RESULTS_UNPACKER_H
