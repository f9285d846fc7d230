//===- Elements.cpp - The LP rules that the daughters of open rules fit ---===//
//
// An open rule does not know which pairs of elements it will have. So each
// daughter is checked against each side of each LP rule on its own, and the
// parser pairs the halves.
//
//===----------------------------------------------------------------------===//

#include "tug/Passes/Passes.h"
#include <array>

using namespace tug;

/// For each side of LP rule \p Index, the daughters of \p R that may fit it.
static std::array<uint64_t, 2> findFitting(const CheckedGrammar &G,
                                           const CheckedRule &R, Heap &H,
                                           ArrayRef<Node> Roots,
                                           uint32_t Index) {
  const CheckedLP &LP = G.LPRules[Index];
  ConditionChecker Checker(H, G.Tables.Paths);
  std::array<uint64_t, 2> Fitting{};
  for (unsigned Side : {0, 1}) {
    const LPSide &Own = Side ? LP.After : LP.Before;
    for (unsigned D = 0; D < R.arity(); ++D)
      if (Own.Terminal == R.Terminals[D] &&
          H.meet(Own.Type, H.type(Roots[1 + D])) != TypeId::None &&
          H.trial([&] {
            return Checker.impose(Checker.openSide(
                G.Tables.conditions(G.Tables.LPRules[Index].Sides), Side,
                Roots[1 + D]));
          }))
        Fitting[Side] |= bit(D);
  }
  return Fitting;
}

/// The daughters of a rule with a domain of its own that can stand before \p D,
/// or after it.
static uint64_t possibleNeighbours(const CheckedRule &R, unsigned D,
                                   bool Before) {
  uint64_t Others = R.Open.Repeated & bit(D);
  for (unsigned Other = 0; Other < R.arity(); ++Other)
    if (Other != D && !(Before ? hasBit(R.writtenBefore(Other), D)
                               : hasBit(R.writtenBefore(D), Other)))
      Others |= bit(Other);
  return Others;
}

static bool hasLiberatedBeforeJoint(const CheckedRule &R) {
  for (unsigned D = 1; D < R.arity(); ++D)
    if (R.Decl.Chained[D] && hasBit(R.Open.Liberated, D - 1))
      return true;
  return false;
}

void tug::fitElements(CheckedGrammar &G) {
  Heap H(G.Sig);
  auto OpenRules = llvm::make_filter_range(G.Rules, [](const CheckedRule &R) {
    return R.Graph != NoIndex && R.isOpen();
  });
  // Which rules share which domains is not told apart.
  std::vector<std::array<bool, 2>> IsShared(G.LPRules.size());
  std::vector<std::array<uint64_t, 2>> Fitting;
  bool AreMarked = false;
  for (const CheckedRule &R : OpenRules) {
    G.Tables.options().Flags |= Settings::HasOpenRules;
    H.clear();
    SmallVector<Node> Roots = G.load(R, H);
    for (uint32_t Index = 0; Index < G.LPRules.size(); ++Index) {
      Fitting.push_back(findFitting(G, R, H, Roots, Index));
      for (unsigned Side : {0, 1})
        IsShared[Index][Side] |= R.sharesDomains() && Fitting.back()[Side];
      AreMarked |= IsShared[Index][0] && IsShared[Index][1];
    }
    AreMarked |= R.sharesDomains() && R.Open.Adjacent;
  }

  const std::array<uint64_t, 2> *Of = Fitting.data();
  for (CheckedRule &R : OpenRules) {
    for (uint32_t D = 0; D < R.arity(); ++D)
      for (uint32_t Side : {0, 1}) {
        // In a violation, side 0 is the later one.
        uint64_t Others = possibleNeighbours(R, D, /*Before=*/Side == 0);
        for (uint32_t Index = 0; Index < G.LPRules.size(); ++Index)
          if (hasBit(Of[Index][Side], D) &&
              (R.sharesDomains() ? IsShared[Index][!Side]
                                 : (Of[Index][!Side] & Others) != 0)) {
            R.Fits.push_back({D, Index, Side});
            G.LPRules[Index].CanApply = true;
          }
      }
    Of += G.LPRules.size();
    R.Open.UsesPlacements =
        R.Open.Interleaves && (AreMarked || hasLiberatedBeforeJoint(R));
  }
}
