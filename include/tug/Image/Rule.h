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
  /// The name to show for nodes that unify with the mother; or a trigger rule.
  Label,
  /// What a MappingRecord describes.
  Mapping,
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

/// A side of an LP rule that a daughter may fit. Side 0 has to come first.
struct SideFit {
  uint32_t Daughter, LPRule, Side;

  bool operator==(const SideFit &) const = default;
};

struct RuleGoal {
  uint32_t Relation;
  /// It runs when this daughter, or a copy of it, is found. With NoIndex, when
  /// all are.
  uint32_t Daughter = NoIndex;
};

/// Makes a copy of a repeated daughter. The roots of the code are the copy, its
/// ties to the rest of the rule, for 'each' its member of the list, and the
/// arguments of its goals.
struct CopyCode {
  StringRef Code;
  uint32_t NumTies = 0;
};

/// What an *open* rule has beyond a set of daughters. A rule is open if it does
/// not just take each daughter once, at its place, as one element of its own
/// domain: it is a schema, has a '~' or '<<', has a key, or its phrases may be
/// liberated.
struct Latitude {
  static constexpr uint32_t AnyGaps = 255;

  /// The daughters that may have no copy; may have several; have one for each
  /// member of a list; have '~'; and have '<<' before them.
  uint64_t Optional = 0, Repeated = 0, Each = 0, Liberated = 0, Adjacent = 0;
  /// One for each daughter, which is empty unless that is repeated.
  ArrayRef<CopyCode> Copies;
  /// Sorted by daughter.
  ArrayRef<SideFit> Fits;
  /// The most gaps that the tokens of a phrase can have.
  uint32_t MaxGaps = 0;
  bool MayBeLiberated = false;
  /// Its daughters do not simply stand one after the other.
  bool Interleaves = false;
  /// How they are interleaved can matter to the completer.
  bool UsesPlacements = false;

  ArrayRef<SideFit> fitsOf(unsigned Daughter) const {
    auto Before = [&](unsigned Bound) {
      return llvm::partition_point(
          Fits, [&](const SideFit &Each) { return Each.Daughter < Bound; });
    };
    return {Before(Daughter), Before(Daughter + 1)};
  }
  /// The roots that the rule has for the ties and the list of a daughter.
  uint64_t numTies(unsigned Daughter) const {
    return uint64_t(Copies[Daughter].NumTies) + hasBit(Each, Daughter);
  }
};

/// The roots of a rule's code are its mother, its daughters, the arguments of
/// its goals, and then either the ties of its repeated daughters, or its
/// reading if it has a merge group: each daughter again, sharing only its tags
/// with the first, and then the named tags. A clause has the arguments of its
/// head and of its goals.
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
  /// A daughter that says which of its sisters is which, or NoIndex.
  uint32_t Key = NoIndex;
  ArrayRef<RuleGoal> Goals;
  /// The principles that the rule alone sets off, which are unified in with its
  /// code; and those that wait in the store, or have goals.
  ArrayRef<uint32_t> Decided, Watched;
  /// The rules that this one may turn out to duplicate, or NoIndex.
  uint32_t MergeGroup = NoIndex;
  ArrayRef<uint32_t> TagNames;
  Weight Cost = 0;
  /// Null unless it is open. It then has no doubts and no merge group.
  const Latitude *Open = nullptr;
  /// A phrase rule may be for whole sentences alone, or for fragments.
  bool IsSpanning = false, IsFragment = false;
  /// An entry may have its stem written over its spelling.
  bool TakesStem = false;
  /// Only in a rule that is made at run time: the stored one that it is, but
  /// for a graph that its mother has to unify with too.
  const Rule *Original = nullptr;
  ArrayRef<Word> Given = {};

  unsigned arity() const { return Needs.size(); }
  bool hasPrinciples() const { return !Decided.empty() || !Watched.empty(); }
  bool isPlain() const { return Code.empty(); }
  Precedence precedence(unsigned Daughter) const {
    return Order.empty() ? Precedence{lowBits(Daughter)} : Order[Daughter];
  }
  uint64_t optional() const { return Open ? Open->Optional : 0; }
  bool isLiberated(unsigned Daughter) const {
    return Open && hasBit(Open->Liberated, Daughter);
  }
  bool interleaves() const { return Open && Open->Interleaves; }
  bool allowsGaps(uint32_t Gaps) const {
    return Open ? Gaps <= Open->MaxGaps || Open->MaxGaps == Latitude::AnyGaps
                : Gaps == 0;
  }
  /// Whether its daughters may be wanted where no edge of it ends.
  bool floats() const { return interleaves() || Key != NoIndex; }
  unsigned readingSize() const {
    return MergeGroup == NoIndex ? 0 : arity() + TagNames.size();
  }
};

std::string encodeRule(const Rule &R);

/// Reads and checks the record at \p Id. Null if it is damaged.
const Rule *decodeRule(const Tables &From, RuleId Id, Arena &Memory);

} // namespace tug

#endif // TUG_IMAGE_RULE_H
