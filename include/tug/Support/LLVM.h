//===- LLVM.h - The LLVM names that tug uses unqualified ------------------===//

#ifndef TUG_SUPPORT_LLVM_H
#define TUG_SUPPORT_LLVM_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace llvm {
class Error;
template <class T> class Expected;
class raw_ostream;
} // namespace llvm

namespace tug {

using llvm::ArrayRef;
using llvm::Error;
using llvm::Expected;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;

/// Stands for a missing index.
inline constexpr uint32_t NoIndex = ~0U;

/// The number behind an id, for use as an index.
template <class Id> constexpr uint32_t raw(Id Value) {
  return static_cast<uint32_t>(Value);
}

} // namespace tug

#endif // TUG_SUPPORT_LLVM_H
