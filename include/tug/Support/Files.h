//===- Files.h - Writing a file whole or not at all -----------------------===//

#ifndef TUG_SUPPORT_FILES_H
#define TUG_SUPPORT_FILES_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Replaces the file at \p Path in one step. Whoever has the old file open or
/// mapped keeps it, and a failure leaves it as it was.
Error writeAtomically(StringRef Path, StringRef Bytes);

} // namespace tug

#endif // TUG_SUPPORT_FILES_H
