//===- Pass.h - One way of parsing, with all that it remembers ------------===//

#ifndef TUG_PARSE_PASS_H
#define TUG_PARSE_PASS_H

#include "tug/Parse/Earley.h"
#include "tug/Parse/WordSelector.h"
#include "llvm/ADT/DenseSet.h"

namespace tug {

class Pass {
public:
  using LinkSet = llvm::DenseSet<uint32_t>;

  /// \p Selector is null if each word stands for itself.
  Pass(Context &C, Vocabulary &Known, Mapper &Rules, WordSelector *Selector,
       const Mode &How)
      : C(C), A(C, How), F(C.Allowance, A.Placements), Selector(Selector),
        Words(C, Known, A, F), Edges(C, A, F, Rules) {
    if (Selector)
      Adopter.emplace(*Selector, A, F);
  }

  void parseBottomUp(const Sentence &S);
  void parseEarley(const Sentence &S);
  /// Keeps every phrase, even those that no parse could use.
  void parseExhaustively(const Sentence &S);
  /// Tries only what the parses of \p First use, and any word at \p Free. If
  /// there are \p Links, only the parses that keep to those count.
  void parseAlong(const Sentence &S, Pass &First, uint32_t Free = NoIndex,
                  const LinkSet *Links = nullptr);
  /// The categories of this pass that \p Word of \p First stands for.
  SmallVector<CategoryId> wordsBehind(const Sentence &S, const Pass &First,
                                      PlacedWord Word);
  bool isSentence(CategoryId Phrase) {
    return Edges.take(Phrase) != StateId::Dead;
  }

  /// The edges of one word. Ends the use of the last chart.
  ArrayRef<EdgeId> edgesOf(const Analysis &Word) {
    F.clearChart();
    ArrayRef<EdgeId> Found = Words.edges(Word);
    F.keepLexical();
    return Found;
  }

  /// Leaves under roots() only the parses that cost no more than \p MaxCost.
  void keepWithin(Weight MaxCost);

  ArrayRef<EdgeId> roots() const {
    return Affordable ? ArrayRef<EdgeId>(*Affordable) : Edges.roots();
  }
  ArrayRef<EdgeId> rootsAtAnyCost() const { return Edges.roots(); }
  const std::optional<IdiomChecker::Stray> &stray() const {
    return Edges.stray();
  }
  /// If so, the sentence has to be parsed again without seals.
  bool isUnsure() const { return Edges.isUnsure(); }
  /// The edges that the chart has built end here.
  EdgeId chartEnd() const { return Affordable ? ChartEnd : F.Edges.size(); }
  /// The predictions of the last sentence, if it was parsed with any.
  const Earley *predictions() const {
    return Predicted ? &*Predicted : nullptr;
  }
  /// The rule that built most edges of the last sentence, or null.
  const Rule *busiestRule() const;
  /// Gives \p Heir, which is new, what has been of most use here.
  void bequeath(Pass &Heir) const { inherit(Heir.A, A, Words, F); }
  size_t bytes() const;

  Context &C;
  Automaton A;
  Forest F;

private:
  using Filter = function_ref<ArrayRef<uint32_t>(const Sentence::Span &)>;
  void placeWords(const Sentence &S, Filter Only = {}, uint32_t Free = NoIndex);

  WordSelector *Selector;
  std::optional<WordAdopter> Adopter;
  LexicalParser Words;
  Chart Edges;
  std::vector<PlacedWord> Placed;
  ArrayRef<EdgeId> Empties;
  std::optional<std::vector<EdgeId>> Affordable;
  EdgeId ChartEnd = 0;
  /// The first lexical step that the last sentence added.
  size_t FirstNewStep = 0;
  std::optional<Predictor> Predict;
  std::optional<Earley> Predicted;
};

} // namespace tug

#endif // TUG_PARSE_PASS_H
