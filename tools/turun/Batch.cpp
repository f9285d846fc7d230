//===- Batch.cpp - Parsing on many threads, writing in order --------------===//
//
// A worker takes a numbered run of lines, and leaves its output for whoever
// finishes the oldest run to write. Runs are short enough to share the work
// evenly, and long enough that the locks do not count.
//
//===----------------------------------------------------------------------===//

#include "Batch.h"
#include "Progress.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/Error.h"
#include <condition_variable>
#include <thread>
#include <unistd.h>

using namespace tug;
using namespace std::chrono_literals;

/// How far workers may run ahead of a slow sentence.
static constexpr size_t MaxWaitingRuns = 1024, MaxWaitingBytes = size_t(64)
                                                                 << 20;
/// A worker with this much output waits for its turn, and then writes as it
/// goes.
static constexpr size_t MaxRunBytes = 1 << 20;

namespace {
struct Run {
  struct Answer {
    Verdict Said;
    /// Where its part of Output ends.
    size_t End;
  };
  uint64_t Number = 0;
  std::vector<InputLine> Lines;
  std::string Output;
  std::vector<Answer> Answers;
  /// How many of Answers have been written.
  size_t Written = 0;
  std::string InputError;
  std::optional<double> Fraction;
};

class Batch {
public:
  Batch(const Task &Given, Input &Lines, unsigned Threads)
      : Given(Given), Reporting(Given.Reporting), Lines(Lines),
        MaxHelpers(Threads - 1),
        Bar(::isatty(STDERR_FILENO) && !Lines.isTerminal()) {}
  BatchResult run();
  void writeEarly(Run &Current);

private:
  void work();
  bool take(size_t Most, Run &Next);
  void finish(Run Done);
  void write(Run &Next);
  void say(const InputLine &Line, const Verdict &Said);
  bool holdsBack() const {
    return Reporting.Test && Reporting.As == Format::Html;
  }

  const Task &Given;
  const ReportOptions &Reporting;

  std::mutex InputLock;
  Input &Lines;
  uint64_t NumTaken = 0;
  bool InputEnded = false;
  size_t MaxHelpers;
  std::vector<std::thread> Helpers;

  std::mutex OutputLock;
  std::condition_variable Turn;
  std::map<uint64_t, Run> Finished;
  size_t FinishedBytes = 0;
  uint64_t NumWritten = 0;
  bool NotedRetries = false;
  Progress Bar;
  BatchResult Result;
};

class RunStream : public llvm::raw_ostream {
public:
  RunStream(Batch &Owner, Run &Current, Budget &Clock)
      : raw_ostream(/*unbuffered=*/true), Owner(Owner), Current(Current),
        Clock(Clock) {}

private:
  void write_impl(const char *Bytes, size_t Size) override {
    // A slow reader, or a slow sentence before this one, is not its fault.
    if (Current.Output.append(Bytes, Size).size() > MaxRunBytes)
      Clock.pause([&] { Owner.writeEarly(Current); });
  }
  uint64_t current_pos() const override { return Current.Output.size(); }

  Batch &Owner;
  Run &Current;
  Budget &Clock;
};
} // namespace

void Batch::say(const InputLine &Line, const Verdict &Said) {
  auto Begin = [&](const char *Severity) -> raw_ostream & {
    Bar.hide();
    llvm::outs().flush();
    return llvm::errs() << (Line.File + ":" + Twine(Line.Number) + ": " +
                            Severity + ": ")
                               .str();
  };
  if (Line.IsLegacy)
    Begin("warning") << "this input is not UTF-8; reading it as Windows-1252\n";
  if (!Said.Retries.empty() && !std::exchange(NotedRetries, true))
    Begin("note")
        << Said.Retries +
               " (later second tries are not noted; --exact turns them off)\n";
  for (const std::string &Note : Said.Notes)
    Begin("note") << Note + "\n";
  if (!Said.Aside.empty())
    Begin("note") << Said.Aside;
  if (!Said.Error.empty())
    Begin("error") << Said.Error + "\n";
}

/// Ends the process, as other threads may be waiting for input that never
/// comes.
[[noreturn]] static void abandon() {
  flushOutput();
  _exit(Unusable);
}

