//===- Ranker.h - The derivations of each edge, cheapest first ------------===//
//
// This is the lazy algorithm of Huang and Chiang (2005). One pass finds the
// best derivation of each edge. The next best of an edge is a neighbour of one
// that it already has: the same link with the next derivation of one part. So a
// parse after the first costs about its own size. A derivation is built only of
// ones that were found before it, so this works on a forest with cycles too.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_RANKER_H
#define TUG_RESULTS_RANKER_H

#include "tug/Parse/Costs.h"
#include <queue>
#include <unordered_map>

namespace tug {

class Ranker {
public:
  /// A derivation of an edge.
  struct Pick {
    Weight Cost;
    /// A link, or for the whole forest the index of a root.
    uint32_t Link;
    /// Which derivation of each of its parts it has, and which of its own ways.
    std::array<uint32_t, 2> Ranks = {};
    uint64_t Way = 0;
  };

  /// No other ordering of \p F may be made while this is in use.
  Ranker(Forest &F, const Automaton &A, ArrayRef<EdgeId> Roots,
         Budget &Allowance);

  /// The next parse; nothing after the last, or after a stop.
  std::optional<Pick> next();
  /// A derivation that one given by next() is built from.
  Pick at(EdgeId Of, uint32_t Rank) const;

private:
  struct Candidate {
    Pick What;
    uint64_t Number;
    /// Equal costs come in the order found, so none waits for ever.
    bool operator<(const Candidate &Other) const {
      return std::pair(What.Cost, Number) >
             std::pair(Other.What.Cost, Other.Number);
    }
  };
  struct Queue {
    std::vector<Pick> Picks;
    std::priority_queue<Candidate> Candidates;
    bool IsExhausted = false;
  };
  /// Stands for all roots together.
  static constexpr EdgeId Whole = NoIndex;

  Queue &queueOf(EdgeId E);
  std::array<EdgeId, 2> parts(EdgeId E, uint32_t Link) const;
  void propose(EdgeId E, Queue &To, Pick New);
  void pickNext(EdgeId Wanted);

  const Forest &F;
  const Automaton &A;
  ArrayRef<EdgeId> Roots;
  Budget &Allowance;
  const std::vector<Cheapest> Best;
  /// Only for the edges whose second derivation has been asked for.
  std::unordered_map<EdgeId, Queue> Queues;
  uint64_t NumCandidates = 0;
  size_t NumGiven = 0;
};

} // namespace tug

#endif // TUG_RESULTS_RANKER_H
