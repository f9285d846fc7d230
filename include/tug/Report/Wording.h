//===- Wording.h - How reports name rules, doubts and stops ---------------===//

#ifndef TUG_REPORT_WORDING_H
#define TUG_REPORT_WORDING_H

#include "tug/Parse/Generator.h"
#include "tug/Parse/Tree.h"

namespace tug {

/// As in "rule 'clause' (german.tug:14)". One without a label is given by its
/// types. \p Line stands in for the rule's own, which a word's record lacks.
std::string describeRule(Context &C, const Rule &R, LineId Line = 0);
/// As in "LP rule 'one-first' (german.tug:20)".
std::string describeLP(const Image &G, uint32_t LPRule);
/// The written LP rules that \p LPRule follows from, or itself if it is
/// written.
SmallVector<uint32_t> writtenSources(const Image &G, uint32_t LPRule);

/// The text at a node of a tree: its type, or its rule and the grammar's label.
std::string nodeLabel(const Image &G, const Tree::Node &N);
/// The words under a node, in quotes.
std::string wordsOf(const Tree &T, uint32_t Node);
/// What makes \p T pending, a line for each doubt or goal.
std::vector<std::string> describePending(const Image &G, const Tree &T);
/// The ways to settle one doubt, if they were asked for.
std::vector<std::string> describeResolutions(const Image &G, const Tree &T,
                                             const Tree::Pending &Doubt);

/// Why the last sentence of \p P, or its last tree, was given up.
std::string describeStop(Parser &P);
std::string describeStop(const Image &G, const Generation &Run,
                         const Limits &Allowed);

/// A note for each unknown word of the last sentence.
std::vector<std::string> describeUnknownWords(Parser &P);
/// What second tries made of the last sentence; empty if there were none.
std::string describeRetries(const Sentence &S);

/// As in "1 parse".
std::string describeCount(StringRef Count);

} // namespace tug

#endif // TUG_REPORT_WORDING_H
