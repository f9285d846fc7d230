//===- Order.cpp - What each rule settles of its own order ----------------===//
//
// Daughters that can trade places without changing the rule give the same tree
// in either order, so all but one of those orders are ruled out here. The
// trades form a group. For each daughter in turn, we find where the trades that
// fix all earlier daughters can take it, and put it before those. That leaves
// exactly one order of each tree (Puget, "Breaking symmetries in all different
// problems").
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"

using namespace tug;

namespace {
class Orderer {
public:
  Orderer(CheckedGrammar &G, Heap &H, Freezer &Freeze, CheckedRule &R)
      : G(G), H(H), Freeze(Freeze), R(R), Roots(G.load(R, H)),
        Written(R.Decided.empty() ? Roots : G.load(R, H, /*AsWritten=*/true)) {}
  /// False if the search for trades was given up.
  bool run();

private:
  std::vector<Word> freezeWith(ArrayRef<unsigned> Daughters);
  bool canExtend(SmallVectorImpl<unsigned> &Trade, unsigned Target);
  void findTwins();
  void findKey();
  std::vector<SmallVector<Node, 3>> findEarlyGoals();
  void findListKey();
  void applyLP(uint32_t Index);
  Conditions violation(uint32_t Index, unsigned Earlier, unsigned Later);

  CheckedGrammar &G;
  Heap &H;
  Freezer &Freeze;
  CheckedRule &R;
  /// Trades go by the rule as it is written, without its principles.
  SmallVector<Node> Roots, Written;
  /// The rule with its first 1, 2, ... daughters.
  std::vector<std::vector<Word>> Prefixes;
  /// The rule with each daughter alone. A trade keeps these equal.
  std::vector<std::vector<Word>> Singles;
  size_t Steps = 0;
};
} // namespace

std::vector<Word> Orderer::freezeWith(ArrayRef<unsigned> Daughters) {
  SmallVector<Node> Chosen{Written[0]};
  Chosen.append(Written.end() - R.Decl.Ties.size(), Written.end());
  std::vector<Word> Words;
  auto AddGoals = [&](uint32_t Daughter) {
    const Node *Argument = Written.begin() + 1 + R.arity();
    for (auto [Goal, Call] : llvm::zip(R.Goals, R.Decl.Goals)) {
      if (Goal.Daughter == Daughter) {
        Words.push_back(Goal.Relation);
        Chosen.append(Argument, Argument + Call.Arguments.size());
      }
      Argument += Call.Arguments.size();
    }
    Words.push_back(NoIndex);
  };
  AddGoals(NoIndex);
  for (unsigned D : Daughters) {
    Chosen.push_back(Written[1 + D]);
    Words.push_back(R.Terminals[D]);
    AddGoals(D);
  }
  Freeze.freeze(Chosen, Words);
  return Words;
}

/// Whether some trade begins as \p Trade does, and takes the next daughter to
/// \p Target.
bool Orderer::canExtend(SmallVectorImpl<unsigned> &Trade, unsigned Target) {
  unsigned Next = Trade.size();
  auto Differ = [&](uint64_t Mask) {
    return hasBit(Mask, Next) != hasBit(Mask, Target);
  };
  // A repeated daughter trades places with no other.
  if (Next != Target && ((bit(Next) | bit(Target)) & ~R.single()))
    return false;
  if (Differ(R.Open.Liberated) || Differ(R.Open.Adjacent) ||
      Singles[Next] != Singles[Target] || llvm::is_contained(Trade, Target) ||
      ++Steps > limits::SearchSteps)
    return false;
  for (unsigned D = 0; D < Next; ++D)
    if (hasBit(R.Order[Next].Written, D) !=
            hasBit(R.Order[Target].Written, Trade[D]) ||
        hasBit(R.Order[Trade[D]].Written, Target))
      return false;
  Trade.push_back(Target);
  bool Found = freezeWith(Trade) == Prefixes[Next];
  if (Found && Trade.size() < R.arity()) {
    Found = false;
    for (unsigned D = 0; D < R.arity() && !Found; ++D)
      Found = canExtend(Trade, D);
  }
  Trade.pop_back();
  return Found;
}

