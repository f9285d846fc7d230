//===- Unpacker.cpp - One derivation after another ------------------------===//

#include "tug/Results/Unpacker.h"
#include "tug/Results/Scorer.h"
#include "tug/Support/Limits.h"

using namespace tug;

void Unpacker::rank(Pass &From, bool Always) {
  if (!C.G.Scores.empty())
    Roots = llvm::to_vector(C.part<Scorer>().split(From, Roots));
  if (Always || C.G.has(Settings::HasCosts) || !C.G.Scores.empty())
    Ranks.emplace(F, A, Roots, C.Allowance);
}

bool Unpacker::advance() {
  for (; !Choices.empty(); Choices.pop_back()) {
    Choice &Last = Choices.back();
    Last.Value = Last.IsLink ? F.Links[Last.Value].Next : Last.Value + 1;
    if (Last.Value != Last.Count)
      return true;
  }
  return false;
}

Unpacker::Chosen Unpacker::chooseLink(Source Of) {
  if (Ranks) {
    Ranker::Pick Picked = Ranks->at(Of.Id, Of.Rank);
    const Link &L = F.Links[Picked.Link];
    return {Picked.Link,
            {L.Left, Picked.Ranks[0]},
            {L.Right, Picked.Ranks[1]},
            Picked.Way};
  }
  if (NumUsed == Choices.size()) {
    auto Given = Route.find(Of.Id);
    Choices.push_back(
        {Given == Route.end() ? F.Edges[Of.Id].FirstLink : Given->second,
         NoIndex, true});
    Route.erase(Of.Id);
  }
  uint32_t At = Choices[NumUsed++].Value;
  const Link &L = F.Links[At];
  uint64_t Ways = weigh(F, A, F.Edges[Of.Id], L).Ways;
  return {At, {L.Left}, {L.Right}, Ways > 1 ? choose(Ways) : 0};
}

uint64_t Unpacker::choose(uint64_t Count) {
  if (NumUsed == Choices.size())
    Choices.push_back({0, Count, false});
  return Choices[NumUsed++].Value;
}

uint32_t Unpacker::addChild(uint32_t Parent, Source From) {
  uint32_t Index = Current->Nodes.size();
  Derivation::Node &New = Current->Nodes.emplace_back();
  const Edge &E = F.Edges[From.Id];
  bool KnowsPlace = E.What != Edge::Lexical;
  New.Start = KnowsPlace ? E.Start : Current->Nodes[Parent].Start;
  New.End = KnowsPlace ? E.End : Current->Nodes[Parent].End;
  New.Category = E.category();
  New.Parent = Parent;
  if (Parent != NoIndex)
    Current->Nodes[Parent].Children.push_back(Index);
  Sources.push_back(From);
  return Index;
}

void Unpacker::expandWord(uint32_t Index, Source Word) {
  Chosen L = chooseLink(Word);
  const LexicalStep &Step = F.LexicalSteps[L.Right.Id];
  Derivation::Node &N = Current->Nodes[Index];
  N.R = Step.R;
  N.Line = Step.Line;
  N.Spelling = Step.Spelling;
  N.Outcome = Step.Outcome;
  N.Tokens = Step.Tokens;
  N.Surface = Step.Surface;
  if (L.Left.Id != NoIndex) {
    uint32_t Child = addChild(Index, L.Left);
    Current->Nodes[Child].Attached = {A.begin(*Step.R)[0], 0, Step.Outcome};
  }
}

/// The \p Way'th way from a member of \p From to \p To, whose state has taken
/// out the cost \p Common. Leaves that member in \p To, and in \p Way which of
/// the ways to it is meant.
Derivation::Move Unpacker::findMove(ArrayRef<Member> From, const Chosen &Step,
                                    Weight Common, Member &To, uint64_t &Way) {
  const Item &Target = A.item(To.Item);
  uint32_t Where = F.placement(Step.Link);
  for (const Member &M : From) {
    const Item &Before = A.item(M.Item);
    for (Want &W : Before.R == Target.R ? Before.Wants : llvm::None) {
      if (!Target.R->Open && (Before.Found | bit(W.Daughter)) != Target.Found)
        continue;
      ArrayRef<ItemId> Outcomes =
          A.advance(W, F.Edges[Step.Right.Id].category(), Where);
      for (uint32_t I = 0; I < Outcomes.size(); ++I) {
        if (Outcomes[I] != To.Item || M.Cost + A.costOf(I) - Common != To.Cost)
          continue;
        if (Way < M.Ways)
          return {(To = M).Item, W.Daughter, I, W.Copy, Where};
        Way -= M.Ways;
      }
    }
  }
  return {};
}

