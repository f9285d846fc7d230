//===- Names.cpp - Declarations, and the names that refer to them ---------===//
//
// Whatever has an unknown name is reported and replaced by a term that says
// nothing, so every name that later passes meet is known.
//
//===----------------------------------------------------------------------===//

#include "tug/Logic/Names.h"
#include "tug/Image/Lexicon.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

using namespace tug;
using namespace tug::ast;

namespace {
class NameResolver {
public:
  NameResolver(CheckedGrammar &G, Diagnostics &Diags) : G(G), Diags(Diags) {}
  void run();

private:
  void declareTypes();
  void declareBuiltIns();
  void mergeAddenda();
  void resolveParents();
  void declareRules();
  void declare(llvm::DenseMap<StringRef, SourceRange> &Seen, const Name &Id,
               StringRef What);
  void resolve(Term &T);
  void resolveRule(CheckedRule &R);
  void resolvePaths(const PathsDecl &Decl);
  void borrowPatterns(RuleDecl &Decl,
                      function_ref<const RuleDecl *(const Name &)> Find);
  void resolveSpelling();
  void resolveRestrictions();
  void checkTokenizer();
  bool checkType(const Name &Id);
  bool checkFeature(const Name &Id);
  bool checkCall(const Name &Relation, size_t Arity);
  std::string joinTokens(const Name &Text);

  template <class Range>
  void reportUnknown(StringRef What, const Name &Id, const Range &Candidates,
                     StringRef Hint = "") {
    // Each search reads all names, so a flood of errors goes without.
    NearestWord Nearest(Id.Text);
    if (Diags.numErrors() < 200)
      for (StringRef Candidate : Candidates)
        Nearest.consider(Candidate);
    Diags.error(
        Id.Range,
        "unknown " + What + " '" + Id.Text + "'" +
            (Nearest.best().empty() ? Hint.str() : didYouMean(Nearest.best())));
  }

  CheckedGrammar &G;
  Diagnostics &Diags;
};
} // namespace

void NameResolver::declareBuiltIns() {
  const GrammarOptions &O = G.Options;
  auto Add = [&](StringRef Type, StringRef Parent, Term Constraint = {}) {
    if (G.TypeIndex.try_emplace(Type, G.Types.size()).second)
      G.Types.push_back({{{Type, {}}, {{Parent, {}}}, std::move(Constraint)}});
  };
  auto Value = [](StringRef Feature, StringRef Type) {
    return compose(Term::Feature, Feature, {}, Term{Term::Type, Type});
  };
  Add(O.String, O.Top);
  Add(O.List, O.Top);
  Add(O.Nil, O.List);
  Add(O.Cons, O.List,
      compose(Term::Avm, {}, {}, Value("FIRST", O.Top), Value("REST", O.List)));
  G.TypeIndex.try_emplace("top", 0);
}

void NameResolver::mergeAddenda() {
  for (TypeDecl &Addendum : std::exchange(G.Addenda, {})) {
    if (!checkType(Addendum.Id))
      continue;
    uint32_t Index = G.TypeIndex[Addendum.Id.Text];
    if (Index == 0) {
      Diags.error(Addendum.Id.Range,
                  "type '" + Addendum.Id.Text +
                      "' is above all others, so nothing can be added to it");
      continue;
    }
    StringRef Scope = G.freshName();
    edit(Addendum.Constraint, [&](Term &T) {
      if (T.What == Term::Tag)
        T.Text = G.Source.save(T.Text + "\n" + Scope);
    });
    TypeDecl &Type = G.Types[Index].Decl;
    if (!Type.Id.Range)
      Type.Id.Range = Addendum.Id.Range;
    llvm::append_range(Type.Parents, Addendum.Parents);
    llvm::move(Addendum.Constraint.Parts,
               std::back_inserter(Type.Constraint.Parts));
  }
}

void NameResolver::declareTypes() {
  std::vector<DeclaredType> Written = std::exchange(G.Types, {});
  for (DeclaredType &Type : Written) {
    const Name &Id = Type.Decl.Id;
    auto [It, IsNew] = G.TypeIndex.try_emplace(Id.Text, G.Types.size());
    if (IsNew) {
      G.Types.push_back(std::move(Type));
      continue;
    }
    DeclaredType &First = G.Types[It->second];
    Diags.error(Id.Range,
                "type '" + Id.Text +
                    (It->second ? "' is declared twice"
                                : "' is built in, and cannot be declared"));
    Diags.note(First.Decl.Id.Range, "it was first declared here");
    // Its features stay known, so that their uses are no further errors.
    if (It->second) {
      First.IsSuspect = true;
      llvm::append_range(First.Decl.Constraint.Parts,
                         Type.Decl.Constraint.Parts);
    }
  }
  declareBuiltIns();
  mergeAddenda();
  for (uint32_t I = 0; I < G.Types.size(); ++I)
    for (const Term &Feature : G.Types[I].Decl.Constraint.Parts)
      G.Features[Feature.Text].Introducers.push_back(I);
}

