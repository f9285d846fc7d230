//===- ChartListing.h - The chart, as in figures 15 and 17 ----------------===//

#ifndef TUG_REPORT_CHARTLISTING_H
#define TUG_REPORT_CHARTLISTING_H

#include "tug/Parse/Parser.h"

namespace tug {

/// A line for each edge of the last sentence of \p P: its number, span, dotted
/// rule, store and origin.
std::vector<std::string> listChart(Parser &P);

} // namespace tug

#endif // TUG_REPORT_CHARTLISTING_H
