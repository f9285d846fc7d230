//===- AST.h - A grammar as written, in any input language ----------------===//
//
// Every front end builds this, and whatever it holds can be printed as .tug.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_SYNTAX_AST_H
#define TUG_SYNTAX_AST_H

#include "tug/Support/Tokenizer.h"
#include "tug/Support/Weight.h"
#include "tug/Syntax/Sources.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/StringSaver.h"

namespace tug::ast {

struct Name {
  StringRef Text;
  SourceRange Range;
};

struct Term {
  enum Kind : uint8_t {
    Type,
    /// Parts are types.
    Union,
    String,
    Tag,
    /// Parts are features. A path is an AVM inside an AVM.
    Avm,
    /// The one part is the value.
    Feature,
    /// Parts are the items.
    List,
    /// As List, but the last part is the tail.
    OpenList,
    /// All parts hold of one node.
    Conjunction,
    /// Parts are the arguments.
    Macro,
    /// A lone string as a daughter or a side of an LP rule.
    Terminal,
    /// A member of a list. The one part is the list.
    Each,
    /// The first part is the type. The compiler may add a type that the node
    /// has besides, and as the text the feature whose value it is.
    Not,
    /// Parts are the alternatives, and then any asides.
    Alternatives,
    /// Parts are the lists.
    Append,

    // Only the compiler makes these.

    /// The argument of a macro whose parameter, the text, stands in
    /// alternatives alone. The one part holds whichever is chosen.
    Aside,
    /// The node keeps the values of the first part, but for the paths of the
    /// second.
    Carry,
  };
  Kind What = Avm;
  StringRef Text = {};
  SourceRange Range = {};
  std::vector<Term> Parts = {};
};

/// A term with \p Parts, which are moved in.
template <class... Terms>
Term compose(Term::Kind What, StringRef Text, SourceRange Range,
             Terms... Parts) {
  Term Result{What, Text, Range};
  Result.Parts.reserve(sizeof...(Parts));
  (Result.Parts.push_back(std::move(Parts)), ...);
  return Result;
}

/// \p Parts as one term.
Term conjoin(std::vector<Term> Parts, SourceRange Range);
/// The Feature term that has \p Value at the non-empty \p Path.
Term featureAt(ArrayRef<Name> Path, Term Value);
/// Visits \p Root and all terms inside it, outer ones first.
void walk(const Term &Root, function_ref<void(const Term &)> Visit);

/// The same, for a visitor that changes terms.
void edit(Term &Root, function_ref<void(Term &)> Visit);

struct TypeDecl {
  Name Id;
  std::vector<Name> Parents = {};
  /// An AVM.
  Term Constraint = {};
};

struct MacroDecl {
  Name Id;
  std::vector<Name> Parameters;
  Term Body;
};

struct Call {
  Name Relation;
  std::vector<Term> Arguments;
  /// For a goal that stands for a shorthand, the daughter that it is in.
  uint32_t Daughter = NoIndex;
};

/// One side of a spelling pattern: Strings, and Types that name letter sets.
using Letters = std::vector<Term>;

struct AffixPattern {
  Letters Stem, Form;
  /// It stands for all patterns of the rule that Stem names.
  bool IsBorrowed = false;
};

/// What is written around a daughter.
struct DaughterMarks {
  /// '?', '*' or '+', or 0.
  char Repeat = 0;
  /// It has '~'; '<<' joins it to the one before.
  bool IsLiberated = false, IsAdjacent = false;
  /// Of the daughter with its marks.
  SourceRange Range = {};

