//===- WrittenPlaces.cpp - The strings that a position may meet -----------===//
//
// The parser keeps the positions of tokens apart from other strings, so that a
// word is the same wherever it stands. That is exact so long as no position is
// compared with a string that looks the same. Features are linked if a tag or a
// substitution can take a value from one to the other; the strings written
// under those that are linked to a position are the exceptions.
//
//===----------------------------------------------------------------------===//

#include "tug/Tuning/Tuning.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include <set>

using namespace tug;
using namespace tug::ast;

namespace {
class PlaceFinder {
public:
  explicit PlaceFinder(CheckedGrammar &G) : G(G) {}
  void run();

private:
  /// Stands for all roots, and for lists that are under no other feature.
  static constexpr uint32_t Root = NoIndex;
  /// The items of a list count as values of the feature that has the list.
  uint32_t holder(FeatureId F, uint32_t Outer) const {
    return llvm::is_contained(ListFeatures, F) ? Outer : raw(F);
  }
  uint32_t holder(PathsDecl::Kind What) const {
    uint32_t Holder = Root;
    for (FeatureId F : G.listedPath(What))
      Holder = holder(F, Holder);
    return Holder;
  }
  void scan(const Term &T, uint32_t Holder);

  CheckedGrammar &G;
  SmallVector<FeatureId> ListFeatures;
  llvm::EquivalenceClasses<uint32_t> Linked;
  llvm::SmallDenseMap<StringRef, uint32_t> Tags;
  std::vector<std::pair<uint32_t, StringRef>> Strings;
};
} // namespace

void PlaceFinder::scan(const Term &T, uint32_t Holder) {
  if (T.What == Term::Feature)
    Holder = holder(G.feature(T.Text), Holder);
  if (T.What == Term::Tag)
    Linked.unionSets(Tags.try_emplace(T.Text, Holder).first->second, Holder);
  if (T.What == Term::String) {
    Strings.emplace_back(Holder, T.Text);
    for (StringRef Rest = T.Text; !(Rest = Rest.split("${").second).empty();) {
      StringRef Path = Rest.split(':').second.split(':').first,
                Last = Path.substr(Path.rfind('.') + 1);
      for (FeatureId F : {G.feature(Last), G.feature(Last.upper())})
        if (F != FeatureId::None)
          Linked.unionSets(holder(F, Root), Holder);
    }
  }
  for (const Term &Part : T.Parts)
    scan(Part, Holder);
}

void PlaceFinder::run() {
  const Settings &S = G.Tables.options();
  ListFeatures = {S.First, S.Rest};
  // The two ends of a difference list.
  if (!G.listedPath(PathsDecl::TokenIdEnd).empty())
    for (PathsDecl::Kind What : {PathsDecl::TokenId, PathsDecl::TokenIdEnd})
      if (G.listedPath(What).size() > 1)
        ListFeatures.push_back(G.listedPath(What).back());
  for (const DeclaredType &Type : G.Types) {
    Tags.clear();
    scan(Type.Decl.Constraint, Root);
  }
  for (const CheckedRule &R : G.Rules) {
    Tags.clear();
    RuleDecl::forEachTerm(R.Decl, [&](const Term &T) { scan(T, Root); });
  }
  for (const LPDecl &LP : G.LPDecls) {
    Tags.clear();
    for (const Term &Side : LP.Sides)
      scan(Side, Root);
  }
  auto MayBePlace = [&](uint32_t Holder) {
    return llvm::any_of(ArrayRef<PathsDecl::Kind>{PathsDecl::TokenFrom,
                                                  PathsDecl::TokenTo,
                                                  PathsDecl::TokenId},
                        [&](PathsDecl::Kind What) {
                          return !G.listedPath(What).empty() &&
                                 Linked.isEquivalent(holder(What), Holder);
                        });
  };
  for (uint32_t F = 0; F < G.Features.size(); ++F)
    G.HoldsPlace.push_back(
        MayBePlace(F) &&
        G.Sig.subsumes(G.Sig.defaultValue(G.Sig.introducer(FeatureId(F)),
                                          G.Sig.slotOf(FeatureId(F))),
                       S.StringType));
  std::set<uint32_t> Written;
  for (auto [Holder, Text] : Strings)
    if (MayBePlace(Holder))
      Written.insert(raw(G.Strings.at(Text)));
  G.Tables.options().WrittenPlaces =
      G.Tables.addList(std::vector(Written.begin(), Written.end()));
  // These hold strings that come from the input.
  for (PathsDecl::Kind What : {PathsDecl::TokenForm, PathsDecl::TokenTags,
                               PathsDecl::TokenWeights, PathsDecl::Spelling})
    if (!G.listedPath(What).empty() && MayBePlace(holder(What)))
      G.Tables.options().Flags |= Settings::OpenPlaces;
}

void tug::findWrittenPlaces(CheckedGrammar &G) {
  if (!G.listedPath(PathsDecl::TokenForm).empty())
    PlaceFinder(G).run();
}
