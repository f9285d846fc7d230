//===- TheoryLints.cpp - Principles and alternatives that cannot be meant -===//

#include "tug/Lints/Lints.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "tug/Syntax/Printer.h"

using namespace tug;
using namespace tug::ast;

static void lintPrinciples(const CheckedGrammar &G, Diagnostics &Diags) {
  for (const auto &[Relation, Principle] : G.Principles)
    if (const CheckedRule &Clause = G.firstClause(Relation);
        !Principle.CanApply)
      Diags.warning(Warning::DeadPrinciple, Clause.Decl.Id.Range,
                    "principle '" + Clause.Reading +
                        "' can never apply: no phrase or word fits its left "
                        "side");
  for (const CheckedRule &R : G.Rules) {
    if (R.Broken == NoIndex)
      continue;
    const CheckedRule &Clause = G.firstClause(R.Broken);
    Diags.warning(Warning::DeadRule,
                  R.Decl.Id.Range ? R.Decl.Id.Range : R.Decl.Range,
                  describeRule(R.Decl) +
                      " can never apply: it fits the left "
                      "side of principle '" +
                      Clause.Reading + "', and clashes with the right");
    Diags.note(Clause.Decl.Id.Range, "the principle is here");
  }
}

/// The alternatives that \p Written has at \p Range, outside its macros.
static const Term *findChoice(const RuleDecl &Written, SourceRange Range) {
  const Term *Found = nullptr;
  RuleDecl::forEachTerm(Written, [&](const Term &Root) {
    walk(Root, [&](const Term &T) {
      if (T.What == Term::Alternatives && T.Range.Begin == Range.Begin &&
          T.Range.End == Range.End)
        Found = &T;
    });
  });
  return Found;
}

/// A macro's alternatives are meant for many places, so one of them need not
/// fit in each.
static void lintChoice(const CheckedGrammar &G, const CheckedRule &R,
                       const RuleDecl &Written, size_t Index,
                       ArrayRef<Node> Arguments, Heap &H, Diagnostics &Diags) {
  const Name &Relation = R.Decl.Goals[Index].Relation;
  const CheckedRule *First = &G.firstClause(R.Goals[Index].Relation),
                    *End = First;
  SmallVector<size_t> Dead;
  for (; End != G.Rules.data() + G.Rules.size() &&
         End->Decl.Id.Text == Relation.Text;
       ++End)
    if (!H.trial([&] {
          return llvm::all_of(
              llvm::zip(G.load(*End, H), Arguments), [&](auto Pair) {
                return H.unify(std::get<0>(Pair), std::get<1>(Pair));
              });
        }))
      Dead.push_back(End - First);
  const Term *Choice = findChoice(Written, Relation.Range);
  if (Dead.size() == size_t(End - First))
    return Diags.warning(Warning::DeadAlternative,
                         Choice ? Choice->Range : R.Decl.Range,
                         "no alternative of '" + First->Reading +
                             "' fits the rest of this statement");
  if (!Choice || Choice->Parts.size() != size_t(End - First))
    return;
  for (size_t Each : Dead)
    Diags.warning(Warning::DeadAlternative, Choice->Parts[Each].Range,
                  "this alternative can never fit: it clashes with the rest of "
                  "its statement");
}

static void lintStrings(const RuleDecl &Written, Diagnostics &Diags) {
  for (const Term &Daughter : Written.Daughters)
    for (const Term &Part : Daughter.Parts)
      if (Written.What == RuleDecl::Phrase &&
          Daughter.What == Term::Alternatives && Part.What == Term::String)
        Diags.warning(Warning::DeadAlternative, Part.Range,
                      "among alternatives, " + printTerm(Part) +
                          " is a value, not a terminal; make it a word, or "
                          "give it a rule of its own");
}

void tug::lintTheory(const CheckedGrammar &G, Diagnostics &Diags) {
  lintPrinciples(G, Diags);
  Heap H(G.Sig);
  H.setCellLimit(limits::GraphWords);
  for (auto [R, Written] : llvm::zip(G.Rules, G.Source.Rules)) {
    if (R.Graph == NoIndex || R.Goals.empty())
      continue;
    lintStrings(Written, Diags);
    H.clear();
    SmallVector<Node> Roots = G.load(R, H, /*AsWritten=*/true);
    size_t First = R.Decl.hasMother() + R.Decl.Daughters.size();
    for (size_t I = 0; I < R.Goals.size(); ++I) {
      size_t Arity = R.Decl.Goals[I].Arguments.size();
      if (G.firstClause(R.Goals[I].Relation).Origin == RelationKind::Choice)
        lintChoice(G, R, Written, I, ArrayRef<Node>(Roots).slice(First, Arity),
                   H, Diags);
      First += Arity;
    }
  }
}
