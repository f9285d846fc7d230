//===- Shorthands.cpp - 'or', '++' and 'from' as goals --------------------===//
//
// A shorthand gives way to a tag, which a goal of a new relation describes.
// These goals come before the written ones. Those of a daughter belong to it:
// they run as soon as it is found, anew for each copy, and not at all without
// one.
//
//===----------------------------------------------------------------------===//

#include "Alternatives.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "tug/Syntax/Printer.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"

using namespace tug;
using namespace tug::ast;

/// Tells each '!t' in \p T what else is known of its node: it is the value of
/// \p Feature, and has the type \p Beside.
static void placeNegations(Term &T, StringRef Feature = {},
                           const Term *Beside = nullptr) {
  if (T.What == Term::Not && T.Parts.size() == 1) {
    T.Text = Feature;
    if (Beside)
      T.Parts.push_back(*Beside);
    return;
  }
  for (const Term &Part : T.Parts)
    if (T.What == Term::Conjunction && Part.What == Term::Type)
      Beside = &Part;
  for (Term &Part : T.Parts)
    if (T.What == Term::Conjunction || T.What == Term::Alternatives)
      placeNegations(Part, Feature, Beside);
    else
      placeNegations(Part, T.What == Term::Feature ? T.Text : "");
}

static void refuseShorthands(Term &Root, const Twine &Place,
                             Diagnostics &Diags) {
  edit(Root, [&](Term &T) {
    if (T.What != Term::Alternatives && T.What != Term::Append)
      return;
    Diags.error(T.Range,
                T.What == Term::Append
                    ? "'++' cannot stand in " + Place
                    : "'or' cannot stand in " + Place +
                          ", as it gives several parses; a union of types, as "
                          "in 'nom|acc', is one value");
    T = {Term::Avm, {}, T.Range};
  });
}

/// \p T as it was written, but for its macros, and cut short if it is long.
static std::string readingOf(Term T) {
  constexpr size_t Longest = 70;
  edit(T, [](Term &Each) {
    Each.Text = Each.Text.split('\n').first;
    llvm::erase_if(Each.Parts, [](const Term &Part) {
      return Part.What == Term::Aside || Part.What == Term::Carry;
    });
  });
  std::string Text = printTerm(T);
  size_t Blank = Text.rfind(' ', Longest);
  return Text.size() <= Longest || Blank == std::string::npos
             ? Text
             : Text.substr(0, Blank) + " ...";
}

/// Adds the types of which the node of \p T has one. False if it does not say.
static bool findTypes(const Term &T, std::vector<Term> &Types) {
  auto Find = [&](const Term &Part) { return findTypes(Part, Types); };
  if (T.What == Term::Type)
    Types.push_back(T);
  if (T.What == Term::Union || T.What == Term::Alternatives)
    return llvm::all_of(alternativesOf(T), Find);
  return T.What == Term::Type ||
         (T.What == Term::Conjunction && llvm::any_of(T.Parts, Find));
}

namespace {
class ShorthandLowerer {
public:
  ShorthandLowerer(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags) {}

  void run();

private:
  using Tags = llvm::MapVector<StringRef, Term>;

  void lowerRule(CheckedRule &R);
  void lowerWait(CheckedRule &R);
  void hoist(Term &T, bool IsCategory = false);
  void hoistChoice(Term &T, bool IsCategory);
  void hoistAppend(Term &T);
  void hoistCarry(Term &T);
  void addGoal(StringRef Relation, Term &Place, std::vector<Term> Arguments,
               size_t Own);
  StringRef append(SourceRange Range);
  RuleDecl &addClause(RuleDecl::Kind What, RelationKind Origin, Name Relation,
                      StringRef Reading, std::vector<Term> Arguments);
  Term list(SourceRange Range) const {
    return {Term::Type, G.Options.List, Range};
  }

  CheckedGrammar &G;
  Diagnostics &Diags;
  /// The clauses and patterns that have yet to be lowered in their turn.
  std::deque<CheckedRule> Added;
  /// Alternatives that say the same are one relation.
  llvm::StringMap<StringRef> Choices;
  StringRef Append;
  /// Of the statement that is being lowered, and the daughter in it.
  std::vector<Call> Goals;
  uint32_t Daughter = NoIndex;
};
} // namespace

RuleDecl &ShorthandLowerer::addClause(RuleDecl::Kind What, RelationKind Origin,
                                      Name Relation, StringRef Reading,
                                      std::vector<Term> Arguments) {
  RuleDecl Decl;
  Decl.What = What;
  Decl.Id = Relation;
  Decl.Range = Relation.Range;
  Decl.Daughters = std::move(Arguments);
  Added.push_back({std::move(Decl), Origin, Reading});
  return Added.back().Decl;
}

