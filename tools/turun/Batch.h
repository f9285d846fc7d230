//===- Batch.h - Parsing on many threads, writing in order ----------------===//

#ifndef TUG_TOOLS_TURUN_BATCH_H
#define TUG_TOOLS_TURUN_BATCH_H

#include "../Input.h"
#include "../Tool.h"
#include "tug/Report/Html.h"
#include "tug/Report/Reporter.h"

namespace tug {

struct BatchResult {
  ExitCode Code = Done;
  uint64_t Sentences = 0, Passed = 0, Failed = 0;
  Statistics Stats;
  SuitePage Page;
};

/// What each line is put to.
struct Task {
  const Image &G;
  ParserOptions Parsing;
  ReportOptions Reporting = {};
  /// The grammar to compare with, if there is one, and the paths of Reporting
  /// in it.
  const Image *Old = nullptr;
  GraphView OldGraphs = {};
};

BatchResult runBatch(const Task &Given, Input &Lines, unsigned Threads);

} // namespace tug

#endif // TUG_TOOLS_TURUN_BATCH_H
