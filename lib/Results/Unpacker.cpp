//===- Unpacker.cpp - One derivation after another ------------------------===//

#include "tug/Results/Unpacker.h"
#include "tug/Support/Limits.h"

using namespace tug;

bool Unpacker::advance() {
  for (; !Choices.empty(); Choices.pop_back()) {
    Choice &Last = Choices.back();
    Last.Value = Last.IsLink ? F.Links[Last.Value].Next : Last.Value + 1;
    if (Last.Value != Last.Count)
      return true;
  }
  return false;
}

const Link &Unpacker::chooseLink(EdgeId Of) {
  if (NumUsed == Choices.size()) {
    auto Given = Route.find(Of);
    Choices.push_back(
        {Given == Route.end() ? F.Edges[Of].FirstLink : Given->second, NoIndex,
         true});
    Route.erase(Of);
  }
  return F.Links[Choices[NumUsed++].Value];
}

uint64_t Unpacker::choose(uint64_t Count) {
  if (NumUsed == Choices.size())
    Choices.push_back({0, Count, false});
  return Choices[NumUsed++].Value;
}

uint32_t Unpacker::addChild(uint32_t Parent, EdgeId Source) {
  uint32_t Index = Current->Nodes.size();
  Derivation::Node &New = Current->Nodes.emplace_back();
  const Edge &E = F.Edges[Source];
  bool KnowsPlace = E.What != Edge::Lexical;
  New.Start = KnowsPlace ? E.Start : Current->Nodes[Parent].Start;
  New.End = KnowsPlace ? E.End : Current->Nodes[Parent].End;
  New.Category = E.category();
  New.Parent = Parent;
  if (Parent != NoIndex)
    Current->Nodes[Parent].Children.push_back(Index);
  Sources.push_back(Source);
  return Index;
}

void Unpacker::expandWord(uint32_t Index, EdgeId Word) {
  const Link &L = chooseLink(Word);
  const LexicalStep &Step = F.LexicalSteps[L.Right];
  Derivation::Node &N = Current->Nodes[Index];
  N.R = Step.R;
  N.Line = Step.Line;
  N.Spelling = Step.Spelling;
  N.Outcome = Step.Outcome;
  if (L.Left != NoIndex) {
    uint32_t Child = addChild(Index, L.Left);
    Current->Nodes[Child].Attached = {A.begin(*Step.R)[0], 0, Step.Outcome};
  }
}

/// The \p Way'th way from a member of \p From to the item \p To. Leaves in \p
/// Way which of the ways to that member it goes on.
Derivation::Move Unpacker::findMove(ArrayRef<Member> From, CategoryId Taken,
                                    ItemId To, uint64_t &Way) {
  const Item &Target = A.item(To);
  for (const Member &M : From) {
    const Item &Source = A.item(M.Item);
    if (Source.R == Target.R && Source.Earlier != ItemId::None) {
      std::vector<std::vector<Member>> Keyed = A.takeKey(Source, Taken);
      auto Reached = llvm::find_if(
          Keyed.back(), [&](const Member &Each) { return Each.Item == To; });
      if (uint64_t Ways = Reached == Keyed.back().end() ? 0 : Reached->Ways;
          Way >= Ways) {
        Way -= Ways;
        continue;
      }
      Layers.assign(Keyed.begin(), Keyed.end() - 2);
      return findMove(Keyed.end()[-2], Taken, To, Way);
    }
    for (Want &W : Source.R == Target.R ? Source.Wants : llvm::None) {
      if ((Source.Found | bit(W.Daughter)) != Target.Found)
        continue;
      ArrayRef<ItemId> Outcomes = A.advance(W, Taken);
      for (uint32_t I = 0; I < Outcomes.size(); ++I) {
        if (Outcomes[I] != To)
          continue;
        if (Way < M.Ways)
          return {M.Item, W.Daughter, I};
        Way -= M.Ways;
      }
    }
  }
  return {};
}

void Unpacker::findOtherStarts(StateId From, CategoryId Taken, ItemId Chosen) {
  for (const State::Demand &D : A.state(From).Demands) {
    ArrayRef<ItemId> Outcomes = A.advance(*D.What, Taken);
    for (uint32_t I = 0; I < Outcomes.size(); ++I) {
      const Item &Other = A.item(Outcomes[I]);
      if (Other.R != A.item(Chosen).R && Other.Reading != NoIndex &&
          Other.Reading == A.item(Chosen).Reading)
        Current->OtherStarts.push_back({D.What->Item, 0, I});
    }
  }
}

/// The forest has only the categories of the daughters. Which daughter each is
/// follows from going back through the states.
void Unpacker::expandPhrase(uint32_t Index, const Link &Completed) {
  Member Done = A.completion(Completed.Right);
  const Rule &R = *A.item(Done.Item).R;
  Current->Nodes[Index].R = &R;
  Current->Nodes[Index].Line = R.Line;
  uint64_t Way = choose(Done.Ways);
  SmallVector<std::pair<EdgeId, Derivation::Move>> Daughters;
  ItemId To = Done.Item;
  Layers.clear();
  for (EdgeId Active = Completed.Left;
       F.Edges[Active].FirstLink != NoIndex && To != ItemId::None;) {
    const Link &L = chooseLink(Active);
    Active = L.Left;
    StateId Before = F.Edges[Active].state();
    std::vector<Member> From;
    if (!Layers.empty()) {
      From = std::move(Layers.back());
      Layers.pop_back();
    } else if (Before == StateId::AllRules) {
      From = {{A.begin(R)[0], 1}};
    }
    Daughters.emplace_back(
        L.Right,
        findMove(From.empty() ? A.state(Before).Active : ArrayRef<Member>(From),
                 F.Edges[L.Right].category(), To, Way));
    if (R.Kind == RuleKind::Start)
      findOtherStarts(Before, F.Edges[L.Right].category(), To);
    To = Daughters.back().second.From;
    if (To == ItemId::None)
      C.Allowance.stop(Stop::Damage);
  }
  for (auto [Source, Move] : llvm::reverse(Daughters)) {
    uint32_t Child = addChild(Index, Source);
    Current->Nodes[Child].Attached = Move;
  }
}

bool Unpacker::next(Derivation &Out) {
  if (std::exchange(Started, true) ? !advance() : Roots.empty())
    return false;
  Out = {};
  Current = &Out;
  Sources.clear();
  NumUsed = 0;
  addChild(NoIndex, Roots[choose(Roots.size())]);
  for (uint32_t Index = 0; Index < Sources.size(); ++Index) {
    EdgeId Source = Sources[Index];
    if (!C.Allowance.tick(4))
      return false;
    if (F.Edges[Source].What == Edge::Lexical)
      expandWord(Index, Source);
    else if (const Link &L = chooseLink(Source); L.Right == NoIndex)
      expandWord(Index, L.Left);
    else
      expandPhrase(Index, L);
    // Empty phrases can make even the smallest tree huge.
    if (Sources.size() > limits::TreeNodes)
      C.Allowance.stop(Stop::Memory);
  }
  return !C.Allowance.stopped();
}
