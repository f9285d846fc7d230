//===- Svg.h - A tree, drawn ----------------------------------------------===//

#ifndef TUG_REPORT_SVG_H
#define TUG_REPORT_SVG_H

#include "tug/Results/Tree.h"

namespace tug {

/// What a tree has on a page.
struct PageParts {
  /// The number by which the page's script finds the graph of a node.
  function_ref<uint32_t(const Tree::Node &)> GraphOf;
  /// The stretches of tokens to be marked.
  ArrayRef<std::pair<uint32_t, uint32_t>> Marked;
};

/// The part of a tree under \p Root. Without \p InPage it can stand alone.
void writeSvg(const Image &G, const Tree &T, uint32_t Root,
              const PageParts *InPage, raw_ostream &OS);

/// \p Text as it can stand in HTML or XML, between tags or in an attribute.
std::string escapeMarkup(StringRef Text);

} // namespace tug

#endif // TUG_REPORT_SVG_H
