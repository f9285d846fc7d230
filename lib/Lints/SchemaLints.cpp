//===- SchemaLints.cpp - Repeated daughters that multiply the parses ------===//

#include "tug/Graph/Freezer.h"
#include "tug/Lints/Lints.h"
#include "tug/Passes/Productivity.h"
#include "tug/Syntax/Printer.h"

using namespace tug;

/// Whether two daughters say the same, and can stand in the same places.
static bool areAlike(const CheckedGrammar &G, const CheckedRule &R, unsigned A,
                     unsigned B) {
  bool AreNeighbours = B == A + 1 && R.Decl.Chained[B];
  auto IsFree = [&](unsigned D) {
    return !R.Decl.Chained[D] && (D + 1 == R.arity() || !R.Decl.Chained[D + 1]);
  };
  // 'pp < pp*' has one parse, as its first pp is the plain one.
  if (R.Terminals[A] != R.Terminals[B] ||
      R.Decl.marks(A).IsLiberated != R.Decl.marks(B).IsLiberated ||
      !(AreNeighbours ? !(R.single() & (bit(A) | bit(B)))
                      : IsFree(A) && IsFree(B)))
    return false;
  Heap H(G.Sig);
  Freezer Freeze(H);
  SmallVector<Node> Roots = G.load(R, H);
  Roots.truncate(Roots.size() - R.Decl.Ties.size());
  std::vector<Word> Swapped, Written;
  Freeze.freeze(Roots, Written);
  std::swap(Roots[1 + A], Roots[1 + B]);
  Freeze.freeze(Roots, Swapped);
  return Written == Swapped;
}

static void lintTwins(const CheckedGrammar &G, const CheckedRule &R,
                      const ast::RuleDecl &Written, Diagnostics &Diags) {
  uint64_t Unlisted = lowBits(R.arity()) & ~R.Open.Each;
  for (unsigned B : BitsOf(Unlisted))
    for (unsigned A : BitsOf(Unlisted & lowBits(B))) {
      uint64_t Both = bit(A) | bit(B);
      if (!(Both & ~R.single()) || !areAlike(G, R, A, B))
        continue;
      std::string Text = (R.Decl.marks(A).IsLiberated ? "~" : "") +
                         printTerm(Written.Daughters[A]);
      int Required = std::popcount(Both & ~R.Open.Optional);
      std::string Better = !(Both & R.Open.Repeated)
                               ? Text + (Required ? " < " : "? < ") + Text + "?"
                           : Required == 2 ? Text + " < " + Text + "+"
                                           : Text + (Required ? "+" : "*");
      bool HasBetter = Required || (Both & R.Open.Repeated);
      Diags.warning(
          Warning::Repeat, R.Decl.marks(B).Range,
          "in " + describeRule(R.Decl) +
              ", a phrase can be this daughter or an earlier one that says the "
              "same, and each choice is a parse" +
              (HasBetter ? "; write '" + Better + "' for the two" : ""));
      Diags.note(R.Decl.marks(A).Range, "this is the earlier one");
      break;
    }
}

void tug::lintSchemata(const CheckedGrammar &G, Diagnostics &Diags) {
  if (!G.Tables.Options[0].has(Settings::HasOpenRules))
    return;
  llvm::BitVector Nullable = findNullable(G);
  for (auto [R, Written] : llvm::zip(G.Rules, G.Source.Rules)) {
    if (R.Graph == NoIndex || R.Decl.Marks.empty())
      continue;
    lintTwins(G, R, Written, Diags);
    for (unsigned D : BitsOf(R.Open.Repeated & ~R.Open.Each))
      if (Nullable[R.Needs[D]])
        Diags.warning(Warning::Repeat, R.Decl.Marks[D].Range,
                      "in " + describeRule(R.Decl) +
                          ", this daughter may be empty, and then it can be "
                          "repeated without end");
  }
}
