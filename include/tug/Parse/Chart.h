//===- Chart.h - The closure of Algorithm 28 ------------------------------===//
//
// The chart is closed one vertex at a time. It knows nothing of graphs, which
// are the automaton's, nor of which rules to propose where, which is the
// strategy's. Every phrase that it builds at a vertex ends there, even if it
// has gaps. The edges that do not wait at their end are left to the weaver.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_CHART_H
#define TUG_PARSE_CHART_H

#include "tug/Parse/Idioms.h"
#include "tug/Parse/Packer.h"
#include "tug/Parse/Weaver.h"

namespace tug {

/// A lexical edge at its place in a sentence.
struct PlacedWord {
  uint32_t Start, End;
  EdgeId Word;
};

/// Decides which edges are tried. It may only leave out those in no parse.
class Strategy {
public:
  virtual ~Strategy() = default;

  /// Appends the states to begin at \p Vertex, whatever is there.
  virtual void propose(unsigned Vertex, SmallVectorImpl<StateId> &Seeds) = 0;
  /// Hears of each active edge that waits at its end, the start's included, and
  /// appends more states to begin there.
  virtual void onWaiting(EdgeId, SmallVectorImpl<StateId> &) {}

  virtual bool keepsActive(const State &, unsigned /*End*/) { return true; }
  virtual bool keepsPassive(CategoryId, unsigned /*Start*/, unsigned /*End*/) {
    return true;
  }

  /// If true, allows() is asked before each step. Otherwise the steps from a
  /// vertex are worked out once for each category.
  virtual bool isSelective() const { return false; }
  virtual bool allows(const Edge & /*Active*/, unsigned /*End*/) {
    return true;
  }
};

class Chart {
public:
  Chart(Context &C, Automaton &A, Forest &F, Mapper &Rules);

  /// \p Words are sorted by their ends.
  void parse(unsigned NumTokens, ArrayRef<PlacedWord> Words,
             ArrayRef<EdgeId> Empties, Strategy &Using);
  /// The passive edges of the start descriptions.
  ArrayRef<EdgeId> roots() const { return Roots; }
  /// The state in which a start has taken \p Phrase, or Dead.
  StateId take(CategoryId Phrase);
  /// What has kept the first phrase that a start took from being a sentence.
  const std::optional<IdiomChecker::Stray> &stray() const { return FirstStray; }
  /// Whether seals may have let a phrase pass for a sentence that is none.
  bool isUnsure() const { return IsUnsure; }
  size_t bytes() const;

private:
  struct Waiting {
    const uint64_t *Wanted;
    EdgeId Active;
    StateId State;
    uint16_t Start;
    bool AwaitsEnd;
  };
  /// An active edge that a category can extend, and the state that gives.
  struct Match {
    EdgeId Active;
    StateId Next;
    uint32_t Start;
  };

  void closeVertex();
  void addSeeds();
  void addPassive(CategoryId Category, unsigned Start, uint32_t Left,
                  uint32_t Right, CoverageId Cover = CoverageId::None);
  bool mayFinish(const Rule &R, unsigned Start) const {
    return !(R.IsSpanning && (Start != 0 || Here != NumTokens)) &&
           !(R.IsFragment && A.mode().NoFragments);
  }
  bool isDue(const Waiting &Active) const {
    return !Active.AwaitsEnd || Here == NumTokens;
  }
  bool isUseful(StateId Id, unsigned Start);
  void extend(const Match &Step, EdgeId Passive);
  void tryExtend(const Waiting &Active, EdgeId Passive);
  void combineWithEarlier(EdgeId Passive);
  void accept(EdgeId Passive);
  void processActive(EdgeId Id);
  void processWoven(EdgeId Id);
  void processPassive(EdgeId Id);

  Context &C;
  Automaton &A;
  Forest &F;
  /// Only if some rule floats.
  std::optional<Weaver> Weave;
  /// Only if none does, and the pass is approximate and lets no fault pass.
  std::optional<Packer> Pack;
  /// Only if there are idioms, and this pass has whole graphs.
  std::optional<IdiomChecker> Idioms;
  std::optional<IdiomChecker::Stray> FirstStray;
  bool IsUnsure = false;
  Strategy *Using = nullptr;
  unsigned NumTokens = 0, Here = 0;
  /// The next edge to process. The forest's order is the agenda.
  EdgeId Next = 0;
  EdgeId StartEdge = 0;

  /// The active edges that wait at each vertex, as ranges of one array.
  std::vector<Waiting> Actives;
  std::vector<uint32_t> FirstActive;
  /// The edges that end here, by state or category, and start or coverage.
  PairMap ActivesHere, PassivesHere;
  std::vector<EdgeId> EmptiesHere;
  /// From a vertex and a category to a list in Matches, ended by NoIndex.
  PairMap MatchLists;
  std::vector<Match> Matches;
  std::vector<const Waiting *> Likely;
  SmallVector<StateId> Seeds;
  SmallVector<EdgeId> Accepted, Roots;
};

} // namespace tug

#endif // TUG_PARSE_CHART_H
