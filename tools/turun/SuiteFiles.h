//===- SuiteFiles.h - Suites that are not one sentence a line ---*- C++ -*-===//

#ifndef TUG_TOOLS_TURUN_SUITEFILES_H
#define TUG_TOOLS_TURUN_SUITEFILES_H

#include "../Input.h"

namespace tug {

/// Reads an [incr tsdb()] profile, given by its folder or its item table; or a
/// suite in which each example is a paragraph with a "Judgment:" line.
Expected<std::optional<std::deque<InputLine>>> readSuiteFile(StringRef Path);

} // namespace tug

#endif // TUG_TOOLS_TURUN_SUITEFILES_H
