//===- Fragments.h - The largest phrases of a sentence with no parse ------===//

#ifndef TUG_LIB_EXPLAIN_FRAGMENTS_H
#define TUG_LIB_EXPLAIN_FRAGMENTS_H

#include "Inquiry.h"
#include "tug/Results/Tree.h"

namespace tug {

Cause explainByFragments(Inquiry &Of);
/// The same phrases with their graphs, from left to right.
std::vector<Tree> findLargestPhrases(Inquiry &Of);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_FRAGMENTS_H
