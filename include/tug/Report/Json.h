//===- Json.h - A line of JSON for each sentence --------------------------===//

#ifndef TUG_REPORT_JSON_H
#define TUG_REPORT_JSON_H

#include "tug/Report/SentenceReport.h"

namespace tug {

void writeJson(SentenceReport &Report, raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_JSON_H
