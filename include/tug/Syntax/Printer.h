//===- Printer.h - The AST as .tug text -----------------------------------===//

#ifndef TUG_SYNTAX_PRINTER_H
#define TUG_SYNTAX_PRINTER_H

#include "tug/Syntax/AST.h"

namespace tug {

/// \p T on one line, as it would be written.
std::string printTerm(const ast::Term &T);

void printRule(const ast::RuleDecl &Decl, raw_ostream &OS);

/// Prints all of \p G, with \p PrintRule standing in for printRule if given.
void printGrammar(
    const ast::Grammar &G, raw_ostream &OS,
    function_ref<void(const ast::RuleDecl &)> PrintRule = nullptr);

} // namespace tug

#endif // TUG_SYNTAX_PRINTER_H
