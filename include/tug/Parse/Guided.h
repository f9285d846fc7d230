//===- Guided.h - The strategy of the second pass -------------------------===//
//
// The first pass leaves deferred features out, so that edges pack, and finds
// all parses and perhaps more. The second is a whole parse with whole graphs,
// and so is exact; but it tries a rule only where a parse of the first used it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_GUIDED_H
#define TUG_PARSE_GUIDED_H

#include "tug/Parse/Chart.h"
#include "llvm/ADT/DenseSet.h"

namespace tug {

class Guided final : public Strategy {
public:
  /// Reads the parses under \p Roots off the first pass, or those that keep to
  /// \p Links if that is not null. \p Second is the automaton of this one.
  Guided(Forest &First, const Automaton &FirstAutomaton, ArrayRef<EdgeId> Roots,
         const llvm::DenseSet<uint32_t> *Links, Automaton &Second,
         Budget &Allowance);

  /// The entries and lexical rules used over a span, sorted; empty if none is.
  /// A terminal counts as RuleId::None.
  ArrayRef<uint32_t> lexicalRules(unsigned Start, unsigned End) const;

  void propose(unsigned Vertex, SmallVectorImpl<StateId> &Seeds) override;
  bool isSelective() const override { return true; }
  bool allows(const Edge &Active, unsigned End) override;

private:
  void addPhrase(const Forest &First, const Rule &R, EdgeId Last);
  bool isTaken(const Forest &First, const Link &L) const {
    return !Links || Links->count(&L - First.Links.data());
  }

  const llvm::DenseSet<uint32_t> *Links;
  Automaton &A;
  Budget &Allowance;
  /// The seed of each rule, where it begins.
  SmallVector<std::pair<unsigned, const Rule *>, 16> Beginnings;
  /// From a rule and a span, to the index of that pair; and from that and an
  /// end, to anything.
  PairMap Places, Steps, Visited;
  uint32_t NumPlaces = 0;
  llvm::SmallDenseMap<uint32_t, SmallVector<uint32_t>, 8> Lexical;
};

} // namespace tug

#endif // TUG_PARSE_GUIDED_H
