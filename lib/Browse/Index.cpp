//===- Index.cpp - Where the names of a grammar stand ---------------------===//

#include "tug/Browse/Index.h"
#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSwitch.h"

using namespace tug;
using namespace tug::ast;

class Index::Builder {
public:
  explicit Builder(Index &Out) : Out(Out), G(Out.Source) {}
  void run();

private:
  void mention(SymbolKind Kind, Name Written, bool Defines = false);
  void mentionAll(const Term &Root);
  void declare(StringRef Keyword, SymbolKind Kind, Name Id, SourceRange Inside,
               bool Defines = true);
  /// Takes each word of \p Text for the first of \p Kinds that has such a name.
  void mentionLoosely(Name Text, ArrayRef<SymbolKind> Kinds);
  bool isTug(SourceRange Range) const {
    return Range && G.TugFiles.count(Out.Files.place(Range.Begin).File);
  }
  void addTypes();
  void addRule(const RuleDecl &Decl);
  void addTdl(const Statement &Written);
  void addSetting(const Statement &Written);
  void addUses();

  Index &Out;
  const Grammar &G;
  /// The names of each kind, by their folded forms.
  std::map<SymbolKind, llvm::StringMap<StringRef>> Known;
};

StringRef Index::text(SourceRange Range) const {
  const SourceFile &File = *Files.place(Range.Begin).File;
  return StringRef(File.Text).slice(Range.Begin - File.Base,
                                    Range.End - File.Base);
}

bool Index::isTdl(SourceRange Range) const {
  return !Source.TugFiles.count(Files.place(Range.Begin).File);
}

/// A front end makes up terms too, such as the parts of a difference list.
/// Those are not at their places.
void Index::Builder::mention(SymbolKind Kind, Name Written, bool Defines) {
  if (!Written.Range || Written.Text.empty())
    return;
  if (Kind == SymbolKind::Tag) {
    ++Written.Range.Begin;
    Written.Text =
        Out.isTdl(Written.Range) ? Written.Text.split(' ').first : Written.Text;
  }
  StringRef Text = Out.text(Written.Range);
  if (!Text.equals_insensitive(Written.Text) &&
      !(Text.startswith("`") && isTug(Written.Range)))
    return;
  Out.Mentions.push_back({Kind, Written.Text, Written.Range, Defines});
  if (Defines || Kind == SymbolKind::Feature)
    Known[Kind].try_emplace(Written.Text.lower(), Written.Text);
}

void Index::Builder::mentionAll(const Term &Root) {
  walk(Root, [&](const Term &T) {
    if (T.What == Term::Type || T.What == Term::Feature ||
        T.What == Term::Macro || T.What == Term::Tag)
      mention(T.What == Term::Type      ? SymbolKind::Type
              : T.What == Term::Feature ? SymbolKind::Feature
              : T.What == Term::Macro   ? SymbolKind::Macro
                                        : SymbolKind::Tag,
              {T.Text, T.Range});
  });
}

void Index::Builder::declare(StringRef Keyword, SymbolKind Kind, Name Id,
                             SourceRange Inside, bool Defines) {
  constexpr size_t MaxTitle = 50;
  mention(Kind, Id, Defines);
  SourceRange Range = Out.statementAt(Inside.Begin);
  if (!Range)
    return;
  std::string Title = Id.Text.str();
  if (Title.empty()) {
    auto Words =
        splitAtSpace(Out.text(Range).take_front(20 * MaxTitle).rtrim(';'));
    std::u32string Text = toCodePoints(
        llvm::join(llvm::drop_begin(Words, Words.size() > 1), " "));
    Title = fromCodePoints(Text.substr(0, MaxTitle)) +
            (Text.size() > MaxTitle ? "..." : "");
  }
  Out.Declarations.push_back({Keyword, Kind, Id, Range, Title});
}

void Index::Builder::mentionLoosely(Name Text, ArrayRef<SymbolKind> Kinds) {
  if (!Text.Range)
    return;
  StringRef Whole = Out.text(Text.Range);
  SmallVector<StringRef> Words;
  llvm::SplitString(Text.Text.empty() ? "" : Whole, Words, " \t\n.\"()[]");
  for (StringRef Word : Words)
    for (SymbolKind Kind : Kinds)
      if (StringRef Found = Known[Kind].lookup(Word.lower()); !Found.empty()) {
        uint32_t Begin = Text.Range.Begin + (Word.begin() - Whole.begin());
        mention(Kind, {Found, {Begin, uint32_t(Begin + Word.size())}});
        break;
      }
}

