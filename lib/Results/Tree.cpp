//===- Tree.cpp - A parse, with its final labels --------------------------===//

#include "tug/Results/Tree.h"

using namespace tug;

void tug::walkTree(const Tree &T, uint32_t Root,
                   function_ref<void(uint32_t)> Enter,
                   function_ref<void(uint32_t)> Leave) {
  SmallVector<uint32_t> Open;
  for (uint32_t Index = Root; Index == Root || !Open.empty(); ++Index) {
    while (!Open.empty() &&
           (Index == T.Nodes.size() || T.Nodes[Index].Parent != Open.back()))
      Leave(Open.pop_back_val());
    if (Index != Root && Open.empty())
      break;
    Enter(Index);
    Open.push_back(Index);
  }
}

uint32_t tug::endOfSubtree(const Tree &T, uint32_t Root) {
  while (!T.Nodes[Root].Children.empty())
    Root = T.Nodes[Root].Children.back();
  return Root + 1;
}

std::vector<uint32_t> tug::leavesUnder(const Tree &T, uint32_t Root) {
  std::vector<uint32_t> Leaves;
  uint32_t End = endOfSubtree(T, Root);
  llvm::copy_if(T.Leaves, std::back_inserter(Leaves),
                [&](uint32_t Leaf) { return Leaf >= Root && Leaf < End; });
  for (uint32_t Index = Root; Index < End && T.Leaves.empty(); ++Index)
    if (T.Nodes[Index].Children.empty())
      Leaves.push_back(Index);
  return Leaves;
}

std::vector<uint32_t> tug::positionsOf(const Tree &T, uint32_t Root) {
  std::vector<uint32_t> Positions;
  for (uint32_t Leaf : leavesUnder(T, Root))
    for (uint32_t Token = T.Nodes[Leaf].Start; Token < T.Nodes[Leaf].End;
         ++Token)
      Positions.push_back(Token);
  return Positions;
}
