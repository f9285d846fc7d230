//===- Carrying.cpp - Lexical rules with 'from' ---------------------------===//
//
// What the mother keeps depends on the type that the daughter turns out to
// have, so it is a goal that does the keeping. Alternatives that change
// different paths each have their own.
//
//===----------------------------------------------------------------------===//

#include "Alternatives.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"

using namespace tug;
using namespace tug::ast;

/// The paths and types of \p T, and nothing else.
static Term outlineOf(const Term &T) {
  if (T.What == Term::Tag || T.What == Term::Alternatives ||
      T.What == Term::Append || T.What == Term::Each)
    return {Term::Avm, {}, T.Range};
  Term Outline{T.What, T.Text, T.Range};
  for (const Term &Part : T.Parts)
    Outline.Parts.push_back(outlineOf(Part));
  return Outline;
}

static bool hasPaths(const Term &T) {
  if (T.What == Term::Conjunction || T.What == Term::Alternatives)
    return llvm::any_of(T.Parts, hasPaths);
  return !T.Parts.empty() && (T.What == Term::Avm || T.What == Term::List ||
                              T.What == Term::OpenList);
}

static void lowerRule(CheckedGrammar &G, RuleDecl &Decl, Diagnostics &Diags) {
  SourceRange Range = Decl.Mother.Range;
  std::vector<Term> Mothers = multiplyOut(Decl.Mother, hasPaths);
  if (Mothers.empty())
    return Diags.error(Range, "the mother of a rule with 'from' is over the "
                              "limit of " +
                                  Twine(limits::Choices) +
                                  " ways to choose among its alternatives");
  Term Daughter{Term::Tag, G.freshName(), Decl.From};
  for (Term &Mother : Mothers) {
    Term Outline = compose(Term::Conjunction, {}, Range, outlineOf(Mother));
    // A spelling rule writes the spelling itself.
    for (const PathsDecl &List : G.Source.PathLists)
      if (List.What == PathsDecl::Spelling && !List.Paths.empty() &&
          !Decl.Patterns.empty())
        Outline.Parts.push_back(
            compose(Term::Avm, {}, Range,
                    featureAt(List.Paths[0], {Term::Avm, {}, Range})));
    Mother = compose(
        Term::Conjunction, {}, Range, std::move(Mother),
        compose(Term::Carry, {}, Decl.From, Daughter, std::move(Outline)));
  }
  Decl.Mother = Mothers.size() == 1
                    ? std::move(Mothers[0])
                    : Term{Term::Alternatives, {}, Range, std::move(Mothers)};
  Term &Written = Decl.Daughters[0];
  Range = Written.Range;
  Written = compose(Term::Conjunction, {}, Range, std::move(Daughter),
                    std::move(Written));
}

void tug::lowerFrom(CheckedGrammar &G, Diagnostics &Diags) {
  for (CheckedRule &R : G.Rules) {
    if (R.Decl.From && !R.Decl.isLexicalRule())
      Diags.error(R.Decl.From, "'from' stands only for the arrow of a lexical, "
                               "prefix or suffix rule");
    // A terminal is refused later.
    else if (R.Decl.From && R.Decl.Daughters[0].What != Term::Terminal)
      lowerRule(G, R.Decl, Diags);
  }
}
