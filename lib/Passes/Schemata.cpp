//===- Schemata.cpp - Daughters with marks, and what their copies share ---===//
//
// A copy of a repeated daughter is built anew from its description, and shares
// with the rule just the tags that stand outside the daughter too. Those, the
// *ties*, become further roots of the rule. The daughter as written stays in
// the rule, so what it says of them holds even with no copy.
//
//===----------------------------------------------------------------------===//

#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/DenseSet.h"

using namespace tug;
using namespace tug::ast;

/// Outer ones come first.
static void findEach(Term &Root, SmallVectorImpl<Term *> &Found) {
  if (Root.What == Term::Each)
    Found.push_back(&Root);
  for (Term &Part : Root.Parts)
    findEach(Part, Found);
}

static void refuse(Term &Each, const Twine &Why, Diagnostics &Diags) {
  Diags.error(Each.Range, Why);
  Each = {Term::Avm, {}, Each.Range};
}

static void refuseEach(Term &Root, Diagnostics &Diags) {
  SmallVector<Term *, 1> Found;
  findEach(Root, Found);
  for (Term *Each : llvm::reverse(Found))
    refuse(*Each,
           "'each' stands only in a daughter of a rule, outside 'or' and '++'",
           Diags);
}

namespace {
class SchemaReader {
public:
  SchemaReader(CheckedGrammar &G, CheckedRule &R, Diagnostics &Diags)
      : G(G), R(R), Decl(R.Decl), Diags(Diags) {}
  void run();

private:
  void takeList(unsigned D);
  void addTies(unsigned D);
  /// Calls \p Visit on each use of a tag, apart from those in \p Except.
  void forEachTag(ArrayRef<const Term *> Except,
                  function_ref<void(StringRef)> Visit);

  CheckedGrammar &G;
  CheckedRule &R;
  RuleDecl &Decl;
  Diagnostics &Diags;
  std::map<unsigned, Term> Lists;
  std::vector<Term> Ties;
};
} // namespace

void SchemaReader::forEachTag(ArrayRef<const Term *> Except,
                              function_ref<void(StringRef)> Visit) {
  auto Look = [&](const Term &Root) {
    if (!llvm::is_contained(Except, &Root))
      walk(Root, [&](const Term &T) {
        if (T.What == Term::Tag)
          Visit(T.Text);
      });
  };
  RuleDecl::forEachTerm(Decl, Look);
  llvm::for_each(llvm::make_second_range(Lists), Look);
}

/// Puts a tag for the member where 'each' stands.
void SchemaReader::takeList(unsigned D) {
  SmallVector<Term *, 1> Found;
  findEach(Decl.Daughters[D], Found);
  while (Found.size() > 1)
    refuse(*Found.pop_back_val(), "a daughter has at most one 'each'", Diags);
  if (Found.empty())
    return;
  Term &Each = *Found[0];
  if (char Repeat = Decl.marks(D).Repeat)
    return refuse(Each,
                  "a daughter with 'each' has one copy for each member of the "
                  "list, so it takes no '" +
                      Twine(Repeat) + "'",
                  Diags);
  Lists[D] = std::move(Each.Parts[0]);
  Each = {Term::Tag, G.Source.save(MemberTag + Twine(D)), Each.Range};
  R.Open.Each |= bit(D);
}

void SchemaReader::addTies(unsigned D) {
  llvm::SmallDenseSet<StringRef> Elsewhere;
  SmallVector<const Term *> Own{&Decl.Daughters[D]};
  for (const Call &Goal : Decl.Goals)
    if (Goal.Daughter == D)
      llvm::append_range(Own, llvm::make_pointer_range(Goal.Arguments));
  forEachTag(Own, [&](StringRef Tag) { Elsewhere.insert(Tag); });
  for (const Term *Part : Own)
    walk(*Part, [&](const Term &T) {
      if (T.What == Term::Tag && Elsewhere.erase(T.Text)) {
        Ties.push_back(T);
        ++R.Copies[D].NumTies;
      }
    });
  if (!Lists.count(D))
    return;

  const Term &List = Lists[D];
  StringRef Name;
  bool IsLinked = false;
  Elsewhere.clear();
  forEachTag(&List, [&](StringRef Tag) { Elsewhere.insert(Tag); });
  walk(List, [&](const Term &T) {
    IsLinked |= T.What == Term::List || T.What == Term::OpenList ||
                (T.What == Term::Tag && Elsewhere.count(T.Text));
    Name = T.What == Term::Tag ? T.Text.split('\n').first : Name;
  });
  if (!IsLinked)
    Diags.error(List.Range, "the list '#" + Name +
                                "' stands nowhere else in the rule, so nothing "
                                "says what its members are");
  Ties.push_back(compose(Term::Conjunction, {}, List.Range, List,
                         Term{Term::Type, G.Options.List, List.Range}));
}

void SchemaReader::run() {
  Latitude &Open = R.Open;
  for (unsigned D = 0; D < Decl.Daughters.size(); ++D) {
    takeList(D);
    DaughterMarks Marks = Decl.marks(D);
    Open.Optional |= Marks.Repeat == '?' || Marks.Repeat == '*' ? bit(D) : 0;
    Open.Repeated |= Marks.Repeat == '+' || Marks.Repeat == '*' ? bit(D) : 0;
    Open.Liberated |= Marks.IsLiberated ? bit(D) : 0;
    Open.Adjacent |= Marks.IsAdjacent ? bit(D) : 0;
  }
  Open.Optional |= Open.Each;
  Open.Repeated |= Open.Each;
  if (Open.Repeated)
    R.Copies.resize(Decl.Daughters.size());
  for (unsigned D : BitsOf(Open.Repeated))
    addTies(D);
  Decl.Ties = std::move(Ties);
}

void tug::readSchemata(CheckedGrammar &G, Diagnostics &Diags) {
  for (CheckedRule &R : G.Rules) {
    RuleDecl &Decl = R.Decl;
    // A rule with more daughters is refused later.
    bool MayBeSchema = Decl.What == RuleDecl::Phrase &&
                       Decl.Daughters.size() <= limits::Daughters;
    RuleDecl::forEachTerm(Decl, [&](Term &T) {
      if (!MayBeSchema ||
          llvm::none_of(Decl.Daughters,
                        [&](const Term &Daughter) { return &Daughter == &T; }))
        refuseEach(T, Diags);
    });
    if (MayBeSchema)
      SchemaReader(G, R, Diags).run();
    else if (Decl.isLexicalRule() && Decl.marks(0))
      Diags.error(Decl.Marks[0].Range,
                  "a lexical rule applies to exactly one word, so its daughter "
                  "takes no '~', '*', '+' or '?'");
    if (Decl.Cost != 0)
      G.Tables.options().Flags |= Settings::HasCosts;
  }
  for (DeclaredType &Type : G.Types)
    refuseEach(Type.Decl.Constraint, Diags);
  for (TypeDecl &Addendum : G.Addenda)
    refuseEach(Addendum.Constraint, Diags);
  G.changeLPDecls(Diags, [&](LPDecl &LP) {
    for (Term &Side : LP.Sides)
      refuseEach(Side, Diags);
    if (LP.Cost)
      G.Tables.options().Flags |= Settings::HasCosts;
  });
}
