//===- LearnedCheck.h - A quick check learned from failures -----*- C++ -*-===//
//
// The compiler chooses its paths on phrases that it makes up, and its masks are
// coarse in a large hierarchy. What gets past them and fails is the best guide
// to what they lack. So some of those failures are looked into, and the paths
// at which they keep clashing are compared from then on, by their very types.
//
// As with the first check, a refusal is certain. So what has been learned
// changes the time that a sentence takes, and nothing else.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_LEARNEDCHECK_H
#define TUG_GRAPH_LEARNEDCHECK_H

#include "tug/Graph/QuickCheck.h"
#include "tug/Support/Interner.h"
#include "tug/Support/PairMap.h"

namespace tug {

class LearnedCheck {
public:
  /// The types of a node at the paths that had been learned when it was taken.
  using Vector = ArrayRef<uint32_t>;

  /// \p Given are the paths of the first check.
  LearnedCheck(const MeetCache &Meets, ArrayRef<PathNode> Given);

  bool isCurrent(Vector Types) const { return Types.size() == Chosen.size(); }
  bool empty() const { return Chosen.empty(); }
  size_t size() const { return Chosen.size(); }
  /// Reads the paths of both checks at once. Those of the first come first.
  const PathReader &reader() const { return Reader; }
  Vector gather(ArrayRef<TypeId> Values, Interner &Kept) const;
  /// The vector of \p Root, of which \p Old has been taken before.
  Vector update(Vector Old, Cursor Root, Interner &Kept) const;
  const MeetCache &meets() const { return Meets; }
  bool haveMeet(TypeId A, TypeId B) const {
    return Meets.meet(A, B) != TypeId::None;
  }
  bool clash(Vector A, Vector B) const {
    for (size_t I = 0, End = std::min(A.size(), B.size()); I < End; ++I)
      if (!haveMeet(TypeId(A[I]), TypeId(B[I])))
        return true;
    return false;
  }
  /// As in QuickCheck.
  bool maySubsume(Vector General, Vector Specific) const {
    for (size_t I = 0, End = std::min(General.size(), Specific.size()); I < End;
         ++I)
      if (!Meets.subsumes(TypeId(General[I]), TypeId(Specific[I])))
        return false;
    return true;
  }

  /// Hears of a failure that has taken \p Cells. True if it is worth a study().
  bool isDue(size_t Cells) {
    return (Wasted += Cells) > 500 + 30 * NumStudied &&
           Chosen.size() < MaxChosen && Seen.size() < MaxSeen;
  }
  void study(Cursor A, Cursor B);

private:
  static constexpr size_t MaxChosen = 96, MaxSeen = 50'000;
  /// A path at which a study has been.
  struct Candidate {
    PathNode Path;
    uint32_t Clashes = 0;
    /// Its index in Paths, if it is there.
    uint32_t Index = NoIndex;
  };

  Cursor follow(Cursor Root, uint32_t Path) const;
  uint32_t extend(uint32_t Parent, FeatureId F);
  uint32_t adopt(uint32_t Path);

  const Signature &Sig;
  MeetCache Meets;
  PathReader Reader;
  std::vector<PathNode> Paths;
  std::vector<uint32_t> Chosen;
  std::vector<Candidate> Seen;
  PairMap Children;
  size_t Wasted = 0, NumStudied = 0;
};

} // namespace tug

#endif // TUG_GRAPH_LEARNEDCHECK_H
