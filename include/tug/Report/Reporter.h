//===- Reporter.h - From a line of input to its report --------------------===//

#ifndef TUG_REPORT_REPORTER_H
#define TUG_REPORT_REPORTER_H

#include "tug/Parse/Parser.h"
#include "tug/View/Avm.h"

namespace tug {

enum class Format : uint8_t { Tree, Count, Bracket, Json, Html, Latex, Mrs };

struct ReportOptions {
  Format As = Format::Tree;
  /// 0 for all.
  uint64_t MaxParses = 10;
  GraphView Graphs = {};
  bool Why = false, Chart = false, Colour = false;
  /// The lines are those of a suite.
  bool Test = false;
  bool Mrs = false;
  /// Each line is an MRS.
  bool Realizes = false;
  /// Unless it is None, each line asks why this rule does not take its words.
  RuleId Asked = RuleId::None;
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
  /// For the overview of a page: the sentence, and what was found.
  std::string Sentence, Finding;
};

/// A line of input.
struct Question {
  StringRef Line;
  StringRef File = {};
  size_t Number = 0;
  /// As in SuiteLine, if the suite has it apart from the sentence.
  std::optional<StringRef> Count = {};
};

/// An earlier state of a grammar, to compare with.
struct Baseline {
  Parser P;
  /// The paths of the report, with its own features.
  GraphView Graphs;
};

/// Parses a line and writes the result to \p OS. With \p Old, a sentence passes
/// if it has not changed.
Verdict reportLine(Parser &P, const ReportOptions &Options,
                   const Question &Asked, raw_ostream &OS,
                   Baseline *Old = nullptr);

/// The features of a path that is written as in "AGR.NUM".
Expected<SmallVector<FeatureId>> readPath(const Image &G, StringRef Path);

/// \p Line in NFC, with single blanks between its words.
std::string normaliseSpace(StringRef Line);

} // namespace tug

#endif // TUG_REPORT_REPORTER_H
