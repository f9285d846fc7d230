//===- Principles.cpp - Principles as goals that wait ---------------------===//
//
// A principle is a relation with one clause, which waits for the left side.
// Every label has a goal of it, but for two cases that the compiler can tell.
// If a mother cannot come to fit the left side, its rule is left alone. If it
// fits already, the right side becomes part of the rule.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Passes/Lowering.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;
using namespace tug::ast;

/// Moves what \p T says under the features \p Dropped of its node to \p Out.
static void takeDropped(Term &T, const llvm::StringSet<> &Dropped, Term &Out,
                        Diagnostics &Diags) {
  if (T.What == Term::Avm)
    llvm::erase_if(T.Parts, [&](const Term &Feature) {
      if (Dropped.count(Feature.Text))
        Out.Parts.push_back(Feature);
      return Dropped.count(Feature.Text);
    });
  if (T.What != Term::Conjunction && T.What != Term::Alternatives)
    return;
  Term Chosen;
  for (Term &Part : T.Parts)
    takeDropped(Part, Dropped, T.What == Term::Conjunction ? Out : Chosen,
                Diags);
  for (const Term &Feature : Chosen.Parts)
    Diags.error(Feature.Range,
                "feature '" + Feature.Text +
                    "' is dropped, so in a principle 'or' can stand only under "
                    "it, not around it");
}

void tug::lowerPrinciples(CheckedGrammar &G, Diagnostics &Diags) {
  llvm::StringSet<> Dropped;
  for (const PathsDecl &List : G.Source.PathLists)
    for (ArrayRef<Name> Path : List.Paths)
      if (List.What == PathsDecl::Drop)
        Dropped.insert(Path[0].Text);
  llvm::DenseMap<StringRef, SourceRange> Seen;
  for (CheckedRule &R : G.Rules) {
    RuleDecl &Decl = R.Decl;
    if (Decl.What != RuleDecl::Principle)
      continue;
    if (auto [It, IsNew] = Seen.try_emplace(Decl.Id.Text, Decl.Id.Range);
        !IsNew) {
      Diags.error(Decl.Id.Range,
                  "principle '" + Decl.Id.Text + "' is declared twice");
      Diags.note(It->second, "it was first declared here");
    }
    R.Origin = RelationKind::Principle;
    R.Reading = std::exchange(Decl.Id.Text, G.freshName());
    Decl.What = RuleDecl::Clause;
    std::vector<Term> &Sides = Decl.Daughters;
    Sides.insert(Sides.begin(), std::exchange(Decl.Mother, {}));
    Sides.resize(4, {Term::Avm, {}, Decl.Range});
    for (size_t Side : {0, 1})
      takeDropped(Sides[Side], Dropped, Sides[2 + Side], Diags);
    if (Sides[2].Parts.empty() && Sides[3].Parts.empty())
      Sides.resize(2);
  }
}

static Pattern deriveTrigger(CheckedGrammar &G, const CheckedRule &Clause) {
  const std::vector<Term> &Sides = Clause.Decl.Daughters;
  Lowering Left(G);
  Term Nothing;
  for (size_t Side = 0; Side < Sides.size(); ++Side)
    Left.addRoot(Side % 2 ? Nothing : Sides[Side]);
  uint32_t First = G.Tables.AllConditions.size();
  deriveConditions(Left.code(), Sides.size(), G.Tables.AllConditions,
                   G.Tables.Paths);
  return {First, uint32_t(G.Tables.AllConditions.size() - First)};
}

namespace {
class PrincipleApplier {
public:
  explicit PrincipleApplier(CheckedGrammar &G) : G(G), H(G.Sig), Freeze(H) {
    H.setCellLimit(4 * limits::GraphWords);
  }

  void run(CheckedRule &R);

private:
  Conditions unmet(uint32_t Principle) {
    return ConditionChecker(H, G.Tables.Paths)
        .open(G.Tables.conditions(G.Principles[Principle].Trigger),
              {Roots[0], Roots[0], Roots[0], Roots[0]});
  }
  void decide(CheckedRule &R, uint32_t Principle);

  CheckedGrammar &G;
  Heap H;
  Freezer Freeze;
  SmallVector<Node> Roots;
};
} // namespace

/// One that fails is left to do so in the parser, which can then say why.
void PrincipleApplier::decide(CheckedRule &R, uint32_t Principle) {
  const CheckedRule &Clause = G.firstClause(Principle);
  SmallVector<Node> Arguments(Clause.Decl.Daughters.size(), Roots[0]);
  while (Arguments.size() < Clause.NumRoots)
    Arguments.push_back(H.make(TypeId::Top));
  std::vector<Word> Graph;
  bool Holds = bool(buildDescription(H, Clause.Code, Arguments));
  if (!Holds && !H.overflowed())
    R.Broken = Principle;
  Holds = Holds && Freeze.freeze(Roots, Graph);
  if (!Holds || !Clause.Goals.empty())
    R.Watched.push_back(Principle);
  if (uint32_t New = Holds ? G.Graphs.intern(Graph).first : R.Graph;
      std::exchange(R.Graph, New) != New)
    R.Decided.push_back(Principle);
  H.clear();
  Roots = G.load(R, H);
}

void PrincipleApplier::run(CheckedRule &R) {
  H.clear();
  Roots = G.load(R, H);
  auto Undecided = llvm::to_vector(llvm::make_first_range(G.Principles));
  for (size_t Before = 0;
       std::exchange(Before, Undecided.size()) != Undecided.size();)
    llvm::erase_if(Undecided, [&](uint32_t Principle) {
      if (!unmet(Principle).empty())
        return false;
      G.Principles[Principle].CanApply = true;
      decide(R, Principle);
      return true;
    });
  for (uint32_t Principle : Undecided)
    if (ConditionChecker(H, G.Tables.Paths).weaklyApplies(unmet(Principle))) {
      G.Principles[Principle].CanApply = true;
      R.Watched.push_back(Principle);
    }
}

void tug::applyPrinciples(CheckedGrammar &G) {
  for (uint32_t Relation = 0; Relation < G.Relations.size(); ++Relation)
    if (G.firstClause(Relation).Origin == RelationKind::Principle)
      G.Principles[Relation] = {deriveTrigger(G, G.firstClause(Relation))};
  PrincipleApplier Applier(G);
  for (CheckedRule &R : G.Rules) {
    if (R.buildsNode() && !G.Principles.empty())
      Applier.run(R);
    if (R.Decl.hasMother() && (!R.Goals.empty() || !R.Watched.empty()))
      G.Tables.options().Flags |= Settings::HasGoals;
  }
}
