//===- Fingerprint.h - A hash of an MRS, up to names and order --*- C++ -*-===//

#ifndef TUG_MEANING_FINGERPRINT_H
#define TUG_MEANING_FINGERPRINT_H

#include "tug/Meaning/Mrs.h"

namespace tug {

/// Equal for two that differ only in the numbers of their variables, the order
/// of their parts, and character spans.
uint64_t fingerprint(const Mrs &M);

} // namespace tug

#endif // TUG_MEANING_FINGERPRINT_H
