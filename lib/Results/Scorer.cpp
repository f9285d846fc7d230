//===- Scorer.cpp - What a ranking model makes of trees -------------------===//

#include "tug/Results/Scorer.h"
#include <map>

using namespace tug;
using model::Sign;

static Sign signOfTokens(StringRef Spelling) {
  return model::sign('"' + readableSpelling(Spelling) + '"');
}

const ScoreRecord *Scorer::find(uint64_t Key) const {
  const ScoreRecord *At = llvm::partition_point(
      C.G.Scores, [&](const ScoreRecord &Each) { return Each.Key < Key; });
  return At != C.G.Scores.end() && At->Key == Key ? At : nullptr;
}

/// \p R is null for a terminal.
Sign Scorer::signOf(const Rule *R, StringRef Spelling) {
  if (!R)
    return signOfTokens(Spelling);
  R = R->Original ? R->Original : R;
  auto [It, IsNew] = Signs.try_emplace(R);
  if (!IsNew)
    return It->second;
  H.clear();
  SmallVector<Node> Roots;
  bool GoesByType = (R->Kind == RuleKind::Entry || R->Name.empty()) &&
                    C.instantiate(*R, H, Roots);
  return It->second = model::sign(R->Kind == RuleKind::Start ? model::Root
                                  : GoesByType ? C.typeName(H.type(Roots[0]))
                                               : R->Name);
}

Scorer::Ancestors Scorer::below(const Ancestors &Above, Sign Mother) const {
  Ancestors All{Mother};
  All.append(Above);
  size_t Kept = 0;
  for (uint64_t Run = 0;
       Kept < std::min<size_t>(All.size(), C.G.settings().NumAncestors) &&
       find(Run = model::extend(Run, All[Kept]));)
    ++Kept;
  All.truncate(Kept);
  return All;
}

Weight Scorer::weigh(uint64_t LocalTree, const Ancestors &Above) const {
  Weight Sum = 0;
  for (size_t I = 0; I <= Above.size(); ++I)
    if (const ScoreRecord *Found = find(
            I ? LocalTree = model::extend(LocalTree, Above[I - 1]) : LocalTree))
      Sum += std::bit_cast<Weight>(Found->ScoreBits);
  return Sum;
}

Weight Scorer::weighWord(Sign Own, const std::string *Surface,
                         const Ancestors &Above) const {
  return Surface
             ? weigh(model::localTree(Own, signOfTokens(*Surface), 0), Above)
             : 0;
}

std::vector<Weight> Scorer::score(const Derivation &D) {
  std::vector<Weight> Scores(D.Nodes.size());
  std::vector<Ancestors> Above(D.Nodes.size());
  auto SignAt = [&](uint32_t Index) {
    return signOf(D.Nodes[Index].R, D.Nodes[Index].Spelling);
  };
  for (uint32_t Index = 1; Index < D.Nodes.size(); ++Index) {
    const Derivation::Node &N = D.Nodes[Index];
    Above[Index] = below(Above[N.Parent], SignAt(N.Parent));
    Scores[Index] =
        N.Children.empty()
            ? weighWord(SignAt(Index), N.Surface, Above[Index])
            : weigh(model::localTree(
                        SignAt(Index), SignAt(N.Children[0]),
                        N.Children.size() > 1 ? SignAt(N.Children[1]) : 0),
                    Above[Index]);
  }
  for (uint32_t Index = D.Nodes.size(); Index-- > 1;)
    Scores[D.Nodes[Index].Parent] += Scores[Index];
  return Scores;
}

class Scorer::Splitter {
public:
  Splitter(Scorer &Model, Pass &From)
      : Model(Model), C(Model.C), F(From.F), A(From.A) {}
  std::vector<EdgeId> run(ArrayRef<EdgeId> Roots,
                          std::vector<uint32_t> *Origins);

private:
  /// The sign of a phrase; for an active edge, those of its first daughters.
  using Signature = std::array<Sign, model::MaxDaughters>;
  struct Variant {
    Signature Signs;
    EdgeId Id;
  };
  /// An edge below one list of ancestors; an active edge goes by that of its
  /// daughters.
  struct Place {
    uint32_t Above;
    SmallVector<Variant, 2> Variants = {};
  };

  /// Nothing if \p L builds no node.
  std::optional<Sign> signOf(const Edge &Of, const Link &L);
  uint32_t contextOfParts(uint32_t Above, std::optional<Sign> Own);
  /// Makes the place if it is new.
  Place &place(EdgeId E, uint32_t Above);
  void link(EdgeId Old, Place &Of, Signature Signs, Link Parts, uint32_t Where,
            Weight Score);
  void build(EdgeId Old, Place &Of, uint32_t At);

  Scorer &Model;
  Context &C;
  Forest &F;
  const Automaton &A;
  std::vector<Ancestors> Contexts{{}};
  std::map<Ancestors, uint32_t> ContextIds{{{}, 0}};
  llvm::DenseMap<std::pair<uint32_t, Sign>, uint32_t> Descents;
  /// By the positions of edges.
  std::vector<std::vector<Place>> Places;
  PairMap PlaceIndices;
};

