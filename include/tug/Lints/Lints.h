//===- Lints.h - Warnings about a grammar that has no errors --------------===//
//
// Lints change nothing. They run last, as they read which rule can fill which
// daughter, and tuning finds that.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LINTS_LINTS_H
#define TUG_LINTS_LINTS_H

#include "tug/Passes/Passes.h"

namespace tug {

/// Runs the lints below.
void lintGrammar(const CheckedGrammar &G, Diagnostics &Diags);

/// RuleLints.cpp.
void lintRules(const CheckedGrammar &G, Diagnostics &Diags);
/// SchemaLints.cpp.
void lintSchemata(const CheckedGrammar &G, Diagnostics &Diags);
/// TheoryLints.cpp.
void lintTheory(const CheckedGrammar &G, Diagnostics &Diags);
/// LexicalLints.cpp.
void lintLexicalRules(const CheckedGrammar &G, Diagnostics &Diags);
/// LPLints.cpp.
void lintLP(const CheckedGrammar &G, Diagnostics &Diags);
/// FeatureLints.cpp.
void lintFeatures(const CheckedGrammar &G, Diagnostics &Diags);
/// TagLints.cpp.
void lintTags(const CheckedGrammar &G, Diagnostics &Diags);

} // namespace tug

#endif // TUG_LINTS_LINTS_H
