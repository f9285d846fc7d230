//===- Macros.cpp - Macro expansion ---------------------------------------===//
//
// A parameter is a tag, so all its uses are one node: the argument is joined to
// it at its first use outside alternatives, or else stands aside in those. Each
// use of a macro renames the tags of its body.
//
//===----------------------------------------------------------------------===//

#include "tug/Passes/Passes.h"
#include "tug/Support/Digraph.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"

using namespace tug;
using namespace tug::ast;

namespace {
class Expander {
public:
  Expander(CheckedGrammar &G, Diagnostics &Diags);
  void beginStatement() { StatementTerms = 0; }
  /// Expands the macros in \p T, which is \p Depth terms deep.
  void expand(Term &T, unsigned Depth = 0);

private:
  struct Use {
    const MacroDecl &Macro;
    std::vector<Term> Arguments;
    llvm::BitVector Placed;
    unsigned Number;
    llvm::SmallDenseSet<StringRef> Outside = {};
  };
  void declare();
  void breakCycles();
  const MacroDecl *resolve(const Term &Call);
  Term instantiate(const Term &T, Use &U, bool IsAlternative = false);
  Term joinArgument(Term Tag, StringRef Parameter, Use &U);
  bool withinLimits(const Term &T, unsigned Depth);

  CheckedGrammar &G;
  Diagnostics &Diags;
  ArrayRef<MacroDecl> Macros;
  llvm::DenseMap<StringRef, uint32_t> Index;
  llvm::BitVector Broken;
  /// The use in the statement itself that is being expanded.
  SourceRange Outermost;
  unsigned NumUses = 0;
  size_t StatementTerms = 0, GrammarTerms = 0;
};
} // namespace

Expander::Expander(CheckedGrammar &G, Diagnostics &Diags)
    : G(G), Diags(Diags), Macros(G.Source.Macros), Broken(Macros.size()) {
  declare();
  breakCycles();
}

void Expander::declare() {
  for (const MacroDecl &Macro : Macros) {
    auto [It, IsNew] = Index.try_emplace(Macro.Id.Text, &Macro - Macros.data());
    if (!IsNew) {
      Diags.error(Macro.Id.Range,
                  "macro '" + Macro.Id.Text + "' is declared twice");
      Diags.note(Macros[It->second].Id.Range, "it was first declared here");
    }
    llvm::SmallDenseSet<StringRef> Seen;
    for (const Name &Parameter : Macro.Parameters)
      if (!Seen.insert(Parameter.Text).second)
        Diags.error(Parameter.Range,
                    "parameter '#" + Parameter.Text + "' is declared twice");
  }
}

void Expander::breakCycles() {
  Digraph Uses(Macros.size());
  for (size_t I = 0; I < Macros.size(); ++I)
    walk(Macros[I].Body, [&](const Term &T) {
      if (const MacroDecl *Used = T.What == Term::Macro ? resolve(T) : nullptr)
        Uses[I].push_back(Used - Macros.data());
    });
  forEachComponent(Uses, [&](ArrayRef<uint32_t> Component) {
    if (!hasCycle(Uses, Component))
      return;
    const Name &First = Macros[Component[0]].Id;
    Diags.error(First.Range, "macro '" + First.Text +
                                 "' is recursive: it expands to itself");
    std::vector<uint32_t> Cycle = shortestCycle(Uses, Component[0]);
    for (uint32_t Other : llvm::drop_begin(Cycle))
      Diags.note(Macros[Other].Id.Range,
                 "by way of macro '" + Macros[Other].Id.Text + "'");
    for (uint32_t Macro : Component)
      Broken.set(Macro);
  });
}

const MacroDecl *Expander::resolve(const Term &Call) {
  auto It = Index.find(Call.Text);
  if (It == Index.end()) {
    NearestWord Nearest(Call.Text);
    for (const MacroDecl &Macro : Macros)
      Nearest.consider(Macro.Id.Text);
    Diags.error(Call.Range, "unknown macro '" + Call.Text + "'" +
                                didYouMean(Nearest.best()));
    return nullptr;
  }
  const MacroDecl &Macro = Macros[It->second];
  if (size_t Wanted = Macro.Parameters.size(); Call.Parts.size() != Wanted) {
    Diags.error(Call.Range, "macro '" + Call.Text + "' takes " + Twine(Wanted) +
                                (Wanted == 1 ? " argument" : " arguments") +
                                ", but is given " + Twine(Call.Parts.size()));
    Diags.note(Macro.Id.Range, "it is declared here");
    return nullptr;
  }
  return Broken[It->second] ? nullptr : &Macro;
}

/// \p Tag, with its argument if it is a parameter that has yet to get that.
Term Expander::joinArgument(Term Tag, StringRef Parameter, Use &U) {
  for (size_t I = 0; I < U.Arguments.size(); ++I)
    if (U.Macro.Parameters[I].Text == Parameter && !U.Placed[I]) {
      U.Placed.set(I);
      SourceRange Range = U.Arguments[I].Range;
      return compose(Term::Conjunction, {}, Range, std::move(Tag),
                     std::move(U.Arguments[I]));
    }
  return Tag;
}

