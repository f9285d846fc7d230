//===- Latex.h - One document for all sentences ---------------------------===//

#ifndef TUG_REPORT_LATEX_H
#define TUG_REPORT_LATEX_H

#include "tug/Report/SentenceReport.h"

namespace tug {

void beginLatex(raw_ostream &OS);
void writeLatex(SentenceReport &Report, raw_ostream &OS);
void endLatex(raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_LATEX_H