bool NameResolver::checkType(const Name &Id) {
  if (G.TypeIndex.count(Id.Text))
    return true;
  reportUnknown("type", Id, llvm::map_range(G.Types, [](const DeclaredType &T) {
                  return T.Decl.Id.Text;
                }));
  return false;
}

bool NameResolver::checkFeature(const Name &Id) {
  if (G.Features.count(Id.Text))
    return true;
  reportUnknown("feature", Id, llvm::make_first_range(G.Features),
                ": no type introduces it");
  return false;
}

void NameResolver::resolveParents() {
  for (DeclaredType &Type : llvm::drop_begin(G.Types)) {
    for (const Name &Parent : Type.Decl.Parents) {
      if (!checkType(Parent))
        Type.IsSuspect = true;
      else if (!llvm::is_contained(Type.Parents, G.TypeIndex[Parent.Text]))
        Type.Parents.push_back(G.TypeIndex[Parent.Text]);
    }
    if (Type.Parents.empty())
      Type.Parents.push_back(0);
  }
}

std::string NameResolver::joinTokens(const Name &Text) {
  auto Tokens = splitAtSpace(Text.Text);
  if (Tokens.empty())
    Diags.error(Text.Range, "a word or terminal needs a token; a category that "
                            "spans none is declared with 'empty'");
  return llvm::join(Tokens, StringRef(&TokenJoint, 1));
}

void NameResolver::resolve(Term &T) {
  bool Known = true;
  if (T.What == Term::Type) {
    Known = checkType({T.Text, T.Range});
  } else if (T.What == Term::String) {
    G.Strings.try_emplace(T.Text);
  } else if (T.What == Term::Terminal) {
    T.Text = G.Source.save(joinTokens({T.Text, T.Range}));
    G.Terminals.insert({T.Text, G.Terminals.size()});
  } else if ((T.What == Term::List || T.What == Term::OpenList) &&
             !T.Parts.empty()) {
    Known = G.Features.count("FIRST") && G.Features.count("REST");
    if (!Known) {
      Diags.error(T.Range,
                  "a list needs the features FIRST and REST, which type '" +
                      G.Options.Cons + "' lacks");
      Diags.note(G.Types[G.TypeIndex[G.Options.Cons]].Decl.Id.Range,
                 "it is declared here");
    }
  }
  for (Term &Part : T.Parts)
    resolve(Part);
  if (T.What == Term::Avm)
    llvm::erase_if(T.Parts, [&](const Term &Feature) {
      return !checkFeature({Feature.Text, Feature.Range});
    });
  if (T.What == Term::Union || T.What == Term::Not)
    Known = llvm::all_of(
        T.Parts, [](const Term &Part) { return Part.What == Term::Type; });
  if (!Known)
    T = {Term::Avm, {}, T.Range};
  else if (T.What == Term::Union)
    G.Unions.try_emplace(G.unionKey(T));
  else if (T.What == Term::Not)
    G.Negations.try_emplace(G.negationKey(T), Negation{T});
}

void NameResolver::declare(llvm::DenseMap<StringRef, SourceRange> &Seen,
                           const Name &Id, StringRef What) {
  if (Id.Text.empty())
    return;
  if (auto [It, IsNew] = Seen.try_emplace(Id.Text, Id.Range); !IsNew) {
    Diags.error(Id.Range, What + " '" + Id.Text + "' is declared twice");
    Diags.note(It->second, "it was first declared here");
  }
}

void NameResolver::declareRules() {
  llvm::DenseMap<StringRef, SourceRange> RuleNames, EntryNames, LPNames;
  std::map<RuleDecl::Kind, decltype(RuleNames)> MappingNames;
  for (uint32_t I = 0; I < G.Rules.size(); ++I) {
    const RuleDecl &Decl = G.Rules[I].Decl;
    if (Decl.What == RuleDecl::Clause)
      G.Relations.insert({Decl.Id.Text, I});
    else if (Decl.What == RuleDecl::Wait)
      G.WaitingRelations.insert(Decl.Id.Text);
    else if (Decl.What == RuleDecl::Word)
      declare(EntryNames, Decl.Id, "entry");
    else if (Decl.What == RuleDecl::Phrase || Decl.isLexicalRule())
      declare(RuleNames, Decl.Id, "rule label");
    else if (Decl.isMapping())
      declare(MappingNames[Decl.What], Decl.Id, "rule label");
  }
  for (const LPDecl &LP : G.LPDecls)
    declare(LPNames, LP.Id, "LP rule label");
}

