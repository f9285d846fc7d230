//===- Domain.h - Putting the elements of a daughter into a domain --------===//
//
// A domain is a sequence of *blocks*: runs of elements that nothing can come
// between any more. A rule takes its daughters in the order of their first
// elements, and is told only how the blocks of the new one lie among the old,
// never at which tokens. So a step is still a function of numbers that hold for
// all sentences.
//
// Elements themselves are not kept. Of each, the store has only what could yet
// matter, tied to its block: the halves of the LP rules that it may fit, and
// whether a '<' or '<<' starts from it. All elements of a block stand alike to
// all that come later, so equal halves there are one, and a continuous domain
// has a bounded number of stores however long it is.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_DOMAIN_H
#define TUG_PARSE_DOMAIN_H

#include "tug/Parse/Store.h"
#include "tug/Runtime/Context.h"

namespace tug {

/// How the blocks of a daughter lie among those that a rule has so far: a word
/// of these flags for each of them, in their order. With no words, the daughter
/// comes right after the rest, and all is one block.
using Placement = ArrayRef<uint32_t>;

namespace placed {
enum : uint32_t {
  /// The block is the daughter's.
  New = 1,
  /// No token lies between it and the block before.
  Touches = 2,
  /// Nothing ever can, so the two are one from now on.
  Joins = 4,
};
} // namespace placed

/// One step of an open rule.
class DomainUnion {
public:
  /// Is made before the store of the daughter is added to \p S.
  DomainUnion(Context &C, Heap &H, Store &S, const Rule &R, unsigned Daughter,
              Placement Where);

  /// The daughter is not liberated, or has no parts that could be: it is the
  /// one element \p Label.
  void addElement(Node Label, bool WithSoftRules);
  /// Whether that element is certain to violate an LP rule with \p Label, which
  /// is a copy of the daughter \p Later that has yet to come.
  bool forbids(unsigned Later, Node Label);
  /// The same for the key that is foreseen.
  bool forbidsKey() const;
  /// Keeps all that the daughter has brought, for when it takes its place as
  /// the key.
  void setAhead();
  /// Adds the entries between the old elements and the new. False if their
  /// order is against a '<' or '<<'.
  bool unite();

private:
  /// Where a block is in the order of all.
  uint32_t position(bool IsNew, uint32_t Block) const {
    return Positions[IsNew]
                    [std::min<size_t>(Block, Positions[IsNew].size() - 1)];
  }
  bool has(uint32_t Position, uint32_t Flag) const {
    return Position < Flags.size() && (Flags[Position] & Flag);
  }
  void pair(const Half &Earlier, const Half &Later);
  bool keepGlue();
  bool followChain();
  void moveEnds();

  Context &C;
  Heap &H;
  Store &S;
  const Rule &R;
  const unsigned Daughter;
  size_t NumOldHalves = 0, NumOldGlued = 0;
  /// Of a key that is still ahead after this step.
  SmallVector<Half, 0> HalvesAhead;
  SmallVector<uint32_t, 0> GluedAhead;
  SmallVector<uint32_t, 8> Flags, Positions[2];
  /// For each position, its block after this step.
  SmallVector<uint32_t, 8> Blocks;
};

} // namespace tug

#endif // TUG_PARSE_DOMAIN_H
