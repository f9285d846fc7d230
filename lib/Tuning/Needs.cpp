//===- Needs.cpp - Which rule can fill which daughter ---------------------===//
//
// Daughters that ask for the same have one need. The answer may err towards
// yes: a pair is tried by type, by the quick check and, while an allowance
// lasts, by unification.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Tuning/Tuning.h"

using namespace tug;

/// In words of graph loaded.
static constexpr size_t UnificationAllowance = 30'000'000;

namespace {
class NeedMatcher {
public:
  explicit NeedMatcher(CheckedGrammar &G)
      : G(G), Tables(G.Tables), H(G.Sig), Freeze(H, /*SkipDeferred=*/true),
        Paths(G.Sig, Tables.CheckPaths),
        Check(G.Sig, Tables.Masks, Tables.CheckedPaths) {}
  void run();

private:
  uint32_t freeze(Node N);
  void collect(CheckedRule &R);
  void indexByType();
  std::vector<uint32_t> needsMetBy(uint32_t Mother);

  CheckedGrammar &G;
  TableBuilder &Tables;
  Heap H;
  Freezer Freeze;
  PathReader Paths;
  QuickCheck Check;
  /// By graph, and by the type written and whether the daughter is liberated.
  llvm::DenseMap<std::pair<uint32_t, unsigned>, uint32_t> NeedOfGraph;
  llvm::MapVector<uint32_t, uint32_t> Mothers;
  std::vector<std::vector<uint32_t>> ByType;
  size_t Spent = 0;
};
} // namespace

uint32_t NeedMatcher::freeze(Node N) {
  std::vector<Word> Words;
  if (!Freeze.freeze(N, Words))
    Words = {word::make(word::Bare, raw(H.type(N)))};
  return G.Graphs.intern(Words).first;
}

void NeedMatcher::collect(CheckedRule &R) {
  G.Supplies.MotherOf.push_back(NoIndex);
  if (R.Graph == NoIndex)
    return;
  H.clear();
  SmallVector<Node> Roots = G.load(R, H);
  for (unsigned D = 0; D < R.arity(); ++D) {
    if (R.Terminals[D] != NoIndex) {
      R.Needs.push_back(R.Terminals[D]);
      continue;
    }
    bool IsLiberated = hasBit(R.Open.Liberated, D);
    // An explanation has to get as far as the principle that refuses a phrase.
    TypeId Type = Cursor(G.Graphs[R.WrittenGraph], R.NumRoots, 1 + D).type();
    auto [It, IsNew] = NeedOfGraph.try_emplace(
        {freeze(Roots[1 + D]), 2 * raw(Type) + IsLiberated},
        Tables.Needs.size());
    R.Needs.push_back(It->second);
    if (IsNew) {
      Tables.Needs.push_back({Type, 0, 0, ListId::Empty, IsLiberated});
      G.NeedGraphs.push_back(It->first.first);
    }
  }
  if (!R.buildsNode())
    return;
  Node Mother = G.finishedMother(R, H, Roots[0]);
  G.Supplies.MotherOf.back() =
      Mothers.insert({freeze(Mother), Mothers.size()}).first->second;
}

/// Two types have a meet if they have a leaf in common. A string is looked up
/// as the type of all strings.
void NeedMatcher::indexByType() {
  const Signature &Sig = G.Sig;
  std::map<TypeId, std::vector<uint32_t>> OfType;
  for (uint32_t Need = G.Terminals.size(); Need < Tables.Needs.size(); ++Need)
    OfType[Sig.isString(Tables.Needs[Need].Type) ? Sig.StringType
                                                 : Tables.Needs[Need].Type]
        .push_back(Need);
  ByType.resize(Sig.Types.size());
  for (auto &[Type, Needs] : OfType)
    for (TypeId Leaf : Sig.varieties(Type))
      llvm::append_range(ByType[raw(Leaf)], Needs);
  Interner Lists;
  std::vector<ListId> Stored;
  Tables.NeedsByType.resize(ByType.size());
  for (uint32_t T = ByType.size(); T-- > 0;) {
    std::vector<uint32_t> &Needs = ByType[T];
    llvm::sort(Needs);
    Needs.erase(std::unique(Needs.begin(), Needs.end()), Needs.end());
    Needs.shrink_to_fit();
    for (TypeId Super : G.Supertypes[T])
      llvm::append_range(ByType[raw(Super)], Needs);
    auto [Index, IsNew] = Lists.intern(Needs);
    if (IsNew)
      Stored.push_back(Tables.addList(Needs));
    Tables.NeedsByType[T] = Stored[Index];
  }
}

std::vector<uint32_t> NeedMatcher::needsMetBy(uint32_t Mother) {
  ArrayRef<Word> Graph = G.Graphs[Mother];
  Cursor Root(Graph, 1, 0);
  SmallVector<TypeMask, 64> Vector(Check.width());
  Check.extract(Paths, Root, Vector.data());
  std::vector<uint32_t> Met;
  for (uint32_t Need : ByType[raw(G.Sig.isString(Root.type()) ? G.Sig.StringType
                                                              : Root.type())]) {
    if (Check.clash(Vector.data(),
                    Tables.NeedVectors.data() + size_t(Need) * Check.width()))
      continue;
    if (Spent < UnificationAllowance) {
      ArrayRef<Word> Wanted = G.Graphs[G.NeedGraphs[Need]];
      Spent += Graph.size() + Wanted.size() + 20;
      H.clear();
      Node Found = H.load(Graph, 1);
      if (!H.unify(Found, H.load(Wanted, 1)) && !H.overflowed())
        continue;
    }
    Met.push_back(Need);
  }
  return Met;
}

void NeedMatcher::run() {
  H.setCellLimit(100'000);
  Tables.Needs.resize(G.Terminals.size(), {TypeId::None, 0, 0, ListId::Empty});
  G.NeedGraphs.resize(G.Terminals.size(), NoIndex);
  for (CheckedRule &R : G.Rules)
    collect(R);
  Tables.NeedVectors.resize(Tables.Needs.size() * Check.width(), AnyMask);
  for (size_t Need = G.Terminals.size(); Need < Tables.Needs.size(); ++Need)
    Check.extract(Paths, Cursor(G.Graphs[G.NeedGraphs[Need]], 1, 0),
                  Tables.NeedVectors.data() + Need * Check.width());
  indexByType();
  // The allowance goes to rules first: their answers shape the filters.
  G.Supplies.Meets.resize(Mothers.size());
  llvm::BitVector Done(Mothers.size());
  for (bool Entries : {false, true})
    for (auto [R, Mother] : llvm::zip(G.Rules, G.Supplies.MotherOf))
      if (Mother != NoIndex && R.isEntry() == Entries && !Done[Mother]) {
        Done.set(Mother);
        G.Supplies.Meets[Mother] =
            needsMetBy((Mothers.begin() + Mother)->first);
      }
}

void tug::matchNeeds(CheckedGrammar &G) { NeedMatcher(G).run(); }
