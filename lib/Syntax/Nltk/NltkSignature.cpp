//===- NltkSignature.cpp - Types for an untyped NLTK grammar --------------===//
//
// In NLTK any structure may have any feature, so one type has them all, and
// each category is a subtype of it. Two things need more:
//
//  - A structure without a slash has the slash False. If the grammar has
//    slashes, that is written into every structure.
//  - In `S/?x` the variable stands for the name of a category, not its
//    features. If the grammar has such variables, each category has its name as
//    a value.
//
//===----------------------------------------------------------------------===//

#include "NltkSignature.h"
#include "tug/Logic/Names.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;

namespace {
class Inference {
public:
  explicit Inference(Grammar &Out) : Out(Out) {}
  void collect(const Term &T);
  void link(const Term &T, StringRef Feature,
            llvm::DenseMap<StringRef, StringRef> &Tags);
  void adjust(Term &T, StringRef Feature);
  void declare(SourceRange Range);

private:
  void adjustAtom(Term &T, StringRef Feature);
  bool isTaken(StringRef Name) const;

  using Names = llvm::MapVector<StringRef, SourceRange>;
  Grammar &Out;
  Names Categories, Features, Atoms;
  llvm::SetVector<StringRef> Carriers;
  /// With expr::True among those that may have a truth value.
  llvm::EquivalenceClasses<StringRef> Linked;
  bool HasStructures = false, HasExpressions = false;
};
} // namespace

static constexpr std::pair<StringRef, StringRef> BuiltIns[] = {
    {"top", "top_type"},
    {"string", "string_type"},
    {"list", "list_type"},
    {"cons", "cons_type"},
    {"nil", "nil_type"}};

static bool isExpression(const Term &T) {
  return T.What == Term::Conjunction && T.Parts[0].Text == expr::Expression;
}

void Inference::collect(const Term &T) {
  HasStructures |= T.What == Term::Conjunction;
  HasExpressions |= isExpression(T);
  if (T.What == Term::Type && !T.Text.startswith("*"))
    Categories.insert({T.Text, T.Range});
  if (T.What != Term::Feature || T.Text == expr::Text || T.Text == expr::Parts)
    return;
  Features.insert({T.Text, T.Range});
  if (isExpression(T.Parts[0]))
    Carriers.insert(T.Text);
}

/// Notes which features can pass values to each other, and which are given
/// truth values.
void Inference::link(const Term &T, StringRef Feature,
                     llvm::DenseMap<StringRef, StringRef> &Tags) {
  if (T.What == Term::Tag)
    Linked.unionSets(Feature, Tags.try_emplace(T.Text, Feature).first->second);
  else if (T.What == Term::Terminal &&
           (T.Text == expr::True || T.Text == expr::False))
    Linked.unionSets(Feature, expr::True);
  // Expressions compare their own parts.
  for (const Term &Part :
       isExpression(T) ? ArrayRef<Term>() : ArrayRef<Term>(T.Parts))
    link(Part, T.What == Term::Feature ? T.Text : Feature, Tags);
}

bool Inference::isTaken(StringRef Name) const {
  return Categories.count(Name) ||
         llvm::is_contained(
             llvm::make_first_range(llvm::makeArrayRef(BuiltIns)), Name);
}

void Inference::adjustAtom(Term &T, StringRef Feature) {
  if (T.What == Term::Terminal) {
    // To Python, 1 is True and 0 is False.
    if ((T.Text == "0" || T.Text == "1") &&
        Linked.isEquivalent(Feature, expr::True))
      T.Text = T.Text == "1" ? expr::True : expr::False;
    if (isTaken(T.Text))
      T.Text = Out.save(expr::LiteralMark + T.Text);
  } else if (Feature == expr::Text || T.Text.empty() ||
             llvm::isDigit(T.Text[0]) || T.Text == "None" || isTaken(T.Text) ||
             !llvm::all_of(toCodePoints(T.Text), isNameCharacter)) {
    return;
  }
  T.What = Term::Type;
  Atoms.insert({T.Text, T.Range});
}

