//===- Filters.cpp - The filters of the default strategy ------------------===//
//
// These are the First and Follow sets of LR parsing, over needs for symbols and
// over every order that a rule allows (the First+ of section 6.4). Each is a
// union along the edges of a graph of needs and mothers, taken a component at a
// time.
//
//===----------------------------------------------------------------------===//

#include "tug/Passes/Productivity.h"
#include "tug/Support/Digraph.h"
#include "tug/Tuning/Tuning.h"
#include "llvm/ADT/Sequence.h"

using namespace tug;

namespace {
/// A vertex has the bits of its own needs, and all bits of its successors.
struct Flow {
  explicit Flow(size_t Vertices) : Successors(Vertices), Own(Vertices) {}
  Digraph Successors, Own;
};

class FilterBuilder {
public:
  explicit FilterBuilder(CheckedGrammar &G)
      : G(G), NumNeeds(G.Tables.Needs.size()),
        Anything(NumNeeds + G.Supplies.Meets.size()), Corners(Anything + 1),
        Followers(Corners), Floating(NumNeeds) {}
  void run();

private:
  void addRule(const CheckedRule &R, uint32_t Mother);
  void solve(const Flow &Graph, uint32_t NeedRecord::*Field, Interner &Rows);
  void store(uint32_t Words);

  CheckedGrammar &G;
  uint32_t NumNeeds;
  /// A vertex that has all needs, and the end of the sentence.
  uint32_t Anything;
  Flow Corners, Followers;
  llvm::BitVector Nullable, Floating;
};
} // namespace

void FilterBuilder::addRule(const CheckedRule &R, uint32_t Mother) {
  uint64_t Solid = 0;
  SmallVector<uint64_t> Before(R.arity()), After(R.arity());
  for (unsigned D = 0; D < R.arity(); ++D) {
    Solid |= Nullable[R.Needs[D]] || hasBit(R.Open.Optional, D) ? 0 : bit(D);
    Before[D] = R.before(D);
    for (unsigned Other : BitsOf(Before[D]))
      After[Other] |= bit(D);
  }
  for (unsigned D = 0; D < R.arity(); ++D) {
    if (!(Before[D] & Solid))
      Corners.Successors[R.Needs[D]].push_back(Mother);
    if (R.floats())
      Floating.set(R.Needs[D]);
    if (R.Open.Interleaves)
      Followers.Successors[R.Needs[D]].push_back(Anything);
    if (R.Open.Interleaves && Nullable[R.Needs[D]])
      G.Tables.options().Flags |= Settings::HasEmptyElements;
    if (hasBit(R.Open.Repeated, D))
      Followers.Own[R.Needs[D]].push_back(R.Needs[D]);
    if (!(After[D] & Solid))
      Followers.Successors[R.Needs[D]].push_back(Mother);
    for (unsigned Next : BitsOf(lowBits(R.arity()) & ~Before[D] & ~bit(D)))
      if (!(After[D] & Before[Next] & Solid))
        Followers.Own[R.Needs[D]].push_back(R.Needs[Next]);
  }
}

static void setBit(std::vector<uint32_t> &Row, uint32_t Need) {
  uint32_t Bit = rowBit(Need, Row.size() / 2);
  Row[Bit / 32] |= uint32_t(1) << Bit % 32;
}

void FilterBuilder::solve(const Flow &Graph, uint32_t NeedRecord::*Field,
                          Interner &Rows) {
  size_t Halves = size_t(2) * G.Tables.options().RowWords;
  Interner All;
  std::vector<uint32_t> RowOf(Graph.Own.size(), NoIndex), Row;
  forEachComponent(Graph.Successors, [&](ArrayRef<uint32_t> Component) {
    Row.assign(Halves, 0);
    for (uint32_t Vertex : Component) {
      for (uint32_t Need : Graph.Own[Vertex])
        setBit(Row, Need);
      for (uint32_t Next : Graph.Successors[Vertex])
        if (RowOf[Next] != NoIndex)
          std::transform(Row.begin(), Row.end(), All[RowOf[Next]].begin(),
                         Row.begin(), std::bit_or());
    }
    uint32_t Index = All.intern(Row).first;
    for (uint32_t Vertex : Component)
      RowOf[Vertex] = Index;
  });
  for (uint32_t Need = 0; Need < NumNeeds; ++Need)
    G.Tables.Needs[Need].*Field =
        Tables::FixedRows + Rows.intern(All[RowOf[Need]]).first;
}

void FilterBuilder::store(uint32_t Words) {
  G.Tables.options().RowWords = Words;
  Interner Rows;
  G.Tables.Rows.clear();
  auto Append = [&](ArrayRef<uint32_t> Row) {
    for (size_t W = 0; W < Words; ++W)
      G.Tables.Rows.push_back(Row[2 * W] | uint64_t(Row[2 * W + 1]) << 32);
  };
  for (const llvm::BitVector *Needs : {&Nullable, &Floating}) {
    std::vector<uint32_t> Row(size_t(2) * Words);
    for (unsigned Need : Needs->set_bits())
      setBit(Row, Need);
    Append(Row);
  }
  solve(Corners, &NeedRecord::Corners, Rows);
  solve(Followers, &NeedRecord::Followers, Rows);
  for (uint32_t I = 0; I < Rows.size(); ++I)
    Append(Rows[I]);
}

void FilterBuilder::run() {
  Nullable = findNullable(G);
  llvm::append_range(Followers.Own[Anything],
                     llvm::seq<uint32_t>(0, NumNeeds + 1));
  for (auto [R, Mother] : llvm::zip(G.Rules, G.Supplies.MotherOf)) {
    if (R.is(ast::RuleDecl::Start))
      Followers.Own[R.Needs[0]].push_back(NumNeeds);
    if (!R.is(ast::RuleDecl::Phrase))
      continue;
    uint32_t Vertex = NumNeeds + Mother;
    addRule(R, Vertex);
    if (Corners.Own[Vertex].empty())
      Corners.Own[Vertex] = Corners.Successors[Vertex] =
          Followers.Successors[Vertex] = G.Supplies.Meets[Mother];
  }
  // Rows are as wide as there are needs, unless the image would swell by it.
  size_t Allowed = 32768;
  for (const SourceFile &File : G.Files.files())
    Allowed += File.Text.size() / 10;
  uint32_t Words = std::min<uint32_t>(NumNeeds / 64 + 1, 32);
  for (store(Words);
       Words > 1 && G.Tables.Rows.size() * sizeof(uint64_t) > Allowed;
       store(Words))
    Words = std::max<size_t>(1, Words * Allowed /
                                    (G.Tables.Rows.size() * sizeof(uint64_t)));
}

void tug::buildFilters(CheckedGrammar &G) { FilterBuilder(G).run(); }
