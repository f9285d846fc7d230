//===- Expressions.h - NLTK's expressions, from their nodes ---------------===//

#ifndef TUG_MEANING_EXPRESSIONS_H
#define TUG_MEANING_EXPRESSIONS_H

#include "tug/Graph/Heap.h"
#include "tug/Image/Image.h"

namespace tug {

/// The names of types and strings, including strings that parsing made.
struct ValueNames {
  const Image &G;
  ArrayRef<std::string> ExtraStrings;

  StringRef operator()(TypeId T) const {
    uint32_t Extra = raw(T) - G.sig().NumValues;
    return raw(T) < G.sig().NumValues    ? G.name(T)
           : Extra < ExtraStrings.size() ? StringRef(ExtraStrings[Extra])
                                         : "?";
  }
};

/// The value of a node that holds one of NLTK's expressions, as NLTK prints it.
std::optional<std::string> printExpression(Heap &H, Node N,
                                           const ValueNames &Names);

} // namespace tug

#endif // TUG_MEANING_EXPRESSIONS_H
