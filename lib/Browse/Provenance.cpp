//===- Provenance.cpp - Which statements a graph has its values from ------===//

#include "Provenance.h"
#include "tug/Graph/Walk.h"

using namespace tug;
using ast::Term;

void Provenance::walkValue(const Term &T, Node Parent, FeatureId Via) {
  walk(T, presentValue(H, Parent, Via), Parent, Via);
}

void Provenance::walk(const Term &T, Node At, Node Parent, FeatureId Via) {
  const Settings &S = G.Tables.Options[0];
  auto Say = [&](TypeId Type) { Claims.push_back({At, Type, T.Range}); };
  if (At == NoIndex)
    return;
  switch (T.What) {
  case Term::Type:
    return Say(G.type(T.Text));
  case Term::Union:
    return Say(G.Unions.at(G.unionKey(T)));
  case Term::Not:
    return Say(G.Negations.at(G.negationKey(T)).Id);
  case Term::String:
    return Say(G.Strings.at(T.Text));
  case Term::Tag:
    // The tags that macros and shorthands leave join nothing by themselves.
    if (Parent != NoIndex)
      Claims.push_back({Parent, TypeId::None, T.Range, Via});
    return;
  case Term::List:
  case Term::OpenList:
    for (const Term &Item :
         ArrayRef<Term>(T.Parts).drop_back(T.What == Term::OpenList)) {
      Say(S.ConsType);
      walkValue(Item, At, S.First);
      if (At = presentValue(H, Parent = At, Via = S.Rest); At == NoIndex)
        return;
    }
    return T.What == Term::List ? Say(S.NilType)
                                : walk(T.Parts.back(), At, Parent, Via);
  case Term::Feature:
    if (FeatureId F = G.feature(T.Text); F != FeatureId::None) {
      Claims.push_back({At, G.Sig.introducer(F), T.Range, FeatureId::None,
                        /*IsImplied=*/true});
      walkValue(T.Parts[0], At, F);
    }
    return;
  default:
    for (const Term &Part : T.Parts)
      walk(Part, At, Parent, Via);
  }
}

ArrayRef<uint32_t> Provenance::ancestors(TypeId T) {
  auto [It, IsNew] = Ancestors.try_emplace(T);
  for (uint32_t Above = raw(T) + 1; IsNew && !G.Sig.isString(T) && Above-- > 0;)
    if (G.Sig.subsumes(TypeId(Above), T))
      llvm::append_range(It->second, G.Declarations[Above]);
  return It->second;
}

void Provenance::addConstraints(const Avm &Shown) {
  NodeSet Nodes;
  for (const AvmPart &Part : Shown.Parts)
    for (Node N : {Part.Parent, Part.At})
      if (N != NoIndex && (N == Part.Parent || Part.opens()))
        Nodes.insert(H.find(N));
  for (Node N : Nodes)
    for (uint32_t Type : ancestors(H.type(N)))
      for (const Term &Feature : G.Types[Type].Decl.Constraint.Parts)
        walkValue(Feature.Parts[0], N, G.feature(Feature.Text));
  for (Claim &Each : Claims)
    Each.At = H.find(Each.At);
  llvm::stable_sort(Claims, [](const Claim &X, const Claim &Y) {
    return std::pair(X.At, X.IsImplied) < std::pair(Y.At, Y.IsImplied);
  });
}

SmallVector<SourceRange> Provenance::of(const AvmPart &Part) const {
  auto ClaimsAt = [&](Node N) {
    N = N == NoIndex ? N : H.find(N);
    return ArrayRef<Claim>(Claims)
        .drop_front(
            llvm::partition_point(
                Claims, [&](const Claim &Each) { return Each.At < N; }) -
            Claims.begin())
        .take_while([&](const Claim &Each) { return Each.At == N; });
  };
  SmallVector<const Claim *> Needed;
  for (const Claim &New :
       Part.What == AvmPart::Repeat ? llvm::None : ClaimsAt(Part.At)) {
    if (New.Type == TypeId::None || llvm::any_of(Needed, [&](const Claim *Old) {
          return G.Sig.subsumes(New.Type, Old->Type);
        }))
      continue;
    llvm::erase_if(Needed, [&](const Claim *Old) {
      return G.Sig.subsumes(Old->Type, New.Type);
    });
    Needed.push_back(&New);
  }
  for (const Claim &Each : Part.Tag ? ClaimsAt(Part.Parent) : llvm::None)
    if (Each.Type == TypeId::None && Each.Via == Part.Via)
      Needed.push_back(&Each);
  SmallVector<SourceRange> Ranges;
  for (const Claim *Each : Needed)
    if (Each->Range)
      Ranges.push_back(Each->Range);
  return Ranges;
}