void Unpacker::findOtherStarts(StateId From, CategoryId Taken, ItemId Used) {
  for (const State::Demand &D : A.state(From).Demands) {
    ArrayRef<ItemId> Outcomes = A.advance(*D.What, Taken);
    for (uint32_t I = 0; I < Outcomes.size(); ++I) {
      const Item &Other = A.item(Outcomes[I]);
      if (Other.R != A.item(Used).R && Other.Reading != NoIndex &&
          Other.Reading == A.item(Used).Reading)
        Current->OtherStarts.push_back({D.What->Item, 0, I});
    }
  }
}

/// The forest has only the categories of the daughters. Which daughter each is
/// follows from going back through the states.
void Unpacker::expandPhrase(uint32_t Index, const Chosen &Completed) {
  Member To = A.completion(Completed.Right.Id);
  const Rule &R = *A.item(To.Item).R;
  Current->Nodes[Index].R = &R;
  Current->Nodes[Index].Line = R.Line;
  uint64_t Way = Completed.Way;
  SmallVector<std::pair<Source, Derivation::Move>> Daughters;
  for (Source Active = Completed.Left;
       F.Edges[Active.Id].FirstLink != NoIndex && C.Allowance.tick();) {
    Chosen Step = chooseLink(Active);
    LinkWeight Common = weigh(F, A, F.Edges[Active.Id], F.Links[Step.Link]);
    Way = Way * Common.Ways + Step.Way;
    Active = Step.Left;
    StateId Before = F.Edges[Active.Id].state();
    if (R.Kind == RuleKind::Start)
      findOtherStarts(Before, F.Edges[Step.Right.Id].category(), To.Item);
    Member Fresh{Before == StateId::AllRules ? A.begin(R)[0] : ItemId::None, 1};
    Daughters.emplace_back(
        Step.Right,
        findMove(Before == StateId::AllRules ? Fresh : A.state(Before).Active,
                 Step, Common.Cost, To, Way));
    if (Daughters.back().second.From == ItemId::None)
      return C.Allowance.stop(Stop::Damage);
  }
  for (auto [From, Move] : llvm::reverse(Daughters)) {
    uint32_t Child = addChild(Index, From);
    Current->Nodes[Child].Attached = Move;
  }
}

std::optional<Unpacker::Source> Unpacker::chooseRoot() {
  if (Ranks) {
    std::optional<Ranker::Pick> Picked = Ranks->next();
    Current->Rank = Picked ? Picked->Cost : 0;
    return Picked ? std::optional(Source{Roots[Picked->Link], Picked->Ranks[0]})
                  : std::nullopt;
  }
  if (std::exchange(Started, true) ? !advance() : Roots.empty())
    return std::nullopt;
  NumUsed = 0;
  return Source{Roots[choose(Roots.size())]};
}

bool Unpacker::next(Derivation &Out) {
  Out = {};
  Current = &Out;
  std::optional<Source> Root = chooseRoot();
  if (!Root)
    return false;
  Sources.clear();
  addChild(NoIndex, *Root);
  for (uint32_t Index = 0; Index < Sources.size(); ++Index) {
    Source From = Sources[Index];
    if (!C.Allowance.tick(4))
      return false;
    if (F.Edges[From.Id].What == Edge::Lexical)
      expandWord(Index, From);
    else if (Chosen L = chooseLink(From); L.Right.Id == NoIndex)
      expandWord(Index, L.Left);
    else
      expandPhrase(Index, L);
    // Empty phrases can make even the smallest tree huge.
    if (Sources.size() > limits::TreeNodes)
      C.Allowance.stop(Stop::Memory);
  }
  return !C.Allowance.stopped();
}
