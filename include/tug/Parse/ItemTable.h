//===- ItemTable.h - Categories, items, and the steps between them --------===//
//
// Equal graphs have one number, so a unification depends on two numbers alone
// and need be done only once, in this sentence or any other.
//
// A *category* is a finished phrase: a mother and its store. An *item* is a
// rule with the set of daughters found so far, and its graph and store.
//
// In `clause -> verb[ARGS #args], each #args` nothing but the verb says which
// phrase is which member. Taken from the left, k phrases before the verb would
// make k! items, nearly all of them wrong. So such a rule waits for its *key*.
// If that is not its first daughter, the rule *foresees* it: it is unified in
// ahead, and the rule goes back and takes its daughters in their order, the key
// among them.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_ITEMTABLE_H
#define TUG_PARSE_ITEMTABLE_H

#include "tug/Graph/LearnedCheck.h"
#include "tug/Parse/Completer.h"
#include "tug/Parse/NeedIndex.h"

namespace tug {

enum class CategoryId : uint32_t { None = NoIndex };
enum class ItemId : uint32_t { None = NoIndex };

/// In how many inputs something has been used.
struct Usage {
  void note(uint32_t Input) {
    Count += std::exchange(Last, uint16_t(Input)) != uint16_t(Input) &&
             Count < UINT16_MAX;
  }
  uint16_t Last = 0, Count = 0;
};

struct Category {
  /// Nothing for a terminal.
  Shape Form;
  TypeId Type = TypeId::None;
  Role As = Role::Element;
  /// Of some rule.
  bool MayBeKey = false;
  mutable Usage Used;
  /// The needs that it may meet.
  ArrayRef<uint32_t> Needs;
  const TypeMask *Vector = nullptr;
  mutable LearnedCheck::Vector Types;
  /// NeedIndex::strength() when its needs were found.
  uint32_t Sifted = 0;
  /// Rows: its needs; those and the needs of all that it can begin; and the
  /// needs that can come after it.
  const uint64_t *Meets = nullptr, *Begins = nullptr, *Followers = nullptr;
  /// The items that postpone it, each after the Id of the want that it fills.
  /// They are many, and here they cost no look-up in a large table.
  mutable std::pair<uint32_t, ItemId> *Postponers = nullptr;
  mutable uint32_t NumPostponers = 0;
};

/// A daughter that an item can take next.
struct Want {
  ItemId Item;
  uint32_t Id;
  /// Its need's bit in a row.
  uint32_t Bit;
  uint8_t Daughter;
  /// Whether the item may ask more of it than its need does.
  bool IsNarrowed;
  /// As in Step, and its root in the item's shape.
  uint32_t Copy, Root;
  /// Worked out when first compared.
  const TypeMask *Vector = nullptr;
  LearnedCheck::Vector Types = {};
};

struct Item {
  const Rule *R;
  uint64_t Found;
  /// For a finished item, its category. NoIndex while a plain rule's graph is
  /// as written.
  uint32_t ShapeId;
  uint32_t Reading = NoIndex;
  /// See postpones() and foresees().
  CategoryId Taken = CategoryId::None;
  /// It has taken no daughter.
  bool IsFresh = false;
  llvm::MutableArrayRef<Want> Wants = {};
  /// Where it is in the list of members being built.
  uint32_t Position = 0;
  /// The fewest tokens that can finish it.
  uint32_t MinTokens = 0;

  bool isComplete() const { return Found == lowBits(R->arity()); }
  CategoryId category() const { return CategoryId(ShapeId); }
  /// Its shape is of the rule with nothing found, and Taken has yet to be
  /// unified with its one found daughter.
  bool postpones() const {
    return Taken != CategoryId::None && R->Key == NoIndex;
  }
  /// Taken is unified into its key, and has yet to come.
  bool foresees() const {
    return Taken != CategoryId::None && R->Key != NoIndex;
  }
};

/// An item of a state, and the number of ways to it that have one cost.
struct Member {
  ItemId Item;
  uint64_t Ways;
  Weight Cost = 0;
};

class ItemTable {
public:
  ItemTable(Context &C, const Mode &How);

  // These give the outcomes of one step of the completer, in its order. The
  // array is valid until the next call.
  /// For an entry, its finished items. For a rule, the item with nothing found,
  /// and then those that are finished with no daughter.
  ArrayRef<ItemId> begin(const Rule &R);
  /// The same for an entry with its tokens and stem, as in Step.
  ArrayRef<ItemId> begin(const Rule &R, uint32_t Tokens, ArrayRef<TypeId> Stem);
  /// \p Where is the number of a placement.
  ArrayRef<ItemId> advance(Want &W, CategoryId Next, uint32_t Where = 0,
                           ArrayRef<TypeId> Spelling = {});
  /// The cost of an outcome of the last advance().
  Weight costOf(size_t Index) const {
    return OutcomeCosts.empty() || !LastOutcomes
               ? 0
               : OutcomeCosts[LastOutcomes + 1 + Index];
  }
  /// The rule with nothing found, but with \p Key unified into its key
  /// daughter.
  ArrayRef<ItemId> foresee(const Rule &R, CategoryId Key);
  ArrayRef<const Rule *> keyedRules() const { return Keyed; }
  bool mayBeKey(const Rule &R, CategoryId Id) {
    return rowHas(category(Id).Meets, C.G.bitOf(R.Needs[R.Key]));
  }
  /// A quick test of whether apply() may give anything.
  bool mayApply(const Rule &R, CategoryId Input) {
    return rowHas(category(Input).Meets, C.G.bitOf(R.Needs[0]));
  }
  /// Applies a lexical rule.
  ArrayRef<ItemId> apply(const Rule &R, CategoryId Input,
                         ArrayRef<TypeId> Spelling);

