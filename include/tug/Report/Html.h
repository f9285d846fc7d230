//===- Html.h - One page for all sentences ----------------------*- C++ -*-===//

#ifndef TUG_REPORT_HTML_H
#define TUG_REPORT_HTML_H

#include "tug/Report/Reporter.h"
#include "tug/Report/SentenceReport.h"

namespace tug {

void beginHtml(StringRef Title, raw_ostream &OS);
void writeHtml(SentenceReport &Report, raw_ostream &OS);
void endHtml(raw_ostream &OS);

/// The page of a suite begins with an overview, so its sections are held back.
class SuitePage {
public:
  void add(const Verdict &Said, StringRef Section);
  /// What stands between the beginning and the end, with the failures first.
  void write(StringRef Summary, raw_ostream &OS) const;

private:
  struct Group {
    std::string Rows, Sections;
  };
  Group Failures, Passes;
  size_t Count = 0;
};

/// A graph as markup that needs no script and no style sheet.
void writeHtml(const Avm &Shown, raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_HTML_H
