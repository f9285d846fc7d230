//===- Dropper.h - Dropping features deep inside a mother -----------------===//
//
// Unification only adds to a graph. Dropping features deep inside a mother
// takes away, and so has to wait until all daughters are found. Few mothers
// need it, and their frozen form shows which do.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_DROPPER_H
#define TUG_PARSE_DROPPER_H

#include "tug/Graph/Heap.h"
#include "tug/Runtime/Context.h"

namespace tug {

class Dropper {
public:
  explicit Dropper(Context &C);

  /// Whether there may be anything to drop in the frozen \p Graph.
  bool concerns(ArrayRef<Word> Graph) { return !Kinds.empty() && scan(Graph); }
  /// False if nothing has changed.
  bool drop(Heap &H, Node Mother, const Rule &R);

private:
  /// What a type has to do with the features to drop.
  enum Kind : uint8_t { Lacks, Unknown, Has, Constrains };
  bool scan(ArrayRef<Word> Graph);
  bool mayLose(const Word &W);
  Kind classify(TypeId T);

  Context &C;
  /// For each type up to the last that has them; empty if only roots lose
  /// features. No type before FirstType has them.
  std::vector<Kind> Kinds;
  uint32_t FirstType = NoIndex;
};

} // namespace tug

#endif // TUG_PARSE_DROPPER_H
