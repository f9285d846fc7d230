//===- Restrictor.cpp - The paths that prediction looks at ----------------===//

#include "tug/Graph/Description.h"
#include "tug/Passes/Passes.h"
#include "tug/Passes/PathTree.h"

using namespace tug;

/// Adds the paths that \p Code writes under the roots from \p First to \p End.
static void addPaths(StringRef Code, unsigned NumRoots, unsigned First,
                     unsigned End, PathTreeBuilder &Tree) {
  std::vector<uint32_t> Paths(NumRoots, NoIndex);
  std::fill(Paths.begin() + First, Paths.begin() + End, 0);
  auto OnValue = [&](uint32_t Place, FeatureId F) {
    Paths.push_back(Paths[Place] == NoIndex ? NoIndex
                                            : Tree.extend(Paths[Place], F));
  };
  visitDescription(Code, NumRoots, {nullptr, nullptr, OnValue});
}

void tug::deriveRestrictor(CheckedGrammar &G) {
  PathTreeBuilder Tree;
  if (auto Given = G.PathLists.find(ast::PathsDecl::Restrictor);
      Given != G.PathLists.end()) {
    for (ArrayRef<FeatureId> Path : Given->second)
      Tree.add(Path);
  } else {
    for (const CheckedRule &R : G.Rules)
      if (R.is(ast::RuleDecl::Phrase))
        addPaths(R.Code, R.NumRoots, 1, 1 + R.arity(), Tree);
  }
  for (const CheckedLP &LP : G.LPRules)
    addPaths(LP.Code, 2, 0, 2, Tree);
  G.Tables.Restrictor = std::move(Tree.Nodes);
}
