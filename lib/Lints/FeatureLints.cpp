//===- FeatureLints.cpp - Features that look like typos -------------------===//
//
// A misspelt feature in a rule is an error. In a type's AVM it quietly
// introduces a new feature, and the one that was meant stays unconstrained.
//
//===----------------------------------------------------------------------===//

#include "tug/Lints/Lints.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using ast::Term;

static bool looksLikeTypo(StringRef Written, StringRef Meant) {
  auto WithoutDigits = [](StringRef Name) { return Name.rtrim("0123456789"); };
  if (WithoutDigits(Written) == WithoutDigits(Meant))
    return false;
  std::u32string A = toCodePoints(foldCase(Written)),
                 B = toCodePoints(foldCase(Meant));
  // Short names are near each other by chance.
  unsigned Allowed = std::max(A.size(), B.size()) >= 4 ||
                     (A.size() == 3 && std::is_permutation(A.begin(), A.end(),
                                                           B.begin(), B.end()));
  return A.size() < 100 && editDistance(A, B, Allowed) <= Allowed;
}

static std::vector<size_t> countUses(const CheckedGrammar &G) {
  std::vector<size_t> Uses(G.Features.size());
  auto Count = [&](const Term &Root) {
    walk(Root, [&](const Term &T) {
      if (T.What == Term::Feature)
        ++Uses[raw(G.feature(T.Text))];
    });
  };
  for (const DeclaredType &Type : G.Types)
    Count(Type.Decl.Constraint);
  for (const CheckedRule &R : G.Rules)
    ast::RuleDecl::forEachTerm(R.Decl, Count);
  for (const ast::LPDecl &LP : G.LPDecls)
    llvm::for_each(LP.Sides, Count);
  return Uses;
}

void tug::lintFeatures(const CheckedGrammar &G, Diagnostics &Diags) {
  if (!Diags.isEnabled(Warning::FeatureTypo))
    return;
  std::vector<size_t> Uses = countUses(G);
  auto PlaceOf = [&](FeatureId F) {
    const DeclaredType &Type =
        G.Types[(G.Features.begin() + raw(F))->second.Introducers[0]];
    return llvm::find_if(
               Type.Decl.Constraint.Parts,
               [&](const Term &T) { return T.Text == G.Tables.name(F); })
        ->Range;
  };
  auto ValueOf = [&](FeatureId F) {
    return G.Sig.defaultValue(G.Sig.introducer(F), G.Sig.slotOf(F));
  };
  for (uint32_t Index = 0; Index < Uses.size(); ++Index) {
    auto F = FeatureId(Index);
    if (Uses[Index] != 1 || !PlaceOf(F))
      continue;
    TypeId Type = G.Sig.introducer(F);
    for (uint32_t Other = 0; Other < Uses.size(); ++Other) {
      // What was meant could hold this value. It is inherited, or else is used
      // more and not written beside it.
      TypeId Theirs = G.Sig.introducer(FeatureId(Other));
      bool IsInherited = Theirs != Type && G.Sig.subsumes(Theirs, Type);
      if ((!IsInherited && (Uses[Other] < 2 || Theirs == Type)) ||
          G.Sig.meet(ValueOf(F), ValueOf(FeatureId(Other))) == TypeId::None ||
          !looksLikeTypo(G.Tables.name(F), G.Tables.name(FeatureId(Other))))
        continue;
      Diags.warning(Warning::FeatureTypo, PlaceOf(F),
                    "feature '" + G.Tables.name(F) +
                        "' is introduced here and used nowhere else" +
                        didYouMean(G.Tables.name(FeatureId(Other))));
      Diags.note(PlaceOf(FeatureId(Other)),
                 "'" + G.Tables.name(FeatureId(Other)) +
                     "' is introduced here");
      break;
    }
  }
}
