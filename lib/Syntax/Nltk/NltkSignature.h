//===- NltkSignature.h - Types for an untyped NLTK grammar ----------------===//

#ifndef TUG_LIB_SYNTAX_NLTK_NLTKSIGNATURE_H
#define TUG_LIB_SYNTAX_NLTK_NLTKSIGNATURE_H

#include "../FrontEnd.h"

namespace tug::nltk {

/// Declares the types and features that \p Rules use, adjusts the rules to
/// them, and adds all to \p Out.
///
/// As read, a structure is a Conjunction of a Type, an Avm and perhaps a Tag. A
/// symbol or string is a String, and a number, truth value or None is a
/// Terminal.
void inferSignature(std::vector<ast::RuleDecl> Rules, ast::Grammar &Out);

} // namespace tug::nltk

#endif // TUG_LIB_SYNTAX_NLTK_NLTKSIGNATURE_H