  explicit operator bool() const { return Repeat || IsLiberated || IsAdjacent; }
};

/// What a rule that looks for tokens, words or relations says of its items.
struct MappingParts {
  /// The items are the inputs, the contexts and the outputs, in this order.
  uint32_t NumInputs = 0, NumContexts = 0;
  /// Without a place if they are not given.
  Name Positions = {}, Next = {};
};

/// Anything that describes nodes and may have goals.
struct RuleDecl {
  enum Kind : uint8_t {
    Phrase,
    Lexical,
    Prefix,
    Suffix,
    Word,
    Empty,
    Start,
    Clause,
    Wait,
    Label,
    /// Says when realizing needs a word that has no meaning.
    Trigger,
    /// Its left side is the mother, and its right side the one daughter.
    Principle,
    /// The daughters of these are their items. A rule without any takes them
    /// from its mother.
    Map,
    Filter,
    Respell,
    Idiom,
    /// Its input is what has to be in an idiom, and its context a sentence that
    /// is not checked.
    Idiomatic
  };
  /// Which tokens an entry is for.
  enum Reach : uint8_t { Listed, Generic, Unknown };
  Kind What = Phrase;
  SourceRange Range;
  /// The label of a rule or entry, the relation of a clause or wait pattern, or
  /// the text of a node label.
  Name Id;
  Term Mother;
  /// For a clause or wait pattern, the arguments. A rule without any takes its
  /// daughters from its mother.
  std::vector<Term> Daughters;
  /// For each daughter, whether '<' or '<<' joins it to the one before.
  std::vector<bool> Chained;
  /// For each daughter; empty if none has any.
  std::vector<DaughterMarks> Marks = {};
  std::vector<Call> Goals;
  /// An entry without any takes its spelling from its graph.
  std::vector<Name> Spellings;
  std::vector<AffixPattern> Patterns;
  Weight Cost = 0;
  /// The place of 'from', if that stands for the arrow.
  SourceRange From = {};
  /// Not written, but added by the compiler: the nodes that the copies of
  /// repeated daughters share, and their lists.
  std::vector<Term> Ties = {};
  /// An entry that is not listed has no spellings, and may have a pattern.
  Reach For = Listed;
  Name Pattern = {};
  MappingParts Parts = {};
  /// Parsing may do without a start description, and realizing without
  /// anything.
  bool OmittedInParsing = false, OmittedInRealizing = false;
  /// It has an error that was let pass.
  bool IsLeftOut = false;

  DaughterMarks marks(size_t Daughter) const {
    return Marks.empty() ? DaughterMarks() : Marks[Daughter];
  }
  bool isLexicalRule() const {
    return What == Lexical || What == Prefix || What == Suffix;
  }
  bool isMapping() const { return What >= Map; }
  bool hasMother() const { return What != Clause && What != Wait; }

  /// Visits the descriptions in the order written.
  template <class Self, class Fn>
  static void forEachTerm(Self &Decl, Fn Visit) {
    if (Decl.hasMother())
      Visit(Decl.Mother);
    for (auto &Daughter : Decl.Daughters)
      Visit(Daughter);
    for (auto &Goal : Decl.Goals)
      for (auto &Argument : Goal.Arguments)
        Visit(Argument);
    for (auto &Tie : Decl.Ties)
      Visit(Tie);
  }
};

struct LPDecl {
  SourceRange Range;
  Name Id;
  std::vector<Term> Sides;
  /// Only a soft rule has one.
  std::optional<Weight> Cost = {};
};

/// A statement that is a keyword and paths.
struct PathsDecl {
  enum Kind : uint8_t {
    Restrictor,
    Drop,
    Defer,
    Spelling,
    Daughters,
    /// Two paths.
    Depend,

    // The roles in a 'path' statement.
    TokenForm,
    TokenFrom,
    TokenTo,
    TokenTags,
    TokenWeights,
    TokenId,
    TokenIdEnd,
    EntryTokens,
    EntryLastToken,
    MapInputs,
    MapContexts,
    MapOutputs,
    MapPositions,
    MapNext,
    // In the order of MrsPath.
    MrsTop,
    MrsIndex,
    MrsRelations,
    MrsHcons,
    MrsIcons,
    MrsOfWords,
    MrsOfRules,
    MrsPredicate,
    MrsLabel,
    MrsFrom,
    MrsTo,
    MrsHigh,
    MrsLow,
    MrsLeft,
    MrsRight,
    MrsIdentity,
    TriggerRelations,
    TriggerEntry,
    // These take several paths.
    IdiomMembers,
    IdiomInputs,
    IdiomContexts,
    MrsHidden,
    NumKinds
  };
  Kind What;
  SourceRange Range;
  std::vector<std::vector<Name>> Paths;