Term Expander::instantiate(const Term &T, Use &U, bool IsAlternative) {
  ++StatementTerms;
  ++GrammarTerms;
  Term Copy{T.What, T.Text, T.Range};
  for (const Term &Part : T.Parts)
    Copy.Parts.push_back(
        instantiate(Part, U, IsAlternative || T.What == Term::Alternatives));
  if (T.What == Term::Tag) {
    // No tag that is written can hold a line end.
    Copy.Text = G.Source.save(T.Text + "\n" + Twine(U.Number));
    return IsAlternative ? Copy : joinArgument(std::move(Copy), T.Text, U);
  }
  if (T.What == Term::Alternatives && !IsAlternative)
    walk(T, [&](const Term &Inner) {
      if (Inner.What != Term::Tag || U.Outside.count(Inner.Text))
        return;
      Term Joined = instantiate(Inner, U);
      if (Joined.What == Term::Conjunction)
        Copy.Parts.push_back(
            compose(Term::Aside, Joined.Parts[0].Text, Joined.Range, Joined));
    });
  return Copy;
}

/// Adds the tags of \p T that stand outside alternatives.
static void findOutside(const Term &T, llvm::SmallDenseSet<StringRef> &Tags) {
  if (T.What == Term::Tag)
    Tags.insert(T.Text);
  if (T.What != Term::Alternatives)
    for (const Term &Part : T.Parts)
      findOutside(Part, Tags);
}

bool Expander::withinLimits(const Term &T, unsigned Depth) {
  // A level of brackets is up to three terms deep.
  bool TooDeep = Depth > 4 * limits::Nesting;
  if (!TooDeep && StatementTerms <= limits::MacroTermsPerStatement &&
      GrammarTerms <= limits::MacroTermsPerGrammar)
    return true;
  SourceRange Where = Outermost ? Outermost : T.Range;
  if (TooDeep)
    Diags.error(
        Where,
        "macro expansion is nested too deeply: the limit on nesting is " +
            Twine(limits::Nesting) + " levels");
  else if (StatementTerms > limits::MacroTermsPerStatement &&
           StatementTerms < NoIndex)
    Diags.error(Where, "macro expansion is over the limit of " +
                           Twine(limits::MacroTermsPerStatement) +
                           " terms in one statement");
  else if (StatementTerms < NoIndex && GrammarTerms < NoIndex)
    Diags.error(Where, "macro expansion is over the limit of " +
                           Twine(limits::MacroTermsPerGrammar) +
                           " terms in one grammar");
  // From here on the limit is known to be passed, and is not reported again.
  StatementTerms = NoIndex;
  if (GrammarTerms > limits::MacroTermsPerGrammar)
    GrammarTerms = NoIndex;
  return false;
}

void Expander::expand(Term &T, unsigned Depth) {
  SourceRange Saved = Outermost;
  if (T.What == Term::Macro && !Outermost)
    Outermost = T.Range;
  while (T.What == Term::Macro) {
    const MacroDecl *Macro = withinLimits(T, Depth) ? resolve(T) : nullptr;
    if (!Macro) {
      T = {Term::Avm, {}, T.Range};
      break;
    }
    Use U{*Macro, std::move(T.Parts), llvm::BitVector(Macro->Parameters.size()),
          ++NumUses};
    findOutside(Macro->Body, U.Outside);
    T = instantiate(Macro->Body, U);
  }
  if (Outermost && T.What != Term::Feature && T.What != Term::Union &&
      T.What != Term::Not && T.What != Term::Aside && !T.Parts.empty() &&
      !withinLimits(T, Depth))
    T = {Term::Avm, {}, T.Range};
  for (Term &Part : T.Parts)
    expand(Part, Depth + 1);
  Outermost = Saved;
}

void tug::expandMacros(CheckedGrammar &G, Diagnostics &Diags) {
  Expander Macros(G, Diags);
  G.Types.push_back({{{G.Options.Top, {}}}});
  for (const TypeDecl &Type : G.Source.Types) {
    G.Types.push_back({Type});
    Macros.beginStatement();
    Macros.expand(G.Types.back().Decl.Constraint);
  }
  G.Addenda = G.Source.Addenda;
  for (TypeDecl &Addendum : G.Addenda) {
    Macros.beginStatement();
    Macros.expand(Addendum.Constraint);
  }
  G.Rules.reserve(G.Source.Rules.size());
  for (const RuleDecl &Decl : G.Source.Rules) {
    G.Rules.push_back({Decl});
    Macros.beginStatement();
    RuleDecl::forEachTerm(G.Rules.back().Decl,
                          [&](Term &T) { Macros.expand(T); });
  }
  G.LPDecls = G.Source.LPRules;
  G.changeLPDecls(Diags, [&](LPDecl &LP) {
    Macros.beginStatement();
    for (Term &Side : LP.Sides)
      Macros.expand(Side);
  });
}
