//===- Json.h - A line of JSON for each sentence --------------------------===//

#ifndef TUG_REPORT_JSON_H
#define TUG_REPORT_JSON_H

#include "tug/Report/SentenceReport.h"

namespace tug {

void writeJson(SentenceReport &Report, raw_ostream &OS);
/// One that is not in the short style, as it stands in such a line.
void writeJson(const Avm &Shown, raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_JSON_H
