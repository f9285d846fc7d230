//===- LatexParts.h - Text and AVMs as LaTeX has them -----------*- C++ -*-===//

#ifndef TUG_LIB_REPORT_LATEXPARTS_H
#define TUG_LIB_REPORT_LATEXPARTS_H

#include "tug/View/Avm.h"

namespace tug {

/// The packages and commands that these need.
extern const char *const LatexPreamble;

std::string escapeLatex(StringRef Text);
/// For math mode.
void writeLatexAvm(const Avm &Shown, raw_ostream &OS);
/// As paragraphs that each fit a page. Large values get paragraphs of their
/// own, with numbers after \p Label.
void writeLatexPieces(const Avm &Shown, StringRef Label, raw_ostream &OS);

} // namespace tug

#endif // TUG_LIB_REPORT_LATEXPARTS_H
