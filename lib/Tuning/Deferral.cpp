//===- Deferral.cpp - Whether deferred features need checking -------------===//
//
// The parser packs edges without their deferred features, and then parses
// again, with them, along the parses it found. That second pass is needless
// where those features are only carried upwards, as NLTK's semantics mostly is:
// no daughter asks anything of them, and nothing else gets a value from them.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Tuning/Tuning.h"

using namespace tug;

static bool isDeferredArc(const Heap &H, Node Parent, Node Arc) {
  return H.signature().slots(H.type(Parent))[H.slotAt(Arc)].isDeferred();
}

static bool onlyCarries(const CheckedGrammar &G, const CheckedRule &R,
                        Heap &H) {
  H.clear();
  SmallVector<Node> Roots = G.load(R, H);
  SmallVector<Node> Others;
  NodeSet Carried, Distinct;
  for (Node Cell : Roots) {
    Node Root = H.find(Cell);
    if (!Distinct.insert(Root))
      return false;
    for (Node Arc = Root + 1; Arc <= Root + H.numArcs(Root); ++Arc) {
      if (!isDeferredArc(H, Root, Arc))
        Others.push_back(Arc);
      else if (Cell != Roots[0] &&
               (H.numArcs(H.find(Arc)) || !Carried.insert(H.find(Arc)) ||
                H.type(Arc) != G.Sig.defaultValue(H.type(Root), H.slotAt(Arc))))
        return false;
    }
  }
  NodeSet Checked;
  addReachable(H, Others, Checked);
  return llvm::none_of(Checked, [&](Node N) {
    bool HasDeferred = false;
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc)
      HasDeferred |= isDeferredArc(H, N, Arc);
    return HasDeferred || Carried.count(N) || Distinct.count(N);
  });
}

/// Whether no type says more of \p F than its introducer does.
static bool isUnconstrained(const CheckedGrammar &G, FeatureId F) {
  const Signature &Sig = G.Sig;
  return !llvm::is_contained(G.Tables.Paths, F) &&
         llvm::all_of(Sig.subtypes(Sig.introducer(F)), [&](TypeId T) {
           return Sig.constraint(T).empty() &&
                  Sig.defaultValue(T, Sig.slotOf(F)) ==
                      Sig.defaultValue(Sig.introducer(F), Sig.slotOf(F));
         });
}

void tug::checkDeferral(CheckedGrammar &G) {
  SmallVector<FeatureId> Deferred = G.listedFeatures(ast::PathsDecl::Defer);
  if (Deferred.empty())
    return;
  Heap H(G.Sig);
  bool IsCarried =
      !G.Options.ClosedWorld && !G.Options.RefuseCycles &&
      !G.Tables.options().has(Settings::HasGoals) && G.NumMergeGroups == 0 &&
      !G.Tables.options().has(Settings::HasOpenRules) &&
      G.listedPath(ast::PathsDecl::Spelling).empty() && G.Mappings.empty() &&
      G.listedPaths(ast::PathsDecl::Depend).empty() &&
      G.listedPath(ast::PathsDecl::TokenForm).empty() &&
      llvm::all_of(Deferred,
                   [&](FeatureId F) { return isUnconstrained(G, F); }) &&
      llvm::all_of(G.Rules, [&](const CheckedRule &R) {
        return R.Graph == NoIndex || !R.Decl.hasMother() ||
               onlyCarries(G, R, H);
      });
  G.Tables.options().Flags |=
      Settings::Defers | (IsCarried ? 0U : Settings::ChecksDeferred);
}
