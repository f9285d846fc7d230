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

void readOptions(CheckedGrammar &G, Diagnostics &Diags);
/// Copies the statements into \p G with their macros expanded.
void expandMacros(CheckedGrammar &G, Diagnostics &Diags);
void resolveNames(CheckedGrammar &G, Diagnostics &Diags);
/// Adds the types that make the hierarchy bounded complete (Definition 3).
/// False if it ran into a limit, and there is no lattice.
bool completeHierarchy(CheckedGrammar &G, Diagnostics &Diags);
/// Appropriateness (Definition 4) and the rest of each type's constraint. False
/// if it ran into a limit.
bool computeConstraints(CheckedGrammar &G, Diagnostics &Diags);
/// Infers the well-typed graph (Definition 6) of each rule and entry.
void typeRules(CheckedGrammar &G, Diagnostics &Diags);
/// Builds the LP relation, closed under transitivity (section 6.2.2).
void closeLP(CheckedGrammar &G, Diagnostics &Diags);
/// Decides, for each rule, what the rule alone settles of its order.
void orderDaughters(CheckedGrammar &G, Diagnostics &Diags);
void deriveRestrictor(CheckedGrammar &G);
/// Warns of repeated rules, and prepares `option duplicates = merge`.
void findDuplicates(CheckedGrammar &G, Diagnostics &Diags);
/// Decides whether deferred features need a second pass.
void checkDeferral(CheckedGrammar &G);
/// If they do, defers more.
void deferHistory(CheckedGrammar &G);
/// Chooses the paths of the quick check.
void chooseQuickCheck(CheckedGrammar &G);
/// Finds which rule can fill which daughter.
void matchNeeds(CheckedGrammar &G);
void lintRules(CheckedGrammar &G, Diagnostics &Diags);
void lintLP(CheckedGrammar &G, Diagnostics &Diags);
void lintFeatures(const CheckedGrammar &G, Diagnostics &Diags);

/// Builds the filters of the default strategy.
void buildFilters(CheckedGrammar &G);

/// How messages name \p Decl: "rule 'clause'", or "this rule".
std::string describeRule(const ast::RuleDecl &Decl);

} // namespace tug

#endif // TUG_PASSES_PASSES_H
