//===- Passes.cpp - The order of the passes -------------------------------===//

#include "tug/Passes/Passes.h"

using namespace tug;

static void leaveOutExcused(CheckedGrammar &G, const Diagnostics &Diags) {
  for (auto [R, Written] : llvm::zip(G.Rules, G.Source.Rules))
    if ((Written.IsLeftOut = Diags.hasExcusedErrorIn(Written.Range)))
      R.Graph = NoIndex;
}

void tug::checkGrammar(CheckedGrammar &G, Diagnostics &Diags) {
  readOptions(G, Diags);
  expandMacros(G, Diags);
  lowerPrinciples(G, Diags);
  lowerFrom(G, Diags);
  lowerShorthands(G, Diags);
  readSchemata(G, Diags);
  resolveNames(G, Diags);
  if (!completeHierarchy(G, Diags) || !computeConstraints(G, Diags))
    return;
  typeRules(G, Diags);
  G.IsTyped = true;
  if (Diags.isMuted())
    return;
  leaveOutExcused(G, Diags);
  readMappings(G, Diags);
  leaveOutExcused(G, Diags);
  readMeaning(G, Diags);
  readRankingModel(G, Diags);
  checkTokens(G, Diags);
  readTaggerModel(G, Diags);
  closeLP(G, Diags);
  if (Diags.numErrors())
    return;
  applyPrinciples(G);
  findDomains(G);
  orderDaughters(G, Diags);
  deriveRestrictor(G);
  findDuplicates(G, Diags);
  fitElements(G);
}

std::string tug::describeRule(const ast::RuleDecl &Decl) {
  using ast::RuleDecl;
  if (Decl.Id.Text.contains('\n'))
    return "this description";
  StringRef Kind = Decl.What == RuleDecl::Word        ? "entry"
                   : Decl.What == RuleDecl::Empty     ? "empty category"
                   : Decl.What == RuleDecl::Start     ? "start description"
                   : Decl.What == RuleDecl::Label     ? "label"
                   : Decl.What == RuleDecl::Trigger   ? "trigger"
                   : Decl.What == RuleDecl::Filter    ? "filter"
                   : Decl.What == RuleDecl::Idiom     ? "idiom"
                   : Decl.What == RuleDecl::Idiomatic ? "statement"
                   : !Decl.hasMother()                ? "relation"
                                                      : "rule";
  return Decl.Id.Text.empty() ? ("this " + Kind).str()
                              : (Kind + " '" + Decl.Id.Text + "'").str();
}
