//===- QuickCheckPaths.cpp - Choosing the paths of the quick check --------===//
//
// The best paths are those at which real unifications fail, and no one should
// have to supply a corpus for that. So the grammar makes its own: rules are
// filled at random with entries and with the phrases that come of that. The
// paths of the clashes are the candidates, and those that refuse most failures
// are chosen.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Description.h"
#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Passes/PathTree.h"
#include "tug/Tuning/Tuning.h"
#include <random>

using namespace tug;

static constexpr size_t MaxAttempts = 12000;
static constexpr size_t MaxSampledEntries = 2000;
static constexpr size_t MaxCandidates = 400;
static constexpr size_t MaxChosen = 64, MaxPathLength = 20;

namespace {
class Sampler {
public:
  explicit Sampler(CheckedGrammar &G)
      : G(G), H(G.Sig), Freeze(H, /*SkipDeferred=*/true),
        Dropped(G.listedFeatures(ast::PathsDecl::Drop)) {}
  void sample();
  void choose();

private:
  uint32_t freeze(Node N);
  void addPhrase(Node Mother);
  uint32_t pickPhrase(TypeId Wanted);
  void fill(const CheckedRule &R);
  bool tryDaughter(Node Daughter);
  void tryMembers(const CheckedRule &R, ArrayRef<Node> Roots);

  CheckedGrammar &G;
  Heap H;
  Freezer Freeze;
  SmallVector<FeatureId> Dropped;
  /// The standard fixes its sequence, so equal input gives equal bytes.
  std::minstd_rand Random; // NOLINT(cert-msc32-c,cert-msc51-cpp)
  Interner Graphs;
  llvm::DenseSet<uint32_t> Known;
  std::vector<std::pair<uint32_t, TypeId>> Phrases;
  /// The graphs of a daughter and of a phrase that did not fit it.
  std::vector<std::pair<uint32_t, uint32_t>> Failures;
  std::map<SmallVector<FeatureId>, size_t> ClashCounts;
  size_t Attempts = 0;
};
} // namespace

