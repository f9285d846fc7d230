//===- Automaton.h - The grammar as a table filled on demand --------------===//
//
// A *state* is all the items that one sequence of categories leads to, each
// with the number of ways to it. Like RE2's DFA, states are built by the subset
// construction, and only when the input asks for them. Rules that begin alike
// thus share their edges, and the chart does one look-up for each pair of edges
// however many rules there are.
//
// What all its members have in common of their ways and costs is taken out of
// them, and counted on entering the state. So a daughter that is repeated can
// lead back to the same state.
//
// Nothing here depends on which sentences came before, but the numbers
// themselves.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_AUTOMATON_H
#define TUG_PARSE_AUTOMATON_H

#include "tug/Parse/ItemTable.h"

namespace tug {

/// AllRules is every phrase rule, with no daughter found.
enum class StateId : uint32_t { AllRules, Dead, None = NoIndex };

struct State {
  struct Demand {
    Want *What;
    uint32_t Bit, Member;
  };
  /// What some demands have in common.
  struct Check {
    uint32_t Bit;
    const TypeMask *Vector;
  };
  /// The demands for one foreseen key.
  struct Key {
    CategoryId Category;
    /// Where it leads if placements do not matter, once that is known.
    StateId Next;
    ArrayRef<Demand> Demands;
  };

  /// The row of the needs of the demands, or null if there are none.
  const uint64_t *Wanted = nullptr;
  /// The finished items, as a range of Automaton::completion().
  uint32_t FirstCompletion = 0, EndCompletion = 0;
  /// NoIndex if all are finished.
  uint32_t MinTokens = 0;
  /// Its items foresee their keys.
  bool Foresees = false;
  /// Each of its items is for whole sentences, and lacks one daughter.
  bool AwaitsEnd = false;
  mutable Usage Used;
  /// If they do, or interleave: the rule of them all.
  const Rule *Woven = nullptr;
  /// Worked out by admitsAny().
  ArrayRef<Check> Checks;
  llvm::MutableArrayRef<Key> Keys;
  /// The unfinished items, and all that they want but foreseen keys.
  ArrayRef<Member> Active;
  ArrayRef<Demand> Demands;
  uint64_t Ways = 1;
  Weight Cost = 0;
};

class Automaton : public ItemTable {
public:
  Automaton(Context &C, const Mode &How);

  /// The state of \p Rules with no daughter found.
  StateId seed(ArrayRef<const Rule *> Rules);
  /// The same for one rule, and those that it may duplicate.
  StateId seed(const Rule &R);
  /// The same for the start descriptions.
  StateId starts();
  /// The same for a rule that foresees any of \p Keys.
  StateId seed(const Rule &R, ArrayRef<CategoryId> Keys);
  /// What can come before the key of such a state: any number of copies of the
  /// daughters in Unlimited, and at most Others more phrases.
  struct Reach {
    uint64_t Unlimited = 0;
    uint32_t Others = 0;
  };
  Reach reachOf(StateId Seed);
  /// All phrase rules: AllRules, and a state for each that interleaves or is
  /// for whole sentences. The latter are left out unless it is \p AtBeginning.
  ArrayRef<StateId> everything(bool AtBeginning = true);

  StateId step(StateId From, CategoryId Next) {
    uint32_t Known = Transitions.lookup(raw(From), raw(Next));
    C.Stats.Remembered += Known != NoIndex;
    return Known != NoIndex ? StateId(Known) : computeStep(From, Next);
  }
  /// Says that such a step is about to be taken.
  void expect(StateId From, CategoryId Next) const {
    Transitions.expect(raw(From), raw(Next));
    __builtin_prefetch(&States[raw(From)].Demands);
  }
  /// The same with the number of a placement.
  StateId step(StateId From, CategoryId Next, uint32_t Where);
  /// Takes the key that is \p Index in the keys of \p From.
  StateId stepKey(StateId From, uint32_t Index, uint32_t Where);
  /// For a woven state, a test between mayStep() and step() in its cost and in
  /// what it refuses: the quick check of all its demands.
  bool admitsAny(StateId From, const Category &Next) {
    State &S = States[raw(From)];
    if (S.Checks.empty())
      addChecks(S);
    return llvm::any_of(S.Checks, [&](const State::Check &Each) {
      return rowHas(Next.Meets, Each.Bit) &&
             !(Each.Vector && Next.Vector &&
               C.Check.clash(Each.Vector, Next.Vector));
    });
  }
  /// A test that is cheaper than step(), and that most pairs fail.
  bool mayStep(const uint64_t *Wanted, const Category &Next) const {
    return Next.Needs.size() == 1 ? rowHas(Wanted, C.G.bitOf(Next.Needs[0]))
                                  : rowsMeet(Wanted, Next.Meets, RowWords);
  }

  const State &state(StateId Id) const {
    States[raw(Id)].Used.note(C.Input);
    return States[raw(Id)];
  }
  ArrayRef<State> states() const { return States; }
  const Member &completion(uint32_t Index) const { return Completions[Index]; }
  size_t bytes() const;

private:
  ArrayRef<Want *> firstWants(uint32_t Need);
  void collect(Want &W, const Member &From, CategoryId Next, uint32_t Where);
  void dropRepeatedReadings();
  void takeOutCommon(State &New);
  void addDemands(State &New);
  void addChecks(State &Of);
  StateId internState();
  StateId follow(StateId From, CategoryId Next, uint32_t Where);
  StateId computeStep(StateId From, CategoryId Next);
  /// Looks up a step that depends on more than a category.
  template <class Fn>
  StateId remember(StateId From, ArrayRef<uint32_t> Input, Fn Compute);

  Interner StateKeys, Inputs;
  LargeVector<State> States;
  std::vector<Member> Completions;
  PairMap Transitions, OtherTransitions, Seeds;
  SmallVector<StateId, 1> Everything;
  size_t NumSpanning = 0;
  llvm::DenseMap<uint32_t, Reach> Reaches;
  /// For each need, the wants of rules with nothing found.
  std::vector<std::optional<ArrayRef<Want *>>> FirstWants;
  StateId Starts = StateId::None;
  std::vector<Member> Collected;
};

} // namespace tug

#endif // TUG_PARSE_AUTOMATON_H
