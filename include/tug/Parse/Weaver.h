//===- Weaver.h - Pairing the edges that do not meet end to start ---------===//
//
// Most active edges wait at their end for a phrase that starts there, and the
// chart pairs those itself. Two kinds do not. An edge of a rule that
// interleaves takes its next daughter in a gap, or anywhere after its frontier.
// An edge that foresees its key begins before phrases that are already
// finished. These are paired here, with old phrases and new, by their
// coverages. The steps and the forest are the same.
//
// Edges are grouped by state and by category, so that the automaton is asked
// once for each pair of groups, and the inner loop only compares masks.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_WEAVER_H
#define TUG_PARSE_WEAVER_H

#include "tug/Parse/Forest.h"

namespace tug {

class Weaver {
public:
  /// Hands back a step that has led to an edge like any other.
  using Resume =
      std::function<void(EdgeId Active, StateId Next, EdgeId Passive)>;

  Weaver(Context &C, Automaton &A, Forest &F, Resume Continue);

  void clear(unsigned NumTokens);
  void beginVertex(unsigned Vertex);
  /// Pairs an edge with all that were given before.
  void addActive(EdgeId Id);
  void addPassive(EdgeId Id);
  /// Begins the rules that foresee the keys which have come since the last
  /// call.
  void foresee();
  size_t bytes() const;

private:
  struct Waiting {
    /// The tokens that its next daughter cannot have.
    uint64_t Mask;
    EdgeId Id;
    CoverageId Cover;
    /// The vertices at which that can begin.
    uint16_t First, Last;
  };
  struct Offer {
    uint64_t Mask;
    EdgeId Id;
    CoverageId Cover;
    uint16_t Start, End;
  };
  /// A state and a category that may go together, by their groups.
  struct Pairing {
    uint32_t Actives, Passives;
    const Rule *R;
    /// None until it is needed, and for good if placements matter.
    StateId Next;
  };
  template <class T> struct Group {
    uint32_t Id;
    SmallVector<T, 1> Edges;
    SmallVector<uint32_t, 3> Pairings;
  };
  /// The groups of one kind. They keep their memory from one sentence to the
  /// next.
  template <class T> struct Groups {
    std::vector<Group<T>> All;
    size_t Size = 0;
    /// For each state or category, its group if it has one, or else anything.
    std::vector<uint32_t> Index;
    /// For each bit of a row, the groups that want it or meet it.
    std::vector<SmallVector<uint32_t, 2>> ByBit;
    const Group<T> *lookup(uint32_t Id) const {
      return Id < Index.size() && Index[Id] < Size && All[Index[Id]].Id == Id
                 ? &All[Index[Id]]
                 : nullptr;
    }
    /// Finds or adds a group, and tells whether it is new.
    std::pair<uint32_t, bool> find(uint32_t Id);
    void clear();
  };

  /// Offers are in the order of their ends.
  static ArrayRef<Offer> endingFrom(ArrayRef<Offer> Offers, unsigned Vertex) {
    return {llvm::partition_point(
                Offers, [&](const Offer &Each) { return Each.End < Vertex; }),
            Offers.end()};
  }
  /// Whether enough tokens are left for the daughters still to come.
  bool mayGoOn(const State &S, const Coverage &Cover) const {
    return S.MinTokens <= NumTokens - Cover.Earliest - Cover.TokensAhead;
  }
  void addPairings(uint32_t Index, const uint64_t *Row, bool IsActive);
  template <class Fn>
  void combine(const Rule &R, const Waiting &Active, const Offer &Passive,
               bool IsKey, Fn Step);
  void combine(Pairing &Both, const Waiting &Active, const Offer &Passive);
  void takeKey(const Rule &R, const Waiting &Active, uint32_t Index,
               const Offer &Key);
  void awaitKey(Waiting &Active);
  SmallVector<uint32_t> findBeginnings(const Rule &R, StateId Seed,
                                       uint32_t KeyStart);
  void offerKey(const Offer &Key, const Group<Offer> &Earlier);

  Context &C;
  Automaton &A;
  Forest &F;
  Resume Continue;
  const bool HasEmptyElements;
  unsigned NumTokens = 0, Here = 0;
  Groups<Waiting> Actives;
  Groups<Offer> Passives;
  std::vector<Pairing> Pairings;
  /// Edges that no more phrases of this vertex can fit, with their groups.
  std::vector<std::pair<uint32_t, Waiting>> Resting;
  /// By state and coverage. No edge is built at two vertices.
  PairMap Edges;
  /// For each vertex, the edges that foresee a key there.
  std::vector<std::vector<Waiting>> Keyless;
  /// The categories that have begun at a vertex for the first time.
  std::vector<std::pair<uint32_t, CategoryId>> NewKeys;
  /// The passive edges that end at each vertex, as ranges of one array.
  std::vector<EdgeId> Endings;
  std::vector<uint32_t> FirstEnding;
  size_t NumFiled = 0;
};

} // namespace tug

#endif // TUG_PARSE_WEAVER_H
