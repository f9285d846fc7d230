//===- Svg.h - A tree, drawn ----------------------------------------------===//

#ifndef TUG_REPORT_SVG_H
#define TUG_REPORT_SVG_H

#include "tug/Results/Tree.h"

namespace tug {

/// The part of a tree under \p Root. With \p WithAvms, each node holds its AVM
/// for the script of the HTML page.
void writeSvg(const Image &G, const Tree &T, uint32_t Root, bool WithAvms,
              raw_ostream &OS);

/// \p Text as it can stand in HTML or XML, between tags or in an attribute.
std::string escapeMarkup(StringRef Text);

} // namespace tug

#endif // TUG_REPORT_SVG_H
