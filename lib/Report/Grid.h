//===- Grid.h - A tree with crossing branches, laid out -------------------===//
//
// Each leaf has a column, in the order of the sentence, and a phrase stands in
// the column of its middle daughter. A bar under it leads to the columns of the
// others. A column thus holds only one leaf and phrases above it, so lines
// cross bars, but never labels.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_REPORT_GRID_H
#define TUG_LIB_REPORT_GRID_H

#include "tug/Results/Tree.h"

namespace tug {

struct Grid {
  struct Cell {
    uint32_t Column = 0, Row = 0;
  };
  /// For each node of the tree. Row 0 is the top.
  std::vector<Cell> Cells;
  uint32_t NumColumns = 0, NumRows = 0;
};

/// Nothing if no branches under \p Root cross.
std::optional<Grid> layOutCrossing(const Tree &T, uint32_t Root);

} // namespace tug

#endif // TUG_LIB_REPORT_GRID_H
