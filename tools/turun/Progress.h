//===- Progress.h - A progress bar for long batches -----------------------===//

#ifndef TUG_TOOLS_TURUN_PROGRESS_H
#define TUG_TOOLS_TURUN_PROGRESS_H

#include "tug/Support/LLVM.h"
#include <chrono>

namespace tug {

/// Appears on standard error once a run has taken a while.
class Progress {
public:
  explicit Progress(bool Enabled) : Enabled(Enabled) {}
  void update(uint64_t Sentences, std::optional<double> Fraction);
  /// Call this before anything else is written to the terminal.
  void hide();

private:
  using Clock = std::chrono::steady_clock;
  bool Enabled, Visible = false;
  Clock::time_point Began = Clock::now(), Drawn;
};

} // namespace tug

#endif // TUG_TOOLS_TURUN_PROGRESS_H
