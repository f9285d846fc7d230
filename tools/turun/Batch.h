//===- Batch.h - Parsing on many threads, writing in order ----------------===//

#ifndef TUG_TOOLS_TURUN_BATCH_H
#define TUG_TOOLS_TURUN_BATCH_H

#include "../Input.h"
#include "../Tool.h"
#include "tug/Report/Reporter.h"

namespace tug {

struct BatchResult {
  ExitCode Code = Done;
  uint64_t Sentences = 0, Passed = 0, Failed = 0;
  Statistics Stats;
  /// The page of a suite begins with its summary, so its parts are held back.
  std::string HeldFailures, HeldPasses;
};

BatchResult runBatch(const Image &G, const ParserOptions &Parsing,
                     const ReportOptions &Reporting, Input &Lines,
                     unsigned Threads);

} // namespace tug

#endif // TUG_TOOLS_TURUN_BATCH_H
