//===- Carry.h - A mother that is its daughter but for some paths ---------===//

#ifndef TUG_GRAPH_CARRY_H
#define TUG_GRAPH_CARRY_H

#include "tug/Graph/Heap.h"

namespace tug {

/// What 'm from d' changes.
class Changes {
public:
  Changes() = default;
  /// \p Code has two roots. Under the first are the paths of m, with the types
  /// written. \p Graph is that code frozen.
  Changes(const Signature &Sig, StringRef Code, ArrayRef<Word> Graph);

  /// Gives \p Mother all else of \p Daughter, apart from the features \p
  /// Dropped. With \p OnlySure, just what it would also get from any more
  /// specific daughter.
  bool carry(Heap &H, Node Mother, Node Daughter, ArrayRef<FeatureId> Dropped,
             bool OnlySure = false) const;

private:
  /// A node on a path of m. Parents come first.
  struct Place {
    uint32_t Parent;
    FeatureId Feature;
    TypeId Written;
    /// Those that the paths go on with.
    SmallVector<FeatureId, 2> Changed = {};
  };
  std::vector<Place> Places;
};

} // namespace tug

#endif // TUG_GRAPH_CARRY_H
