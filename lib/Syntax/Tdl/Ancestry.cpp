//===- Ancestry.cpp - What TDL types inherit, before there is a lattice ---===//

#include "Ancestry.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

Ancestry::Ancestry(ArrayRef<TypeDecl> All) : All(All) {
  for (const TypeDecl &Type : All) {
    Index[Type.Id.Text] = &Type;
    for (const Name &Parent : Type.Parents)
      Children[Parent.Text].push_back(&Type);
  }
}

Ancestry::Types Ancestry::ancestors(const Term &Root, bool Direct) const {
  Types Found;
  auto Add = [&](StringRef Name) {
    if (const TypeDecl *Type = Index.lookup(Name))
      Found.insert(Type);
  };
  for (const Term &Part :
       Root.What == Term::Conjunction ? ArrayRef<Term>(Root.Parts) : Root)
    if (Part.What == Term::Type)
      Add(Part.Text);
  for (size_t I = 0; I < Found.size() && !Direct; ++I)
    for (const Name &Parent : Found[I]->Parents)
      Add(Parent.Text);
  return Found;
}

Ancestry::Types Ancestry::descendants(Types Found) const {
  for (size_t I = 0; I < Found.size(); ++I)
    if (auto It = Children.find(Found[I]->Id.Text); It != Children.end())
      Found.insert(It->second.begin(), It->second.end());
  return Found;
}

static std::string namesOf(const Ancestry::Types &Types) {
  std::string Names;
  for (const TypeDecl *Type : Types)
    (Names += Type->Id.Text) += '\n';
  return Names;
}

const llvm::StringSet<> &Ancestry::features(const Term &Root) {
  auto [It, IsNew] =
      Features.try_emplace(namesOf(ancestors(Root, /*Direct=*/true)));
  for (const TypeDecl *Type : IsNew ? ancestors(Root) : Types())
    for (const Term &Feature : Type->Constraint.Parts)
      It->second.insert(Feature.Text);
  return It->second;
}

std::optional<bool> Ancestry::canHave(const Term &Root, StringRef Feature) {
  Types Own = ancestors(Root, /*Direct=*/true), Holders;
  auto [It, IsNew] = Fitting.try_emplace(namesOf(Own) + Feature.str());
  if (!IsNew)
    return It->second;
  for (const TypeDecl &Type : All)
    if (llvm::any_of(Type.Constraint.Parts,
                     [&](const Term &Each) { return Each.Text == Feature; }))
      Holders.insert(&Type);
  if (Holders.empty())
    return std::nullopt;
  Holders = descendants(std::move(Holders));
  for (const TypeDecl *Type : Own) {
    Types Below;
    Below.insert(Type);
    Below = descendants(std::move(Below));
    Holders.remove_if([&](const TypeDecl *Each) { return !Below.count(Each); });
  }
  return It->second = !Holders.empty();
}

const TypeDecl *Ancestry::partialHolder(const Term &Root, StringRef Feature) {
  Types Own = ancestors(Root, /*Direct=*/true), Holders;
  if (Own.size() != 1 || features(Root).count(Feature) ||
      canHave(Root, Feature) != true)
    return nullptr;
  for (const TypeDecl &Type : All)
    if (llvm::any_of(Type.Constraint.Parts,
                     [&](const Term &Each) { return Each.Text == Feature; }))
      Holders.insert(&Type);
  Types With = descendants(Holders);
  Holders.remove_if([&](const TypeDecl *Each) {
    return llvm::any_of(Each->Parents, [&](const Name &Parent) {
      return With.count(Index.lookup(Parent.Text));
    });
  });
  bool SomeLack = llvm::any_of(descendants(Own), [&](const TypeDecl *Each) {
    return !With.count(Each) && !Children.count(Each->Id.Text);
  });
  return SomeLack && Holders.size() == 1 ? Holders[0] : nullptr;
}
