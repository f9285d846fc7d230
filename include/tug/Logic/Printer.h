//===- Printer.h - Expressions as text ------------------------------------===//

#ifndef TUG_LOGIC_PRINTER_H
#define TUG_LOGIC_PRINTER_H

#include "tug/Logic/Expression.h"

namespace tug {

/// As NLTK prints it, without the angle brackets of a formula. It has more
/// brackets only where NLTK would misread its own text. Holes need names first.
std::string printExpression(const Expr *E);

/// So that readStored() gives the same tree. A hole is written with its index,
/// or, given \p Holes, with its place in that list, to which it is added if
/// new.
std::string storeExpression(const Expr *E,
                            SmallVectorImpl<uint32_t> *Holes = nullptr);

} // namespace tug

#endif // TUG_LOGIC_PRINTER_H
