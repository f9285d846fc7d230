//===- Targets.h - What the fuzzers do with their bytes -------------------===//

#ifndef TUG_TEST_FUZZ_TARGETS_H
#define TUG_TEST_FUZZ_TARGETS_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Runs one of the targets that utils/sanitize lists. Returns whether the input
/// got as far as parsing.
bool runFuzzTarget(StringRef Target, StringRef Bytes);

} // namespace tug

#endif // TUG_TEST_FUZZ_TARGETS_H
