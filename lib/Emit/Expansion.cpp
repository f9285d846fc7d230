//===- Expansion.cpp - ID rules multiplied out into ordered rules ---------===//
//
// This is the indirect parsing of section 2. The orders are those that the
// parser would try, so each tree has exactly one.
//
//===----------------------------------------------------------------------===//

#include "tug/Emit/Expansion.h"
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
  explicit Orders(const CheckedRule &R) {
    for (const Precedence &P : R.Order)
      Before.push_back(P.Written | P.Twins | P.LP);
  }
  /// Nothing if even counting them is too much.
  std::optional<APInt> count() {
    APInt Count = count(lowBits(Before.size()));
    return Counts.size() > MaxSubsets ? std::nullopt : std::optional(Count);
  }
  void forEach(function_ref<void(ArrayRef<unsigned>)> Visit) {
    SmallVector<unsigned> Order;
    extend(Order, lowBits(Before.size()), Visit);
  }

private:
  /// Enough for 64!, and for the products on the way.
  static constexpr unsigned Bits = 320;
  static constexpr size_t MaxSubsets = 500'000;
  APInt count(uint64_t Left);
  uint64_t linkedToFirst(uint64_t Left) const;
  void extend(SmallVectorImpl<unsigned> &Order, uint64_t Left,
              function_ref<void(ArrayRef<unsigned>)> Visit);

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

static void printOrders(const RuleDecl &Written, const CheckedRule &R,
                        llvm::StringSet<> &Labels, raw_ostream &OS) {
  Orders All(R);
  uint64_t Count = All.count()->getZExtValue(), Number = 0;
  if (Count == 0)
    return;
  RuleDecl Ordered = Written;
  std::fill(Ordered.Chained.begin(), Ordered.Chained.end(), true);
  All.forEach([&](ArrayRef<unsigned> Order) {
    for (size_t I = 0; I < Ordered.Daughters.size(); ++I)
      Ordered.Daughters[I] = Written.Daughters[Order[I]];
    for (bool IsNew = Count == 1 || Written.Id.Text.empty(); !IsNew;) {
      auto Inserted =
          Labels.insert((Written.Id.Text + "-" + Twine(++Number)).str());
      Ordered.Id.Text = Inserted.first->getKey();
      IsNew = Inserted.second;
    }
    printRule(Ordered, OS);
  });
}

void tug::listExpanded(const CheckedGrammar &G, Diagnostics &Diags,
                       raw_ostream &OS) {
  llvm::StringSet<> Labels;
  for (const CheckedRule &R : G.Rules) {
    Labels.insert(R.Decl.Id.Text);
    std::optional<APInt> Count = Orders(R).count();
    if (!Count || Count->ugt(limits::ExpandedOrders))
      Diags.error(R.Decl.Range,
                  describeRule(R.Decl) + " has " +
                      (Count ? toString(*Count, 10, false) : "too many") +
                      " orders; the limit for --emit=expanded is " +
                      Twine(limits::ExpandedOrders));
  }
  if (Diags.numErrors())
    return;
  printGrammar(G.Source, OS, [&](const RuleDecl &Written) {
    const CheckedRule &R = G.Rules[&Written - G.Source.Rules.data()];
    if (R.Order.empty())
      printRule(Written, OS);
    else
      printOrders(Written, R, Labels, OS);
  });
}
