//===- RuleLints.cpp - Warnings about rules that cannot be meant ----------===//
//
// These rest on answers that err towards "it fits", so a warning that something
// can never happen is never wrong.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Resolver.h"
#include "tug/Lints/Lints.h"
#include "tug/Passes/Productivity.h"
#include "tug/Support/Limits.h"

using namespace tug;
using ast::RuleDecl;

static SourceRange placeOf(const CheckedRule &R) {
  return R.Decl.Id.Range ? R.Decl.Id.Range : R.Decl.Range;
}

/// The daughters that can never be placed, as each waits for another.
static uint64_t unplaceable(const CheckedRule &R) {
  uint64_t Left = lowBits(R.Order.size()) & ~R.Open.Optional;
  for (uint64_t Before = 0; Before != Left;) {
    Before = Left;
    for (unsigned D : BitsOf(Left))
      if (!((R.Order[D].Written | R.Order[D].LP) & Left))
        Left &= ~bit(D);
  }
  return Left;
}

static void lintOrder(const CheckedGrammar &G, const CheckedRule &R, Heap &H,
                      Diagnostics &Diags) {
  uint64_t Stuck = unplaceable(R);
  if (!Stuck)
    return;
  Diags.warning(
      Warning::ImpossibleOrder, placeOf(R),
      describeRule(R.Decl) +
          " can never apply: LP rules forbid every order of its daughters");
  H.clear();
  SmallVector<Node> Roots = G.load(R, H);
  llvm::SetVector<const ast::LPDecl *> Blamed;
  for (const Doubt &D : R.Doubts)
    if (hasBit(Stuck, D.Earlier) && hasBit(Stuck, D.Later) &&
        ConditionChecker(H, G.Tables.Paths)
            .open(G.Tables.conditions(G.Tables.LPRules[D.LPRule].Sides),
                  {Roots[1 + D.Later], Roots[1 + D.Earlier]})
            .empty())
      Blamed.insert(G.LPRules[D.LPRule].Decl);
  for (const ast::LPDecl *LP : Blamed)
    Diags.note(LP->Range, "this forbids an order");
}

static bool hasNoVarieties(const CheckedGrammar &G, const CheckedRule &R,
                           Heap &H) {
  H.clear();
  size_t Steps = 0;
  return !Resolver(H, [&] { return ++Steps < limits::SearchSteps; })
              .isSatisfiable(G.load(R, H)) &&
         Steps < limits::SearchSteps;
}

/// A rule that takes its own result three times over is taken to do so for
/// ever.
static bool feedsItself(const CheckedGrammar &G, const CheckedRule &R,
                        Heap &H) {
  if (R.arity() != 1 || R.Open.Each || R.Terminals[0] != NoIndex ||
      !R.Watched.empty() || !R.Decl.Patterns.empty())
    return false;
  bool Carries =
      R.Goals.size() == 1 &&
      G.firstClause(R.Goals[0].Relation).Origin == RelationKind::Carry;
  if (R.Goals.size() > Carries)
    return false;
  auto Finish = [&](ArrayRef<Node> Roots) {
    return !Carries || G.changesOf(R.Goals[0].Relation)
                           .carry(H, Roots[0], Roots[1], G.droppedBy(R));
  };
  SmallVector<FeatureId> Dropped = G.listedFeatures(ast::PathsDecl::Drop);
  Freezer Freeze(H);
  H.clear();
  SmallVector<Node> First = G.load(R, H);
  if (!Finish(First))
    return false;
  Node Mother = First[0];
  std::vector<Word> Input, Earlier;
  for (unsigned Round = 0; Round < 3; ++Round) {
    SmallVector<Node> Next = G.load(R, H);
    if (!H.unify(H.without(Mother, Dropped), Next[1]) || !Finish(Next))
      return false;
    Mother = Next[0];
    Earlier = std::exchange(Input, {});
    Freeze.freeze(First[1], Input);
  }
  // If each round asks more of the first daughter, that runs out in the end.
  return Input == Earlier;
}