void Inference::adjust(Term &T, StringRef Feature) {
  if (T.What == Term::Terminal || T.What == Term::String) {
    // The name of a category stays a string, as its type has that name.
    if (Feature != expr::Category)
      adjustAtom(T, Feature);
    return;
  }
  bool IsStructure = T.What == Term::Conjunction && !isExpression(T);
  if (IsStructure && Features.count(expr::Slash)) {
    std::vector<Term> &Written = T.Parts[1].Parts;
    if (llvm::none_of(Written,
                      [](const Term &F) { return F.Text == expr::Slash; }))
      Written.push_back(compose(Term::Feature, expr::Slash, T.Range,
                                Term{Term::Terminal, "-", T.Range}));
  }
  for (Term &Part : T.Parts)
    adjust(Part, T.What == Term::Feature ? T.Text : Feature);
  if (!IsStructure)
    return;
  // Leave out what says nothing, for the sake of --emit=tug.
  if (T.Parts[1].Parts.empty())
    T.Parts.erase(T.Parts.begin() + 1);
  else if (T.Parts[0].Text == expr::Structure)
    T.Parts.erase(T.Parts.begin());
  T = conjoin(std::move(T.Parts), T.Range);
}

void Inference::declare(SourceRange Range) {
  Out.setOption("duplicates", "merge", Range);
  if (HasStructures)
    Out.setOption("tag_names", "significant", Range);
  for (auto [Name, Option] : BuiltIns)
    if (Categories.count(Name))
      Out.setOption(Option, Out.save("*" + Name + "*"), Range);

  auto AnyValue = [](StringRef Feature, SourceRange Where) {
    return compose(Term::Feature, Feature, Where, Term{Term::Avm, {}, Where});
  };
  std::vector<Name> Parents;
  if (HasStructures) {
    Parents.push_back({expr::Structure, Range});
    Out.Types.push_back({Parents[0]});
    for (auto [Feature, Where] : Features)
      Out.Types.back().Constraint.Parts.push_back(AnyValue(Feature, Where));
  }
  for (auto [Name, Where] : Categories) {
    Out.Types.push_back({{Name, Where}, Parents});
    if (Features.count(expr::Category))
      Out.Types.back().Constraint.Parts.push_back(
          compose(Term::Feature, expr::Category, Where,
                  Term{Term::String, Name, Where}));
  }
  for (auto [Name, Where] : Atoms)
    Out.Types.push_back({{Name, Where}});
  if (!HasExpressions)
    return;

  Out.setOption("expressions", "evaluate", Range);
  Out.Types.push_back(
      {{expr::Expression, Range},
       {},
       compose(Term::Avm, {}, Range, AnyValue(expr::Text, Range),
               AnyValue(expr::Parts, Range))});
  if (Carriers.empty())
    return;
  Out.PathLists.push_back({PathsDecl::Defer, Range, {}});
  for (StringRef Feature : Carriers)
    Out.PathLists.back().Paths.push_back({{Feature, Range}});
}

void nltk::inferSignature(std::vector<RuleDecl> Rules, Grammar &Out) {
  Inference Infer(Out);
  for (const RuleDecl &Decl : Rules) {
    llvm::DenseMap<StringRef, StringRef> Tags;
    RuleDecl::forEachTerm(Decl, [&](const Term &Root) {
      walk(Root, [&](const Term &T) { Infer.collect(T); });
      if (Root.What != Term::Terminal)
        Infer.link(Root, {}, Tags);
    });
  }
  for (RuleDecl &Decl : Rules)
    RuleDecl::forEachTerm(Decl, [&](Term &Root) {
      if (Root.What != Term::Terminal)
        Infer.adjust(Root, {});
    });
  Infer.declare({Rules[0].Range.Begin, Rules[0].Range.Begin});
  Out.Rules.insert(Out.Rules.end(), std::make_move_iterator(Rules.begin()),
                   std::make_move_iterator(Rules.end()));
}
