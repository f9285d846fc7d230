//===- Scout.cpp - A few exact parses out of very many --------------------===//

#include "tug/Parse/Scout.h"
#include "llvm/ADT/MapVector.h"
#include <deque>

using namespace tug;

namespace {
class Scout {
public:
  Scout(const Sentence &S, Pass &First, Pass &Second)
      : S(S), First(First), F(First.F), Second(Second), A(Second.A),
        Allowance(First.C.Allowance) {}
  std::optional<Pass::LinkSet> run(size_t Wanted);

private:
  struct Goal;
  /// An exact state or category, and what it was made of.
  struct Found {
    uint32_t Value, Link = NoIndex;
    Goal *Left = nullptr, *Right = nullptr;
    uint32_t LeftIndex = 0, RightIndex = 0;
  };
  /// A link that has more to give. Its pairs are tried by their sums.
  struct Source {
    uint32_t Link, Sum = 0, LeftIndex = 0;
  };
  /// A passive edge of the first pass, or an active one for one of its rules.
  struct Goal {
    EdgeId Edge;
    const Rule *R;
    std::vector<Found> Results = {};
    std::vector<Source> Open = {};
    size_t Turn = 0;
  };

  Goal &goal(EdgeId E, const Rule *R);
  bool has(Goal &Of, size_t Index);
  bool finish(Goal &Of, Source &From);
  bool extend(Goal &Of, Source &From);
  void collect(const Found &Top, Pass::LinkSet &Links);

  const Sentence &S;
  Pass &First;
  const Forest &F;
  Pass &Second;
  Automaton &A;
  Budget &Allowance;
  std::deque<Goal> Goals;
  PairMap Index;
  /// Past a limit on this, the search is given up.
  unsigned Depth = 0;
  bool GivesUp = false;
};
} // namespace

Scout::Goal &Scout::goal(EdgeId E, const Rule *R) {
  uint32_t At = Index.insert(E, R ? raw(R->Id) : NoIndex, Goals.size());
  if (At < Goals.size())
    return Goals[At];
  Goal &New = Goals.emplace_back(Goal{E, R});
  for (uint32_t Link = F.Edges[E].FirstLink; Link != NoIndex;
       Link = F.Links[Link].Next)
    New.Open.push_back({Link});
  if (New.Open.empty())
    New.Results.push_back({raw(A.seed(*R))});
  Allowance.tick(New.Open.size());
  return New;
}

/// One try for a passive edge. False if the link has nothing left to try.
bool Scout::finish(Goal &Of, Source &From) {
  const Link &L = F.Links[From.Link];
  const Edge &E = F.Edges[Of.Edge];
  if (L.Right == NoIndex) {
    for (CategoryId Word :
         Second.wordsBehind(S, First, {E.Start, E.End, L.Left}))
      Of.Results.push_back({raw(Word), From.Link});
    return false;
  }
  Goal &Active = goal(L.Left, First.A.item(First.A.completion(L.Right).Item).R);
  if (!has(Active, From.Sum))
    return false;
  const State &Done = A.state(StateId(Active.Results[From.Sum].Value));
  for (uint32_t I = Done.FirstCompletion; I != Done.EndCompletion; ++I)
    Of.Results.push_back({A.item(A.completion(I).Item).ShapeId, From.Link,
                          &Active, nullptr, From.Sum});
  ++From.Sum;
  return true;
}

/// The same for an active edge.
bool Scout::extend(Goal &Of, Source &From) {
  const Link &L = F.Links[From.Link];
  Goal &Left = goal(L.Left, Of.R), &Right = goal(L.Right, nullptr);
  if (!has(Left, 0) || !has(Right, 0))
    return false;
  if (!has(Right, From.Sum - From.LeftIndex))
    From.LeftIndex = From.Sum - (Right.Results.size() - 1);
  if (!has(Left, From.LeftIndex)) {
    if (Right.Open.empty() &&
        From.Sum + 1 > Left.Results.size() + Right.Results.size() - 2)
      return false;
    From = {From.Link, From.Sum + 1, 0};
    return true;
  }
  uint32_t I = From.LeftIndex, J = From.Sum - I;
  auto Before = StateId(Left.Results[I].Value);
  auto Next = CategoryId(Right.Results[J].Value);
  if (const uint64_t *Wanted = A.state(Before).Wanted;
      Wanted && A.mayStep(Wanted, A.category(Next)))
    if (StateId To = A.step(Before, Next); To != StateId::Dead)
      Of.Results.push_back({raw(To), From.Link, &Left, &Right, I, J});
  From = J == 0 ? Source{From.Link, From.Sum + 1, 0}
                : Source{From.Link, From.Sum, I + 1};
  return true;
}

/// The links take turns, as what fails of one often fails with all its
/// variants.
bool Scout::has(Goal &Of, size_t Index) {
  constexpr unsigned MaxDepth = 1000;
  GivesUp |= ++Depth > MaxDepth;
  while (Index >= Of.Results.size() && !Of.Open.empty() && !GivesUp &&
         Allowance.tick(4)) {
    size_t At = Of.Turn++ % Of.Open.size();
    Source From = Of.Open[At];
    bool GoesOn = Of.R ? extend(Of, From) : finish(Of, From);
    if (GivesUp)
      break;
    Of.Open[At] = GoesOn ? From : Of.Open.back();
    if (!GoesOn)
      Of.Open.pop_back();
  }
  --Depth;
  return Index < Of.Results.size();
}

void Scout::collect(const Found &Top, Pass::LinkSet &Links) {
  for (SmallVector<const Found *> Todo{&Top};
       !Todo.empty() && Allowance.tick();) {
    const Found &Each = *Todo.pop_back_val();
    if (Each.Link != NoIndex)
      Links.insert(Each.Link);
    if (Each.Left)
      Todo.push_back(&Each.Left->Results[Each.LeftIndex]);
    if (Each.Right)
      Todo.push_back(&Each.Right->Results[Each.RightIndex]);
  }
}

std::optional<Pass::LinkSet> Scout::run(size_t Wanted) {
  // For each phrase that a start has taken, a root above it.
  llvm::MapVector<EdgeId, EdgeId> Tops;
  for (EdgeId Root : First.roots())
    Tops.insert(
        {F.Links[F.Edges[F.Links[F.Edges[Root].FirstLink].Left].FirstLink]
             .Right,
         Root});
  Pass::LinkSet Links;
  llvm::DenseSet<uint32_t> Parses;
  for (size_t Index = 0; !Tops.empty(); ++Index) {
    for (auto [Top, Root] : Tops) {
      Goal &Of = goal(Top, nullptr);
      if (!has(Of, Index) ||
          !Second.isSentence(CategoryId(Of.Results[Index].Value)))
        continue;
      uint32_t Link = F.Edges[Root].FirstLink;
      Links.insert(Link);
      Links.insert(F.Edges[F.Links[Link].Left].FirstLink);
      collect(Of.Results[Index], Links);
      if (Parses.insert(Of.Results[Index].Value).second &&
          Parses.size() == Wanted)
        return Links;
    }
    Tops.remove_if([&](auto Each) {
      return Index >= goal(Each.first, nullptr).Results.size();
    });
  }
  return std::nullopt;
}

std::optional<Pass::LinkSet> tug::scoutParses(const Sentence &S, Pass &First,
                                              Pass &Second, size_t Wanted) {
  if (First.F.order(First.roots()).HasCycle)
    return std::nullopt;
  return Scout(S, First, Second).run(Wanted);
}