uint32_t Sampler::freeze(Node N) {
  std::vector<Word> Words;
  if (!Freeze.freeze(N, Words, MaxPathLength) || Words.size() > 20'000)
    Words = {word::make(word::Bare, raw(H.type(N)))};
  return Graphs.intern(Words).first;
}

void Sampler::addPhrase(Node Mother) {
  uint32_t Graph = freeze(H.without(Mother, Dropped));
  if (Known.insert(Graph).second)
    Phrases.emplace_back(Graph, H.type(Mother));
}

/// The types of roots are compared before any quick check, so these have to
/// fit.
uint32_t Sampler::pickPhrase(TypeId Wanted) {
  for (unsigned Try = 0; Try < 64; ++Try)
    // Most edges of a real chart are phrases built late, not words.
    if (auto [Graph, Type] = Phrases[std::max(Random() % Phrases.size(),
                                              Random() % Phrases.size())];
        H.meet(Type, Wanted) != TypeId::None)
      return Graph;
  return NoIndex;
}

bool Sampler::tryDaughter(Node Daughter) {
  uint32_t Wanted = freeze(Daughter);
  for (unsigned Try = 0; Try < 20; ++Try) {
    ++Attempts;
    uint32_t Phrase = pickPhrase(H.type(Daughter));
    if (Phrase == NoIndex)
      return false;
    Heap::Mark Before = H.mark();
    Node Root = H.load(Graphs[Phrase], 1);
    if (H.unify(Daughter, Root))
      return true;
    Failures.emplace_back(Wanted, Phrase);
    if (auto Path = H.overflowed() ? std::nullopt : findClash(H, Daughter);
        Path && Path->size() <= MaxPathLength)
      ++ClashCounts[*Path];
    H.undo(Before);
  }
  return false;
}

/// What a copy of 'each' asks for comes from the list, so it is tried with the
/// first member that the other daughters have given that.
void Sampler::tryMembers(const CheckedRule &R, ArrayRef<Node> Roots) {
  const Settings &S = G.Tables.Options[0];
  ArrayRef<Node> Ties = Roots.take_back(R.Decl.Ties.size());
  for (unsigned D : BitsOf(R.Open.Repeated)) {
    SmallVector<Node> Copy{H.make(TypeId::Top)};
    llvm::append_range(
        Copy, Ties.take_front(R.Copies[D].NumTies + hasBit(R.Open.Each, D)));
    Ties = Ties.drop_front(Copy.size() - 1);
    if (!hasBit(R.Open.Each, D) ||
        !G.Sig.subsumes(S.ConsType, H.type(Copy.back())))
      continue;
    if ((Copy.back() = H.value(Copy.back(), S.First)) == NoIndex ||
        !buildDescription(H, R.Copies[D].Code, Copy))
      return;
    tryDaughter(Copy[0]);
  }
}

void Sampler::fill(const CheckedRule &R) {
  H.clear();
  SmallVector<Node> Roots = G.load(R, H);
  ++Attempts;
  for (unsigned D : BitsOf(lowBits(R.arity()) & ~R.Open.Each))
    if (R.Terminals[D] == NoIndex && !tryDaughter(Roots[1 + D]) &&
        !hasBit(R.Open.Optional, D))
      return;
  if (R.buildsNode())
    addPhrase(Roots[0]);
  tryMembers(R, Roots);
}

void Sampler::sample() {
  H.setCellLimit(100'000);
  std::vector<const CheckedRule *> Entries, Rules;
  for (const CheckedRule &R : G.Rules)
    if (R.isEntry() || (R.Graph != NoIndex && R.arity()))
      (R.isEntry() ? Entries : Rules).push_back(&R);
  for (size_t I = 0; I < Entries.size();
       I += Entries.size() / MaxSampledEntries + 1)
    fill(*Entries[I]);
  // Where phrases are hard to come by at random, bare mothers stand in for
  // them.
  for (size_t I = 0; I < Rules.size();
       I += Rules.size() / MaxSampledEntries + 1) {
    H.clear();
    if (Rules[I]->buildsNode())
      addPhrase(G.load(*Rules[I], H)[0]);
  }
  size_t Allowed =
      std::min(MaxAttempts + 20 * std::min<size_t>(Rules.size(), 1000),
               1000 * Rules.size());
  for (Attempts = 0; Attempts < Allowed && !Phrases.empty();)
    fill(*Rules[Random() % Rules.size()]);
}

void Sampler::choose() {
  std::vector<std::pair<SmallVector<FeatureId>, size_t>> Candidates(
      ClashCounts.begin(), ClashCounts.end());
  llvm::stable_sort(Candidates,
                    [](auto &A, auto &B) { return A.second > B.second; });
  Candidates.resize(std::min(Candidates.size(), MaxCandidates));
  PathTreeBuilder All, Chosen;
  std::vector<uint32_t> Ends;
  for (auto &Candidate : Candidates)
    Ends.push_back(All.add(Candidate.first));
  std::vector<TypeMask> Masks = computeTypeMasks(G.Sig);
  QuickCheck Check(G.Sig, Masks, Ends);
  PathReader Paths(G.Sig, All.Nodes);
  std::vector<TypeMask> Vectors(Graphs.size() * Check.width());
  for (size_t I = 0; I < Graphs.size(); ++I)
    Check.extract(Paths, Cursor(Graphs[I], 1, 0),
                  Vectors.data() + I * Check.width());

  std::vector<llvm::BitVector> Refuses(Candidates.size(),
                                       llvm::BitVector(Failures.size()));
  for (size_t F = 0; F < Failures.size(); ++F)
    for (size_t C = 0; C < Candidates.size(); ++C)
      if (!(Vectors[size_t(Failures[F].first) * Check.width() + C] &
            Vectors[size_t(Failures[F].second) * Check.width() + C]))
        Refuses[C].set(F);
  while (!Refuses.empty() && G.Tables.CheckedPaths.size() < MaxChosen) {
    auto Best =
        std::max_element(Refuses.begin(), Refuses.end(), [](auto &A, auto &B) {
          return A.count() < B.count();
        });
    if (Best->none())
      break;
    G.Tables.CheckedPaths.push_back(
        Chosen.add(Candidates[Best - Refuses.begin()].first));
    llvm::BitVector Done = *Best;
    for (llvm::BitVector &Rest : Refuses)
      Rest.reset(Done);
  }
  G.Tables.CheckPaths = std::move(Chosen.Nodes);
  if (!G.Tables.CheckedPaths.empty())
    G.Tables.Masks = std::move(Masks);
}

void tug::chooseQuickCheck(CheckedGrammar &G) {
  Sampler Samples(G);
  Samples.sample();
  Samples.choose();
}
