//===- Suite.h - The lines of a test suite --------------------------------===//

#ifndef TUG_REPORT_SUITE_H
#define TUG_REPORT_SUITE_H

#include "tug/Support/LLVM.h"

namespace tug {

struct SuiteLine {
  /// Nothing for a comment.
  static std::optional<SuiteLine> parse(StringRef Line);

  bool accepts(StringRef Actual) const;
  /// As in "at least 1".
  std::string describe() const {
    return Count.empty()  ? "at least 1"
           : Count == "?" ? "any count"
                          : Count.str();
  }

  /// In decimal, "inf", "?" for any, or empty for any but 0.
  StringRef Count;
  StringRef Sentence;
};

} // namespace tug

#endif // TUG_REPORT_SUITE_H
