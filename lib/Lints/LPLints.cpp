//===- LPLints.cpp - Warnings about LP rules that cannot be meant ---------===//

#include "tug/Graph/Description.h"
#include "tug/Lints/Lints.h"

using namespace tug;

/// Comparing all pairs with each other is left out beyond this many.
static constexpr size_t MaxComparedPairs = 2000;

namespace {
class LPLinter {
public:
  LPLinter(const CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags), H(G.Sig) {}
  void run();

private:
  SmallVector<Node> build(uint32_t Pair);
  bool sideSubsumes(uint32_t Pair, unsigned Side, uint32_t Terminal, Node N);
  SmallVector<uint32_t> implying(uint32_t Pair);
  void lintBothOrders(uint32_t Pair);
  bool isWritten(uint32_t Pair) const {
    return G.Tables.LPRules[Pair].Earlier == NoIndex;
  }
  std::string describe(uint32_t Pair) const {
    StringRef Label = G.LPRules[Pair].Decl->Id.Text;
    return Label.empty() ? "this LP rule" : ("LP rule '" + Label + "'").str();
  }

  const CheckedGrammar &G;
  Diagnostics &Diags;
  Heap H;
};
} // namespace

SmallVector<Node> LPLinter::build(uint32_t Pair) {
  SmallVector<Node> Sides;
  buildDescription(H, G.LPRules[Pair].Code, 2, Sides);
  return Sides;
}

/// Whether one side of an unlinked pair subsumes \p N, or is \p Terminal.
bool LPLinter::sideSubsumes(uint32_t Pair, unsigned Side, uint32_t Terminal,
                            Node N) {
  const LPSide &Own = Side ? G.LPRules[Pair].After : G.LPRules[Pair].Before;
  if (Own.Terminal != Terminal || !G.Sig.subsumes(Own.Type, H.type(N)))
    return false;
  return ConditionChecker(H, G.Tables.Paths)
      .openSide(G.Tables.conditions(G.Tables.LPRules[Pair].Sides), Side, N)
      .empty();
}

/// Written pairs of other statements that make \p Pair needless: one that is as
/// general, or a chain from its first side to its second.
SmallVector<uint32_t> LPLinter::implying(uint32_t Pair) {
  const CheckedLP &LP = G.LPRules[Pair];
  H.clear();
  SmallVector<Node> Sides = build(Pair);
  auto IsOther = [&](uint32_t Other) {
    return isWritten(Other) && !G.LPRules[Other].IsLinked &&
           !G.LPRules[Other].isSoft() && G.LPRules[Other].Decl != LP.Decl;
  };
  llvm::MapVector<uint32_t, uint32_t> Previous;
  for (uint32_t Other = 0; Other < G.LPRules.size(); ++Other)
    if (IsOther(Other) &&
        sideSubsumes(Other, 0, LP.Before.Terminal, Sides[0]) &&
        (Other < Pair || LP.isSoft() ||
         G.LPRules[Other].Before.Vertex != LP.Before.Vertex ||
         G.LPRules[Other].After.Vertex != LP.After.Vertex))
      Previous[Other] = NoIndex;
  for (size_t I = 0; I < Previous.size(); ++I) {
    uint32_t Last = (Previous.begin() + ptrdiff_t(I))->first;
    if (sideSubsumes(Last, 1, LP.After.Terminal, Sides[1])) {
      SmallVector<uint32_t> Chain;
      for (; Last != NoIndex; Last = Previous[Last])
        Chain.insert(Chain.begin(), Last);
      return Chain;
    }
    for (uint32_t Next = 0; Next < G.LPRules.size() && G.Options.CloseLP;
         ++Next)
      if (IsOther(Next) &&
          G.LPRules[Next].Before.Vertex == G.LPRules[Last].After.Vertex)
        Previous.insert({Next, Last});
  }
  return {};
}

void LPLinter::lintBothOrders(uint32_t Pair) {
  const CheckedLP &LP = G.LPRules[Pair];
  H.clear();
  SmallVector<Node> Sides = build(Pair);
  bool OneIncludesOther =
      !LP.IsLinked && (sideSubsumes(Pair, 0, LP.After.Terminal, Sides[1]) ||
                       sideSubsumes(Pair, 1, LP.Before.Terminal, Sides[0]));
  if (!OneIncludesOther && (!LP.BothWaysIn || LP.IsLinked))
    return;
  Diags.warning(Warning::BothOrders, LP.Decl->Range,
                describe(Pair) + " forbids two like sisters in both orders: a "
                                 "node can fit both its sides");
  if (LP.BothWaysIn)
    Diags.note(LP.BothWaysIn->Decl.Range,
               "two daughters of " + describeRule(LP.BothWaysIn->Decl) +
                   " can be such nodes");
}

void LPLinter::run() {
  // A rule is of use if anything that follows from it is.
  llvm::DenseSet<const ast::LPDecl *> Used, Reported;
  llvm::BitVector Applies(G.LPRules.size());
  for (uint32_t Pair = G.LPRules.size(); Pair-- > 0;) {
    if (!G.LPRules[Pair].CanApply && !Applies[Pair])
      continue;
    Used.insert(G.LPRules[Pair].Decl);
    if (!isWritten(Pair))
      Applies.set(G.Tables.LPRules[Pair].Earlier);
  }
  for (uint32_t Pair = 0; Pair < G.LPRules.size() && isWritten(Pair); ++Pair) {
    const ast::LPDecl *Decl = G.LPRules[Pair].Decl;
    if (!Decl->Cost)
      lintBothOrders(Pair);
    if (!Reported.insert(Decl).second)
      continue;
    if (!Used.count(Decl)) {
      Diags.warning(Warning::DeadLP, Decl->Range,
                    describe(Pair) + " can never apply: no " +
                        (G.Tables.Options[0].has(Settings::HasDomains)
                             ? "domain has two elements"
                             : "rule has two daughters") +
                        " that fit it");
      continue;
    }
    if (Decl->Sides.size() > 2 || G.LPRules.size() > MaxComparedPairs)
      continue;
    SmallVector<uint32_t> Chain = implying(Pair);
    if (!Chain.empty())
      Diags.warning(Warning::ImpliedLP, Decl->Range,
                    describe(Pair) + (Decl->Cost
                                          ? " never costs anything: what it "
                                            "would count is forbidden by others"
                                          : " is implied by others"));
    for (uint32_t Other : Chain)
      Diags.note(G.LPRules[Other].Decl->Range,
                 "it follows from " +
                     G.Tables.text(G.Tables.LPRules[Other].Reading));
  }
}

void tug::lintLP(const CheckedGrammar &G, Diagnostics &Diags) {
  LPLinter(G, Diags).run();
}
