//===- Digraph.cpp - Cycles and order in a directed graph -----------------===//

#include "tug/Support/Digraph.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SCCIterator.h"
#include <numeric>

using namespace tug;

namespace {
/// A vertex as LLVM's graph algorithms see it.
struct Vertex {
  std::vector<const Vertex *> Successors;
};
} // namespace

template <> struct llvm::GraphTraits<const Vertex *> {
  using NodeRef = const Vertex *;
  using ChildIteratorType = std::vector<NodeRef>::const_iterator;
  static NodeRef getEntryNode(NodeRef V) { return V; }
  // NOLINTBEGIN(readability-identifier-naming): GraphTraits sets these names.
  static ChildIteratorType child_begin(NodeRef V) {
    return V->Successors.begin();
  }
  static ChildIteratorType child_end(NodeRef V) { return V->Successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

void tug::forEachComponent(const Digraph &Graph,
                           function_ref<void(ArrayRef<uint32_t>)> Visit) {
  std::vector<Vertex> Vertices(Graph.size() + 1);
  for (size_t V = 0; V < Graph.size(); ++V) {
    Vertices.back().Successors.push_back(&Vertices[V]);
    for (uint32_t Next : Graph[V])
      Vertices[V].Successors.push_back(&Vertices[Next]);
  }
  const Vertex *Entry = &Vertices.back();
  std::vector<uint32_t> Component;
  for (auto It = llvm::scc_begin(Entry); It->front() != Entry; ++It) {
    Component.clear();
    for (const Vertex *V : *It)
      Component.push_back(V - Vertices.data());
    llvm::sort(Component);
    Visit(Component);
  }
}

bool tug::hasCycle(const Digraph &Graph, ArrayRef<uint32_t> Component) {
  return Component.size() > 1 ||
         llvm::is_contained(Graph[Component[0]], Component[0]);
}

std::vector<uint32_t> tug::shortestCycle(const Digraph &Graph, uint32_t Start) {
  llvm::DenseMap<uint32_t, uint32_t> Previous;
  std::vector<uint32_t> Queue{Start};
  for (size_t I = 0; I < Queue.size() && !Previous.count(Start); ++I)
    for (uint32_t Next : Graph[Queue[I]])
      if (Previous.try_emplace(Next, Queue[I]).second)
        Queue.push_back(Next);
  if (!Previous.count(Start))
    return {};
  std::vector<uint32_t> Cycle{Previous[Start]};
  while (Cycle.back() != Start)
    Cycle.push_back(Previous[Cycle.back()]);
  std::reverse(Cycle.begin(), Cycle.end());
  return Cycle;
}
