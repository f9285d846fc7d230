//===- Resolver.h - Type resolution in the closed world -------------------===//
//
// In the closed world (section 7.1) a graph holds only if each node can be
// given a variety with all constraints met. We never write those choices out. A
// node is narrowed to the smallest type that has all the varieties that some
// solution gives it. The lattice is closed under meets, so a type subsumes that
// one just if it has all those varieties, which is all that an LP rule can ask.
//
// Most nodes need no search. A bare node can be any of its varieties, and so
// can one whose values already satisfy each variety that fits them. The rest
// are *constraining*: a choice of variety there narrows a value.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_RESOLVER_H
#define TUG_GRAPH_RESOLVER_H

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"

namespace tug {

class Resolver {
public:
  /// \p KeepGoing is asked now and then; once it says no, all answers are no.
  Resolver(Heap &H, std::function<bool()> KeepGoing)
      : H(H), Freeze(H), KeepGoing(std::move(KeepGoing)) {}

  /// Narrows all that \p Roots lead to. False if there is no solution.
  bool resolve(ArrayRef<Node> Roots);
  /// Whether there is a solution. Changes nothing.
  bool isSatisfiable(ArrayRef<Node> Roots);
  /// The constraining nodes that the last resolve() left.
  ArrayRef<Node> constraining() const { return Constraining; }

private:
  SmallVector<Node> choiceNodes(ArrayRef<Node> Roots);
  bool isConstraining(Node N, ArrayRef<TypeId> Varieties);
  bool narrowTo(Node N, ArrayRef<TypeId> Varieties, bool &Changed);
  bool propagate(ArrayRef<Node> Roots);
  bool search(ArrayRef<Node> Roots);

  Heap &H;
  Freezer Freeze;
  std::function<bool()> KeepGoing;
  SmallVector<Node> Constraining;
};

} // namespace tug

#endif // TUG_GRAPH_RESOLVER_H
