//===- Grid.cpp - A tree with crossing branches, laid out -----------------===//

#include "Grid.h"

using namespace tug;

std::optional<Grid> tug::layOutCrossing(const Tree &T, uint32_t Root) {
  std::vector<uint32_t> Leaves = leavesUnder(T, Root);
  if (llvm::is_sorted(Leaves))
    return std::nullopt;
  Grid Out{std::vector<Grid::Cell>(T.Nodes.size())};
  for (uint32_t Leaf : Leaves)
    Out.Cells[Leaf].Column = Out.NumColumns++;

  // Rows are counted from the bottom at first. Each has bars that do not
  // overlap.
  std::vector<std::map<uint32_t, uint32_t>> Bars(1);
  for (uint32_t Index = endOfSubtree(T, Root); Index-- > Root;) {
    Grid::Cell &Own = Out.Cells[Index];
    SmallVector<uint32_t> Columns;
    for (uint32_t Child : T.Nodes[Index].Children) {
      Columns.push_back(Out.Cells[Child].Column);
      Own.Row = std::max(Own.Row, Out.Cells[Child].Row + 1);
    }
    if (Columns.empty())
      continue;
    llvm::sort(Columns);
    Own.Column = Columns[(Columns.size() - 1) / 2];
    for (; Own.Row < Bars.size(); ++Own.Row)
      if (auto Next = Bars[Own.Row].upper_bound(Columns.back());
          Next == Bars[Own.Row].begin() ||
          std::prev(Next)->second < Columns.front())
        break;
    Bars.resize(std::max<size_t>(Bars.size(), Own.Row + 1));
    Bars[Own.Row][Columns.front()] = Columns.back();
  }
  Out.NumRows = Bars.size();
  for (Grid::Cell &Each : Out.Cells)
    Each.Row = Out.NumRows - 1 - Each.Row;
  return Out;
}
