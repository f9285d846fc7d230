//===- Comparison.cpp - Whether an MRS expresses another ------------------===//

#include "tug/Meaning/Comparison.h"

using namespace tug;

namespace {
/// Pairs the parts of what is wanted, one after the other, with those found.
class Matcher {
public:
  Matcher(Semantics &S, const Mrs &Found, const Mrs &Wanted)
      : S(S), Found(Found), Wanted(Wanted),
        Partners(Wanted.Variables.size(), NoIndex),
        IsPaired(Found.Variables.size()), IsUsed(Found.Relations.size()) {}
  bool run();

private:
  bool isCovered(const Mrs::Symbol &Own, const Mrs::Symbol &Given);
  bool pair(uint32_t Given, uint32_t Own);
  bool pair(const Mrs::Relation &Given, const Mrs::Relation &Own);
  bool attempt(function_ref<bool()> Pairing, size_t Next);
  bool matchFrom(size_t Part);

  Semantics &S;
  const Mrs &Found, &Wanted;
  std::vector<uint32_t> Partners, Trail;
  std::vector<bool> IsPaired, IsUsed;
  /// For each wanted relation, those with a predicate that fits.
  std::vector<SmallVector<uint32_t, 2>> Candidates;
};
} // namespace

bool Matcher::pair(uint32_t Given, uint32_t Own) {
  if (Given == NoIndex || Own == NoIndex)
    return true;
  if (Partners[Given] != NoIndex || IsPaired[Own])
    return Partners[Given] == Own;
  const MrsVariable &General = Wanted.Variables[Given],
                    &Specific = Found.Variables[Own];
  if (!S.subsumes(General.Sort, Specific.Sort) ||
      llvm::any_of(General.Properties, [&](const auto &Each) {
        const std::string *Value = Specific.find(Each.first);
        return !Value || !S.subsumes(Each.second, *Value);
      }))
    return false;
  Partners[Given] = Own;
  IsPaired[Own] = true;
  Trail.push_back(Given);
  return true;
}

bool Matcher::isCovered(const Mrs::Symbol &Own, const Mrs::Symbol &Given) {
  if (Own.Text == Given.Text)
    return true;
  TypeId General = Given.IsString ? TypeId::None : S.findType(Given.Text);
  return Own.IsString ? General != TypeId::None &&
                            S.C.Sig.subsumes(General, S.C.Sig.StringType)
                      : S.subsumes(Given.Text, Own.Text);
}

bool Matcher::pair(const Mrs::Relation &Given, const Mrs::Relation &Own) {
  return pair(Given.Label, Own.Label) &&
         llvm::all_of(Given.Arguments, [&](const Mrs::Argument &Each) {
           auto It =
               llvm::find_if(Own.Arguments, [&](const Mrs::Argument &Other) {
                 return StringRef(Other.Role).equals_insensitive(Each.Role);
               });
           return It != Own.Arguments.end() &&
                  (Each.Variable == NoIndex) == (It->Variable == NoIndex) &&
                  (Each.Variable == NoIndex
                       ? isCovered(It->Constant, Each.Constant)
                       : pair(Each.Variable, It->Variable));
         });
}

bool Matcher::attempt(function_ref<bool()> Pairing, size_t Next) {
  size_t Before = Trail.size();
  if (S.C.Allowance.tick(8) && Pairing() && matchFrom(Next))
    return true;
  for (; Trail.size() > Before; Trail.pop_back())
    IsPaired[std::exchange(Partners[Trail.back()], NoIndex)] = false;
  return false;
}

bool Matcher::matchFrom(size_t Part) {
  if (Part < Wanted.Relations.size())
    return llvm::any_of(Candidates[Part], [&](uint32_t Own) {
      if (IsUsed[Own])
        return false;
      IsUsed[Own] = true;
      return bool(IsUsed[Own] = attempt(
                      [&] {
                        return pair(Wanted.Relations[Part],
                                    Found.Relations[Own]);
                      },
                      Part + 1));
    });
  size_t Index = Part - Wanted.Relations.size();
  if (Index == Wanted.Hcons.size() + Wanted.Icons.size())
    return true;
  bool IsScope = Index < Wanted.Hcons.size();
  const Mrs::Constraint &Given =
      IsScope ? Wanted.Hcons[Index] : Wanted.Icons[Index - Wanted.Hcons.size()];
  return llvm::any_of(
      IsScope ? Found.Hcons : Found.Icons, [&](const Mrs::Constraint &Own) {
        TypeId A = S.findType(Given.Kind), B = S.findType(Own.Kind);
        // A sentence may leave information structure open.
        bool Fits = S.subsumes(Given.Kind, Own.Kind) ||
                    (!IsScope && A != TypeId::None && B != TypeId::None &&
                     S.C.Sig.meet(A, B) != TypeId::None);
        return Fits && attempt(
                           [&] {
                             return pair(Given.Left, Own.Left) &&
                                    pair(Given.Right, Own.Right);
                           },
                           Part + 1);
      });
}

bool Matcher::run() {
  if (Found.Relations.size() != Wanted.Relations.size())
    return false;
  std::vector<std::string> Names;
  for (const Mrs::Relation &Own : Found.Relations)
    Names.push_back(plainPredicate(Own.Predicate.Text));
  for (const Mrs::Relation &Given : Wanted.Relations) {
    std::string Name = plainPredicate(Given.Predicate.Text);
    auto &Some = Candidates.emplace_back();
    for (uint32_t I = 0; I < Names.size(); ++I)
      if (Names[I] == Name)
        Some.push_back(I);
    for (TypeId General : S.predicates(Name))
      for (uint32_t I = 0; I < Names.size() && !S.C.Sig.isLeaf(General); ++I)
        if (Names[I] != Name &&
            llvm::any_of(S.predicates(Names[I]), [&](TypeId T) {
              return S.C.Sig.subsumes(General, T);
            }))
          Some.push_back(I);
  }
  return attempt(
      [&] {
        return pair(Wanted.Top, Found.Top) && pair(Wanted.Index, Found.Index);
      },
      0);
}

bool tug::expresses(Semantics &S, const Mrs &Found, const Mrs &Wanted) {
  return Matcher(S, Found, Wanted).run();
}
