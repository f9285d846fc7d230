//===- Nltk.h - What the two halves of the NLTK front end share -----------===//

#ifndef TUG_LIB_SYNTAX_NLTK_NLTK_H
#define TUG_LIB_SYNTAX_NLTK_NLTK_H

#include "../FrontEnd.h"

namespace tug::nltk {

/// Declares the types and features that \p Rules use, adjusts the rules to
/// them, and adds all to \p Out.
///
/// As read, a structure is a Conjunction of a Type, an Avm and perhaps a Tag. A
/// symbol or string is a String, and a number or truth value is a Terminal.
void inferSignature(std::vector<ast::RuleDecl> Rules, ast::Grammar &Out);

} // namespace tug::nltk

#endif // TUG_LIB_SYNTAX_NLTK_NLTK_H
