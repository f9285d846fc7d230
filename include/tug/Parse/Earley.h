//===- Earley.h - The predictor of Algorithm 28 ---------------------------===//
//
// A prediction is a category seen through the restrictor. It proposes the rules
// whose mothers unify with it, and predicts their daughters as that leaves
// them. Each is made once at a vertex (section 7.4).
//
// The paper puts the predicted information into the edge. Then a rule that two
// predictions propose is two edges, and its parses are counted twice. Here it
// only decides which rules begin and which phrases are kept.
//
// A rule that interleaves, or waits for a key, cannot say ahead where its
// daughters begin. They are predicted at each vertex from its own on.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_EARLEY_H
#define TUG_PARSE_EARLEY_H

#include "tug/Parse/Chart.h"
#include <deque>

namespace tug {

/// What follows from each prediction. It holds for all sentences.
class Predictor {
public:
  /// A rule that a prediction proposes, and the predictions of its daughters.
  struct Proposal {
    const Rule *R;
    SmallVector<uint32_t, 2> Daughters;
  };

  Predictor(Context &C, Automaton &A);
  ArrayRef<uint32_t> predictionsOf(StateId Waiting);
  ArrayRef<Proposal> proposalsOf(uint32_t Prediction);
  bool fits(uint32_t Prediction, CategoryId Phrase);
  size_t bytes() const {
    return Bytes + Graphs.bytes() + Fitting.bytes() + H.bytes();
  }

private:
  struct Prediction {
    TypeId Type;
    SmallVector<TypeMask, 0> Vector;
    std::optional<std::vector<Proposal>> Proposals = {};
  };
  struct Mother {
    ItemId First;
    Prediction Outline;
  };
  Prediction outline(Cursor Root) const;
  bool mayUnify(const Prediction &P, TypeId Type, const TypeMask *Vector);
  uint32_t restrict(Node Category);
  SmallVector<Node> load(const Item &From) {
    H.clear();
    return A.load(From, H);
  }
  void predictDaughters(const Item &From, ArrayRef<Node> Roots,
                        SmallVectorImpl<uint32_t> &Out);

  Context &C;
  Automaton &A;
  Heap H;
  Freezer Freeze;
  /// For each path of the restrictor, the paths one feature longer.
  std::vector<SmallVector<uint32_t, 2>> Longer;
  std::vector<Mother> Mothers;
  Interner Graphs;
  std::deque<Prediction> Predictions;
  std::deque<std::optional<SmallVector<uint32_t>>> OfState;
  PairMap Fitting;
  size_t Bytes = 0;
};

class Earley final : public Strategy {
public:
  /// A prediction at a vertex, and what made it: an active edge or, if that is
  /// NoIndex, a seed at the same vertex.
  struct Made {
    uint32_t Prediction;
    EdgeId Active;
    StateId Seed;
  };

  Earley(Context &C, Automaton &A, const Forest &F, Predictor &Predict,
         unsigned NumTokens)
      : C(C), A(A), F(F), Predict(Predict), AtVertex(NumTokens + 1) {}

  void propose(unsigned Vertex, SmallVectorImpl<StateId> &Seeds) override {
    predict(Vertex, Floating, Seeds);
  }
  void onWaiting(EdgeId Active, SmallVectorImpl<StateId> &Seeds) override;
  bool keepsPassive(CategoryId Id, unsigned Start, unsigned End) override;

  ArrayRef<Made> predictionsAt(unsigned Vertex) const {
    return AtVertex[Vertex];
  }
  Predictor &predictor() const { return Predict; }
  size_t bytes() const { return 2 * Seen.bytes() + Expected.bytes(); }

private:
  void predict(unsigned Vertex, std::vector<Made> Given,
               SmallVectorImpl<StateId> &Seeds);

  Context &C;
  Automaton &A;
  const Forest &F;
  Predictor &Predict;
  std::vector<std::vector<Made>> AtVertex;
  std::vector<Made> Floating;
  PairMap Seen, Expected;
};

} // namespace tug

#endif // TUG_PARSE_EARLEY_H
