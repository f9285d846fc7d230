//===- SentenceReport.h - What each format is given -----------------------===//

#ifndef TUG_REPORT_SENTENCEREPORT_H
#define TUG_REPORT_SENTENCEREPORT_H

#include "tug/Explain/Cause.h"
#include "tug/Report/Suite.h"
#include "tug/Results/Tree.h"

namespace tug {

/// What there is to say of one sentence.
struct SentenceReport {
  const Image &G;
  const ParseResult &Result;
  /// With single blanks between its words, unless it has to stay as typed.
  std::string Text;
  bool WithAvms = false, WithColour = false;
  /// In a suite: what was expected, and where.
  std::optional<SuiteLine> Expected = {};
  std::string Place = {};
  /// Why there is no count, or why the trees have ended early.
  std::string Limit = {};
  std::vector<std::string> Chart = {};
  std::vector<Cause> Causes = {};
  /// Gives the trees to show, one at a time.
  std::function<std::optional<Tree>()> NextTree = {};

  bool passes() const { return !Expected || Expected->accepts(Result.Count); }
};

} // namespace tug

#endif // TUG_REPORT_SENTENCEREPORT_H
