//===- SentenceReport.h - What each format is given -----------------------===//

#ifndef TUG_REPORT_SENTENCEREPORT_H
#define TUG_REPORT_SENTENCEREPORT_H

#include "tug/Explain/Cause.h"
#include "tug/Report/Suite.h"
#include "tug/Results/Tree.h"
#include "tug/View/Avm.h"

namespace tug {

/// What there is to say of one sentence.
struct SentenceReport {
  const Image &G;
  const ParseResult &Result;
  /// With single blanks between its words, unless it has to stay as typed.
  std::string Text;
  GraphView Graphs = {};
  bool WithColour = false;
  /// In a suite: what was expected, and where.
  std::optional<SuiteLine> Expected = {};
  std::string Place = {};
  /// Why there is no count, or why the trees have ended early.
  std::string Limit = {};
  std::vector<std::string> Chart = {};
  std::vector<Cause> Causes = {};
  /// On a page, the largest phrases of a sentence with no parse.
  std::vector<Tree> Phrases = {};
  /// Only in a comparison.
  std::optional<std::vector<Cause>> Changes = {};
  /// Gives the trees to show, one at a time.
  std::function<std::optional<Tree>()> NextTree = {};

  bool passes() const {
    return Changes ? Changes->empty()
                   : !Expected || Expected->accepts(Result.Count);
  }
  /// Of one that does not pass, as in "expected 1, got 0".
  std::string describeMismatch() const {
    if (!Changes)
      return "expected " + Expected->describe() + ", got " + Result.Count;
    std::string Text;
    for (const Cause &Each : *Changes)
      Text += (Text.empty() ? "" : ", ") + Each.Text;
    return Text;
  }
};

} // namespace tug

#endif // TUG_REPORT_SENTENCEREPORT_H
