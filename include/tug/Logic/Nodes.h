//===- Nodes.h - Expressions as nodes of feature graphs -------------------===//

#ifndef TUG_LOGIC_NODES_H
#define TUG_LOGIC_NODES_H

#include "tug/Graph/Walk.h"
#include "tug/Image/Image.h"
#include "tug/Logic/Expression.h"

namespace tug {

class ExpressionNodes {
public:
  /// \p NameOf gives the name of a type or the text of a string.
  ExpressionNodes(const Image &G, std::function<StringRef(TypeId)> NameOf);

  static constexpr Node Unwritten = 1U << 30;

  /// False if the grammar has no type for expressions.
  explicit operator bool() const { return Type != TypeId::None; }
  TypeId type() const { return Type; }
  bool isExpression(const Heap &H, Node N) const {
    return *this && G.sig().subsumes(Type, H.type(N)) &&
           H.writtenValue(N, G.sig().slotOf(Parts)) != NoIndex;
  }
  /// The expressions that \p Roots lead to, but not those that only others do.
  SmallVector<Node> findAll(const Heap &H, ArrayRef<Node> Roots) const;
  /// A part that has no node of its own is given as that of its list, with the
  /// bit Unwritten.
  SmallVector<Node> partsOf(const Heap &H, Node N) const;

  /// The expression at \p N, filled in. The index of a hole is its node.
  const Expr *read(const Heap &H, Node N, Calculus &Terms) const;
  /// A new node for an expression with the string \p Stored and \p Holes, or
  /// NoIndex if the types do not allow that.
  Node write(Heap &H, TypeId Stored, ArrayRef<Node> Holes) const;

private:
  using Known = llvm::DenseMap<Node, const Expr *>;
  const Expr *read(const Heap &H, Node N, Calculus &Terms, Known &Read,
                   unsigned Depth) const;
  const Expr *readOther(const Heap &H, Node N, Calculus &Terms) const;

  const Image &G;
  std::function<StringRef(TypeId)> NameOf;
  FeatureId Text = FeatureId::None, Parts = FeatureId::None;
  TypeId Type = TypeId::None;
};

} // namespace tug

#endif // TUG_LOGIC_NODES_H
