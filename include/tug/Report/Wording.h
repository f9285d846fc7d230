//===- Wording.h - How reports name nodes, doubts and stops ---------------===//

#ifndef TUG_REPORT_WORDING_H
#define TUG_REPORT_WORDING_H

#include "tug/Explain/Naming.h"
#include "tug/Generate/Generator.h"
#include "tug/Results/Tree.h"

namespace tug {

/// What makes \p T pending, a line for each doubt or goal.
std::vector<std::string> describePending(const Image &G, const Tree &T);
/// The ways to settle one doubt, if they were asked for.
std::vector<std::string> describeResolutions(const Image &G, const Tree &T,
                                             const Tree::Pending &Doubt);

/// Why the last sentence of \p P, or its last tree, was given up.
std::string describeStop(Parser &P);
/// The same for a line that was only read.
std::string describeLineStop(Parser &P);
std::string describeStop(const Image &G, const Generation &Run,
                         const Limits &Allowed);

/// What second tries made of the last sentence; empty if there were none.
std::string describeRetries(const Sentence &S);

/// As in "1 parse".
std::string describeCount(StringRef Count);

/// The cost, score or probability of \p T, as far as the grammar has those.
std::vector<std::pair<std::string, std::string>> describeWeights(const Image &G,
                                                                 const Tree &T);

/// The limit that realizing has hit.
std::string describeRealizingStop(Parser &P);
/// Why \p G has no MRS to give, or \p ToRealize; or "".
std::string describeLackOfMrs(const Image &G, bool ToRealize);

} // namespace tug

#endif // TUG_REPORT_WORDING_H
