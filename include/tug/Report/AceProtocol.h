//===- AceProtocol.h - Answers as ACE gives them ----------------*- C++ -*-===//
//
// PyDelphin finds the end of a parser's answer by two empty lines, and that of
// a generator's by its line of notes or results. So every input gets those,
// whatever has gone wrong.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_REPORT_ACEPROTOCOL_H
#define TUG_REPORT_ACEPROTOCOL_H

#include "tug/Parse/Parser.h"

namespace tug {

/// Each is a flag of ACE.
struct AceOptions {
  /// 0 for no limit.
  uint64_t MaxResults = 0, MaxWords = 0;
  bool Generates = false;
  bool HidesResults = false, HidesTrees = false, HidesInput = false;
  bool LaysOutMrs = false, RootsDerivations = false, ReportsLabels = false;
  bool TsdbStdout = false, TsdbNotes = false;
  bool ShowsRealizedTrees = false, ShowsRealizedMrs = false;
};

/// Writes what comes before the first answer.
void beginAceRun(const Image &G, const AceOptions &Options, raw_ostream &OS);

/// Parses or realizes \p Line, and returns whether there was a result. \p Log
/// gets what ACE would write to standard error.
bool answerAsAce(Parser &P, const AceOptions &Options, StringRef Line,
                 raw_ostream &OS, raw_ostream &Log);

} // namespace tug

#endif // TUG_REPORT_ACEPROTOCOL_H
