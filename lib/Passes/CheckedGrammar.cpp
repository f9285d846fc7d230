//===- CheckedGrammar.cpp - What the passes build -------------------------===//

#include "tug/Passes/CheckedGrammar.h"
#include "tug/Graph/Walk.h"
#include "tug/Support/Quoting.h"
#include <numeric>

using namespace tug;

void CheckedGrammar::changeLPDecls(const Diagnostics &Diags,
                                   function_ref<void(ast::LPDecl &)> Change) {
  for (ast::LPDecl &LP : LPDecls) {
    size_t Before = Diags.numErrors();
    Change(LP);
    if (Diags.numErrors() != Before)
      LP.Sides.clear();
  }
}

SmallVector<uint32_t> CheckedGrammar::unionKey(const ast::Term &Union) const {
  SmallVector<uint32_t> Key;
  for (const ast::Term &Part : Union.Parts)
    Key.push_back(TypeIndex.lookup(Part.Text));
  llvm::sort(Key);
  return Key;
}

SmallVector<FeatureId>
CheckedGrammar::listedFeatures(ast::PathsDecl::Kind What) const {
  SmallVector<FeatureId> Listed;
  if (auto It = PathLists.find(What); It != PathLists.end())
    for (ArrayRef<FeatureId> Path : It->second)
      Listed.push_back(Path[0]);
  return Listed;
}

ArrayRef<FeatureId>
CheckedGrammar::listedPath(ast::PathsDecl::Kind What) const {
  auto It = PathLists.find(What);
  if (It == PathLists.end() || It->second.empty())
    return {};
  return It->second[0];
}

std::string CheckedGrammar::describe(TypeId T) const {
  return Sig.isString(T) ? quoteString(Tables.name(T))
                         : ("'" + Tables.name(T) + "'").str();
}

SmallVector<Node> CheckedGrammar::load(const CheckedRule &R, Heap &H,
                                       bool AsWritten) const {
  SmallVector<Node> Roots(R.NumRoots);
  std::iota(Roots.begin(), Roots.end(),
            H.load(Graphs[AsWritten ? R.WrittenGraph : R.Graph], R.NumRoots));
  return Roots;
}

Node CheckedGrammar::finishedMother(const CheckedRule &R, Heap &H,
                                    Node Mother) const {
  Mother = H.without(Mother, droppedBy(R));
  if (Options.DropEverywhere && !R.isEntry())
    dropBelow(H, Mother, droppedBy(R));
  return Mother;
}

Changes CheckedGrammar::changesOf(uint32_t Relation) const {
  const CheckedRule &Clause = firstClause(Relation);
  return {Sig, Clause.Code, Graphs[Clause.Graph]};
}
