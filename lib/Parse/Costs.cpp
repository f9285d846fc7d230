//===- Costs.cpp - What the derivations in a forest cost ------------------===//

#include "tug/Parse/Costs.h"

using namespace tug;

static LinkWeight weighRules(const Forest &F, const Automaton &A,
                             const Edge &Of, const Link &L) {
  if (Of.What == Edge::Active)
    return {A.state(Of.state()).Ways, A.state(Of.state()).Cost};
  if (Of.What == Edge::Lexical)
    return {1, F.LexicalSteps[L.Right].R ? F.LexicalSteps[L.Right].R->Cost : 0};
  if (L.Right == NoIndex)
    return {};
  const Member &Done = A.completion(L.Right);
  return {Done.Ways, Done.Cost + A.item(Done.Item).R->Cost};
}

LinkWeight tug::weigh(const Forest &F, const Automaton &A, const Edge &Of,
                      const Link &L) {
  LinkWeight Own = weighRules(F, A, Of, L);
  if (!F.Scores.empty())
    if (size_t At = &L - F.Links.data(); At < F.Scores.size())
      Own.Cost -= F.Scores[At];
  return Own;
}

/// The cost of a link whose parts cost what \p CostAt gives for their
/// positions.
template <class Fn>
static Weight costWith(const Forest &F, const Automaton &A, const Edge &Of,
                       const Link &L, Fn CostAt) {
  Weight Cost = weigh(F, A, Of, L).Cost;
  for (EdgeId Part : partsOf(Of, L))
    Cost += Part == NoIndex ? 0 : CostAt(F.position(Part));
  return Cost;
}

Weight tug::cheapestWith(const Forest &F, const Automaton &A, const Edge &Of,
                         const Link &L, ArrayRef<Cheapest> Best) {
  return costWith(F, A, Of, L, [&](uint32_t Part) { return Best[Part].Cost; });
}

std::vector<Cheapest> tug::findCheapest(const Forest &F, const Automaton &A,
                                        const Forest::Ordering &Sorted,
                                        Budget &Allowance) {
  std::vector<Cheapest> Best(Sorted.Order.size(), {Unbounded, NoIndex});
  // One round is enough unless there is a cycle.
  for (bool Again = true;
       std::exchange(Again, false) && Allowance.tick(Best.size());)
    for (size_t I = 0; I < Best.size(); ++I) {
      const Edge &E = F.Edges[Sorted.Order[I]];
      if (E.FirstLink == NoIndex)
        Best[I].Cost = 0;
      for (uint32_t At = E.FirstLink; At != NoIndex; At = F.Links[At].Next) {
        Weight Cost = cheapestWith(F, A, E, F.Links[At], Best);
        if (Cost < Best[I].Cost) {
          Best[I] = {Cost, At};
          Again = Sorted.HasCycle;
        }
      }
    }
  return Best;
}

/// Visits the position of each part of each link of \p E, with what the link
/// and its other part cost.
template <class Fn, class Visitor>
static void forEachPart(const Forest &F, const Automaton &A, EdgeId E,
                        Fn CostAt, Visitor Visit) {
  F.forEachLink(E, [&](const Link &L) {
    std::array<EdgeId, 2> Parts = partsOf(F.Edges[E], L);
    for (unsigned Side : {0, 1})
      if (EdgeId Sister = Parts[!Side]; Parts[Side] != NoIndex)
        Visit(F.position(Parts[Side]),
              weigh(F, A, F.Edges[E], L).Cost +
                  (Sister == NoIndex ? 0 : CostAt(F.position(Sister))));
  });
}

std::vector<Weight> tug::findLeastAround(const Forest &F, const Automaton &A,
                                         ArrayRef<EdgeId> Roots,
                                         const Forest::Ordering &Sorted,
                                         ArrayRef<Cheapest> Best,
                                         Budget &Allowance) {
  std::vector<Weight> Least(Best.size(), Unbounded);
  for (EdgeId Root : Roots)
    Least[F.position(Root)] = 0;
  for (bool Again = true;
       std::exchange(Again, false) && Allowance.tick(Least.size());)
    for (size_t I = Least.size(); I-- > 0;)
      forEachPart(
          F, A, Sorted.Order[I], [&](uint32_t Part) { return Best[Part].Cost; },
          [&](uint32_t Part, Weight Rest) {
            if (Least[I] + Rest < Least[Part]) {
              Least[Part] = Least[I] + Rest;
              Again = Sorted.HasCycle;
            }
          });
  return Least;
}

namespace {
class CostBounder {
public:
  CostBounder(Forest &F, const Automaton &A, ArrayRef<EdgeId> Roots,
              Weight MaxCost, Budget &Allowance)
      : F(F), A(A), Roots(Roots), MaxCost(MaxCost), Allowance(Allowance),
        Sorted(F.order(Roots)), Best(findCheapest(F, A, Sorted, Allowance)),
        Places(Best.size()) {}
  std::vector<EdgeId> run();

private:
  /// An edge of the new forest.
  struct Variant {
    Weight Cost;
    EdgeId Id;
  };
  /// An edge of the old one.
  struct Place {
    /// The most that it can cost; the least and the most that the rest of a
    /// parse can.
    Weight Most = Unbounded, LeastAround = Unbounded, MostAround = 0;
    SmallVector<Variant, 1> Variants;
  };

