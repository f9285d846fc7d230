//===- Naming.h - How messages name rules and words -----------------------===//

#ifndef TUG_EXPLAIN_NAMING_H
#define TUG_EXPLAIN_NAMING_H

#include "tug/Parse/Parser.h"
#include "tug/Results/Tree.h"

namespace tug {

/// As in " (german.tug:14)"; nothing for line 0.
std::string describePlace(const Image &G, LineId Line);
/// As in "rule 'clause' (german.tug:14)". One without a label is given by its
/// types. \p Line stands in for the rule's own, which a word's record lacks.
std::string describeRule(Context &C, const Rule &R, LineId Line = 0);
/// As in "filter 'no-guess' (english.tug:7)".
std::string describeRule(Context &C, const MappingRecord &Of);
/// \p Text, which stands for a daughter, with the marks that the rule gives
/// that.
std::string withMarks(const Rule &R, unsigned Daughter, StringRef Text);
/// As in "LP rule 'one-first' (german.tug:20)".
std::string describeLP(const Image &G, uint32_t LPRule);
/// As in "relation 'append' (german.tug:9)" or "principle 'case'
/// (german.tug:12)". A shorthand is given as it reads.
std::string describeRelation(const Image &G, uint32_t Relation);
/// The same, but "a goal of" a relation that is written as one.
std::string describeGoal(const Image &G, uint32_t Relation);
/// The written LP rules that \p LPRule follows from, or itself if it is
/// written.
SmallVector<uint32_t> writtenSources(const Image &G, uint32_t LPRule);

/// The tokens of a span, in quotes.
std::string quoteSpan(const Sentence &S, uint32_t Start, uint32_t End);

/// The same for several, with dots for the gaps.
std::string quoteSpans(const Sentence &S,
                       ArrayRef<std::pair<uint32_t, uint32_t>> Spans);
/// A token as a message can hold it.
std::string quoteToken(StringRef Token);
/// The text at a node of a tree: its type, or its rule and the grammar's label.
std::string nodeLabel(const Image &G, const Tree::Node &N);
/// The words under a node, in quotes.
std::string wordsOf(const Tree &T, uint32_t Node);
/// Its label and its words.
std::string describeNode(const Image &G, const Tree &T, uint32_t Node);
/// What \p T pays for, a line for each violation, rule and entry.
std::vector<std::string> describeCosts(const Image &G, const Tree &T);

/// A note for each unknown word of the last sentence.
std::vector<std::string> describeUnknownWords(Parser &P);

} // namespace tug

#endif // TUG_EXPLAIN_NAMING_H
