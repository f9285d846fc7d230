//===- Automaton.h - The grammar as a table filled on demand --------------===//
//
// A *state* is all the items that one sequence of categories leads to, each
// with the number of ways to it. Like RE2's DFA, states are built by the subset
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

#include "tug/Parse/ItemTable.h"

namespace tug {

/// AllRules is every phrase rule, with no daughter found.
enum class StateId : uint32_t { AllRules, Dead, None = NoIndex };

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

class Automaton : public ItemTable {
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

  const State &state(StateId Id) const { return States[raw(Id)]; }
  const Member &completion(uint32_t Index) const { return Completions[Index]; }
  size_t bytes() const;

private:
  ArrayRef<Want *> firstWants(uint32_t Need);
  void collect(Want &W, CategoryId Next, uint64_t Ways);
  StateId internState();
  StateId computeStep(StateId From, CategoryId Next);

  Interner StateKeys;
  std::vector<State> States;
  std::vector<Member> Completions;
  PairMap Transitions, Seeds;
  /// For each need, the wants of rules with nothing found.
  std::vector<std::optional<ArrayRef<Want *>>> FirstWants;
  StateId Starts = StateId::None;
  std::vector<Member> Collected;
};

} // namespace tug

#endif // TUG_PARSE_AUTOMATON_H
