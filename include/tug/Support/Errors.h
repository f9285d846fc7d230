//===- Errors.h - Errors that are only a message --------------------------===//

#ifndef TUG_SUPPORT_ERRORS_H
#define TUG_SUPPORT_ERRORS_H

#include "tug/Support/LLVM.h"
#include "llvm/Support/Error.h"

namespace tug {

inline Error makeError(const Twine &Message) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Message);
}

} // namespace tug

#endif // TUG_SUPPORT_ERRORS_H