  CategoryId terminal(uint32_t Need);
  /// The category that has the words of a finished shape, or of a terminal.
  CategoryId intern(ArrayRef<Word> Words) {
    return CategoryId(Shapes.intern(Words).first);
  }
  const Category &category(CategoryId Id) {
    const Category &Found = raw(Id) < Categories.size() && Categories[raw(Id)]
                                ? *Categories[raw(Id)]
                                : describeCategory(Id);
    Found.Used.note(C.Input);
    return Found;
  }
  const Item &item(ItemId Id) const { return *Items[raw(Id)]; }
  Shape shape(uint32_t Id) const {
    return Id == NoIndex ? Shape() : Shape(Shapes[Id]);
  }

  /// Puts \p From on \p H, and returns its mother and the daughters that it
  /// lacks.
  SmallVector<Node> load(const Item &From, Heap &H);

  const Image &grammar() const { return C.G; }
  const Mode &mode() const { return How; }
  /// Whether trees have to be rebuilt step by step, as steps make choices.
  bool makesChoices() const {
    return How.MaxFaults || C.G.has(Settings::HasGoals) ||
           C.G.has(Settings::HasOpenRules);
  }
  const LearnedCheck &learned() const { return Learned; }
  Completer &completer() { return Steps; }
  size_t bytes() const;

  /// The placements that steps have had. The first has no words.
  Interner Placements;

protected:
  uint64_t *newRow();
  /// For the quick check; null if \p W asks no more than its need.
  const TypeMask *vectorOf(Want &W) {
    if (W.IsNarrowed && !W.Vector && C.Check.width())
      describeWants(item(W.Item));
    return W.Vector;
  }
  /// Adds \p New to \p To, or adds its ways if it is there.
  void addMember(std::vector<Member> &To, Member New);

  Context &C;
  const Mode How;
  const unsigned RowWords;
  Arena Memory;

private:
  friend class Inheritance;
  const Category &describeCategory(CategoryId Id);
  void giveNeeds(Category &New, ArrayRef<uint32_t> Met);
  const TypeMask *gatherMasks(ArrayRef<TypeId> Found);
  ItemId addItem(const Item &New);
  ItemId internItem(const Item &New);
  ItemId postpone(const Want &W, CategoryId Next);
  bool shouldPostpone(const Item &From, const Category &Next) const;
  Step stepFrom(const Item &From);
  void describeWants(const Item &From);
  bool admits(Want &W, const Category &Next);
  bool passesLearned(Want &W, const Category &Next);
  void learnFrom(Want &W, const Category &Next);
  void addWants(Item &New, ItemId Id);
  ArrayRef<ItemId> outcomes(uint32_t Index) const {
    return {Outcomes.data() + Index + 1, raw(Outcomes[Index])};
  }
  uint32_t record(const Step &Next, CategoryId Taken = CategoryId::None);
  std::optional<ItemId> advancePlainly(const Item &From, const Want &W,
                                       const Category &Next);

  Completer Steps;
  LearnedCheck &Learned;
  NeedIndex Needs;
  /// A vector that all others clash with.
  const std::vector<TypeMask> Refusal;
  SmallVector<const Rule *> Keyed;
  Interner Shapes, ItemKeys, Circumstances, NeedLists;
  /// Of both checks. Most wants have the same as some other.
  Interner Vectors;
  std::vector<const Category *> Categories;
  /// For each of NeedLists, the first category that had it.
  std::vector<const Category *> Likes;
  LargeVector<Item *> Items;
  /// For each of ItemKeys.
  LargeVector<ItemId> KeyedItems;
  uint32_t NumWants = 0;
  /// Lists of items, each its length and then the items. The first is empty.
  std::vector<ItemId> Outcomes{ItemId(0)};
  /// Beside them, if the grammar has costs.
  std::vector<Weight> OutcomeCosts;
  uint32_t LastOutcomes = 0;
  /// From an item and a cost that is not 0 to its place in a list of members.
  llvm::DenseMap<std::pair<uint32_t, uint64_t>, uint32_t> CostlyMembers;
  /// By want and category, and by want and a number in Circumstances.
  PairMap Advances, SpecialAdvances, Beginnings, Foreseen;
  ItemId OnlyOutcome = ItemId::None;
};

} // namespace tug

#endif // TUG_PARSE_ITEMTABLE_H
