//===- History.cpp - More features that packing can do without ------------===//
//
// A grammar that already needs a second pass loses nothing in exactness if the
// first leaves out more. Two kinds of feature keep like phrases from packing,
// and are left out unless some daughter tests them:
//
//  - Those that pile up: a rule builds its mother's value out of its
//    daughters', as the append lists of the Grammar Matrix keep every list ever
//    appended. One that nests in most rules is a record of the derivation, and
//    is left out even if it is tested. So are the operands of a type that
//    computes. Both are *history*, which the second pass seals.
//  - Those that only ever hold strings, such as the names of predicates.
//
// The features of tokens are left out too, as entries have already seen them.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Walk.h"
#include "tug/Tuning/Tuning.h"
#include <set>

using namespace tug;

/// Entries beyond this many are looked at only here and there.
static constexpr size_t MaxEntries = 2000;

namespace {
class HistoryFinder {
public:
  explicit HistoryFinder(CheckedGrammar &G)
      : G(G), H(G.Sig), Dropped(G.listedFeatures(ast::PathsDecl::Drop)),
        Piles(G.Features.size()), HoldsString(Piles), HoldsOther(Piles) {}
  void run();

private:
  /// A feature, and a path below it.
  using Place = std::pair<FeatureId, SmallVector<FeatureId, 4>>;
  using Types = std::map<Place, std::set<TypeId>>;

  template <class Fn> void forEachArc(Node N, Fn Visit) {
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc)
      if (!G.Sig.slots(H.type(N))[H.slotAt(Arc)].isDeferred())
        Visit(featureAt(H, N, Arc), H.find(Arc));
  }
  NodeSet reach(ArrayRef<Node> Roots,
                function_ref<bool(FeatureId, Node)> Follows);
  void findPiles(Node Mother, ArrayRef<Node> Daughters);
  void forEachRule(bool WithEntries,
                   function_ref<void(Node, ArrayRef<Node>)> Visit);
  bool keepTested();
  bool holdsOperands(FeatureId F);
  void collect(Node Root, bool IsDaughter, Types &Out);

  CheckedGrammar &G;
  Heap H;
  SmallVector<FeatureId> Dropped;
  llvm::BitVector Piles, HoldsString, HoldsOther;
  /// For each feature, the rules in which its value holds a node that has it
  /// too.
  std::vector<size_t> Nestings = std::vector<size_t>(G.Features.size());
};
} // namespace

NodeSet HistoryFinder::reach(ArrayRef<Node> Roots,
                             function_ref<bool(FeatureId, Node)> Follows) {
  NodeSet Set;
  for (Node Root : Roots)
    Set.insert(H.find(Root));
  for (size_t I = 0; I < Set.size(); ++I)
    forEachArc(Set[I], [&](FeatureId F, Node Value) {
      if (Follows(F, Value))
        Set.insert(Value);
    });
  return Set;
}

void HistoryFinder::findPiles(Node Mother, ArrayRef<Node> Daughters) {
  NodeSet Theirs = reach(Daughters, [](FeatureId, Node) { return true; });
  llvm::DenseSet<std::pair<uint32_t, Node>> Holders, Values;
  for (Node N : Theirs)
    forEachArc(N, [&](FeatureId F, Node Value) {
      Holders.insert({raw(F), N});
      Values.insert({raw(F), Value});
    });
  llvm::BitVector Nests(Piles.size());
  auto IsOwn = [&](FeatureId, Node Value) { return !Theirs.count(Value); };
  for (Node N : reach(Mother, IsOwn))
    forEachArc(N, [&](FeatureId F, Node Value) {
      if (Theirs.count(Value))
        return;
      for (Node Inner : reach(Value, IsOwn))
        forEachArc(Inner, [&](FeatureId, Node Part) {
          if (Holders.count({raw(F), Part}))
            Nests.set(raw(F));
          if (Values.count({raw(F), Part}))
            Piles.set(raw(F));
        });
    });
  Piles |= Nests;
  for (unsigned F : Nests.set_bits())
    ++Nestings[F];
}

/// Notes the types under each feature that may be left out. What a daughter
/// also has by another path would still be tested there.
void HistoryFinder::collect(Node Root, bool IsDaughter, Types &Out) {
  constexpr size_t MaxPath = 4;
  std::map<FeatureId, NodeSet> Elsewhere;
  for (Node N : reach(Root, [](FeatureId, Node) { return true; }))
    forEachArc(N, [&](FeatureId F, Node Value) {
      bool IsString = G.Sig.isString(H.type(Value));
      if (IsString && !IsDaughter)
        HoldsString.set(raw(F));
      else if (IsDaughter ? IsString
                          : !G.Sig.subsumes(H.type(Value), G.Sig.StringType))
        HoldsOther.set(raw(F));
      if (!Piles[raw(F)])
        return;
      if (IsDaughter && !Elsewhere.count(F))
        Elsewhere[F] =
            reach(Root, [&](FeatureId Other, Node) { return Other != F; });
      for (SmallVector<std::pair<Node, Place>> Todo{{Value, {F, {}}}};
           !Todo.empty();) {
        auto [At, Where] = Todo.pop_back_val();
        if (IsDaughter && Elsewhere[F].count(At))
          continue;
        Out[Where].insert(H.type(At));
        forEachArc(At, [&, &Where = Where](FeatureId Next, Node Inner) {
          if (Where.second.size() < MaxPath && !Piles[raw(Next)])
            Todo.emplace_back(Inner, Where).second.second.push_back(Next);
        });
      }
    });
}

