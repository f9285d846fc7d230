//===- Forest.h - All derivations, packed ---------------------------------===//
//
// An edge is a few integers, and each way to build it is a link:
//
//   Active   a state over a span      the active edge before, and a passive one
//   Passive  a category over a span   an active edge and a completion of it,
//                                     or a lexical edge
//   Lexical  a category of a word     the lexical edge before, and a step
//
// A phrase that is liberated, and an active edge on the way to one or around
// one, has a coverage within its span.
//
// An active edge without links is a seed, with nothing found. An edge's first
// link is the one that made it, so following first links always ends. Lexical
// edges do not know their place in a sentence, and are kept from one to the
// next.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_FOREST_H
#define TUG_PARSE_FOREST_H

#include "tug/Parse/Automaton.h"
#include "tug/Parse/Coverage.h"

namespace tug {

using EdgeId = uint32_t;

struct Edge {
  enum Kind : uint8_t { Active, Passive, Lexical };
  /// A state or a category.
  uint32_t Id;
  uint32_t FirstLink;
  uint16_t Start, End;
  Kind What;
  /// It is an entry or terminal to which no rule has applied. Such an edge is
  /// never packed with a derived one.
  bool IsEntry = false;
  /// None if it is one block.
  CoverageId Cover = CoverageId::None;

  StateId state() const { return StateId(Id); }
  CategoryId category() const { return CategoryId(Id); }
};

struct Link {
  uint32_t Left, Right, Next;
};

/// An entry, a terminal, or a use of a lexical rule.
struct LexicalStep {
  /// Null for a terminal.
  const Rule *R;
  /// Which outcome of the completer it is.
  uint32_t Outcome;
  LineId Line;
  /// How the word is spelt after this step.
  StringRef Spelling;
  /// For an entry: as in Step, and the spelling that was looked up.
  uint32_t Tokens = NoIndex;
  const std::string *Surface = nullptr;
};

class Forest {
public:
  Forest(Budget &Allowance, Interner &Placements)
      : Covers(Allowance, Placements) {}

  EdgeId add(Edge::Kind What, uint32_t Id, unsigned Start = 0, unsigned End = 0,
             bool IsEntry = false, CoverageId Cover = CoverageId::None) {
    Edges.push_back(
        {Id, NoIndex, uint16_t(Start), uint16_t(End), What, IsEntry, Cover});
    return Edges.size() - 1;
  }

  LLVM_ATTRIBUTE_ALWAYS_INLINE void link(EdgeId To, uint32_t Left,
                                         uint32_t Right) {
    uint32_t First = Edges[To].FirstLink;
    uint32_t &Before =
        First == NoIndex ? Edges[To].FirstLink : Links[First].Next;
    uint32_t Next = std::exchange(Before, Links.size());
    Links.push_back({Left, Right, Next});
  }

  /// Gives the last link a placement.
  void place(uint32_t Where) {
    if (Where)
      Placed.emplace_back(Links.size() - 1, Where);
  }
  uint32_t placement(uint32_t Link) const {
    auto It = firstPlaced(Link);
    return It != Placed.end() && It->first == Link ? It->second : 0;
  }
  /// The entries and rules that a lexical edge can be built with. A terminal
  /// counts as RuleId::None.
  SmallVector<uint32_t> rulesUnder(EdgeId Word) const;
  /// The blocks of a chart edge, with those that touch joined.
  SmallVector<Block, 2> runsOf(const Edge &E) const;
  template <class Fn> void forEachLink(EdgeId Of, Fn Visit) const {
    for (uint32_t At = Edges[Of].FirstLink; At != NoIndex; At = Links[At].Next)
      Visit(Links[At]);
  }

  /// Called between the words of a sentence and its chart.
  void keepLexical() {
    KeptEdges = Edges.size();
    KeptLinks = Links.size();
  }
  void clearChart() { truncate(KeptEdges, KeptLinks); }
  /// Takes back what has been added since there were so many, and all scores.
  void truncate(size_t NumEdges, size_t NumLinks) {
    Edges.resize(NumEdges);
    Links.resize(NumLinks);
    Placed.erase(firstPlaced(NumLinks), Placed.end());
    Scores.clear();
  }
  EdgeId firstChartEdge() const { return KeptEdges; }

  /// The edges that \p Roots are built from, each after its parts.
  struct Ordering {
    std::vector<EdgeId> Order;
    bool HasCycle = false;
  };
  const Ordering &order(ArrayRef<EdgeId> Roots);
  /// The index of \p E in the last ordering.
  uint32_t position(EdgeId E) const { return Positions[E]; }

  size_t bytes() const {
    return bytesOf(Edges) + bytesOf(Links) + bytesOf(LexicalSteps) +
           bytesOf(Positions) + bytesOf(Placed) + bytesOf(Scores) +
           Covers.bytes();
  }

  std::vector<Edge> Edges;
  std::vector<Link> Links;
  std::vector<LexicalStep> LexicalSteps;
  CoverageTable Covers;
  /// What a model gives each link, as far as it has been asked.
  std::vector<Weight> Scores;

private:
  /// Links in rising order, with their placements.
  using PlacedLinks = std::vector<std::pair<uint32_t, uint32_t>>;
  PlacedLinks::const_iterator firstPlaced(uint32_t From) const {
    return llvm::partition_point(Placed,
                                 [&](auto Each) { return Each.first < From; });
  }

  PlacedLinks Placed;
  size_t KeptEdges = 0, KeptLinks = 0;
  Ordering Last;
  /// NoIndex for edges that are not in Last.
  std::vector<uint32_t> Positions;
};

} // namespace tug

#endif // TUG_PARSE_FOREST_H
