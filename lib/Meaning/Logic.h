//===- Logic.h - NLTK's logical expressions -------------------------------===//

#ifndef TUG_LIB_MEANING_LOGIC_H
#define TUG_LIB_MEANING_LOGIC_H

#include "tug/Support/LLVM.h"

namespace tug {

/// \p Text with \p Parts, which are expressions too, put for ?1, ?2, ... and
/// its lambda terms reduced, as NLTK prints it. Text that is no expression, or
/// has no normal form within reach, is only filled in.
std::string reduceExpression(StringRef Text, ArrayRef<std::string> Parts);

} // namespace tug

#endif // TUG_LIB_MEANING_LOGIC_H
