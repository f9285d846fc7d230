//===- Ranker.cpp - The derivations of each edge, cheapest first ----------===//

#include "tug/Results/Ranker.h"

using namespace tug;

Ranker::Ranker(Forest &F, const Automaton &A, ArrayRef<EdgeId> Roots,
               Budget &Allowance)
    : F(F), A(A), Roots(Roots), Allowance(Allowance),
      Best(findCheapest(F, A, F.order(Roots), Allowance)) {
  Queue &All = Queues[Whole];
  for (uint32_t I = 0; I < Roots.size(); ++I)
    propose(Whole, All, {0, I});
}

Ranker::Pick Ranker::at(EdgeId Of, uint32_t Rank) const {
  const Cheapest &First = Best[F.position(Of)];
  return Rank ? Queues.at(Of).Picks[Rank] : Pick{First.Cost, First.Link};
}

std::array<EdgeId, 2> Ranker::parts(EdgeId E, uint32_t Link) const {
  return E == Whole ? std::array{Roots[Link], NoIndex}
                    : partsOf(F.Edges[E], F.Links[Link]);
}

void Ranker::propose(EdgeId E, Queue &To, Pick New) {
  New.Cost = E == Whole ? 0 : weigh(F, A, F.Edges[E], F.Links[New.Link]).Cost;
  for (unsigned Side : {0, 1})
    if (EdgeId Part = parts(E, New.Link)[Side]; Part != NoIndex)
      New.Cost += at(Part, New.Ranks[Side]).Cost;
  To.Candidates.push({New, NumCandidates++});
  // No more is held than was ever proposed.
  if (NumCandidates > Allowance.allowedBytes() / (2 * sizeof(Candidate)))
    Allowance.stop(Stop::Memory);
}

Ranker::Queue &Ranker::queueOf(EdgeId E) {
  auto [It, IsNew] = Queues.try_emplace(E);
  Queue &Own = It->second;
  if (!IsNew)
    return Own;
  Own.Picks.push_back(at(E, 0));
  Own.IsExhausted = F.Edges[E].FirstLink == NoIndex;
  for (uint32_t At = F.Edges[E].FirstLink; At != NoIndex; At = F.Links[At].Next)
    if (At != Own.Picks[0].Link)
      propose(E, Own, {0, At});
  return Own;
}

/// Each derivation has one predecessor: the ways are counted up last, and the
/// second part before them.
void Ranker::pickNext(EdgeId Wanted) {
  for (SmallVector<EdgeId, 32> Stack{Wanted};
       !Stack.empty() && Allowance.tick(8);) {
    EdgeId E = Stack.back();
    Queue &Own = queueOf(E);
    if (!Own.Picks.empty()) {
      Pick Last = Own.Picks.back();
      SmallVector<Pick, 3> Neighbours;
      if (E != Whole &&
          Last.Way + 1 < weigh(F, A, F.Edges[E], F.Links[Last.Link]).Ways)
        ++Neighbours.emplace_back(Last).Way;
      for (unsigned Side : {1, 0}) {
        EdgeId Part = parts(E, Last.Link)[Side];
        if (Part == NoIndex || Last.Way || (Side == 0 && Last.Ranks[1]))
          continue;
        if (const Queue &Below = queueOf(Part);
            Last.Ranks[Side] + 1 < Below.Picks.size())
          ++Neighbours.emplace_back(Last).Ranks[Side];
        else if (!Below.IsExhausted && Stack.back() == E)
          Stack.push_back(Part);
      }
      if (Stack.back() != E)
        continue;
      for (const Pick &Each : Neighbours)
        propose(E, Own, Each);
    }
    Stack.pop_back();
    if ((Own.IsExhausted = Own.Candidates.empty()))
      continue;
    Own.Picks.push_back(Own.Candidates.top().What);
    Own.Candidates.pop();
  }
}

std::optional<Ranker::Pick> Ranker::next() {
  Queue &All = Queues[Whole];
  if (!All.IsExhausted && !Allowance.stopped())
    pickNext(Whole);
  if (NumGiven == All.Picks.size() || Allowance.stopped())
    return std::nullopt;
  return All.Picks[NumGiven++];
}