void HistoryFinder::forEachRule(
    bool WithEntries, function_ref<void(Node, ArrayRef<Node>)> Visit) {
  size_t Stride = llvm::count_if(G.Rules, std::mem_fn(&CheckedRule::isEntry)) /
                      MaxEntries +
                  1,
         NumEntries = 0;
  for (const CheckedRule &R : G.Rules) {
    if ((!R.buildsNode() && !R.is(ast::RuleDecl::Start)) ||
        (R.isEntry() && (!WithEntries || NumEntries++ % Stride)))
      continue;
    H.clear();
    SmallVector<Node> Roots = G.load(R, H);
    Visit(H.without(Roots[0], Dropped),
          ArrayRef<Node>(Roots).slice(1, R.arity()));
  }
}

/// Takes the features that daughters test out of Piles. False if there are
/// none.
bool HistoryFinder::keepTested() {
  Types Asked, Offered;
  forEachRule(/*WithEntries=*/true, [&](Node Mother, ArrayRef<Node> Daughters) {
    collect(Mother, /*IsDaughter=*/false, Offered);
    for (Node Daughter : Daughters)
      collect(Daughter, /*IsDaughter=*/true, Asked);
  });
  size_t NumRules = llvm::count_if(
             G.Rules,
             [](const CheckedRule &R) { return R.buildsNode() && R.arity(); }),
         Before = Piles.count();
  for (auto &[Where, Wanted] : Asked)
    for (TypeId T : Wanted)
      if (2 * Nestings[raw(Where.first)] <= NumRules &&
          llvm::any_of(Offered[Where], [&](TypeId Other) {
            return H.meet(T, Other) == TypeId::None;
          }))
        Piles.reset(raw(Where.first));
  return Piles.count() != Before;
}

/// Whether \p F is a list that its type computes with, as in `[LIST #r, APPEND
/// [RESULT #r]]`. Once a phrase is built, only the result is of any use.
bool HistoryFinder::holdsOperands(FeatureId F) {
  const Settings &S = G.Tables.options();
  TypeId Owner = G.Sig.introducer(F);
  if (S.First == FeatureId::None || F == S.First || F == S.Rest ||
      H.meet(G.Sig.defaultValue(Owner, G.Sig.slotOf(F)), S.ConsType) ==
          TypeId::None)
    return false;
  H.clear();
  Node Root = H.make(Owner), List = H.value(Root, F);
  bool Delivers = false;
  if (List != NoIndex)
    forEachArc(H.find(List), [&](FeatureId Inner, Node Result) {
      forEachArc(H.find(Root), [&](FeatureId, Node Sister) {
        Delivers |= Inner != S.First && Inner != S.Rest && Sister == Result;
      });
    });
  return Delivers;
}

void HistoryFinder::run() {
  forEachRule(/*WithEntries=*/false,
              [&](Node Mother, ArrayRef<Node> Daughters) {
                findPiles(Mother, Daughters);
              });
  // A feature may be tested only through another that piles up.
  if (keepTested())
    keepTested();
  llvm::BitVector IsHistory(Piles.size());
  for (uint32_t F = 0; F < Piles.size(); ++F)
    IsHistory[F] = (Piles[F] && Nestings[F]) || holdsOperands(FeatureId(F));
  Piles |= IsHistory;
  if (!G.listedPath(ast::PathsDecl::TokenForm).empty())
    for (const Slot &S : G.Sig.slots(G.Tables.options().TokenType))
      if (S.Feature != FeatureId::None &&
          G.Sig.introducer(S.Feature) ==
              G.Sig.introducer(G.listedPath(ast::PathsDecl::TokenForm)[0]))
        Piles.set(raw(S.Feature));
  Piles |= G.HoldsPlace;
  Piles |= HoldsString.reset(HoldsOther);
  for (FeatureId F : G.Mrs[MrsPath::Identity])
    Piles.reset(raw(F));
  // What an LP rule looks at is tested too.
  for (FeatureId F : G.Tables.Paths)
    if (F != FeatureId::None)
      Piles.reset(raw(F));
  for (Slot &S : G.Tables.Slots)
    if (S.Feature != FeatureId::None && Piles[raw(S.Feature)])
      S.Bits |= Slot::DeferredBit |
                (IsHistory[raw(S.Feature)] ? Slot::HistoryBit : 0);
}

void tug::deferHistory(CheckedGrammar &G) {
  if (G.Tables.options().has(Settings::ChecksDeferred))
    HistoryFinder(G).run();
}
