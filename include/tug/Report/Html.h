//===- Html.h - One page for all sentences --------------------------------===//

#ifndef TUG_REPORT_HTML_H
#define TUG_REPORT_HTML_H

#include "tug/Report/SentenceReport.h"

namespace tug {

void beginHtml(StringRef Title, StringRef Summary, raw_ostream &OS);
void writeHtml(SentenceReport &Report, raw_ostream &OS);
void endHtml(raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_HTML_H
