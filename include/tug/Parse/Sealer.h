//===- Sealer.h - Hiding the lists that rules only add to -------*- C++ -*-===//
//
// The relations of a meaning differ in every parse, so whole graphs never pack,
// and they are most of each graph. Yet rules nearly always just join such lists
// end to end. So the cells of each are replaced by a seal, which keeps their
// two ends.
//
// Nothing can change what a seal hides but by unifying with the seal itself,
// and the heap notices that. The sentence is then parsed again without seals.
// Only a cycle that a later rule closes through a hidden member goes unseen.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_SEALER_H
#define TUG_PARSE_SEALER_H

#include "tug/Runtime/Context.h"

namespace tug {

class Sealer {
public:
  explicit Sealer(Context &C);
  void seal(Heap &H, Node Mother) const;

private:
  const Signature &Sig;
  FeatureId Rest;
  SmallVector<SmallVector<FeatureId>, 0> Paths;
};

} // namespace tug

#endif // TUG_PARSE_SEALER_H
