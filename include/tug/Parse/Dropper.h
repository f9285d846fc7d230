//===- Dropper.h - Dropping features deep inside a mother -----------------===//
//
// Unification only adds to a graph. Dropping features deep inside a mother
// takes away, and so has to wait until all daughters are found. Few mothers
// need it, and freezing has seen which do.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_DROPPER_H
#define TUG_PARSE_DROPPER_H

#include "tug/Graph/Freezer.h"
#include "tug/Runtime/Context.h"

namespace tug {

class Dropper {
public:
  explicit Dropper(Context &C);

  /// Whether there may be anything to do in the mother that was just frozen.
  bool concerns(const Freezer &Frozen) const {
    return !Types.empty() && Frozen.sawInner(Types);
  }
  /// False if nothing has changed.
  bool drop(Heap &H, Node Mother, const Rule &R);

private:
  Context &C;
  /// Those whose nodes may change; empty if there are none.
  llvm::BitVector Types;
};

} // namespace tug

#endif // TUG_PARSE_DROPPER_H
