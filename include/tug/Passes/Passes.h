//===- Passes.h - From the AST to the checked grammar ---------------------===//
//
// Each pass fills its part of the CheckedGrammar from the parts before it.
// After an error it leaves a harmless stand-in, so later passes can find other
// errors.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PASSES_PASSES_H
#define TUG_PASSES_PASSES_H

#include "tug/Passes/CheckedGrammar.h"
#include "tug/Syntax/Diagnostics.h"

namespace tug {

/// Runs the passes below in their order. \p G is whole unless there are errors.
void checkGrammar(CheckedGrammar &G, Diagnostics &Diags);

/// Options.cpp.
void readOptions(CheckedGrammar &G, Diagnostics &Diags);
/// Macros.cpp: copies the statements into \p G with their macros expanded.
void expandMacros(CheckedGrammar &G, Diagnostics &Diags);
/// Principles.cpp: makes a relation of each principle.
void lowerPrinciples(CheckedGrammar &G, Diagnostics &Diags);
/// Carrying.cpp: says in the mother of each rule with 'from' what it changes.
void lowerFrom(CheckedGrammar &G, Diagnostics &Diags);
/// Shorthands.cpp: makes goals of that, of 'or' and of '++'.
void lowerShorthands(CheckedGrammar &G, Diagnostics &Diags);
/// Schemata.cpp: checks the marks on daughters, and finds what the copies of a
/// repeated one share.
void readSchemata(CheckedGrammar &G, Diagnostics &Diags);
/// Names.cpp.
void resolveNames(CheckedGrammar &G, Diagnostics &Diags);
/// Hierarchy.cpp: adds the types that make the hierarchy bounded complete
/// (Definition 3). False if it ran into a limit, and there is no lattice.
bool completeHierarchy(CheckedGrammar &G, Diagnostics &Diags);
/// Constraints.cpp: appropriateness (Definition 4) and the rest of each type's
/// constraint. False if it ran into a limit.
bool computeConstraints(CheckedGrammar &G, Diagnostics &Diags);
/// WellTyping.cpp: infers the graph (Definition 6) of each rule and entry.
void typeRules(CheckedGrammar &G, Diagnostics &Diags);
/// Mappings.cpp: checks the rules that map tokens, filter words and license
/// idioms, and reads their positions.
void readMappings(CheckedGrammar &G, Diagnostics &Diags);
/// Tokens.cpp: checks what the grammar says of tokens and generic entries.
void checkTokens(CheckedGrammar &G, Diagnostics &Diags);
/// Meanings.cpp: checks what the grammar says of its MRS.
void readMeaning(CheckedGrammar &G, Diagnostics &Diags);
/// RankingModel.cpp.
void readRankingModel(CheckedGrammar &G, Diagnostics &Diags);
/// TaggerModel.cpp.
void readTaggerModel(CheckedGrammar &G, Diagnostics &Diags);
/// Principles.cpp: finds for each rule and entry the principles that it sets
/// off by itself, and those that have to wait.
void applyPrinciples(CheckedGrammar &G);
/// LPClosure.cpp: the LP relation, closed under transitivity (section 6.2.2).
void closeLP(CheckedGrammar &G, Diagnostics &Diags);
/// Domains.cpp: finds which phrases may be liberated, and how many gaps they
/// can have.
void findDomains(CheckedGrammar &G);
/// Order.cpp: decides, for each rule, what the rule alone settles of its order.
void orderDaughters(CheckedGrammar &G, Diagnostics &Diags);
/// Restrictor.cpp.
void deriveRestrictor(CheckedGrammar &G);
/// Duplicates.cpp: warns of repeated rules, and prepares merging them.
void findDuplicates(CheckedGrammar &G, Diagnostics &Diags);
/// Elements.cpp: finds which sides of LP rules the daughters of open rules fit.
void fitElements(CheckedGrammar &G);

/// The tag that stands for the member of the list in a daughter with 'each'.
inline constexpr StringRef MemberTag = "each\n";

/// How messages name \p Decl: "rule 'clause'", or "this rule".
std::string describeRule(const ast::RuleDecl &Decl);

} // namespace tug

#endif // TUG_PASSES_PASSES_H
