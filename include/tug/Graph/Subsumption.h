//===- Subsumption.h - Whether one frozen graph says less -------*- C++ -*-===//

#ifndef TUG_GRAPH_SUBSUMPTION_H
#define TUG_GRAPH_SUBSUMPTION_H

#include "tug/Graph/Frozen.h"
#include "tug/Graph/MeetCache.h"

namespace tug {

class SubsumptionTest {
public:
  explicit SubsumptionTest(const MeetCache &Meets) : Meets(Meets) {}

  /// True only if \p Specific says all that \p General does. Each has one root.
  /// It may be false even so, where it would have to write a constraint out.
  bool holds(ArrayRef<Word> General, ArrayRef<Word> Specific);

private:
  MeetCache Meets;
  /// For each word of the general graph, the one that it has been paired with.
  std::vector<uint32_t> Partners;
  SmallVector<std::pair<uint32_t, uint32_t>, 64> Todo;
};

} // namespace tug

#endif // TUG_GRAPH_SUBSUMPTION_H
