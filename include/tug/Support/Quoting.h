//===- Quoting.h - Names and strings as .tug writes them ------------------===//

#ifndef TUG_SUPPORT_QUOTING_H
#define TUG_SUPPORT_QUOTING_H

#include "tug/Support/LLVM.h"

namespace tug {

/// \p Name, in backticks if it needs them.
std::string quoteName(StringRef Name);
std::string quoteString(StringRef Text);

} // namespace tug

#endif // TUG_SUPPORT_QUOTING_H
