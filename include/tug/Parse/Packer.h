//===- Packer.h - Packing phrases into more general ones --------*- C++ -*-===//
//
// An approximate pass may accept too much. So a phrase need not go on by itself
// if another over the same words says less: it becomes one more way to build
// that one. Only phrases of one type are compared, which keeps a rule's mother
// from being packed into its own daughter.
//
// Phrases are taken shortest first, so that most of those over one span are
// there to compare before any is used.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_PACKER_H
#define TUG_PARSE_PACKER_H

#include "tug/Graph/Subsumption.h"
#include "tug/Parse/Forest.h"
#include <queue>

namespace tug {

class Packer {
public:
  Packer(Context &C, Automaton &A, Forest &F)
      : C(C), A(A), F(F), Test(C.Meets) {}

  /// The edges from now on all end at one new vertex.
  void beginVertex();
  /// Holds a new phrase back, for next().
  void add(EdgeId Phrase);
  /// The next phrase that has to go on by itself, or NoIndex.
  EdgeId next();
  /// The edge that stands for \p Phrase now.
  EdgeId hostOf(EdgeId Phrase) const {
    while (Phrase - First < Peers.size() &&
           Peers[Phrase - First].Host != NoIndex)
      Phrase = Peers[Phrase - First].Host;
    return Phrase;
  }

private:
  struct Peer {
    /// Its index in Lasts, and the phrase before it in that list.
    uint32_t List = NoIndex;
    EdgeId Before = NoIndex, Host = NoIndex;
    /// The words of its graph. One that says less is seldom the longer one.
    uint32_t Size = 0;
    const Category *Of = nullptr;
  };
  EdgeId findHost(EdgeId Phrase);
  bool pack(EdgeId Phrase);

  Context &C;
  Automaton &A;
  Forest &F;
  SubsumptionTest Test;
  /// From the first edge of this vertex on.
  EdgeId First = 0;
  std::vector<Peer> Peers;
  /// From a start and a type to a list.
  PairMap Lists;
  std::vector<EdgeId> Lasts;
  /// Starts, and the complements of edges.
  std::priority_queue<std::pair<uint32_t, uint32_t>> Agenda;
};

} // namespace tug

#endif // TUG_PARSE_PACKER_H
