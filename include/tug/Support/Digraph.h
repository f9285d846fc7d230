//===- Digraph.h - Cycles and order in a directed graph -------------------===//

#ifndef TUG_SUPPORT_DIGRAPH_H
#define TUG_SUPPORT_DIGRAPH_H

#include "tug/Support/LLVM.h"

namespace tug {

/// The successors of each vertex.
using Digraph = std::vector<std::vector<uint32_t>>;

/// Visits the strongly connected components, each after all that it reaches.
void forEachComponent(const Digraph &Graph,
                      function_ref<void(ArrayRef<uint32_t>)> Visit);

/// Whether \p Component, as forEachComponent gives it, holds a cycle.
bool hasCycle(const Digraph &Graph, ArrayRef<uint32_t> Component);

/// The vertices of a shortest cycle through \p Start, beginning with it.
std::vector<uint32_t> shortestCycle(const Digraph &Graph, uint32_t Start);

} // namespace tug

#endif // TUG_SUPPORT_DIGRAPH_H
