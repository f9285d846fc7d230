//===- MeaningChart.h - The phrases for parts of a meaning ------*- C++ -*-===//
//
// This is the chart with sets of relations in place of spans, as in Kay (1996)
// and Carroll and Oepen (2005). Any two edges may combine whose sets are
// disjoint. The steps are the parser's, and so is the forest.
//
// An edge of a rule that interleaves knows how many elements it has, and a step
// tries every placement, with each element a block.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GENERATE_MEANINGCHART_H
#define TUG_GENERATE_MEANINGCHART_H

#include "tug/Generate/Lookup.h"
#include "tug/Parse/Parser.h"
#include "llvm/ADT/DenseSet.h"

namespace tug {

class MeaningChart {
public:
  /// Takes over the forest of \p In, whose spellings last as long as this does.
  MeaningChart(Parser &P, Pass &In, const Target &T);
  /// Steps, by the relations of their two edges and the label of the second.
  using Guide = llvm::DenseSet<uint64_t>;
  /// With \p Along, it takes no other steps than those.
  void fill(ArrayRef<Use> Uses, const Guide *Along = nullptr);
  /// The steps that have led to a root.
  Guide usefulSteps();

  ArrayRef<EdgeId> roots() const { return Roots; }
  /// A phrase with the most relations, and those; NoIndex if there is none.
  std::pair<EdgeId, RelationSet> largest() const;

private:
  /// What an edge has beside its state or category.
  struct Extent {
    RelationSet Covered;
    uint32_t Elements = 0;
    /// The elements that the next daughter cannot begin before.
    uint32_t Settled = 0;
    /// The phrase that it foresees as its key. Its relations count already.
    EdgeId Key = NoIndex;
    /// For a lexical edge, the number of its spelling, and of its spelling
    /// rules.
    uint32_t Spelling = 0, Depth = 0;
  };
  struct Waiting {
    RelationSet Covered;
    const uint64_t *Wanted;
    EdgeId Id;
  };
  struct Finished {
    RelationSet Covered;
    const Category *What;
    EdgeId Id;
  };

  /// Finds or adds an edge. NoIndex if it can be of no use.
  EdgeId add(Edge::Kind What, uint32_t Id, const Extent &Of,
             bool IsEntry = false);
  void link(EdgeId To, uint32_t Left, uint32_t Right, uint32_t Where = 0);
  void addWords(ArrayRef<ItemId> Outcomes, Extent Of, EdgeId From,
                LexicalStep Step);
  void begin(ArrayRef<Use> Uses);
  void inflect(EdgeId Word, const Use &By);
  void processWord(EdgeId Word);
  uint64_t hashStep(EdgeId Active, EdgeId Passive);
  void take(EdgeId Active, EdgeId Passive,
            function_ref<StateId(uint32_t)> Step);
  void combine(const Waiting &Active, const Finished &Passive);
  void processActive(EdgeId Id);
  void processPassive(EdgeId Id);
  void accept(EdgeId Passive);

  Context &C;
  Automaton &A;
  Forest &F;
  Vocabulary &Words;
  const Target &T;
  /// One for each edge.
  std::vector<Extent> Extents;
  Interner Keys;
  std::vector<EdgeId> EdgeOfKey, Roots;
  std::vector<Waiting> Actives;
  std::vector<Finished> Passives;
  std::vector<Use> LexicalRules, KeyedRules;
  /// For each category, the variables that it hides; nothing if it has one
  /// with the wrong properties.
  llvm::DenseMap<uint32_t, std::optional<SmallVector<uint32_t, 0>>> Hidden;
  Heap Scratch;
  const Guide *Allowed = nullptr;
  llvm::DenseMap<uint32_t, uint64_t> LabelHashes;
  llvm::StringMap<uint32_t> SpellingIds;
  std::vector<StringRef> Spellings;
};

} // namespace tug

#endif // TUG_GENERATE_MEANINGCHART_H