void Batch::write(Run &Next) {
  if (llvm::outs().is_displayed() && !Next.Output.empty())
    Bar.hide();
  size_t Begin = 0;
  for (; Next.Written < Next.Answers.size(); ++Next.Written) {
    auto &[Said, End] = Next.Answers[Next.Written];
    say(Next.Lines[Next.Written], Said);
    StringRef Text =
        StringRef(Next.Output).slice(std::exchange(Begin, End), End);
    if (holdsBack())
      Result.Page.add(Said, Text);
    else
      llvm::outs() << Text;
    if (Said.Stopped == Stop::Damage)
      abandon();
    Result.Sentences += !Reporting.Test || Said.Outcome != Verdict::Ungraded;
    Result.Passed += Said.Outcome == Verdict::Passed;
    Result.Failed += Said.Outcome == Verdict::Failed;
    if (Said.Outcome == Verdict::Failed || Said.Stopped != Stop::None)
      Result.Code = std::max(Result.Code, Failed);
  }
  llvm::outs() << StringRef(Next.Output).drop_front(Begin);
  Next.Output.clear();
  llvm::outs().flush();
  if (llvm::outs().has_error())
    abandon();
}

void Batch::writeEarly(Run &Current) {
  if (holdsBack())
    return;
  std::unique_lock Lock(OutputLock);
  Turn.wait(Lock, [&] { return NumWritten == Current.Number; });
  write(Current);
}

void Batch::finish(Run Done) {
  std::unique_lock Lock(OutputLock);
  uint64_t Number = Done.Number;
  FinishedBytes += Done.Output.size();
  Finished.emplace(Number, std::move(Done));
  for (auto It = Finished.begin();
       It != Finished.end() && It->first == NumWritten;
       It = Finished.erase(It), ++NumWritten) {
    FinishedBytes -= It->second.Output.size();
    write(It->second);
    if (!It->second.InputError.empty()) {
      Bar.hide();
      Result.Code = fail(It->second.InputError);
    }
    Bar.update(Result.Sentences, It->second.Fraction);
  }
  Turn.notify_all();
  Turn.wait(Lock, [&] {
    return NumWritten > Number || (Finished.size() < MaxWaitingRuns &&
                                   FinishedBytes < MaxWaitingBytes);
  });
}

bool Batch::take(size_t Most, Run &Next) {
  std::lock_guard Lock(InputLock);
  if (InputEnded)
    return false;
  if (Error E = Lines.take(Most, Next.Lines))
    Next.InputError = toString(std::move(E));
  InputEnded = Next.Lines.empty() || !Next.InputError.empty();
  Next.Number = NumTaken++;
  Next.Fraction = Lines.fraction();
  // A thread starts only when there is work for it.
  if (!InputEnded && Helpers.size() < MaxHelpers && Lines.hasLine())
    Helpers.emplace_back([this] { work(); });
  return true;
}

void Batch::work() {
  ParserOptions Parsing = Given.Parsing;
  Parsing.Threads = MaxHelpers + 1;
  // Never freed: the process ends next, and freeing the caches takes time.
  auto &P = *new Parser(Given.G, Parsing);
  std::unique_ptr<Baseline> Old(
      Given.Old ? new Baseline{{*Given.Old, Parsing}, Given.OldGraphs}
                : nullptr);
  size_t Most = 1;
  for (Run Next; take(Most, Next); Next = {}) {
    auto Began = std::chrono::steady_clock::now();
    RunStream OS(*this, Next, P.budget());
    for (const InputLine &Line : Next.Lines) {
      Verdict Said = reportLine(P, Reporting,
                                {Line.Text, Line.File, Line.Number, Line.Count},
                                OS, Old.get());
      Next.Answers.push_back({std::move(Said), Next.Output.size()});
    }
    Most = std::chrono::steady_clock::now() - Began < 1ms
               ? std::min<size_t>(Most * 2, 256)
               : (Most + 1) / 2;
    finish(std::move(Next));
  }
  std::lock_guard Lock(OutputLock);
  Result.Stats += P.statistics();
  llvm::BuryPointer(&P);
}

BatchResult Batch::run() {
  work();
  // The input has ended, so no more helpers start.
  for (std::thread &Helper : Helpers)
    Helper.join();
  Bar.hide();
  return std::move(Result);
}

BatchResult tug::runBatch(const Task &Given, Input &Lines, unsigned Threads) {
  return Batch(Given, Lines, Threads).run();
}