void Orderer::findTwins() {
  SmallVector<unsigned> Fixed;
  for (unsigned D = 0; D < R.arity(); ++D) {
    Fixed.push_back(D);
    Prefixes.push_back(freezeWith(Fixed));
    Singles.push_back(freezeWith(D));
  }
  Fixed.clear();
  for (unsigned D = 0; D < R.arity(); ++D) {
    for (unsigned Other = D + 1; Other < R.arity(); ++Other)
      if (canExtend(Fixed, Other))
        R.Order[Other].Twins |= bit(D);
    Fixed.push_back(D);
  }
}

/// The key is the daughter that has most to say of sisters that could otherwise
/// be taken for each other.
void Orderer::findKey() {
  llvm::DenseMap<Node, uint64_t> Holders;
  for (unsigned D = 0; D < R.arity(); ++D) {
    NodeSet Below;
    addReachable(H, Roots[1 + D], Below);
    for (Node N : Below)
      Holders[N] |= bit(D);
  }
  SmallVector<uint64_t> Linked(R.arity());
  for (uint64_t Pair : llvm::make_second_range(Holders))
    for (unsigned D : BitsOf(std::popcount(Pair) == 2 ? Pair : 0))
      Linked[D] |= Pair & ~bit(D);
  int Most = 2;
  for (unsigned Key : BitsOf(R.single())) {
    uint64_t Confusable = 0;
    for (unsigned D : BitsOf(Linked[Key]))
      for (unsigned Other : BitsOf(Linked[Key] & lowBits(D) &
                                   ~(R.Order[D].Written | R.Order[D].Twins)))
        if (!hasBit(R.Order[D].Written, Key) &&
            H.trial([&] { return H.unify(Roots[1 + D], Roots[1 + Other]); }))
          Confusable |= bit(D) | bit(Other);
    if (std::popcount(Confusable) > Most) {
      Most = std::popcount(Confusable);
      R.Key = Key;
    }
  }
}

/// The arguments of each goal with wait patterns, such as '++', that the rule
/// or its principles have.
std::vector<SmallVector<Node, 3>> Orderer::findEarlyGoals() {
  std::vector<SmallVector<Node, 3>> Goals;
  auto Add = [&](const CheckedRule &Of, const Node *Argument) {
    for (const ast::Call &Call : Of.Decl.Goals) {
      if (G.WaitingRelations.count(Call.Relation.Text))
        Goals.emplace_back(Argument, Argument + Call.Arguments.size());
      Argument += Call.Arguments.size();
    }
  };
  Add(R, Roots.begin() + 1 + R.arity());
  for (uint32_t Principle : R.Decided) {
    const CheckedRule &Clause = G.firstClause(Principle);
    SmallVector<Node> Own = G.load(Clause, H);
    size_t Sides = Clause.Decl.Daughters.size();
    if (llvm::all_of(ArrayRef<Node>(Own).take_front(Sides),
                     [&](Node Side) { return H.unify(Side, Roots[0]); }))
      Add(Clause, Own.begin() + Sides);
  }
  return Goals;
}

/// What is left of \p List after the members that are written out.
static Node endOf(const CheckedGrammar &G, const Heap &H, Node List) {
  FeatureId Rest = G.Tables.Options[0].Rest;
  for (NodeSet Seen; Seen.insert(List = H.find(List)) &&
                     G.Sig.isAppropriate(H.type(List), Rest);)
    if (Node Next = H.writtenValue(List, G.Sig.slotOf(Rest)); Next != NoIndex)
      List = Next;
  return List;
}

