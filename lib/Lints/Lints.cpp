//===- Lints.cpp - The list of lints --------------------------------------===//

#include "tug/Lints/Lints.h"

using namespace tug;

void tug::lintGrammar(const CheckedGrammar &G, Diagnostics &Diags) {
  lintRules(G, Diags);
  lintSchemata(G, Diags);
  lintTheory(G, Diags);
  lintLexicalRules(G, Diags);
  lintLP(G, Diags);
  lintFeatures(G, Diags);
  lintTags(G, Diags);
}
