//===- Semantics.cpp - What a grammar says of meanings --------------------===//

#include "tug/Meaning/Semantics.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

Semantics::Semantics(Context &C) : C(C), Record(C.G.Meanings[0]) {
  for (auto [Path, List] : llvm::zip(Paths.Of, Record.Paths))
    Path = C.path(List);
  Paths.Hidden = C.path(Record.Hidden);
  if (Paths.has(MrsPath::Predicate)) {
    FeatureId Last = Paths[MrsPath::Predicate].back();
    AnyPredicate =
        C.Sig.defaultValue(C.Sig.introducer(Last), C.Sig.slotOf(Last));
  }
  Paths.First = C.G.settings().First;
  Paths.Rest = C.G.settings().Rest;
  for (StringRef Line : llvm::split(C.G.text(Record.PropertyMap), '\n'))
    if (!Properties.addLine(Line).empty())
      C.Allowance.stop(Stop::Damage);
}

TypeId Semantics::findType(StringRef Name) {
  auto [It, IsNew] = Types.try_emplace(Name, TypeId::None);
  if (!IsNew)
    return It->second;
  C.PartBytes += 50 + Name.size();
  for (uint32_t T = 0; T < C.G.Types.size(); ++T)
    if (StringRef Own = C.G.name(TypeId(T));
        Own.equals_insensitive(Name) &&
        (Own == Name || It->second == TypeId::None))
      It->second = TypeId(T);
  return It->second;
}

ArrayRef<FeatureId> Semantics::findPath(StringRef Dotted) {
  auto [It, IsNew] = FoundPaths.try_emplace(Dotted);
  if (!IsNew)
    return It->second;
  C.PartBytes += 80 + Dotted.size();
  for (StringRef Name : llvm::split(Dotted, '.')) {
    std::optional<FeatureId> Found = C.G.findFeature(Name);
    for (uint32_t F = 0; !Found && F < C.G.Features.size(); ++F)
      if (C.G.name(FeatureId(F)).equals_insensitive(Name))
        Found = FeatureId(F);
    if (!Found)
      return It->second = {};
    It->second.push_back(*Found);
  }
  return It->second;
}

bool Semantics::subsumes(StringRef General, StringRef Specific) {
  if (General.equals_insensitive(Specific))
    return true;
  TypeId Above = findType(General), Below = findType(Specific);
  return Above != TypeId::None && Below != TypeId::None &&
         C.Sig.subsumes(Above, Below);
}

ArrayRef<TypeId> Semantics::predicates(StringRef Name) const {
  if (Record.PlainPredicates && Name == AnyPredicateName)
    return AnyPredicate;
  std::string Plain = plainPredicate(Name);
  ArrayRef<TypeId> All = C.G.Predicates;
  return All
      .drop_front(llvm::partition_point(All,
                                        [&](TypeId T) {
                                          return plainPredicate(C.G.name(T)) <
                                                 Plain;
                                        }) -
                  All.begin())
      .take_while(
          [&](TypeId T) { return plainPredicate(C.G.name(T)) == Plain; });
}