std::optional<Sign> Scorer::Splitter::signOf(const Edge &Of, const Link &L) {
  if (Of.What == Edge::Lexical)
    return Model.signOf(F.LexicalSteps[L.Right].R,
                        F.LexicalSteps[L.Right].Spelling);
  if (Of.What == Edge::Active || L.Right == NoIndex)
    return std::nullopt;
  return Model.signOf(A.item(A.completion(L.Right).Item).R, "");
}

uint32_t Scorer::Splitter::contextOfParts(uint32_t Above,
                                          std::optional<Sign> Own) {
  if (!Own)
    return Above;
  auto [Known, IsNew] = Descents.try_emplace({Above, *Own});
  if (!IsNew)
    return Known->second;
  auto [It, IsFirst] = ContextIds.try_emplace(
      Model.below(Contexts[Above], *Own), Contexts.size());
  if (IsFirst)
    Contexts.push_back(It->first);
  return Known->second = It->second;
}

Scorer::Splitter::Place &Scorer::Splitter::place(EdgeId E, uint32_t Above) {
  std::vector<Place> &All = Places[F.position(E)];
  uint32_t Index = PlaceIndices.insert(E, Above, All.size());
  if (Index < All.size())
    return All[Index];
  if (PlaceIndices.size() * 2 * sizeof(Place) > C.Allowance.allowedBytes())
    C.Allowance.stop(Stop::Memory);
  return All.emplace_back(Place{Above});
}

void Scorer::Splitter::link(EdgeId Old, Place &Of, Signature Signs, Link Parts,
                            uint32_t Where, Weight Score) {
  Variant *Same = llvm::find_if(
      Of.Variants, [&](const Variant &Each) { return Each.Signs == Signs; });
  if (Edge E = F.Edges[Old]; Same == Of.Variants.end())
    Same = &Of.Variants.emplace_back(Variant{
        Signs, F.add(E.What, E.Id, E.Start, E.End, E.IsEntry, E.Cover)});
  F.link(Same->Id, Parts.Left, Parts.Right);
  F.place(Where);
  F.Scores.resize(F.Links.size());
  F.Scores.back() = Score;
  C.Allowance.tick(4);
}

void Scorer::Splitter::build(EdgeId Old, Place &Of, uint32_t At) {
  const Edge E = F.Edges[Old];
  const Link L = F.Links[At];
  std::optional<Sign> Own = signOf(E, L);
  uint32_t Below = contextOfParts(Of.Above, Own);
  const Ancestors &Above = Contexts[Of.Above];
  if (L.Left == NoIndex)
    return link(Old, Of, {*Own}, L, 0,
                Model.weighWord(*Own, F.LexicalSteps[L.Right].Surface, Above));
  for (auto [Signs, Left] : place(L.Left, Below).Variants) {
    if (E.What != Edge::Active) {
      link(Old, Of, Own ? Signature{*Own} : Signs, {Left, L.Right, 0}, 0,
           Own ? Model.weigh(model::localTree(*Own, Signs[0], Signs[1]), Above)
               : 0);
      continue;
    }
    for (auto [Next, Right] : place(L.Right, Below).Variants)
      link(Old, Of,
           Signs[0] ? Signature{Signs[0], Signs[1] ? Signs[1] : Next[0]} : Next,
           {Left, Right, 0}, F.placement(At), 0);
  }
}

std::vector<EdgeId> Scorer::Splitter::run(ArrayRef<EdgeId> Roots,
                                          std::vector<uint32_t> *Origins) {
  const Forest::Ordering &Sorted = F.order(Roots);
  if (Sorted.HasCycle)
    return Roots.vec();
  Places.resize(Sorted.Order.size());
  for (EdgeId Root : Roots)
    place(Root, 0);
  for (EdgeId E : llvm::reverse(Sorted.Order))
    for (const Place &Each : Places[F.position(E)])
      F.forEachLink(E, [&](const Link &L) {
        for (EdgeId Part : partsOf(F.Edges[E], L))
          if (Part != NoIndex && C.Allowance.tick(4))
            place(Part, contextOfParts(Each.Above, signOf(F.Edges[E], L)));
      });
  for (EdgeId E : Sorted.Order)
    for (Place &Each : Places[F.position(E)]) {
      if (F.Edges[E].FirstLink == NoIndex)
        Each.Variants.push_back({{}, E});
      for (uint32_t At = F.Edges[E].FirstLink;
           At != NoIndex && !C.Allowance.stopped(); At = F.Links[At].Next) {
        size_t Before = F.Links.size();
        build(E, Each, At);
        if (Origins)
          Origins->insert(Origins->end(), F.Links.size() - Before, At);
      }
    }
  std::vector<EdgeId> New;
  for (EdgeId Root : C.Allowance.stopped() ? llvm::None : Roots)
    for (const Variant &Each : place(Root, 0).Variants)
      New.push_back(Each.Id);
  return New;
}

std::vector<EdgeId> Scorer::split(Pass &From, ArrayRef<EdgeId> Roots,
                                  std::vector<uint32_t> *Origins) {
  return Splitter(*this, From).run(Roots, Origins);
}
