//===- Count.h - The number of trees in a forest --------------------------===//

#ifndef TUG_RESULTS_COUNT_H
#define TUG_RESULTS_COUNT_H

#include "tug/Results/BestParses.h"

namespace tug {

/// The number of trees of the last sentence of \p From in decimal, or "inf".
std::string countTrees(Pass &From);

/// Parses \p Line and counts its trees.
inline const ParseResult &parseAndCount(Parser &P, StringRef Line) {
  return P.parse(Line, countTrees, findBestParses);
}

} // namespace tug

#endif // TUG_RESULTS_COUNT_H
