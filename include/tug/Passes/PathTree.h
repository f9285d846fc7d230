//===- PathTree.h - Building a tree of paths ------------------------------===//

#ifndef TUG_PASSES_PATHTREE_H
#define TUG_PASSES_PATHTREE_H

#include "tug/Graph/Frozen.h"
#include "llvm/ADT/DenseMap.h"

namespace tug {

class PathTreeBuilder {
public:
  /// The path that is \p Parent and then \p F.
  uint32_t extend(uint32_t Parent, FeatureId F) {
    auto [It, IsNew] = Index.try_emplace({Parent, raw(F)}, Nodes.size());
    if (IsNew)
      Nodes.push_back({Parent, F});
    return It->second;
  }
  uint32_t add(ArrayRef<FeatureId> Path) {
    uint32_t At = 0;
    for (FeatureId F : Path)
      At = extend(At, F);
    return At;
  }

  std::vector<PathNode> Nodes{{0, FeatureId::None}};

private:
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Index;
};

} // namespace tug

#endif // TUG_PASSES_PATHTREE_H