void Index::Builder::addTypes() {
  for (const auto *Decls : {&G.Types, &G.Addenda})
    for (const TypeDecl &Decl : *Decls) {
      if (!isTug(Decl.Id.Range))
        continue;
      declare(Decls == &G.Types ? "type" : "addendum to", SymbolKind::Type,
              Decl.Id, Decl.Id.Range, Decls == &G.Types);
      for (const Name &Parent : Decl.Parents)
        mention(SymbolKind::Type, Parent);
      mentionAll(Decl.Constraint);
    }
}

void Index::Builder::addRule(const RuleDecl &Decl) {
  // In the order of RuleDecl::Kind.
  static constexpr StringRef Keywords[] = {
      "rule",           "lexical rule", "prefix",   "suffix",       "entry",
      "empty category", "start",        "relation", "wait pattern", "label",
      "trigger",        "principle",    "map",      "filter",       "respell",
      "idiom",          "idiomatic"};
  static_assert(std::size(Keywords) == RuleDecl::Idiomatic + 1);
  bool IsWord = Decl.What == RuleDecl::Word && Decl.Id.Text.empty();
  declare(IsWord ? "word" : Keywords[Decl.What],
          Decl.hasMother() ? SymbolKind::Rule : SymbolKind::Relation,
          Decl.What == RuleDecl::Label ? Name() : Decl.Id, Decl.Range,
          Decl.What != RuleDecl::Wait && Decl.What != RuleDecl::Trigger);
  if (IsWord)
    Out.Declarations.back().Title =
        llvm::join(llvm::map_range(
                       Decl.Spellings,
                       [](const Name &Each) { return quoteString(Each.Text); }),
                   ", ");
  RuleDecl::forEachTerm(Decl, [&](const Term &T) { mentionAll(T); });
  for (const Call &Goal : Decl.Goals)
    mention(SymbolKind::Relation, Goal.Relation);
  mention(SymbolKind::Rule, Decl.Parts.Next);
  for (const AffixPattern &Pattern : Decl.Patterns)
    for (const Term &Part :
         llvm::concat<const Term>(Pattern.Stem, Pattern.Form))
      if (Part.What == Term::Type)
        mention(Pattern.IsBorrowed ? SymbolKind::Rule : SymbolKind::Letters,
                {Part.Text, Part.Range});
}

void Index::Builder::addTdl(const Statement &Written) {
  StringRef Keyword = llvm::StringSwitch<StringRef>(Written.Status)
                          .Case("", "type")
                          .Case("rule", "rule")
                          .Case("lex-rule", "lexical rule")
                          .Cases("lex-entry", "generic-lex-entry", "entry")
                          .Default("instance");
  bool Defines = Written.What == Statement::Definition;
  declare(Defines ? Keyword : "addendum to",
          Written.Status.empty() ? SymbolKind::Type : SymbolKind::Rule,
          Written.Id, Written.Range, Defines);
  for (const Term &Part : Written.Body)
    mentionAll(Part);
}

/// Only a setting's name tells what its values are.
void Index::Builder::addSetting(const Statement &Written) {
  std::string Key = Written.Id.Text.lower();
  auto Has = [&](ArrayRef<StringRef> Parts) {
    return llvm::any_of(
        Parts, [&](StringRef Part) { return StringRef(Key).contains(Part); });
  };
  for (const Term &Value : Written.Body)
    if (!Value.Text.contains('/') && !Value.Text.contains(".tdl"))
      mentionLoosely({Value.Text, Value.Range},
                     Has({"-type"}) ? SymbolKind::Type
                     : Has({"root", "-rules", "-lexemes"}) && !Has({"path"})
                         ? SymbolKind::Rule
                         : SymbolKind::Feature);
}

/// The statements that name what others declare.
void Index::Builder::addUses() {
  for (const Statement &Written : G.Statements)
    if (Written.What == Statement::Setting)
      addSetting(Written);
  for (const PathsDecl &List : G.PathLists)
    for (ArrayRef<Name> Path : List.Paths)
      for (const Name &Feature : Path)
        mention(SymbolKind::Feature, Feature);
  for (const OptionDecl &Option : G.Options)
    if (Option.Id.Text.endswith("_type"))
      mention(SymbolKind::Type, Option.Value);
  for (const IrregularDecl &Each : G.Irregulars)
    mention(SymbolKind::Rule, Each.Rule);
  for (const RestrictionDecl &Each : G.Restrictions)
    mention(SymbolKind::Rule, Each.Rule);
  for (const ModelDecl &Model : G.Models)
    for (Name Line : Model.Lines) {
      StringRef Text = Out.text(Line.Range);
      // The right side of a mapping is not the grammar's, and nor are the words
      // of a model.
      Line.Range.End =
          Line.Range.Begin +
          std::min(Text.size(),
                   Text.find_first_of(
                       Model.What == ModelDecl::Properties ? ";:<>=" : ";\"",
                       isTug(Line.Range)));
      if (Model.What == ModelDecl::Properties)
        mentionLoosely(Line, Text.split(';').first.contains(':')
                                 ? SymbolKind::Feature
                                 : SymbolKind::Type);
      else if (Model.What == ModelDecl::Ranking)
        mentionLoosely(Line, {SymbolKind::Rule, SymbolKind::Type});
    }
}