/// Puts a tag at \p Place, and makes it argument number \p Own of a new goal.
void ShorthandLowerer::addGoal(StringRef Relation, Term &Place,
                               std::vector<Term> Arguments, size_t Own) {
  Place = {Term::Tag, G.freshName(), Place.Range};
  Arguments.insert(Arguments.begin() + ptrdiff_t(Own), Place);
  Goals.push_back({{Relation, Place.Range}, std::move(Arguments), Daughter});
}

/// Appends to \p Key what tells \p T from others, with its tags numbered.
static void identify(const Term &T, llvm::MapVector<StringRef, Term> &Tags,
                     std::string &Key) {
  std::string Text = T.Text.str();
  if (T.What == Term::Tag || T.What == Term::Aside)
    Text = std::to_string(
        Tags.insert({T.Text, {Term::Tag, T.Text, T.Range}}).first -
        Tags.begin());
  Key += (Twine(unsigned(T.What)) + " " + Twine(T.Parts.size()) + " " +
          Twine(Text.size()) + " " + Text)
             .str();
  for (const Term &Part : T.Parts)
    identify(Part, Tags, Key);
}

void ShorthandLowerer::hoistChoice(Term &T, bool IsCategory) {
  ArrayRef<Term> Each = alternativesOf(T);
  Tags Shared;
  std::string Key;
  for (const Term &Alternative : Each)
    identify(Alternative, Shared, Key);
  std::vector<Term> Arguments;
  llvm::append_range(Arguments, llvm::make_second_range(Shared));
  auto [It, IsNew] = Choices.try_emplace(Key);
  if (IsNew) {
    It->second = G.freshName();
    StringRef Reading = G.Source.save(readingOf(T));
    for (const Term &Alternative : Each) {
      std::vector<Term> Head{Alternative};
      llvm::append_range(Head, Arguments);
      addClause(RuleDecl::Clause, RelationKind::Choice, {It->second, T.Range},
                Reading, std::move(Head));
    }
  }
  StringRef Relation = It->second;
  for (Term &Aside : llvm::drop_begin(T.Parts, Each.size()))
    if (auto At = Shared.find(Aside.Text); At != Shared.end())
      hoist(Arguments[At - Shared.begin()] = std::move(Aside.Parts[0]));
  // The filters and lints go by the types of mothers and daughters.
  Term Union{Term::Union, {}, T.Range};
  bool HasTypes = IsCategory && findTypes(T, Union.Parts);
  addGoal(Relation, T, std::move(Arguments), 0);
  if (HasTypes)
    T = compose(Term::Conjunction, {}, T.Range, T, std::move(Union));
}

StringRef ShorthandLowerer::append(SourceRange Range) {
  if (!Append.empty())
    return Append;
  Append = G.freshName();
  auto Add = [&](RuleDecl::Kind What, std::vector<Term> Arguments) -> auto & {
    return addClause(What, RelationKind::Append, {Append, Range}, "++",
                     std::move(Arguments));
  };
  auto Tag = [&](StringRef Name) { return Term{Term::Tag, Name, Range}; };
  auto Cons = [&](StringRef Rest) {
    return compose(Term::OpenList, {}, Range, Tag("first"), Tag(Rest));
  };
  Add(RuleDecl::Clause, {{Term::List, {}, Range}, Tag("b"), Tag("b")});
  Add(RuleDecl::Clause, {Cons("a"), Tag("b"), Cons("whole")})
      .Goals.push_back({{Append, Range}, {Tag("a"), Tag("b"), Tag("whole")}});
  for (size_t Known : {0, 2})
    for (StringRef Type : {G.Options.Nil, G.Options.Cons}) {
      std::vector<Term> Pattern(3);
      Pattern[Known] = {Term::Type, Type, Range};
      Add(RuleDecl::Wait, std::move(Pattern));
    }
  return Append;
}

/// Members that are written out need no goal.
void ShorthandLowerer::hoistAppend(Term &T) {
  SourceRange Range = T.Range;
  auto AsList = [&](Term Part) {
    SourceRange Own = Part.Range;
    return compose(Term::Conjunction, {}, Own, std::move(Part), list(Own));
  };
  std::vector<Term> Parts = std::move(T.Parts);
  // The members, last first, that come before the list Rest.
  std::vector<Term> Members;
  Term Rest = AsList(std::move(Parts.back()));
  auto TakeRest = [&] {
    if (Members.empty())
      return std::move(Rest);
    std::reverse(Members.begin(), Members.end());
    Members.push_back(std::move(Rest));
    return Term{Term::OpenList, {}, Range, std::exchange(Members, {})};
  };
  for (Term &Part : llvm::drop_begin(llvm::reverse(Parts))) {
    if (Part.What == Term::List) {
      llvm::move(llvm::reverse(Part.Parts), std::back_inserter(Members));
      continue;
    }
    Term Whole{Term::Avm, {}, Range};
    addGoal(append(Range), Whole, {AsList(std::move(Part)), TakeRest()}, 2);
    Rest = AsList(std::move(Whole));
  }
  T = TakeRest();
}