/// A daughter that holds the lists of 'each', or what goals make them of, says
/// what the copies are, and is the key if some of them can come before it.
void Orderer::findListKey() {
  std::vector<SmallVector<Node, 3>> Goals = findEarlyGoals();
  unsigned Most = 0;
  for (unsigned Key : BitsOf(R.single())) {
    NodeSet Known;
    addReachable(H, Roots[1 + Key], Known);
    auto Gives = [&](Node List) { return Known.count(endOf(G, H, List)) != 0; };
    for (size_t Before = 0;
         std::exchange(Before, Known.size()) != Known.size();)
      for (ArrayRef<Node> Arguments : Goals)
        if (llvm::any_of(Arguments, Gives))
          for (Node List : Arguments)
            Known.insert(endOf(G, H, List));
    unsigned Lists = 0;
    const Node *Ties = Roots.end() - R.Decl.Ties.size();
    for (unsigned D : BitsOf(R.Open.Repeated)) {
      Ties += R.Copies[D].NumTies;
      if (hasBit(R.Open.Each, D))
        Lists += Gives(*Ties++) && !hasBit(R.before(D), Key);
    }
    if (Lists > Most) {
      Most = Lists;
      R.Key = Key;
    }
  }
}

/// What is still open of LP rule \p Index being violated by the two daughters.
Conditions Orderer::violation(uint32_t Index, unsigned Earlier,
                              unsigned Later) {
  return ConditionChecker(H, G.Tables.Paths)
      .open(G.Tables.conditions(G.Tables.LPRules[Index].Sides),
            {Roots[1 + Later], Roots[1 + Earlier]});
}

void Orderer::applyLP(uint32_t Index) {
  CheckedLP &LP = G.LPRules[Index];
  auto Fitting = [&](const LPSide &Side) {
    uint64_t Mask = 0;
    for (unsigned D = 0; D < R.arity(); ++D)
      if (Side.Terminal == R.Terminals[D] && !hasBit(R.Open.Liberated, D) &&
          H.meet(Side.Type, H.type(Roots[1 + D])) != TypeId::None)
        Mask |= bit(D);
    return Mask;
  };
  uint64_t Befores = Fitting(LP.Before),
           Afters = Befores ? Fitting(LP.After) : 0;
  ConditionChecker Checker(H, G.Tables.Paths);
  for (unsigned Earlier : BitsOf(Afters))
    for (unsigned Later : BitsOf(Befores & ~bit(Earlier))) {
      Conditions Open = violation(Index, Earlier, Later);
      if (!Checker.weaklyApplies(Open))
        continue;
      LP.CanApply = true;
      Precedence &P = R.Order[Earlier];
      if (!hasBit(P.Written | P.Twins, Later))
        R.Doubts.push_back({Earlier, Later, Index});
      if (LP.isSoft())
        continue;
      if (Open.empty())
        P.LP |= bit(Later);
      if (!LP.BothWaysIn && hasBit(Befores, Earlier) && hasBit(Afters, Later)) {
        Open.append(violation(Index, Later, Earlier));
        LP.BothWaysIn = Checker.weaklyApplies(Open) ? &R : nullptr;
      }
    }
}

bool Orderer::run() {
  R.Order.resize(R.arity());
  for (unsigned D = 1; D < R.arity(); ++D)
    R.Order[D].Written = R.writtenBefore(D);
  bool IsOrdered = R.Order.back().Written == lowBits(R.arity() - 1);
  if (!IsOrdered) {
    findTwins();
    findKey();
  }
  for (uint32_t Index = 0; Index < G.LPRules.size(); ++Index)
    applyLP(Index);
  if (R.Open.Each)
    findListKey();
  llvm::stable_sort(R.Doubts, [](const Doubt &A, const Doubt &B) {
    return A.Earlier < B.Earlier;
  });
  if (IsOrdered && llvm::all_of(R.Order, [](const Precedence &P) {
        return !(P.LP & ~P.Written);
      }))
    R.Order = {};
  return Steps <= limits::SearchSteps;
}

void tug::orderDaughters(CheckedGrammar &G, Diagnostics &Diags) {
  Heap H(G.Sig);
  Freezer Freeze(H);
  for (CheckedRule &R : G.Rules) {
    H.clear();
    if (R.is(ast::RuleDecl::Phrase) && !Orderer(G, H, Freeze, R).run())
      Diags.error(R.Decl.Range, describeRule(R.Decl) +
                                    " is over the limit on the search for "
                                    "daughters that can trade places");
  }
}