bool NameResolver::checkCall(const Name &Relation, size_t Arity) {
  auto It = G.Relations.find(Relation.Text);
  if (It == G.Relations.end()) {
    reportUnknown("relation", Relation,
                  llvm::make_filter_range(
                      llvm::make_first_range(G.Relations),
                      [](StringRef Name) { return !Name.contains('\n'); }));
    return false;
  }
  const RuleDecl &First = G.Rules[It->second].Decl;
  size_t Wanted = First.Daughters.size();
  if (Arity == Wanted)
    return true;
  Diags.error(Relation.Range, "relation '" + Relation.Text + "' takes " +
                                  Twine(Wanted) +
                                  (Wanted == 1 ? " argument" : " arguments") +
                                  ", but has " + Twine(Arity) + " here");
  Diags.note(First.Id.Range, "its first clause sets its arity");
  return false;
}

void NameResolver::resolveRule(CheckedRule &R) {
  RuleDecl::forEachTerm(R.Decl, [&](Term &T) { resolve(T); });
  if (!R.Decl.hasMother())
    checkCall(R.Decl.Id, R.Decl.Daughters.size());
  for (const Call &Goal : R.Decl.Goals)
    if (checkCall(Goal.Relation, Goal.Arguments.size()))
      R.Goals.push_back(
          {uint32_t(G.Relations.find(Goal.Relation.Text) - G.Relations.begin()),
           Goal.Daughter});
  for (const Name &Text : R.Decl.Spellings)
    R.Spellings.push_back({joinTokens(Text), Text.Range});
}

void NameResolver::resolvePaths(const PathsDecl &Decl) {
  auto &Paths = G.PathLists[Decl.What];
  bool TakesOne = Decl.What >= PathsDecl::Spelling &&
                  Decl.What != PathsDecl::Depend &&
                  Decl.What < PathsDecl::IdiomMembers;
  if (TakesOne && Paths.size() + Decl.Paths.size() != 1)
    Diags.error(Decl.Range,
                "a grammar has exactly one '" + Decl.keyword() + "' path");
  for (ArrayRef<Name> Path : Decl.Paths) {
    if (Path.size() > 1 &&
        (Decl.What == PathsDecl::Drop || Decl.What == PathsDecl::Defer ||
         Decl.What == PathsDecl::MrsHidden))
      Diags.error(Path[1].Range,
                  "'" + Decl.keyword() + "' lists features, not paths");
    SmallVector<FeatureId> Features;
    for (const Name &Step : Path)
      if (checkFeature(Step))
        Features.push_back(G.feature(Step.Text));
    if (Features.size() == Path.size())
      Paths.push_back(std::move(Features));
  }
}

void NameResolver::borrowPatterns(
    RuleDecl &Decl, function_ref<const RuleDecl *(const Name &)> Find) {
  for (const AffixPattern &Pattern : std::exchange(Decl.Patterns, {})) {
    if (!Pattern.IsBorrowed) {
      Decl.Patterns.push_back(Pattern);
      continue;
    }
    Name Id{Pattern.Stem[0].Text, Pattern.Stem[0].Range};
    const RuleDecl *Lender = Find(Id);
    if (Lender && (Lender->What != Decl.What ||
                   llvm::any_of(Lender->Patterns, [](const AffixPattern &Each) {
                     return Each.IsBorrowed;
                   })))
      Diags.error(
          Id.Range,
          "patterns can be taken only from a " +
              Twine(Decl.What == RuleDecl::Prefix ? "prefix" : "suffix") +
              " rule that writes all its own out");
    else if (Lender)
      llvm::append_range(Decl.Patterns, Lender->Patterns);
  }
}

void NameResolver::resolveSpelling() {
  llvm::DenseMap<StringRef, SourceRange> Sets;
  for (const LetterSetDecl &Set : G.Source.LetterSets)
    declare(Sets, Set.Id, "letter set");
  llvm::MapVector<StringRef, const RuleDecl *> SpellingRules;
  for (const RuleDecl &Decl : G.Source.Rules)
    if (!Decl.Patterns.empty())
      SpellingRules.insert({Decl.Id.Text, &Decl});
  auto Find = [&](const Name &Id) {
    if (!SpellingRules.count(Id.Text))
      reportUnknown("prefix or suffix rule", Id,
                    llvm::make_first_range(SpellingRules));
    return SpellingRules.lookup(Id.Text);
  };
  for (CheckedRule &R : G.Rules) {
    for (const AffixPattern &Pattern : R.Decl.Patterns)
      for (const Term &Part :
           llvm::concat<const Term>(Pattern.Stem, Pattern.Form))
        if (!Pattern.IsBorrowed && Part.What == Term::Type &&
            !Sets.count(Part.Text))
          reportUnknown("letter set", {Part.Text, Part.Range},
                        llvm::map_range(G.Source.LetterSets,
                                        [](auto &Set) { return Set.Id.Text; }));
    borrowPatterns(R.Decl, Find);
  }
  for (const IrregularDecl &Form : G.Source.Irregulars)
    Find(Form.Rule);
}