static llvm::BitVector findReachable(const CheckedGrammar &G) {
  std::vector<SmallVector<uint32_t, 2>> Suppliers(G.Tables.Needs.size()),
      RulesOf(G.Supplies.Meets.size());
  std::vector<uint32_t> Queue;
  for (uint32_t I = 0; I < G.Rules.size(); ++I) {
    uint32_t Mother = G.Supplies.MotherOf[I];
    if (G.Rules[I].is(RuleDecl::Start))
      Queue.push_back(I);
    if (Mother == NoIndex || G.Rules[I].isEntry())
      continue;
    if (RulesOf[Mother].empty())
      for (uint32_t Need : G.Supplies.Meets[Mother])
        Suppliers[Need].push_back(Mother);
    RulesOf[Mother].push_back(I);
  }
  llvm::BitVector Reached(G.Rules.size(), /*t=*/Queue.empty());
  for (size_t I = 0; I < Queue.size(); ++I) {
    Reached.set(Queue[I]);
    for (uint32_t Need : G.Rules[Queue[I]].Needs)
      for (uint32_t Mother : std::exchange(Suppliers[Need], {}))
        llvm::append_range(Queue, std::exchange(RulesOf[Mother], {}));
  }
  return Reached;
}

void tug::lintRules(const CheckedGrammar &G, Diagnostics &Diags) {
  Productivity Productive = findProductive(
      G, /*Terminals=*/true, [](const CheckedRule &) { return true; });
  llvm::BitVector Reachable = findReachable(G), Supplied(G.Tables.Needs.size());
  for (ArrayRef<uint32_t> Needs : G.Supplies.Meets)
    for (uint32_t Need : Needs)
      Supplied.set(Need);
  Heap H(G.Sig);
  H.setCellLimit(limits::GraphWords);
  for (uint32_t I = 0; I < G.Rules.size(); ++I) {
    const CheckedRule &R = G.Rules[I];
    if ((!R.buildsNode() && !R.is(RuleDecl::Start)) || R.Decl.OmittedInParsing)
      continue;
    std::string Name = describeRule(R.Decl);
    lintOrder(G, R, H, Diags);
    // Blame a daughter that nothing fits, rather than one that only dead rules
    // do.
    auto Unmet = [&](const llvm::BitVector &Met, bool IsOptional = false) {
      unsigned D = 0;
      while (D < R.arity() && (Met[R.Needs[D]] || R.Terminals[D] != NoIndex ||
                               hasBit(R.Open.Optional, D) != IsOptional))
        ++D;
      return D;
    };
    if (G.Options.ClosedWorld && hasNoVarieties(G, R, H))
      Diags.warning(Warning::DeadRule, placeOf(R),
                    Name + " can never apply: in the closed world, its values "
                           "fit no varieties");
    else if (size_t D = Unmet(Supplied); D < R.arity())
      Diags.warning(Warning::DeadRule, R.Decl.Daughters[D].Range,
                    Name + " can never apply: no rule or word fits " +
                        (R.buildsNode() ? "this daughter" : "it"));
    else if (!Productive.Rules[I] && R.buildsNode())
      Diags.warning(Warning::DeadRule,
                    R.Decl.Daughters[Unmet(Productive.Needs)].Range,
                    Name + " can never apply: no phrase that fits this "
                           "daughter can be completed");
    else if (!R.isEntry() && !Reachable[I])
      Diags.warning(
          Warning::UnreachableRule, placeOf(R),
          Name + " is unreachable: no start description leads to its mother");
    if (size_t D = Unmet(Supplied, /*IsOptional=*/true); D < R.arity())
      Diags.warning(
          Warning::DeadRule, R.Decl.Daughters[D].Range,
          Name + " can never have this daughter: no rule or word fits it");
    if (R.buildsNode() && Productive.Rules[I] && feedsItself(G, R, H))
      Diags.warning(Warning::UnaryLoop, placeOf(R),
                    Name + " feeds itself: its mother fits its only daughter, "
                           "so it can apply without end");
  }
}
