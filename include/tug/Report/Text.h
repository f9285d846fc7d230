//===- Text.h - Trees for a terminal, and in brackets ---------------------===//

#ifndef TUG_REPORT_TEXT_H
#define TUG_REPORT_TEXT_H

#include "tug/Report/SentenceReport.h"

namespace tug {

void writeText(SentenceReport &Report, raw_ostream &OS);
void writeCauses(ArrayRef<Cause> Causes, raw_ostream &OS);
/// The same, without their first lines.
void writeDetails(ArrayRef<Cause> Causes, raw_ostream &OS);
/// Without control characters, which would be commands to a terminal.
std::string printable(StringRef Text);

// The part of a tree under \p Root.
void writeTreeText(const Image &G, const Tree &T, uint32_t Root,
                   const GraphView &Graphs, bool WithColour, raw_ostream &OS);
void writeBracket(const Image &G, const Tree &T, uint32_t Root,
                  raw_ostream &OS);

} // namespace tug

#endif // TUG_REPORT_TEXT_H
