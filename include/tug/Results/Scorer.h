//===- Scorer.h - What a ranking model makes of trees -----------*- C++ -*-===//
//
// A score depends on the rules of a node's daughters and ancestors, which a
// packed edge does not know. So each edge is split by those, as far as the
// model tells them apart. Then every link has one score, which counts as a
// negative cost, and the ranker needs to know no more.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_SCORER_H
#define TUG_RESULTS_SCORER_H

#include "tug/Image/Model.h"
#include "tug/Results/Unpacker.h"

namespace tug {

/// A part of a Context.
class Scorer {
public:
  explicit Scorer(Context &C) : C(C), H(C.Meets) {}

  /// For each node, the score of all that is under it.
  std::vector<Weight> score(const Derivation &D);
  /// Adds to the forest of \p From one with the same derivations as \p Roots
  /// and with scores, and returns its roots. A forest with cycles is left as it
  /// is. \p Origins gets, for each new link, the one that it is a copy of.
  std::vector<EdgeId> split(Pass &From, ArrayRef<EdgeId> Roots,
                            std::vector<uint32_t> *Origins = nullptr);

private:
  class Splitter;
  /// The nearest first.
  using Ancestors = SmallVector<model::Sign, 4>;

  const ScoreRecord *find(uint64_t Key) const;
  model::Sign signOf(const Rule *R, StringRef Spelling);
  Ancestors below(const Ancestors &Above, model::Sign Mother) const;
  Weight weigh(uint64_t LocalTree, const Ancestors &Above) const;
  Weight weighWord(model::Sign Own, const std::string *Surface,
                   const Ancestors &Above) const;

  Context &C;
  Heap H;
  llvm::DenseMap<const Rule *, model::Sign> Signs;
};

} // namespace tug

#endif // TUG_RESULTS_SCORER_H