  void measureInside();
  void measureAround();
  bool addVariants(uint32_t Position, uint32_t At);

  Forest &F;
  const Automaton &A;
  ArrayRef<EdgeId> Roots;
  const Weight MaxCost;
  Budget &Allowance;
  const Forest::Ordering &Sorted;
  const std::vector<Cheapest> Best;
  std::vector<Place> Places;
  /// By position and cost.
  llvm::DenseMap<std::pair<uint32_t, uint64_t>, EdgeId> Index;
  /// For each link, how many variants of its parts have been put together.
  llvm::DenseMap<uint32_t, std::array<size_t, 2>> Done;
};
} // namespace

void CostBounder::measureInside() {
  for (size_t I = 0; I < Places.size(); ++I) {
    Weight Most = 0;
    F.forEachLink(Sorted.Order[I], [&](const Link &L) {
      Most = std::max(
          Most, costWith(F, A, F.Edges[Sorted.Order[I]], L,
                         [&](uint32_t Part) { return Places[Part].Most; }));
    });
    Places[I].Most = Most;
  }
}

void CostBounder::measureAround() {
  std::vector<Weight> Least =
      findLeastAround(F, A, Roots, Sorted, Best, Allowance);
  for (size_t I = Places.size(); I-- > 0;) {
    Places[I].LeastAround = Least[I];
    if (Sorted.HasCycle)
      Places[I].MostAround = Unbounded;
    forEachPart(
        F, A, Sorted.Order[I], [&](uint32_t Part) { return Places[Part].Most; },
        [&](uint32_t Part, Weight Rest) {
          Places[Part].MostAround =
              std::max(Places[Part].MostAround, Rest + Places[I].MostAround);
        });
  }
}

/// Follows the link \p At with the variants of its parts that are new to it.
bool CostBounder::addVariants(uint32_t Position, uint32_t At) {
  const Edge E = F.Edges[Sorted.Order[Position]];
  const Link L = F.Links[At];
  std::array<EdgeId, 2> Parts = partsOf(E, L);
  auto VariantOf = [&](unsigned Side, size_t Number) {
    return Parts[Side] == NoIndex
               ? Variant{0, Side ? L.Right : L.Left}
               : Places[F.position(Parts[Side])].Variants[Number];
  };
  std::array<size_t, 2> Counts{}, Old{};
  for (unsigned Side : {0, 1})
    Counts[Side] = Parts[Side] == NoIndex
                       ? 1
                       : Places[F.position(Parts[Side])].Variants.size();
  if (Sorted.HasCycle)
    Old = std::exchange(Done[At], Counts);

  Place &Own = Places[Position];
  size_t Before = Own.Variants.size();
  for (size_t I = 0; I < Counts[0] && Allowance.tick(4 * Counts[1]); ++I)
    for (size_t J = I < Old[0] ? Old[1] : 0; J < Counts[1]; ++J) {
      Variant Left = VariantOf(0, I), Right = VariantOf(1, J);
      Weight Cost = weigh(F, A, E, L).Cost + Left.Cost + Right.Cost;
      if (Cost + Own.LeastAround > MaxCost)
        continue;
      // The costs that no parse can take over the bound are as good as one.
      if (Cost + Own.MostAround <= MaxCost)
        Cost = Best[Position].Cost;
      auto [It, IsNew] = Index.try_emplace(
          {Position, std::bit_cast<uint64_t>(Cost)}, F.Edges.size());
      if (IsNew)
        Own.Variants.push_back(
            {Cost, F.add(E.What, E.Id, E.Start, E.End, E.IsEntry, E.Cover)});
      F.link(It->second, Left.Id, Right.Id);
      F.place(F.placement(At));
    }
  return Own.Variants.size() != Before;
}

std::vector<EdgeId> CostBounder::run() {
  measureInside();
  if (llvm::all_of(Roots, [&](EdgeId Root) {
        return Places[F.position(Root)].Most <= MaxCost;
      }))
    return Roots;
  measureAround();
  for (size_t I = 0; I < Places.size(); ++I)
    if (F.Edges[Sorted.Order[I]].FirstLink == NoIndex)
      Places[I].Variants.push_back({0, Sorted.Order[I]});
  for (bool Again = true;
       std::exchange(Again, false) && Allowance.tick(Places.size());)
    for (size_t I = 0; I < Places.size(); ++I)
      for (uint32_t At = F.Edges[Sorted.Order[I]].FirstLink; At != NoIndex;
           At = F.Links[At].Next)
        Again |= addVariants(I, At) && Sorted.HasCycle;
  std::vector<EdgeId> Kept;
  for (EdgeId Root : Roots)
    for (const Variant &Each : Places[F.position(Root)].Variants)
      Kept.push_back(Each.Id);
  return Kept;
}

std::vector<EdgeId> tug::boundCosts(Forest &F, const Automaton &A,
                                    ArrayRef<EdgeId> Roots, Weight MaxCost,
                                    Budget &Allowance) {
  return CostBounder(F, A, Roots, MaxCost, Allowance).run();
}
