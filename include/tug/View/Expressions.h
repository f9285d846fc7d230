//===- Expressions.h - The expressions in a graph, as NLTK prints them ----===//

#ifndef TUG_VIEW_EXPRESSIONS_H
#define TUG_VIEW_EXPRESSIONS_H

#include "tug/Graph/Heap.h"
#include "tug/Image/Image.h"
#include <map>

namespace tug {

/// The names of types and strings, including strings that parsing made.
struct ValueNames {
  const Image &G;
  const std::map<TypeId, std::string> &ExtraStrings;

  StringRef operator()(TypeId T) const {
    auto It = ExtraStrings.find(T);
    return raw(T) < G.sig().NumValues ? G.name(T)
           : It != ExtraStrings.end() ? StringRef(It->second)
                                      : "?";
  }
};

/// Each expression that \p Root leads to, filled in and reduced, by the node
/// that Heap::find() gives. A variable has one name in all of them.
std::map<Node, std::string> printExpressions(const Heap &H, Node Root,
                                             const ValueNames &Names);

} // namespace tug

#endif // TUG_VIEW_EXPRESSIONS_H
