//===- Reader.h - Expressions from text -----------------------------------===//

#ifndef TUG_LOGIC_READER_H
#define TUG_LOGIC_READER_H

#include "tug/Logic/Expression.h"

namespace tug {

struct FormulaError {
  /// The token at which reading failed, which is empty at the end of the text.
  StringRef Found;
  StringRef Expected;
};

/// Reads NLTK's logic. \p Free gives what stands for a ?variable, an @variable
/// or a free variable. After a failure, \p Problem says why.
const Expr *readFormula(Calculus &Terms, StringRef Text,
                        function_ref<const Expr *(StringRef Name)> Free,
                        FormulaError &Problem);

/// Reads what storeExpression() wrote, with \p Parts for its holes. A part that
/// is a hole itself gets the name that is stored with it.
const Expr *readStored(Calculus &Terms, StringRef Text,
                       ArrayRef<const Expr *> Parts);

/// Whether \p Name is an operator of the logic, as "all" is.
bool isKeyword(StringRef Name);

} // namespace tug

#endif // TUG_LOGIC_READER_H
