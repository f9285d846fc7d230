//===- Coverage.h - The tokens of an edge that may have gaps --------------===//
//
// Daniels and Meurers (2004) give each edge a bit vector of its tokens, and
// masks of where its next daughter may stand. A coverage has those. It is a
// sequence of blocks too, because an empty category has a place in a domain but
// no bit.
//
// Coverages say nothing of words or rules, so they and their merges are
// numbered once, for all sentences.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_COVERAGE_H
#define TUG_PARSE_COVERAGE_H

#include "tug/Parse/Domain.h"
#include "tug/Support/PairMap.h"

namespace tug {

/// The first has no blocks.
enum class CoverageId : uint32_t { None };

/// The tokens from one vertex to another, which may be the same.
struct Block {
  uint16_t Start, End;
};

struct Coverage {
  static constexpr uint32_t NoKey = NoIndex;

  /// Its tokens below 64, for a quick test of overlap.
  uint64_t Mask = 0;
  /// From its first block to its last.
  Block Span = {};
  /// The next daughter begins at this vertex or later. From there on: its own
  /// tokens, and the first vertex at which it lacks one.
  uint16_t Earliest = 0, TokensAhead = 0, NextGap = 0;
  /// The runs of other tokens between its blocks, and those before the
  /// frontier.
  uint16_t Gaps = 0, GapsBehind = 0;
  /// The same blocks for a finished phrase, once that is known.
  CoverageId Finished = CoverageId::None;

  // All of the above follows from these.
  /// Where a foreseen key begins.
  uint32_t KeyStart = NoKey;
  /// The block in which the last daughter begins. The next begins after it.
  uint32_t Frontier = 0;
  ArrayRef<Block> Blocks = {};
};

class CoverageTable {
public:
  /// One way to put the blocks of a daughter among those of a rule.
  struct Merge {
    CoverageId Result;
    uint32_t Where;
  };
  /// What a merge is for.
  enum Flag : uint32_t { JoinsBlocks = 1, TakesKey = 2 };

  CoverageTable(Budget &Allowance, Interner &Placements)
      : Allowance(Allowance), Placements(Placements) {
    intern({}, 0, Coverage::NoKey);
  }

  const Coverage &operator[](CoverageId Id) const { return All[raw(Id)]; }
  CoverageId ofSpan(unsigned Start, unsigned End);
  /// No blocks, and a key at \p Start.
  CoverageId ofKey(unsigned Start) { return intern({}, 0, Start); }
  CoverageId finished(CoverageId Id);
  /// There are several only where empty blocks meet. Valid until the next call.
  ArrayRef<Merge> merge(CoverageId Rule, CoverageId Daughter, uint32_t Flags) {
    uint32_t At = Known.lookup(raw(Rule), raw(Daughter) * 4 + Flags);
    if (At == NoIndex)
      At = findMerges(Rule, Daughter, Flags);
    return {Merges.data() + At + 1, Merges[At].Where};
  }
  /// The most tokens of a sentence in which unite() can be used.
  static constexpr unsigned VectorBits = 32;
  /// The result of a merge that joins blocks, if there are no empty ones and it
  /// is known to succeed. The bit vectors alone decide that, and few results
  /// come of many merges, so this table stays in the cache.
  CoverageId unite(CoverageId Rule, CoverageId Daughter, uint32_t Flags) {
    const Coverage &Old = (*this)[Rule], &New = (*this)[Daughter];
    uint32_t Mask = Old.Mask | New.Mask,
             Rest = (Flags & TakesKey ? Coverage::NoKey : Old.KeyStart) << 8 |
                    New.Span.Start;
    uint32_t Id = United.lookup(Mask, Rest);
    if (Id != NoIndex)
      return CoverageId(Id);
    ArrayRef<Merge> Only = merge(Rule, Daughter, Flags);
    return Only.empty()
               ? CoverageId::None
               : CoverageId(United.insert(Mask, Rest, raw(Only[0].Result)));
  }
  size_t bytes() const;

private:
  CoverageId intern(ArrayRef<Block> Blocks, uint32_t Frontier,
                    uint32_t KeyStart);
  void addMerge(const Coverage &Rule, const Coverage &Daughter, uint32_t Flags,
                SmallVector<uint32_t, 16> Order);
  uint32_t findMerges(CoverageId Rule, CoverageId Daughter, uint32_t Flags);

  Budget &Allowance;
  Interner &Placements;
  Interner Keys;
  Arena Memory;
  std::vector<Coverage> All;
  PairMap Known, United, Spans;
  /// Lists, each of a head whose Where is its length, and then the merges.
  std::vector<Merge> Merges;
};

} // namespace tug

#endif // TUG_PARSE_COVERAGE_H
