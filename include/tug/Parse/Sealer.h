//===- Sealer.h - Hiding what rules only add to -----------------*- C++ -*-===//
//
// Most of a whole graph is never looked at again. It differs in every parse, so
// it keeps edges from packing too. Two kinds of it are replaced by seals:
//
//  - The cells of a list that rules just join end to end, such as the relations
//    of a meaning. The seal keeps the two ends.
//  - History. An append list holds all the lists that were ever appended to
//    make it, so it grows with the square of the sentence. The seal keeps what
//    leads back into the rest of the graph.
//
// Nothing can change what a seal hides but by unifying with the seal itself,
// and the heap notices that. A sentence with a parse that rests on such a step
// is parsed again without seals. Only a cycle that a later rule closes through
// a hidden member of a list goes unseen.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_SEALER_H
#define TUG_PARSE_SEALER_H

#include "tug/Runtime/Context.h"

namespace tug {

class Sealer {
public:
  Sealer(Context &C, Heap &H);
  /// \p Mother has no cycle, if the grammar refuses those.
  void seal(Node Mother);

private:
  /// What is known of a node. Those that are kept are numbered from 1 in the
  /// order of a search, so all from Number up to End are reached from this one.
  struct Note {
    uint32_t Number = 0, End = 0;
    /// The last record, counted from 1, under which it has been seen.
    uint32_t Visitor = 0;
  };
  void sealList(Node Mother, ArrayRef<FeatureId> Path);
  void numberKept(Node Mother);
  void sealRecord(uint32_t Index);

  Context &C;
  Heap &H;
  SmallVector<SmallVector<FeatureId>, 0> Paths;
  std::vector<Note> Notes;
  /// The values of features of history that nothing else leads to.
  std::vector<Node> Records;
};

} // namespace tug

#endif // TUG_PARSE_SEALER_H
