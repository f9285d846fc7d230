//===- Automaton.h - The grammar as a table filled on demand --------------===//
//
// Equal graphs have one number, so a unification depends on two numbers alone
// and need be done only once, in this sentence or any other.
//
// A *category* is a finished phrase: a mother and its store. An *item* is a
// rule with the set of daughters found so far, and its graph and store. A
// *state* is all the items that one sequence of categories leads to, each with
// the number of ways to it. Like RE2's DFA, states are built by the subset
// construction, and only when the input asks for them. Rules that begin alike
// thus share their edges, and the chart does one look-up for each pair of edges
// however many rules there are.
//
// Nothing here depends on which sentences came before, but the numbers
// themselves.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_AUTOMATON_H
#define TUG_PARSE_AUTOMATON_H

#include "tug/Parse/Completer.h"
#include <deque>

namespace tug {

enum class CategoryId : uint32_t { None = NoIndex };
enum class ItemId : uint32_t { None = NoIndex };
/// AllRules is every phrase rule, with no daughter found.
enum class StateId : uint32_t { AllRules, Dead, None = NoIndex };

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

struct State {
  struct Demand {
    Want *What;
    uint32_t Bit, Member;
  };
  /// The unfinished items, and all that they want.
  ArrayRef<Member> Active;
  ArrayRef<Demand> Demands;
  /// The row of those needs, or null if there are none.
  const uint64_t *Wanted = nullptr;
  /// The finished items, as a range of Automaton::completion().
  uint32_t FirstCompletion = 0, EndCompletion = 0;
  uint32_t MinTokens = 0;
};

class Automaton {
public:
  Automaton(Context &C, const Mode &How);

  /// The state of \p Rules with no daughter found.
  StateId seed(ArrayRef<const Rule *> Rules);
  /// The same for one rule, and those that it may duplicate.
  StateId seed(const Rule &R);
  /// The same for the start descriptions.
  StateId starts();

  StateId step(StateId From, CategoryId Next) {
    uint32_t Known = Transitions.lookup(raw(From), raw(Next));
    C.Stats.Remembered += Known != NoIndex;
    return Known != NoIndex ? StateId(Known) : computeStep(From, Next);
  }
  /// A test that is cheaper than step(), and that most pairs fail.
  bool mayStep(const uint64_t *Wanted, const Category &Next) const {
    return Next.Needs.size() == 1 ? rowHas(Wanted, C.G.bitOf(Next.Needs[0]))
                                  : rowsMeet(Wanted, Next.Meets, RowWords);
  }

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
  const State &state(StateId Id) const { return States[raw(Id)]; }
  const Member &completion(uint32_t Index) const { return Completions[Index]; }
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

private:
  const Category &describeCategory(CategoryId Id);
  uint64_t *newRow();
  ItemId internItem(const Item &New);
  bool shouldPostpone(const Item &From, const Category &Next) const;
  bool mayComeNext(const Rule &R, unsigned Daughter, uint64_t Found) const;
  SmallVector<CategoryId> gathered(const Item &From) const;
  void addGatheringWants(Item &New, ItemId Id, SmallVectorImpl<Want> &Wants);
  std::optional<ItemId> foresee(const Item &From, CategoryId Key);
  void addMember(std::vector<Member> &To, Member New);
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
  ArrayRef<Want *> firstWants(uint32_t Need);
  void collect(Want &W, CategoryId Next, uint64_t Ways);
  StateId internState();
  StateId computeStep(StateId From, CategoryId Next);

  Context &C;
  const Mode How;
  const unsigned RowWords;
  Completer Steps;
  Arena Memory;

  Interner Shapes, ItemKeys, StateKeys, Spellings;
  std::vector<const Category *> Categories;
  std::deque<Item> Items;
  std::vector<State> States;
  std::vector<Member> Completions;
  uint32_t NumWants = 0;

  /// Lists of items, each its length and then the items. The first is empty.
  std::vector<ItemId> Outcomes{ItemId(0)};
  PairMap Transitions, Advances, SpeltAdvances, Beginnings, Seeds, Foreseen;
  /// For each need, the wants of rules with nothing found.
  std::vector<std::optional<ArrayRef<Want *>>> FirstWants;
  StateId Starts = StateId::None;
  ItemId OnlyOutcome = ItemId::None;
  std::vector<Member> Collected;
};

} // namespace tug

#endif // TUG_PARSE_AUTOMATON_H
