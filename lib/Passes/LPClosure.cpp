//===- LPClosure.cpp - The LP relation and its transitive closure ---------===//
//
// Sides that subsume each other freeze to the same words, and are one vertex of
// a graph whose edges are the written pairs. Soft rules are not in it.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Resolver.h"
#include "tug/Image/Lexicon.h"
#include "tug/Passes/Lowering.h"
#include "tug/Support/Digraph.h"
#include "tug/Support/Limits.h"
#include "tug/Syntax/Printer.h"

using namespace tug;
using namespace tug::ast;

namespace {
class LPBuilder {
public:
  LPBuilder(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags), H(G.Sig), Freeze(H) {}
  void run();

private:
  struct Side {
    LPSide Checked;
    llvm::SmallDenseSet<StringRef> Tags;
  };
  std::optional<Side> checkSide(const Term &T, const Term &Written);
  void addWritten(const LPDecl &Decl, const LPDecl &Written);
  bool addPair(CheckedLP Pair, uint32_t Earlier, uint32_t Written);
  bool checkCycles();
  void close();

  CheckedGrammar &G;
  Diagnostics &Diags;
  Heap H;
  Freezer Freeze;
  Interner Vertices;
  Digraph Later;
  /// The first pair from one vertex to another.
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Pairs;
  /// Each side as it was written, before macros were expanded.
  llvm::DenseMap<const Term *, std::string> Readings;
};
} // namespace

std::optional<LPBuilder::Side> LPBuilder::checkSide(const Term &T,
                                                    const Term &Written) {
  Readings[&T] = printTerm(Written);
  Lowering Lowered(G);
  Lowered.addRoot(T);
  H.clear();
  SmallVector<Node> Root;
  if (BuildResult Result = buildDescription(H, Lowered.code(), 1, Root);
      !Result) {
    Lowered.report(H, Result, Diags);
    return std::nullopt;
  }
  Side Result{{&T,
               T.What == Term::Terminal ? G.Terminals.lookup(T.Text) : NoIndex,
               H.type(Root[0])},
              {}};
  size_t Steps = 0;
  Resolver Resolve(H, [&] { return ++Steps < limits::SearchSteps; });
  if (G.Options.ClosedWorld && Resolve.isSatisfiable(Root))
    Resolve.resolve(Root);
  std::vector<Word> Key{Result.Checked.Terminal};
  Freeze.freeze(Root, Key);
  Result.Checked.Vertex = Vertices.intern(Key).first;
  Later.resize(Vertices.size());
  for (const Term *Tag : Lowered.tags())
    Result.Tags.insert(Tag->Text);
  return Result;
}

bool LPBuilder::addPair(CheckedLP Pair, uint32_t Earlier, uint32_t Written) {
  Lowering Lowered(G);
  Lowered.addRoot(*Pair.Before.Source);
  if (!Pair.IsLinked)
    Lowered.forgetTags();
  Lowered.addRoot(*Pair.After.Source);
  Pair.Code = Lowered.code();
  H.clear();
  SmallVector<Node> Roots;
  if (BuildResult Result = buildDescription(H, Pair.Code, 2, Roots); !Result) {
    Lowered.report(H, Result, Diags);
    return false;
  }
  TableBuilder &Tables = G.Tables;
  uint32_t First = Tables.AllConditions.size();
  deriveConditions(Pair.Code, 2, Tables.AllConditions, Tables.Paths);
  TextId Name = Tables.addText(Earlier == NoIndex ? Pair.Decl->Id.Text : "");
  TextId Reading = Tables.addText(Readings[Pair.Before.Source] + " < " +
                                  Readings[Pair.After.Source]);
  Tables.LPRules.push_back(
      {Name,
       Reading,
       G.Files.lineId(Pair.Decl->Range),
       {First, uint32_t(Tables.AllConditions.size() - First)},
       Earlier,
       Written,
       Pair.isSoft(),
       std::bit_cast<uint64_t>(Pair.Decl->Cost.value_or(0))});
  G.LPRules.push_back(std::move(Pair));
  return true;
}

