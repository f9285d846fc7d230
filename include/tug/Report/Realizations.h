//===- Realizations.h - From an MRS to its report ---------------*- C++ -*-===//

#ifndef TUG_REPORT_REALIZATIONS_H
#define TUG_REPORT_REALIZATIONS_H

#include "tug/Explain/Cause.h"
#include "tug/Generate/Realizer.h"
#include "tug/Report/Reporter.h"

namespace tug {

/// As reportLine(), for a line that is an MRS.
Verdict reportRealizations(Parser &P, const ReportOptions &Options,
                           StringRef Line, raw_ostream &OS);

/// Why \p Of, which has no problem, has given no sentence.
Cause explainSilence(Realizer &Of);

} // namespace tug

#endif // TUG_REPORT_REALIZATIONS_H
