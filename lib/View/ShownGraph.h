//===- ShownGraph.h - The nodes and arcs that an AVM shows ----------------===//

#ifndef TUG_LIB_VIEW_SHOWNGRAPH_H
#define TUG_LIB_VIEW_SHOWNGRAPH_H

#include "tug/View/Avm.h"
#include "llvm/ADT/DenseMap.h"

namespace tug {

class ShownGraph {
public:
  struct Shown {
    /// Those of a difference list lead to its items.
    SmallVector<std::pair<FeatureId, Node>, 2> Arcs;
    std::optional<std::string> Expression;
    uint32_t References = 0;
    bool IsDifference = false, HasOpenEnd = false, HidesType = false;
  };

  /// Writes values out on \p H.
  ShownGraph(Heap &H, ArrayRef<Node> Roots, const ValueNames &Names,
             AvmStyle Style);
  /// \p N is as Heap::find() gives it.
  const Shown &operator[](Node N) const { return Nodes.find(N)->second; }
  bool isDense() const { return IsDense; }
  /// Whether \p N is shown as a cell of a list, or as its end.
  bool isCell(Node N) const;
  bool isNil(Node N) const;

private:
  /// What a feature's value is on any node.
  TypeId leastValue(FeatureId F) const {
    return Sig.defaultValue(Sig.introducer(F), Sig.slotOf(F));
  }
  bool isList(TypeId T) const;
  void writeOut(Node Root);
  bool isHidden(Node Parent, FeatureId F, Node Value);
  bool computesSister(Node Parent, Node Value);
  bool addItems(Node N, Shown &Out);
  void addArcs(Node N, Shown &Out);
  void collect(ArrayRef<Node> Roots);
  bool adds(TypeId T, TypeId Known);
  void fold();

  Heap &H;
  const Signature &Sig;
  const Settings &S;
  const ValueNames &Names;
  const AvmStyle Style;
  bool IsDense = false;
  llvm::DenseMap<Node, Shown> Nodes;
  /// Each node after the first that leads to it, with what that arc says of its
  /// type.
  std::vector<std::pair<Node, TypeId>> Order;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, bool> Adds;
};

} // namespace tug

#endif // TUG_LIB_VIEW_SHOWNGRAPH_H