void NameResolver::resolveRestrictions() {
  static constexpr const char *Nouns[] = {"phrase rule", "phrase rule",
                                          "start description",
                                          "rule, entry or start description"};
  std::map<RestrictionDecl::Kind,
           llvm::MapVector<StringRef, SmallVector<CheckedRule *, 1>>>
      Named;
  for (const RestrictionDecl &Decl : G.Source.Restrictions) {
    auto [It, IsNew] = Named.try_emplace(Decl.What);
    for (CheckedRule &R :
         IsNew ? llvm::MutableArrayRef<CheckedRule>(G.Rules) : llvm::None)
      if (!R.Decl.Id.Text.empty() &&
          (Decl.What == RestrictionDecl::NotRealized
               ? R.Decl.What <= RuleDecl::Start
               : R.Decl.What == (Decl.What == RestrictionDecl::NotParsed
                                     ? RuleDecl::Start
                                     : RuleDecl::Phrase)))
        It->second[R.Decl.Id.Text].push_back(&R);
    if (!It->second.count(Decl.Rule.Text))
      reportUnknown(Nouns[Decl.What], Decl.Rule,
                    llvm::make_first_range(It->second));
    for (CheckedRule *R : It->second.lookup(Decl.Rule.Text))
      *std::array{&R->IsSpanning, &R->IsFragment, &R->Decl.OmittedInParsing,
                  &R->Decl.OmittedInRealizing}[Decl.What] = true;
  }
}

void NameResolver::checkTokenizer() {
  for (const TokenizerDecl &Decl : G.Source.Tokenizers) {
    if (&Decl != G.Source.Tokenizers.data()) {
      Diags.error(Decl.Range, "a grammar has at most one tokenizer");
      Diags.note(G.Source.Tokenizers[0].Range, "the first is here");
    }
    unsigned NumSplits = 0;
    for (auto [Step, Range] : Decl.Steps) {
      if (Step.Op == TokenizerOp::Split && ++NumSplits > 1)
        Diags.error(Range, "a tokenizer has at most one pattern to split at");
      if (Step.hasPattern())
        if (Expected<Tokenizer> Alone = Tokenizer::create(Step); !Alone)
          Diags.error(Range, toString(Alone.takeError()));
    }
  }
}

void NameResolver::run() {
  declareTypes();
  resolveParents();
  declareRules();
  for (DeclaredType &Type : G.Types)
    resolve(Type.Decl.Constraint);
  for (CheckedRule &R : G.Rules)
    resolveRule(R);
  G.changeLPDecls(Diags, [&](LPDecl &LP) {
    for (Term &Side : LP.Sides)
      resolve(Side);
  });
  // A macro that is never used is checked all the same.
  for (const MacroDecl &Macro : G.Source.Macros)
    walk(Macro.Body, [&](const Term &T) {
      if (T.What == Term::Type)
        checkType({T.Text, T.Range});
      else if (T.What == Term::Feature)
        checkFeature({T.Text, T.Range});
    });
  for (const PathsDecl &Decl : G.Source.PathLists)
    resolvePaths(Decl);
  // What an expression comes to is known only once it is evaluated.
  for (StringRef Name : {expr::Text, expr::Parts})
    if (G.Options.Evaluate && G.Features.count(Name))
      G.PathLists[PathsDecl::Defer].push_back({G.feature(Name)});
  for (const OptionDecl &Option : G.Source.Options)
    if ((Option.Id.Text == "token_type" || Option.Id.Text == "variable_type") &&
        !checkType(Option.Value))
      G.Options.Token = G.Options.Variable = "";
  for (const ModelDecl &Decl : G.Source.Models)
    if (const ModelDecl *First = G.Source.findModel(Decl.What);
        First != &Decl) {
      Diags.error(Decl.Range, "a grammar has at most one '" + Decl.keyword() +
                                  "' statement");
      Diags.note(First->Range, "the first is here");
    }
  resolveSpelling();
  resolveRestrictions();
  checkTokenizer();
}

void tug::resolveNames(CheckedGrammar &G, Diagnostics &Diags) {
  NameResolver(G, Diags).run();
}
