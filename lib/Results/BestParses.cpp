//===- BestParses.cpp - The best few parses out of very many --------------===//

#include "tug/Results/BestParses.h"
#include "tug/Results/Scorer.h"

using namespace tug;

namespace {
/// The parses of a pass with their scores, for as long as this lives.
class ScoredForest {
public:
  explicit ScoredForest(Pass &From)
      : F(From.F), NumEdges(F.Edges.size()), NumLinks(F.Links.size()),
        Roots(From.C.G.Scores.empty()
                  ? From.roots().vec()
                  : From.C.part<Scorer>().split(From, From.roots(), &Origins)) {
  }
  ScoredForest(const ScoredForest &) = delete;
  ~ScoredForest() { F.truncate(NumEdges, NumLinks); }

  ArrayRef<EdgeId> roots() const { return Roots; }
  /// The link of the pass that one of this forest is a copy of.
  uint32_t original(uint32_t Link) const {
    return Link < NumLinks ? Link : Origins[Link - NumLinks];
  }

private:
  Forest &F;
  size_t NumEdges, NumLinks;
  std::vector<uint32_t> Origins;
  std::vector<EdgeId> Roots;
};

/// A link, and the least that a parse which takes it costs, less its score.
using Bound = std::pair<Weight, uint32_t>;
} // namespace

/// For the links of the chart, the best first.
static std::vector<Bound> boundLinks(Pass &First) {
  Forest &F = First.F;
  Budget &Allowance = First.C.Allowance;
  std::vector<Weight> Least(F.Links.size(), Unbounded);
  ScoredForest Scored(First);
  if (Allowance.stopped())
    return {};
  const Forest::Ordering &Sorted = F.order(Scored.roots());
  std::vector<Cheapest> Inside = findCheapest(F, First.A, Sorted, Allowance);
  std::vector<Weight> Around =
      findLeastAround(F, First.A, Scored.roots(), Sorted, Inside, Allowance);
  for (EdgeId Id : Sorted.Order) {
    const Edge &E = F.Edges[Id];
    for (uint32_t At = E.What == Edge::Lexical ? NoIndex : E.FirstLink;
         At != NoIndex; At = F.Links[At].Next) {
      Weight &Known = Least[Scored.original(At)];
      Known =
          std::min(Known, Around[F.position(Id)] +
                              cheapestWith(F, First.A, E, F.Links[At], Inside));
    }
  }
  std::vector<Bound> Bounds;
  for (uint32_t At = 0; At < Least.size(); ++At)
    if (Least[At] != Unbounded)
      Bounds.emplace_back(Least[At], At);
  llvm::sort(Bounds);
  return Bounds;
}

/// Whether \p Wanted parses cost at most \p Most, less their scores.
static bool hasEnough(Pass &Second, size_t Wanted, Weight Most) {
  if (Second.F.order(Second.roots()).HasCycle)
    return false;
  ScoredForest Scored(Second);
  if (Second.C.Allowance.stopped())
    return false;
  for (Ranker Ranks(Second.F, Second.A, Scored.roots(), Second.C.Allowance);
       Wanted; --Wanted)
    if (std::optional<Ranker::Pick> Next = Ranks.next();
        !Next || Next->Cost > Most)
      return false;
  return true;
}

Pass *tug::findBestParses(Pass &First, size_t Wanted, Parser::Follower Follow) {
  // About the links of one tree. A few times that are quicker to follow all at
  // once.
  constexpr size_t LinksPerToken = 6, Worthwhile = 4;
  const size_t Fewest =
      LinksPerToken * (First.F.Edges[First.roots()[0]].End + 1);
  const Forest::Ordering &Sorted = First.F.order(First.roots());
  size_t NumLinks = 0;
  for (EdgeId E : Sorted.Order)
    First.F.forEachLink(E, [&](const Link &) { ++NumLinks; });
  if (Sorted.HasCycle || NumLinks < Worthwhile * Fewest)
    return nullptr;
  std::vector<Bound> Bounds = boundLinks(First);
  Pass::LinkSet Taken;
  for (size_t Count = Fewest;
       Count < Bounds.size() && !First.C.Allowance.stopped(); Count *= 2) {
    while (Count < Bounds.size() &&
           Bounds[Count].first == Bounds[Count - 1].first)
      ++Count;
    if (Count == Bounds.size())
      break;
    while (Taken.size() < Count)
      Taken.insert(Bounds[Taken.size()].second);
    Pass &Second = Follow(&Taken);
    if (!First.C.Allowance.stopped() &&
        hasEnough(Second, Wanted, Bounds[Count].first))
      return &Second;
  }
  return nullptr;
}
