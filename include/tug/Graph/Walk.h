//===- Walk.h - Which nodes a node leads to -------------------------------===//

#ifndef TUG_GRAPH_WALK_H
#define TUG_GRAPH_WALK_H

#include "tug/Graph/Heap.h"
#include "llvm/ADT/SetVector.h"

namespace tug {

/// Nodes as Heap::find() gives them, in the order reached. Any change to the
/// heap may outdate the set.
using NodeSet =
    llvm::SetVector<Node, SmallVector<Node, 32>, llvm::SmallDenseSet<Node, 64>>;

/// Adds all that written arcs lead to from \p Roots, unless through \p Set.
void addReachable(const Heap &H, ArrayRef<Node> Roots, NodeSet &Set);

/// Whether \p From leads to a node in \p Set.
bool reachesAny(const Heap &H, Node From, const NodeSet &Set);

/// Whether \p N says more under any of \p Features than every node with it
/// does.
bool saysAnything(Heap &H, Node N, ArrayRef<FeatureId> Features);

/// Forgets what the nodes under \p Root say under \p Features. False if they
/// say nothing there. \p MayHave can spare looking at most types.
bool dropBelow(Heap &H, Node Root, ArrayRef<FeatureId> Features,
               function_ref<bool(TypeId)> MayHave = {});

/// The feature that labels \p Arc, an arc of \p Parent.
FeatureId featureAt(const Heap &H, Node Parent, Node Arc);

/// A shortest path from \p From to \p To.
std::optional<SmallVector<FeatureId>> findPath(const Heap &H, Node From,
                                               Node To);

/// A shortest path from \p From to the last clash on \p H.
std::optional<SmallVector<FeatureId>> findClash(const Heap &H, Node From);

/// The value of a path that \p From already has, or NoIndex.
Node presentValue(Heap &H, Node From, ArrayRef<FeatureId> Path);

} // namespace tug

#endif // TUG_GRAPH_WALK_H
