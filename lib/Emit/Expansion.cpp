//===- Expansion.cpp - ID rules multiplied out into ordered rules ---------===//
//
// This is the indirect parsing of section 2. The orders are those that the
// parser would try, so each tree has exactly one. A daughter with '?' is left
// out or put in. A rule that repeats a daughter, or interleaves its daughters,
// has no finite number of orders, and stays as it is.
//
//===----------------------------------------------------------------------===//

#include "tug/Emit/Expansion.h"
#include "tug/Graph/Freezer.h"
#include "tug/Passes/Lowering.h"
#include "tug/Support/Limits.h"
#include "tug/Syntax/Printer.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;
using ast::RuleDecl;
using llvm::APInt;

namespace {
class Orders {
public:
  /// Those of the daughters in \p Present.
  Orders(const CheckedRule &R, uint64_t Present) : Present(Present) {
    for (unsigned D = 0; D < R.arity(); ++D)
      Before.push_back(R.before(D));
  }
  /// Nothing if even counting them is too much.
  std::optional<APInt> count() {
    APInt Count = count(Present);
    return Counts.size() > MaxSubsets ? std::nullopt : std::optional(Count);
  }
  void forEach(function_ref<void(ArrayRef<unsigned>)> Visit) {
    SmallVector<unsigned> Order;
    extend(Order, Present, Visit);
  }

private:
  /// Enough for 64!, and for the products on the way.
  static constexpr unsigned Bits = 320;
  static constexpr size_t MaxSubsets = 500'000;
  APInt count(uint64_t Left);
  uint64_t linkedToFirst(uint64_t Left) const;
  void extend(SmallVectorImpl<unsigned> &Order, uint64_t Left,
              function_ref<void(ArrayRef<unsigned>)> Visit);

  uint64_t Present;
  SmallVector<uint64_t> Before;
  std::map<uint64_t, APInt> Counts;
};
} // namespace

uint64_t Orders::linkedToFirst(uint64_t Left) const {
  uint64_t Linked = Left & -Left;
  for (uint64_t Old = 0; Old != Linked;) {
    Old = Linked;
    for (unsigned D : BitsOf(Left))
      if ((Before[D] | bit(D)) & Linked)
        Linked |= (Before[D] | bit(D)) & Left;
  }
  return Linked;
}

/// Daughters with no order between them are counted apart and interleaved.
APInt Orders::count(uint64_t Left) {
  if (Left == 0 || Counts.size() > MaxSubsets)
    return {Bits, 1};
  if (auto It = Counts.find(Left); It != Counts.end())
    return It->second;
  APInt Total(Bits, 0);
  if (uint64_t Part = linkedToFirst(Left); Part != Left) {
    Total = count(Part) * count(Left & ~Part);
    for (uint64_t I = 1, Others = std::popcount(Left & ~Part);
         I <= uint64_t(std::popcount(Part)); ++I)
      Total = (Total * (Others + I)).udiv(I);
  } else {
    for (unsigned D : BitsOf(Left))
      if (!(Before[D] & Left))
        Total += count(Left & ~bit(D));
  }
  return Counts[Left] = Total;
}

void Orders::extend(SmallVectorImpl<unsigned> &Order, uint64_t Left,
                    function_ref<void(ArrayRef<unsigned>)> Visit) {
  if (Left == 0)
    return Visit(Order);
  for (unsigned D : BitsOf(Left)) {
    if (Before[D] & Left)
      continue;
    Order.push_back(D);
    extend(Order, Left & ~bit(D), Visit);
    Order.pop_back();
  }
}

namespace {
class Expander {
public:
  Expander(const CheckedGrammar &G, raw_ostream &OS)
      : G(G), OS(OS), H(G.Sig), Freeze(H) {}
  void run(Diagnostics &Diags);

private:
  bool isFinite(const CheckedRule &R) const;
  bool matters(const CheckedRule &R, uint64_t Absent);
  void printOrders(const RuleDecl &Written, const CheckedRule &R,
                   uint64_t Present);

  const CheckedGrammar &G;
  raw_ostream &OS;
  Heap H;
  Freezer Freeze;
  llvm::StringSet<> Labels;
  /// A relation that is true of anything, once it is needed.
  std::string Holds;
  /// Of the rule being printed: how many it makes, and the last that was
  /// labelled.
  uint64_t Count = 0, Number = 0;
};
} // namespace

/// Calls \p Visit on each set of daughters that \p R can have, until it says
/// no.
static void forEachChoice(const CheckedRule &R,
                          function_ref<bool(uint64_t)> Visit) {
  uint64_t Absent = 0;
  while (Visit(lowBits(R.arity()) & ~Absent) && Absent != R.Open.Optional)
    Absent = (Absent - R.Open.Optional) & R.Open.Optional;
}

static std::optional<APInt> countOrders(const CheckedRule &R) {
  std::optional<APInt> Total;
  uint64_t Choices = 0;
  forEachChoice(R, [&](uint64_t Present) {
    std::optional<APInt> Count = Orders(R, Present).count();
    bool IsTooMany = !Count || ++Choices > limits::ExpandedOrders ||
                     (Total && Total->ugt(limits::ExpandedOrders));
    Total = IsTooMany ? std::nullopt
                      : std::optional(Total ? *Total + *Count : *Count);
    return !IsTooMany;
  });
  return Total;
}

