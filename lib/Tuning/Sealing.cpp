//===- Sealing.cpp - The lists that a second pass may hide ----------------===//

#include "tug/Graph/Walk.h"
#include "tug/Tuning/Tuning.h"
#include "llvm/ADT/Sequence.h"

using namespace tug;

using FeaturePath = SmallVector<FeatureId>;

/// The shortest paths from \p Mother to lists that are the value of a deferred
/// feature, or of a feature right under one.
static std::vector<FeaturePath> deferredLists(const CheckedGrammar &G,
                                              const Heap &H, Node Mother) {
  const Settings &S = G.Tables.Options[0];
  struct Place {
    Node At;
    FeaturePath Path;
    bool IsDeferred;
  };
  std::vector<FeaturePath> Found;
  std::vector<Place> Queue{{H.find(Mother), {}, false}};
  NodeSet Seen;
  for (size_t I = 0; I < Queue.size(); ++I)
    for (Place From = Queue[I];
         Node Arc : llvm::seq(From.At + 1, From.At + 1 + H.numArcs(From.At))) {
      const Slot &Each = G.Sig.slots(H.type(From.At))[H.slotAt(Arc)];
      FeaturePath Path = From.Path;
      Path.push_back(Each.Feature);
      if (G.Sig.meet(H.type(Arc), S.ConsType) != TypeId::None) {
        if (From.IsDeferred || Each.isDeferred())
          Found.push_back(Path);
      } else if (!From.IsDeferred && Seen.insert(H.find(Arc))) {
        Queue.push_back({H.find(Arc), Path, Each.isDeferred()});
      }
    }
  return Found;
}

namespace {
/// How many rules do what with the list at one path.
struct Uses {
  size_t PassedUp = 0, LookedInto = 0;

  /// False if some node of the rule cannot have the path.
  bool add(Heap &H, const Settings &S, ArrayRef<FeatureId> Path, Node Mother,
           ArrayRef<Node> Daughters) {
    Node Own = H.follow(Mother, Path);
    SmallVector<Node> Lists;
    for (Node Daughter : Own == NoIndex ? llvm::None : Daughters)
      if (Lists.emplace_back(H.follow(Daughter, Path)) == NoIndex)
        return false;
    NodeSet Kept;
    if (Own != NoIndex)
      addReachable(H, Own, Kept);
    PassedUp += llvm::any_of(
        Lists, [&](Node List) { return Kept.count(H.find(List)); });
    LookedInto += llvm::any_of(Lists, [&](Node List) {
      return H.numArcs(H.find(List)) ||
             !H.signature().subsumes(H.type(List), S.ConsType);
    });
    return Own != NoIndex;
  }
};
} // namespace

void tug::findSealable(CheckedGrammar &G) {
  const Settings &S = G.Tables.options();
  // All these look at graphs in other ways than by unifying them.
  if (!S.has(Settings::ChecksDeferred) || S.Rest == FeatureId::None ||
      S.has(Settings::HasGoals) || S.has(Settings::HasOpenRules) ||
      G.Options.ClosedWorld || G.Options.Evaluate || G.NumMergeGroups ||
      !G.LPRules.empty())
    return;
  if (llvm::any_of(G.Tables.Slots, std::mem_fn(&Slot::isHistory)))
    G.Tables.options().Flags |= Settings::HasHistory;
  Heap H(G.Sig);
  auto ForEachRule = [&](function_ref<void(Node, ArrayRef<Node>)> Visit) {
    for (const CheckedRule &R : G.Rules)
      if (R.is(ast::RuleDecl::Phrase)) {
        H.clear();
        SmallVector<Node> Roots = G.load(R, H);
        Visit(H.without(Roots[0], G.droppedBy(R)),
              ArrayRef<Node>(Roots).slice(1, R.arity()));
      }
  };
  std::map<FeaturePath, Uses> Lists;
  size_t NumRules = 0;
  ForEachRule([&](Node Mother, ArrayRef<Node>) {
    ++NumRules;
    for (const FeaturePath &Path : deferredLists(G, H, Mother))
      Lists[Path];
  });
  ForEachRule([&](Node Mother, ArrayRef<Node> Daughters) {
    for (auto &Each : Lists)
      H.trial(
          [&] { return Each.second.add(H, S, Each.first, Mother, Daughters); });
  });
  for (auto &[Path, Of] : Lists)
    if (2 * Of.PassedUp > NumRules && 3 * Of.LookedInto <= NumRules)
      G.Tables.SealedPaths.push_back(G.Tables.addList(
          llvm::to_vector(llvm::map_range(Path, raw<FeatureId>))));
}