  /// Its keyword or role.
  static StringRef keyword(Kind What);
  StringRef keyword() const { return keyword(What); }
  bool isRole() const { return What >= TokenForm; }
};

struct RestrictionDecl {
  /// It applies only to whole sentences, only builds fragments, or is omitted
  /// in one direction.
  enum Kind : uint8_t { Spanning, Fragment, NotParsed, NotRealized };
  Name Rule;
  Kind What;
};

/// Lines in a format of their own.
struct ModelDecl {
  enum Kind : uint8_t { Tagger, Properties, Ranking };
  Kind What;
  SourceRange Range;
  std::vector<Name> Lines;

  StringRef keyword() const {
    return What == Tagger       ? "tagger"
           : What == Properties ? "properties"
                                : "ranking";
  }
};

struct LetterSetDecl {
  Name Id;
  StringRef Letters;
  bool IsWildCard;
};

struct IrregularDecl {
  Name Rule;
  /// Without a form, the rule does not apply to the stem.
  StringRef Stem, Form;
};

struct TokenizerDecl {
  SourceRange Range;
  std::vector<std::pair<TokenizerStep, SourceRange>> Steps;
};

struct OptionDecl {
  Name Id, Value;
};

/// A statement as it stands in its file. One in TDL has its parts here, as not
/// all of those come to be declarations.
struct Statement {
  enum Kind : uint8_t { Tug, Definition, Addendum, Setting };
  Kind What;
  SourceRange Range;
  Name Id = {};
  /// In TDL, that of its instance; empty for a type.
  StringRef Status = {};
  /// The values of a setting are strings.
  std::vector<Term> Body = {};
};

/// What a grammar is read for.
enum class Purpose : uint8_t {
  Parsing,
  /// Its statements are kept, and the passes go on without those that are
  /// malformed.
  Browsing,
  /// The same, for a file of TDL that no config leads to. Only its syntax is
  /// diagnosed.
  BrowsingPart,
};

struct Grammar {
  Purpose For = Purpose::Parsing;
  /// What people call it.
  StringRef Title;
  std::vector<OptionDecl> Options;
  std::vector<TypeDecl> Types, Addenda;
  std::vector<MacroDecl> Macros;
  std::vector<RuleDecl> Rules;
  std::vector<LPDecl> LPRules;
  std::vector<PathsDecl> PathLists;
  std::vector<LetterSetDecl> LetterSets;
  std::vector<IrregularDecl> Irregulars;
  std::vector<TokenizerDecl> Tokenizers;
  std::vector<ModelDecl> Models;
  std::vector<RestrictionDecl> Restrictions;
  /// The files that are written in .tug, for lints of its own habits.
  llvm::SmallPtrSet<const SourceFile *, 4> TugFiles;

  /// Only in browsing.
  std::vector<Statement> Statements;
  /// The places that name other files.
  std::vector<std::pair<SourceRange, const SourceFile *>> Includes;

  bool isBrowsed() const { return For != Purpose::Parsing; }
  const ModelDecl *findModel(ModelDecl::Kind What) const {
    auto It = llvm::find_if(
        Models, [&](const ModelDecl &Each) { return Each.What == What; });
    return It == Models.end() ? nullptr : &*It;
  }
  /// Keeps text that is not in any source file.
  StringRef save(const Twine &Text) { return Saver.save(Text.str()); }
  void setOption(StringRef Option, StringRef Value, SourceRange Range = {}) {
    Options.push_back({{Option, Range}, {Value, Range}});
  }

private:
  llvm::BumpPtrAllocator Memory;
  llvm::UniqueStringSaver Saver{Memory};
};

} // namespace tug::ast

#endif // TUG_SYNTAX_AST_H