/// Whether leaving out the daughters \p Absent would lose something that they
/// say of the rest.
bool Expander::matters(const CheckedRule &R, uint64_t Absent) {
  if (!Absent || G.Options.ClosedWorld)
    return Absent;
  RuleDecl Without = R.Decl;
  for (unsigned D : BitsOf(Absent))
    Without.Daughters[D] = {};
  Lowering Lowered(G);
  Lowered.addRoots(Without);
  H.clear();
  SmallVector<Node> Roots[2] = {G.load(R, H, /*AsWritten=*/true), {}};
  buildDescription(H, Lowered.code(), R.NumRoots, Roots[1]);
  std::vector<Word> Graphs[2];
  for (unsigned Side : {0, 1}) {
    for (unsigned D : BitsOf(Absent))
      Roots[Side][1 + D] = Roots[Side][0];
    Freeze.freeze(Roots[Side], Graphs[Side]);
  }
  return Graphs[0] != Graphs[1];
}

bool Expander::isFinite(const CheckedRule &R) const {
  // No goal says what a shorthand does in a daughter that is left out.
  if (llvm::any_of(R.Goals, [&](const RuleGoal &Goal) {
        return Goal.Daughter != NoIndex &&
               hasBit(R.Open.Optional, Goal.Daughter);
      }))
    return false;
  // Orders that come out alike would be merged.
  return R.is(RuleDecl::Phrase) && !R.Open.Repeated && !R.Mingles &&
         (!R.Order.empty() || R.Open.Optional) &&
         !(R.usesMarks() && G.Options.MergeDuplicates);
}

/// Each of \p Order with whether '<<' joins it to the one before. Nothing if
/// another stands between two that '<<' joins.
static std::optional<SmallVector<bool>>
findJoints(const CheckedRule &R, ArrayRef<unsigned> Order, uint64_t Present) {
  SmallVector<bool> IsAdjacent;
  for (size_t I = 0; I < Order.size(); ++I) {
    uint64_t Earlier = R.writtenBefore(Order[I]) & Present;
    unsigned Last = std::bit_width(Earlier) - 1;
    IsAdjacent.push_back(Earlier && !(lowBits(Order[I] + 1) &
                                      ~lowBits(Last + 1) & ~R.Open.Adjacent));
    if (IsAdjacent.back() && Order[I - 1] != Last)
      return std::nullopt;
  }
  return IsAdjacent;
}

void Expander::printOrders(const RuleDecl &Written, const CheckedRule &R,
                           uint64_t Present) {
  RuleDecl Ordered = Written;
  uint64_t Absent = lowBits(R.arity()) & ~Present;
  if (matters(R, Absent)) {
    for (Holds = "holds"; G.Relations.count(Holds);)
      Holds += '_';
    for (unsigned D : BitsOf(Absent))
      if (R.Terminals[D] == NoIndex)
        Ordered.Goals.push_back({{Holds, {}}, {Written.Daughters[D]}});
  }
  if (!Present) {
    Ordered.What = RuleDecl::Empty;
    Ordered.Id = {};
  }
  Ordered.Chained.assign(R.arity(), true);
  Orders(R, Present).forEach([&](ArrayRef<unsigned> Order) {
    std::optional<SmallVector<bool>> IsAdjacent = findJoints(R, Order, Present);
    if (!IsAdjacent)
      return;
    Ordered.Daughters.clear();
    Ordered.Marks.clear();
    for (size_t I = 0; I < Order.size(); ++I) {
      Ordered.Daughters.push_back(Written.Daughters[Order[I]]);
      Ordered.Marks.push_back(
          {0, hasBit(R.Open.Liberated, Order[I]), (*IsAdjacent)[I]});
    }
    for (bool IsNew = Count == 1 || Ordered.Id.Text.empty(); !IsNew;) {
      auto Inserted =
          Labels.insert((Written.Id.Text + "-" + Twine(++Number)).str());
      Ordered.Id.Text = Inserted.first->getKey();
      IsNew = Inserted.second;
    }
    printRule(Ordered, OS);
  });
}

void Expander::run(Diagnostics &Diags) {
  std::vector<std::optional<uint64_t>> Counts;
  for (const CheckedRule &R : G.Rules) {
    Labels.insert(R.Decl.Id.Text);
    // An empty category can have no goals.
    bool NeedsGoal =
        R.is(RuleDecl::Phrase) && R.Open.Optional == lowBits(R.arity()) &&
        !R.Open.Repeated && (!R.Goals.empty() || matters(R, R.Open.Optional));
    Counts.emplace_back();
    if (!isFinite(R) || NeedsGoal)
      continue;
    std::optional<APInt> Total = countOrders(R);
    if (Total && Total->ule(limits::ExpandedOrders))
      Counts.back() = Total->getZExtValue();
    else
      Diags.error(R.Decl.Range,
                  describeRule(R.Decl) + " has " +
                      (Total ? toString(*Total, 10, false) : "too many") +
                      " orders; the limit for --emit=expanded is " +
                      Twine(limits::ExpandedOrders));
  }
  if (Diags.numErrors())
    return;
  printGrammar(G.Source, OS, [&](const RuleDecl &Written) {
    size_t Index = &Written - G.Source.Rules.data();
    if (!Counts[Index])
      return printRule(Written, OS);
    Count = *Counts[Index];
    Number = 0;
    forEachChoice(G.Rules[Index], [&](uint64_t Present) {
      printOrders(Written, G.Rules[Index], Present);
      return true;
    });
  });
  if (!Holds.empty())
    OS << "\n// What a daughter says of shared nodes holds even where it is "
          "left out.\nrelation "
       << Holds << "([]);\n";
}

void tug::listExpanded(const CheckedGrammar &G, Diagnostics &Diags,
                       raw_ostream &OS) {
  Expander(G, OS).run(Diags);
}
