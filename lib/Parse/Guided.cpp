//===- Guided.cpp - The strategy of the second pass -----------------------===//

#include "tug/Parse/Guided.h"

using namespace tug;

static uint32_t spanKey(unsigned Start, unsigned End) {
  return Start << 16 | End;
}

/// Rules that may duplicate each other share their states, and so their key.
static uint32_t ruleKey(const Rule &R) {
  return R.MergeGroup == NoIndex ? raw(R.Id) : ~R.MergeGroup;
}

void Guided::addPhrase(const Forest &First, const Rule &R, EdgeId Last) {
  for (SmallVector<EdgeId> Todo{Last}; !Todo.empty() && Allowance.tick();) {
    EdgeId Active = Todo.pop_back_val();
    if (Visited.lookup(ruleKey(R), Active) != NoIndex)
      continue;
    Visited.insert(ruleKey(R), Active, 0);
    const Edge &E = First.Edges[Active];
    if (E.FirstLink == NoIndex)
      Beginnings.emplace_back(E.Start, &R);
    First.forEachLink(Active, [&](const Link &L) {
      if (!isTaken(First, L))
        return;
      uint32_t Place = Places.insert(
          ruleKey(R), spanKey(E.Start, First.Edges[L.Left].End), NumPlaces);
      NumPlaces += Place == NumPlaces;
      Steps.insert(Place, E.End, 0);
      Todo.push_back(L.Left);
    });
  }
}

Guided::Guided(Forest &First, const Automaton &FirstAutomaton,
               ArrayRef<EdgeId> Roots, const llvm::DenseSet<uint32_t> *Links,
               Automaton &Second, Budget &Allowance)
    : Links(Links), A(Second), Allowance(Allowance) {
  for (EdgeId Id : First.order(Roots).Order) {
    const Edge &E = First.Edges[Id];
    if (E.What == Edge::Passive)
      First.forEachLink(Id, [&](const Link &L) {
        if (!isTaken(First, L))
          return;
        if (L.Right == NoIndex)
          return Lexical[spanKey(E.Start, E.End)].append(
              First.rulesUnder(L.Left));
        const Rule &R =
            *FirstAutomaton.item(FirstAutomaton.completion(L.Right).Item).R;
        if (R.Kind == RuleKind::Phrase)
          addPhrase(First, R, L.Left);
      });
  }
  llvm::sort(Beginnings, [](auto &X, auto &Y) {
    return std::pair(X.first, X.second->Id) < std::pair(Y.first, Y.second->Id);
  });
  for (SmallVector<uint32_t> &Used : llvm::make_second_range(Lexical)) {
    llvm::sort(Used);
    Used.erase(std::unique(Used.begin(), Used.end()), Used.end());
  }
}

ArrayRef<uint32_t> Guided::lexicalRules(unsigned Start, unsigned End) const {
  auto It = Lexical.find(spanKey(Start, End));
  return It == Lexical.end() ? ArrayRef<uint32_t>() : It->second;
}

void Guided::propose(unsigned Vertex, SmallVectorImpl<StateId> &Seeds) {
  for (auto *It = llvm::partition_point(
           Beginnings, [&](auto &Each) { return Each.first < Vertex; });
       It != Beginnings.end() && It->first == Vertex; ++It)
    Seeds.push_back(A.seed(*It->second));
}

bool Guided::allows(const Edge &Active, unsigned End) {
  const Rule &R = *A.item(A.state(Active.state()).Active[0].Item).R;
  uint32_t Place = Places.lookup(ruleKey(R), spanKey(Active.Start, Active.End));
  return Place != NoIndex && Steps.lookup(Place, End) != NoIndex;
}
