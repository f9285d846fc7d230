//===- Progress.cpp - A progress bar for long batches ---------------------===//

#include "Progress.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;
using namespace std::chrono_literals;

void Progress::update(uint64_t Sentences, std::optional<double> Fraction) {
  if (!Enabled)
    return;
  Clock::time_point Now = Clock::now();
  if (Now - Began < 500ms || Now - Drawn < 100ms)
    return;
  Drawn = Now;
  Visible = true;
  double Seconds = std::chrono::duration<double>(Now - Began).count();
  std::string Line = "\r";
  llvm::raw_string_ostream OS(Line);
  if (Fraction) {
    constexpr size_t Width = 30;
    auto Filled = size_t(*Fraction * Width);
    OS << '[' << std::string(Filled, '#') << std::string(Width - Filled, '-')
       << "] " << int(*Fraction * 100) << "%  ";
  }
  OS << Sentences << " sentences, "
     << llvm::format("%.0f", double(Sentences) / Seconds) << "/s\033[K";
  llvm::errs() << Line;
}

void Progress::hide() {
  if (std::exchange(Visible, false))
    llvm::errs() << "\r\033[K";
}
