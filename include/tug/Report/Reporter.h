//===- Reporter.h - From a line of input to its report --------------------===//

#ifndef TUG_REPORT_REPORTER_H
#define TUG_REPORT_REPORTER_H

#include "tug/Parse/Parser.h"

namespace tug {

enum class Format : uint8_t { Tree, Count, Bracket, Json, Html, Latex, Mrs };

struct ReportOptions {
  Format As = Format::Tree;
  /// 0 for all.
  uint64_t MaxParses = 10;
  bool Avm = false, Why = false, Chart = false, Colour = false;
  /// The lines are those of a suite.
  bool Test = false;
  bool Mrs = false;
  /// Each line is an MRS.
  bool Realizes = false;
};

/// What a report leaves to its caller.
struct Verdict {
  enum Grade : uint8_t { Ungraded, Passed, Failed };
  Grade Outcome = Ungraded;
  Stop Stopped = Stop::None;
  /// For standard error, each without its place or a line end.
  std::vector<std::string> Notes;
  std::string Error, Retries;
  /// Explanations for which the format has no room, as lines of text.
  std::string Aside;
};

/// Parses \p Line, which stands at \p Place, and writes the result to \p OS.
Verdict reportLine(Parser &P, const ReportOptions &Options, StringRef Line,
                   const Twine &Place, raw_ostream &OS);

/// \p Line in NFC, with single blanks between its words.
std::string normaliseSpace(StringRef Line);

} // namespace tug

#endif // TUG_REPORT_REPORTER_H
