//===- BottomUp.h - The default strategy ----------------------------------===//

#ifndef TUG_PARSE_BOTTOMUP_H
#define TUG_PARSE_BOTTOMUP_H

#include "tug/Parse/Chart.h"

namespace tug {

/// Proposes all rules everywhere, and keeps every edge.
class Exhaustive : public Strategy {
public:
  explicit Exhaustive(Automaton &A) : A(A) {}
  void propose(unsigned Vertex, SmallVectorImpl<StateId> &Seeds) override {
    llvm::append_range(Seeds, A.everything(Vertex == 0));
  }

protected:
  Automaton &A;
};

/// Proposes all rules everywhere, and keeps only the edges that the compiled
/// filters allow: a phrase has to begin something that is waited for, and the
/// next word has to be able to go on from an edge.
class BottomUp final : public Exhaustive {
public:
  BottomUp(const Image &G, Automaton &A, const Forest &F, unsigned NumTokens,
           ArrayRef<PlacedWord> Words);

  void onWaiting(EdgeId Active, SmallVectorImpl<StateId> &) override;
  bool keepsActive(const State &S, unsigned End) override;
  bool keepsPassive(CategoryId Id, unsigned Start, unsigned End) override;

private:
  uint64_t *awaited(unsigned Vertex) {
    return &Rows[size_t(2) * Vertex * Width];
  }
  uint64_t *upcoming(unsigned Vertex) { return awaited(Vertex) + Width; }

  const Forest &F;
  unsigned Width, NumTokens;
  /// For each vertex, the needs that edges wait for, and those that can be met.
  SmallVector<uint64_t, 256> Rows;
};

} // namespace tug

#endif // TUG_PARSE_BOTTOMUP_H
