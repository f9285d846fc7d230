//===- Mapper.h - Rules that rewrite a lattice ------------------*- C++ -*-===//
//
// The chart mapping of Adolphs et al. (2008). The rules take their turns in
// order, and each applies until it changes nothing more. A rule looks for
// distinct items that fit its inputs and contexts, the oldest first; it removes
// the inputs and adds its outputs. Tokens are mapped so, and words filtered.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_MAPPER_H
#define TUG_WORDS_MAPPER_H

#include "tug/Graph/Freezer.h"
#include "tug/Image/Mapping.h"
#include "tug/Words/MappingMemory.h"

namespace tug {

class Mapper {
public:
  explicit Mapper(Context &C);

  /// Applies the rules of \p Stage, all but \p Without.
  void run(MappingStage Stage, Lattice &Items,
           const MappingRecord *Without = nullptr);
  /// Null after a stop.
  MappingPlan *plan(const MappingRecord &Of);
  /// What \p Test of the rule \p Of has matched in \p Text; empty if nothing.
  Regex::Offsets match(const MappingRecord &Of, MappingPlan::Test &Test,
                       StringRef Text);
  /// The template in Context::TokenGraphs of tokens that are on heap().
  MappingMemory::Token freezeTokens(ArrayRef<Node> Roots);
  Lattice::Item makeToken(MappingMemory::Token Frozen, uint32_t Start,
                          uint32_t End) const;
  /// The text of a token, if it has one.
  std::optional<StringRef> formOf(const Lattice::Item &Token) const;
  /// Forgets what it knows by the keys of words.
  void forgetWords() {
    Fits[raw(MappingStage::Words)].Rows.clear();
    Fits[raw(MappingStage::Words)].Cells.clear();
  }
  Heap &heap() { return H; }
  size_t bytes() const;

  PlaceTable Places;

private:
  class Search;
  enum Fit : uint32_t { No, Yes, IfPlacesMatch };
  TypeId valueAt(const Lattice::Item &Item, ArrayRef<FeatureId> Path) const {
    return Cursor(Item.Graph, Item.NumRoots, 0).follow(C.Sig, Path).type();
  }
  Fit tryFit(const MappingRecord &Of, uint32_t Slot, const Lattice::Item &Item);
  bool fits(const MappingRecord &Of, uint32_t Slot, const Lattice::Item &Item);
  size_t indexOf(const MappingRecord &Of) const {
    return &Of - C.G.Mappings.data();
  }

  Context &C;
  Heap H;
  Freezer Freeze;
  MappingPlanner Planner;
  MappingMemory Memory{Places};
  std::vector<std::optional<MappingPlan>> Plans;
  /// For each mapping, the column of its first item in the rows of its stage.
  std::vector<uint32_t> Columns;
  /// A lattice is small and its rules are many, so each key has all its answers
  /// side by side.
  struct FitTable {
    uint32_t Width = 0;
    /// From a key to where its row begins.
    PairMap Rows;
    /// One more than a Fit, or 0.
    std::vector<uint8_t> Cells;
  } Fits[raw(MappingStage::Idiomatic) + 1];
  std::vector<Word> Words;
};

} // namespace tug

#endif // TUG_WORDS_MAPPER_H
