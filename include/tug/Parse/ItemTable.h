//===- ItemTable.h - Categories, items, and the steps between them --------===//
//
// Equal graphs have one number, so a unification depends on two numbers alone
// and need be done only once, in this sentence or any other.
//
// A *category* is a finished phrase: a mother and its store. An *item* is a
// rule with the set of daughters found so far, and its graph and store.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_ITEMTABLE_H
#define TUG_PARSE_ITEMTABLE_H

#include "tug/Parse/Completer.h"
#include <deque>

namespace tug {

enum class CategoryId : uint32_t { None = NoIndex };
enum class ItemId : uint32_t { None = NoIndex };

struct Category {
  /// Nothing for a terminal.
  Shape Form;
  TypeId Type = TypeId::None;
  /// The needs that it may meet.
  ArrayRef<uint32_t> Needs;
  const TypeMask *Vector = nullptr;
  /// Rows: its needs; those and the needs of all that it can begin; and the
  /// needs that can come after it.
  const uint64_t *Meets = nullptr, *Begins = nullptr, *Followers = nullptr;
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
  /// Worked out when first compared.
  const TypeMask *Vector = nullptr;
};

struct Item {
  const Rule *R;
  uint64_t Found;
  /// For a finished item, its category. NoIndex while a plain rule's graph is
  /// as written.
  uint32_t ShapeId;
  uint32_t Reading = NoIndex;
  /// See postpones(), gathers() and foresees().
  CategoryId Taken = CategoryId::None;
  ItemId Earlier = ItemId::None;
  llvm::MutableArrayRef<Want> Wants = {};
  /// Where it is in the list of members being built.
  uint32_t Position = 0;
  /// The fewest tokens that can finish it.
  uint32_t MinTokens = 0;

  bool isComplete() const { return Found == lowBits(R->arity()); }
  CategoryId category() const { return CategoryId(ShapeId); }
  /// Its shape is of the rule with nothing found, and Taken has yet to be
  /// unified with its one found daughter.
  bool postpones() const { return Found && Taken != CategoryId::None; }
  /// It waits for its key, and has set aside what Earlier had and then Taken.
  bool gathers() const { return R->Key != NoIndex && !Found && !foresees(); }
  /// It has found nothing, but knows that Taken will be its key.
  bool foresees() const {
    return !Found && Taken != CategoryId::None && Earlier == ItemId::None;
  }
};

/// An item of a state, and the number of ways to it.
struct Member {
  ItemId Item;
  uint64_t Ways;
};

class ItemTable {
public:
  ItemTable(Context &C, const Mode &How)
      : C(C), How(How), RowWords(C.G.settings().RowWords), Steps(C, How) {}

  // These give the outcomes of one step of the completer, in its order. The
  // array is valid until the next call.
  /// For an entry, its finished items; for a rule, the item with nothing found.
  ArrayRef<ItemId> begin(const Rule &R);
  ArrayRef<ItemId> advance(Want &W, CategoryId Next,
                           ArrayRef<TypeId> Spelling = {});
  /// What comes of a gathering item's taking its key: the items with nothing
  /// found, with the first of its categories, and so on to the key. Ends early
  /// with an empty layer.
  std::vector<std::vector<Member>> takeKey(const Item &From, CategoryId Key);
  /// A quick test of whether apply() may give anything.
  bool mayApply(const Rule &R, CategoryId Input) {
    return rowHas(category(Input).Meets, C.G.bitOf(R.Needs[0]));
  }
  /// Applies a lexical rule.
  ArrayRef<ItemId> apply(const Rule &R, CategoryId Input,
                         ArrayRef<TypeId> Spelling);

  CategoryId terminal(uint32_t Need);
  const Category &category(CategoryId Id) {
    return raw(Id) < Categories.size() && Categories[raw(Id)]
               ? *Categories[raw(Id)]
               : describeCategory(Id);
  }
  const Item &item(ItemId Id) const { return Items[raw(Id)]; }
  Shape shape(uint32_t Id) const {
    return Id == NoIndex ? Shape() : Shape(Shapes[Id]);
  }

  /// Puts \p From on \p H, and returns its mother and the daughters that it
  /// lacks.
  SmallVector<Node> load(const Item &From, Heap &H);

  const Mode &mode() const { return How; }
  /// Whether trees have to be rebuilt step by step, as steps make choices.
  bool makesChoices() const { return How.MaxFaults || !C.G.Relations.empty(); }
  Completer &completer() { return Steps; }
  size_t bytes() const;

protected:
  uint64_t *newRow();
  /// Adds \p New to \p To, or adds its ways if it is there.
  void addMember(std::vector<Member> &To, Member New);
  /// Lets addMember() go on with \p List, after it has built another.
  void resumeList(ArrayRef<Member> List);

  Context &C;
  const Mode How;
  const unsigned RowWords;
  Arena Memory;

private:
  const Category &describeCategory(CategoryId Id);
  ItemId internItem(const Item &New);
  bool shouldPostpone(const Item &From, const Category &Next) const;
  bool mayComeNext(const Rule &R, unsigned Daughter, uint64_t Found) const;
  SmallVector<CategoryId> gathered(const Item &From) const;
  void addGatheringWants(Item &New, ItemId Id, SmallVectorImpl<Want> &Wants);
  std::optional<ItemId> foresee(const Item &From, CategoryId Key);
  Step stepFrom(const Item &From);
  void describeWants(const Item &From);
  void addWants(Item &New, ItemId Id);
  ArrayRef<ItemId> outcomes(uint32_t Index) const {
    return {Outcomes.data() + Index + 1, raw(Outcomes[Index])};
  }
  uint32_t record(const Step &Next, CategoryId Taken = CategoryId::None);
  std::optional<ItemId> advancePlainly(const Item &From, const Want &W,
                                       const Category &Next);
  bool admits(Want &W, const Category &Next);

  Completer Steps;
  Interner Shapes, ItemKeys, Spellings;
  std::vector<const Category *> Categories;
  std::deque<Item> Items;
  uint32_t NumWants = 0;
  /// Lists of items, each its length and then the items. The first is empty.
  std::vector<ItemId> Outcomes{ItemId(0)};
  PairMap Advances, SpeltAdvances, Beginnings, Foreseen;
  ItemId OnlyOutcome = ItemId::None;
};

} // namespace tug

#endif // TUG_PARSE_ITEMTABLE_H