void ShorthandLowerer::hoistCarry(Term &T) {
  StringRef Relation = G.freshName();
  addClause(RuleDecl::Clause, RelationKind::Carry, {Relation, T.Range}, "from",
            {std::move(T.Parts[1]), {}});
  addGoal(Relation, T, {T.Parts[0]}, 0);
}

/// What is inside alternatives is lowered with their clauses.
void ShorthandLowerer::hoist(Term &T, bool IsCategory) {
  if (T.What == Term::Alternatives)
    return hoistChoice(T, IsCategory);
  if (T.What == Term::Carry)
    return hoistCarry(T);
  for (Term &Part : T.Parts)
    hoist(Part, IsCategory && T.What == Term::Conjunction);
  if (T.What == Term::Append)
    hoistAppend(T);
}

/// A goal runs once any pattern fits, so each choice is a pattern.
void ShorthandLowerer::lowerWait(CheckedRule &R) {
  RuleDecl &Decl = R.Decl;
  std::vector<Term> Patterns =
      multiplyOut({Term::List, {}, Decl.Range, Decl.Daughters},
                  [](const Term &) { return true; });
  if (Patterns.empty()) {
    Diags.error(Decl.Range, "this wait pattern is over the limit of " +
                                Twine(limits::Choices) +
                                " ways to choose among its alternatives");
    Decl.Daughters.assign(Decl.Daughters.size(), {});
  }
  for (Term &Pattern : Patterns) {
    refuseShorthands(Pattern, "a wait pattern", Diags);
    if (&Pattern == Patterns.data())
      Decl.Daughters = std::move(Pattern.Parts);
    else
      addClause(RuleDecl::Wait, R.Origin, Decl.Id, "",
                std::move(Pattern.Parts));
  }
}

void ShorthandLowerer::lowerRule(CheckedRule &R) {
  RuleDecl &Decl = R.Decl;
  if (Decl.What == RuleDecl::Wait)
    return lowerWait(R);
  if (Decl.What == RuleDecl::Label || Decl.What == RuleDecl::Trigger)
    return refuseShorthands(Decl.Mother, "a label", Diags);
  if (Decl.isMapping())
    return RuleDecl::forEachTerm(Decl, [&](Term &T) {
      refuseShorthands(T, "a rule for tokens, words or idioms", Diags);
    });
  if (R.Origin == RelationKind::Principle)
    for (size_t Left = 0; Left < Decl.Daughters.size(); Left += 2)
      refuseShorthands(Decl.Daughters[Left], "the left side of a principle",
                       Diags);
  for (uint32_t D = 0; D < Decl.Daughters.size(); ++D) {
    Daughter = Decl.hasMother() ? D : NoIndex;
    hoist(Decl.Daughters[D], Decl.hasMother());
  }
  Daughter = NoIndex;
  hoist(Decl.Mother, /*IsCategory=*/true);
  for (Call &Goal : Decl.Goals)
    for (Term &Argument : Goal.Arguments)
      hoist(Argument);
  Decl.Goals.insert(Decl.Goals.begin(), std::make_move_iterator(Goals.begin()),
                    std::make_move_iterator(Goals.end()));
  Goals.clear();
}

void ShorthandLowerer::run() {
  auto CheckType = [&](TypeDecl &Type) {
    placeNegations(Type.Constraint);
    refuseShorthands(Type.Constraint, "a type", Diags);
  };
  for (DeclaredType &Type : G.Types)
    CheckType(Type.Decl);
  llvm::for_each(G.Addenda, CheckType);
  G.changeLPDecls(Diags, [&](LPDecl &LP) {
    for (Term &Side : LP.Sides) {
      placeNegations(Side);
      refuseShorthands(Side, "an LP rule", Diags);
    }
  });
  for (CheckedRule &R : G.Rules) {
    RuleDecl::forEachTerm(R.Decl, [](Term &T) { placeNegations(T); });
    lowerRule(R);
  }
  for (; !Added.empty(); Added.pop_front()) {
    lowerRule(Added.front());
    G.Rules.push_back(std::move(Added.front()));
  }
}

void tug::lowerShorthands(CheckedGrammar &G, Diagnostics &Diags) {
  ShorthandLowerer(G, Diags).run();
}