void Index::Builder::run() {
  addTypes();
  for (const MacroDecl &Decl : G.Macros) {
    declare("macro", SymbolKind::Macro, Decl.Id, Decl.Id.Range);
    for (const Name &Parameter : Decl.Parameters)
      mention(SymbolKind::Tag, Parameter);
    mentionAll(Decl.Body);
  }
  for (const RuleDecl &Decl : G.Rules)
    if (isTug(Decl.Range))
      addRule(Decl);
  for (const LPDecl &Decl : G.LPRules) {
    declare("LP rule", SymbolKind::Rule, Decl.Id, Decl.Range);
    for (const Term &Side : Decl.Sides)
      mentionAll(Side);
  }
  for (const LetterSetDecl &Decl : G.LetterSets)
    if (isTug(Decl.Id.Range))
      declare("letters", SymbolKind::Letters, Decl.Id, Decl.Id.Range);
  for (const Statement &Written : G.Statements)
    if (Written.What == Statement::Definition ||
        Written.What == Statement::Addendum)
      addTdl(Written);
  addUses();
}

/// A file may have been read twice, and several types share one statement.
template <class T, class Fn>
static void sortByPlace(std::vector<T> &Items, Fn PlaceOf) {
  llvm::stable_sort(
      Items, [&](const T &X, const T &Y) { return PlaceOf(X) < PlaceOf(Y); });
  Items.erase(std::unique(Items.begin(), Items.end(),
                          [&](const T &X, const T &Y) {
                            return PlaceOf(X) == PlaceOf(Y);
                          }),
              Items.end());
}

Index::Index(const Grammar &Source, const Sources &Files)
    : Source(Source), Files(Files) {
  for (const Statement &Each : Source.Statements)
    Statements.push_back(Each.Range);
  sortByPlace(Statements, [](SourceRange Range) { return Range.Begin; });
  Builder(*this).run();
  sortByPlace(Mentions, [](const Mention &Each) { return Each.Range.Begin; });
  sortByPlace(Declarations, [](const Declaration &Each) {
    return std::pair(Each.Range.Begin, Each.Id.Range.Begin);
  });
}

/// The last of \p Items that begins at or before \p Position, if it reaches
/// there.
template <class T, class Fn>
static const T *findAround(const std::vector<T> &Items, uint32_t Position,
                           Fn RangeOf) {
  auto It = llvm::partition_point(
      Items, [&](const T &Each) { return RangeOf(Each).Begin <= Position; });
  return It != Items.begin() && Position <= RangeOf(It[-1]).End ? &It[-1]
                                                                : nullptr;
}

SourceRange Index::statementAt(uint32_t Position) const {
  const SourceRange *Found = findAround(Statements, Position, std::identity());
  return Found ? *Found : SourceRange();
}

const Mention *Index::mentionAt(uint32_t Position) const {
  if (const Mention *Found =
          findAround(Mentions, Position, std::mem_fn(&Mention::Range)))
    return Found;
  const Mention *Next =
      findAround(Mentions, Position + 1, std::mem_fn(&Mention::Range));
  return Next && (Next->Kind == SymbolKind::Tag ||
                  Next->Kind == SymbolKind::Macro)
             ? Next
             : nullptr;
}

const Declaration *Index::declarationAt(uint32_t Position) const {
  return findAround(Declarations, Position, std::mem_fn(&Declaration::Range));
}

std::vector<Mention> Index::alike(const Mention &Of) const {
  SourceRange Scope = Of.Kind == SymbolKind::Tag ? statementAt(Of.Range.Begin)
                                                 : SourceRange{0, NoIndex};
  std::vector<Mention> Found;
  for (const Mention &Each : Mentions)
    if (Each.Kind == Of.Kind && Each.Range.Begin >= Scope.Begin &&
        Each.Range.End <= Scope.End &&
        (Each.Name == Of.Name ||
         (Of.Kind != SymbolKind::Tag && Each.Name.equals_insensitive(Of.Name) &&
          (isTdl(Each.Range) || (Of.Range && isTdl(Of.Range)))))) {
      Found.push_back(Each);
      Found.back().Defines |= Of.Kind == SymbolKind::Tag && Found.size() == 1;
    }
  return Found;
}
