//===- Rule.h - The record of a rule, entry or clause ---------------------===//

#ifndef TUG_IMAGE_RULE_H
#define TUG_IMAGE_RULE_H

#include "tug/Image/Tables.h"
#include "tug/Support/Interner.h"

namespace tug {

enum class RuleKind : uint8_t {
  Phrase,
  /// A word or an empty category.
  Entry,
  /// A lexical rule that leaves the spelling alone, and one that changes it.
  Lexical,
  Spelling,
  /// A start description, as the one daughter of a mother that says nothing.
  Start,
  Clause,
  /// The name to show for nodes that unify with the mother.
  Label,
};

/// The sisters that have to be found before a daughter, by reason.
struct Precedence {
  /// The rule says so with '<'.
  uint64_t Written = 0;
  /// The other order is the same tree, with like daughters swapped.
  uint64_t Twins = 0;
  /// The other order is certain to violate an LP rule.
  uint64_t LP = 0;
};

/// An LP rule that one daughter may violate by standing before another.
struct Doubt {
  uint32_t Earlier, Later, LPRule;
};

/// The roots of a rule's code are its mother, its daughters, the arguments of
/// its goals, and then its reading if it has a merge group: each daughter
/// again, sharing only its tags with the first, and then the named tags. A
/// clause has the arguments of its head and of its goals.
struct Rule {
  RuleId Id = RuleId::None;
  RuleKind Kind = RuleKind::Phrase;
  LineId Line = 0;
  StringRef Name;
  /// Empty for a plain rule, which is no more than the type of its mother and
  /// the types of its needs.
  StringRef Code;
  TypeId Mother = TypeId::Top;
  uint32_t NumRoots = 1;
  ArrayRef<uint32_t> Needs;
  /// Empty if the daughters stand in the order written.
  ArrayRef<Precedence> Order;
  /// Sorted by the earlier daughter.
  ArrayRef<Doubt> Doubts;
  /// A daughter that alone tells several others apart, or NoIndex.
  uint32_t Key = NoIndex;
  /// The relation of each goal.
  ArrayRef<uint32_t> Goals;
  /// The rules that this one may turn out to duplicate, or NoIndex.
  uint32_t MergeGroup = NoIndex;
  ArrayRef<uint32_t> TagNames;

  unsigned arity() const { return Needs.size(); }
  bool isPlain() const { return Code.empty(); }
  Precedence precedence(unsigned Daughter) const {
    return Order.empty() ? Precedence{lowBits(Daughter)} : Order[Daughter];
  }
  unsigned readingSize() const {
    return MergeGroup == NoIndex ? 0 : arity() + TagNames.size();
  }
};

std::string encodeRule(const Rule &R);

/// Reads and checks the record at \p Id. Null if it is damaged.
const Rule *decodeRule(const Tables &From, RuleId Id, Arena &Memory);

} // namespace tug

#endif // TUG_IMAGE_RULE_H