void LPBuilder::addWritten(const LPDecl &Decl, const LPDecl &Written) {
  std::vector<Side> Sides;
  for (auto [T, AsWritten] : llvm::zip(Decl.Sides, Written.Sides))
    if (std::optional<Side> Checked = checkSide(T, AsWritten))
      Sides.push_back(std::move(*Checked));
  if (Sides.size() != Decl.Sides.size())
    return;
  if (std::max(Vertices.size(), Sides.size()) > limits::LPSides) {
    Diags.error(Decl.Range, "the LP rules are over the limit of " +
                                Twine(limits::LPSides) + " different sides");
    return;
  }
  for (size_t I = 0; I < Sides.size(); ++I)
    for (size_t J = I + 1; J < Sides.size(); ++J) {
      uint32_t From = Sides[I].Checked.Vertex, To = Sides[J].Checked.Vertex;
      bool IsLinked = llvm::any_of(Sides[I].Tags, [&](StringRef Tag) {
        return Sides[J].Tags.count(Tag);
      });
      if (addPair({Sides[I].Checked, Sides[J].Checked, &Decl, "", IsLinked},
                  NoIndex, NoIndex) &&
          !IsLinked && !Decl.Cost &&
          Pairs.try_emplace({From, To}, G.LPRules.size() - 1).second)
        Later[From].push_back(To);
    }
}

bool LPBuilder::checkCycles() {
  bool Acyclic = true;
  forEachComponent(Later, [&](ArrayRef<uint32_t> Component) {
    if (!hasCycle(Later, Component))
      return;
    Acyclic = false;
    std::vector<uint32_t> Cycle = shortestCycle(Later, Component[0]);
    SmallVector<uint32_t> Steps;
    for (size_t I = 0; I < Cycle.size(); ++I)
      Steps.push_back(Pairs[{Cycle[I], Cycle[(I + 1) % Cycle.size()]}]);
    std::string Chain = Readings[G.LPRules[Steps[0]].Before.Source];
    for (uint32_t Step : Steps)
      Chain += " < " + Readings[G.LPRules[Step].After.Source];
    Diags.error(G.LPRules[Steps[0]].Decl->Range,
                "the LP rules form a cycle: " + Chain);
    for (uint32_t Step : llvm::drop_begin(Steps))
      Diags.note(G.LPRules[Step].Decl->Range,
                 "the cycle goes on with " +
                     G.Tables.text(G.Tables.LPRules[Step].Reading));
  });
  return Acyclic;
}

/// A search from each vertex gives each derived pair a shortest derivation.
void LPBuilder::close() {
  for (uint32_t From = 0; From < Later.size(); ++From) {
    std::vector<uint32_t> Queue = Later[From];
    for (size_t I = 0; I < Queue.size(); ++I)
      for (uint32_t Middle = Queue[I]; uint32_t To : Later[Middle]) {
        if (!Pairs.try_emplace({From, To}, G.LPRules.size()).second)
          continue;
        uint32_t Earlier = Pairs[{From, Middle}], Written = Pairs[{Middle, To}];
        addPair({G.LPRules[Earlier].Before, G.LPRules[Written].After,
                 G.LPRules[Written].Decl, ""},
                Earlier, Written);
        Queue.push_back(To);
      }
  }
}

void LPBuilder::run() {
  for (auto [Decl, Written] : llvm::zip(G.LPDecls, G.Source.LPRules))
    if (Vertices.size() <= limits::LPSides && !Decl.Sides.empty())
      addWritten(Decl, Written);
  if (checkCycles() && G.Options.CloseLP)
    close();
}

void tug::closeLP(CheckedGrammar &G, Diagnostics &Diags) {
  LPBuilder(G, Diags).run();
}
