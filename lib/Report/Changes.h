//===- Changes.h - What two grammars make differently of a line -*- C++ -*-===//

#ifndef TUG_LIB_REPORT_CHANGES_H
#define TUG_LIB_REPORT_CHANGES_H

#include "tug/Explain/Cause.h"
#include "tug/Report/Reporter.h"

namespace tug {

/// Parses \p Line, the last sentence of \p New, with \p Old too. The values at
/// the paths of \p Graphs count as the meaning of a tree, beside its MRS or
/// formulas. Adds to \p Notes what could not be compared.
std::vector<Cause> findChanges(Parser &New, const GraphView &Graphs,
                               Baseline &Old, StringRef Line,
                               std::vector<std::string> &Notes);

} // namespace tug

#endif // TUG_LIB_REPORT_CHANGES_H
