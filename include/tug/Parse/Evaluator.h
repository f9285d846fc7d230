//===- Evaluator.h - Expressions while parsing ----------------------------===//
//
// In NLTK an expression is filled in and reduced when its rule is complete, and
// two of them match only if they are equal. So a finished mother holds each in
// a canonical form, whose text is one string, and the unifier compares those.
// The compiler cannot know such a text, and so defers it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_EVALUATOR_H
#define TUG_PARSE_EVALUATOR_H

#include "tug/Logic/Nodes.h"
#include "tug/Runtime/Context.h"

namespace tug {

class Evaluator {
public:
  explicit Evaluator(Context &C)
      : Nodes(C.G, [&C](TypeId T) { return C.typeName(T); }), C(C) {}

  /// Puts its canonical form for each expression under \p Roots. False if there
  /// is none.
  bool evaluate(Heap &H, ArrayRef<Node> Roots);

  /// Notes the expressions with holes under \p Roots, before a unification.
  void watch(const Heap &H, ArrayRef<Node> Roots);
  /// Whether that has made two of them one by filling their holes.
  bool hasForcedMatch(const Heap &H) const;

  const ExpressionNodes Nodes;

private:
  Context &C;
  std::vector<std::pair<Node, SmallVector<Node>>> Watched;
};

} // namespace tug

#endif // TUG_PARSE_EVALUATOR_H
