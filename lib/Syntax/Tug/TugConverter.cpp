//===- TugConverter.cpp - From a .tug parse tree to the AST ---------------===//

#include "TugConverter.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"

using namespace tug;
using namespace tug::ast;
using antlr4::tree::ParseTree;
using generated::TugParser;

namespace {
class TugConverter {
public:
  TugConverter(Loader &L, const SourceFile &File, const StatementStream &Stream)
      : L(L), Out(L.Out), File(File), Stream(Stream) {}
  void statement(TugParser::StatementContext *Tree);

private:
  SourceRange range(ParseTree *Tree) const {
    return File.range(Stream.text(Tree));
  }
  StringRef unquoteName(StringRef Text);
  Name name(ParseTree *Tree) {
    return {unquoteName(Stream.text(Tree)), range(Tree)};
  }
  Name tag(ParseTree *Tree) {
    return {unquoteName(Stream.text(Tree).drop_front()), range(Tree)};
  }
  /// Patterns are taken \p AsTyped, and all else in NFC.
  Name string(ParseTree *Tree, bool AsTyped = false);
  /// Converts every other child of \p Tree, passing over the separators.
  template <class Fn>
  auto separated(ParseTree *Tree, Fn Convert, size_t First = 0) {
    std::vector<decltype(Convert(Tree))> Items;
    for (size_t I = First; I + First < Tree->children.size(); I += 2)
      Items.push_back(Convert(Tree->children[I]));
    return Items;
  }
  std::vector<Name> names(ParseTree *Tree) {
    return separated(Tree, [&](ParseTree *Each) { return name(Each); });
  }
  std::vector<Term> arguments(TugParser::ArgumentsContext *Tree) {
    return separated(
        Tree, [&](ParseTree *Each) { return desc(Each); }, 1);
  }

  Term desc(ParseTree *Tree);
  Term item(TugParser::DescContext *Tree);
  void term(TugParser::TermContext *Tree, std::vector<Term> &Parts);
  Term avm(TugParser::AvmContext *Tree);
  Term list(TugParser::ListContext *Tree);
  Letters letters(TugParser::LettersContext *Tree);
  void steps(TugParser::StepsContext *Tree, TokenizerDecl &Decl);

  RuleDecl &addRule(RuleDecl::Kind What, ParseTree *Tree);
  void ruleBody(TugParser::RuleBodyContext *Tree, RuleDecl &Decl);
  std::optional<Weight> cost(TugParser::CostContext *Tree);
  void goals(TugParser::GoalsContext *Tree, RuleDecl &Decl);
  template <class Context> RuleDecl &word(Context *Tree);
  template <class Context> void addPaths(PathsDecl::Kind What, Context *Tree) {
    PathsDecl Decl{What, range(Tree), {}};
    for (TugParser::PathContext *Path : Tree->path())
      Decl.Paths.push_back(names(Path));
    Out.PathLists.push_back(std::move(Decl));
  }

  void convert(TugParser::IncludeStatementContext *Tree);
  void convert(TugParser::TypeStatementContext *Tree);
  void convert(TugParser::MacroStatementContext *Tree);
  void convert(TugParser::RuleStatementContext *Tree);
  void convert(TugParser::WordStatementContext *Tree) { word(Tree); }
  void convert(TugParser::EntryStatementContext *Tree) {
    word(Tree).Id = name(Tree->name());
  }
  void convert(TugParser::NodeStatementContext *Tree);
  void convert(TugParser::LabelStatementContext *Tree);
  void convert(TugParser::LpStatementContext *Tree);
  void convert(TugParser::PathsStatementContext *Tree);
  void convert(TugParser::ClauseStatementContext *Tree);
  void convert(TugParser::OptionStatementContext *Tree);
  void convert(TugParser::AffixStatementContext *Tree);
  void convert(TugParser::LettersStatementContext *Tree);
  void convert(TugParser::IrregularStatementContext *Tree);
  void convert(TugParser::TokenizerStatementContext *Tree);
  void convert(TugParser::PrincipleStatementContext *Tree);
  void convert(TugParser::GenericStatementContext *Tree);
  void convert(TugParser::RoleStatementContext *Tree);
  void convert(TugParser::DependStatementContext *Tree) {
    addPaths(PathsDecl::Depend, Tree);
  }
  void convert(TugParser::RestrictionStatementContext *Tree);
  void convert(TugParser::MapStatementContext *Tree);
  void convert(TugParser::IdiomaticStatementContext *Tree);
  void convert(TugParser::ModelStatementContext *Tree);
  void convert(TugParser::TriggerStatementContext *Tree);
  void convert(TugParser::OmitStatementContext *Tree);

  Loader &L;
  Grammar &Out;
  const SourceFile &File;
  const StatementStream &Stream;
};
} // namespace

StringRef TugConverter::unquoteName(StringRef Text) {
  if (!Text.startswith("`"))
    return Text;
  std::string Plain;
  for (size_t I = 1; I + 1 < Text.size(); I += 1 + (Text[I] == '`'))
    Plain += Text[I];
  return Out.save(Plain);
}

/// Takes the "u{301}" of an escape.
static bool takeCharacter(StringRef &Text, std::string &Out) {
  uint32_t C = 0;
  if (!Text.consume_front("u{") || Text.consumeInteger(16, C) ||
      !Text.consume_front("}") || C > 0x10FFFF || (C >= 0xD800 && C < 0xE000))
    return false;
  appendCodePoint(Out, C);
  return true;
}

Name TugConverter::string(ParseTree *Tree, bool AsTyped) {
  StringRef Quoted = Stream.text(Tree);
  StringRef Text =
      (AsTyped ? File.asTyped(Quoted) : Quoted).drop_front().drop_back();
  if (!Text.contains('\\'))
    return {Text, range(Tree)};
  std::string Plain;
  for (StringRef Rest = Text; !Rest.empty();) {
    size_t Offset = std::min(Text.size() - Rest.size(), Quoted.size() - 2);
    if (!Rest.consume_front("\\") || Rest.startswith("\"") ||
        Rest.startswith("\\")) {
      Plain += Rest[0];
      Rest = Rest.drop_front();
    } else if (!takeCharacter(Rest, Plain)) {
      L.Diags.error(
          File.range(Quoted.substr(Offset + 1, 2)),
          R"(unknown escape in a string: only \", \\ and a character's number, as in \u{301}, exist)");
    }
  }
  return {Out.save(Plain), range(Tree)};
}

Term TugConverter::avm(TugParser::AvmContext *Tree) {
  Term Result{Term::Avm, {}, range(Tree)};
  for (size_t I = 1; I + 2 < Tree->children.size(); I += 3)
    Result.Parts.push_back(
        featureAt(names(Tree->children[I]), desc(Tree->children[I + 1])));
  return Result;
}

Term TugConverter::list(TugParser::ListContext *Tree) {
  Term Result{Tree->ELLIPSIS() ? Term::OpenList : Term::List, {}, range(Tree)};
  for (TugParser::DescContext *Item : Tree->desc())
    Result.Parts.push_back(desc(Item));
  if (Tree->ELLIPSIS())
    Result.Parts.push_back(Tree->tail() ? desc(Tree->tail()->desc())
                                        : Term{Term::Avm, {}, Result.Range});
  return Result;
}

void TugConverter::term(TugParser::TermContext *Tree,
                        std::vector<Term> &Parts) {
  size_t Token = tokenType(Tree->children[0]);
  if (Token == TugParser::TAG || Token == TugParser::STRING) {
    Name Text = Token == TugParser::TAG ? tag(Tree) : string(Tree);
    Parts.push_back({Token == TugParser::TAG ? Term::Tag : Term::String,
                     Text.Text, Text.Range});
  } else if (Token == TugParser::EACH) {
    Name List = tag(Tree->TAG());
    Parts.push_back(compose(Term::Each, {}, range(Tree),
                            Term{Term::Tag, List.Text, List.Range}));
  } else if (Token == TugParser::LPAREN) {
    std::vector<Term> Inside = separated(
        Tree, [&](ParseTree *Each) { return desc(Each); }, 1);
    if (Inside.size() > 1)
      Parts.push_back({Term::Alternatives, {}, range(Tree), std::move(Inside)});
    else if (Inside[0].What == Term::Conjunction)
      llvm::move(Inside[0].Parts, std::back_inserter(Parts));
    else
      Parts.push_back(std::move(Inside[0]));
  } else if (Token == TugParser::AT) {
    Name Macro = name(Tree->children[1]);
    Parts.push_back({Term::Macro, Macro.Text, Macro.Range,
                     Tree->arguments() ? arguments(Tree->arguments())
                                       : std::vector<Term>()});
  } else if (TugParser::ListContext *List = Tree->list()) {
    Parts.push_back(list(List));
  } else {
    std::vector<Term> Types;
    for (TugParser::NameContext *Type : Tree->name())
      Types.push_back({Term::Type, name(Type).Text, range(Type)});
    if (Token == TugParser::NOT)
      Parts.push_back({Term::Not,
                       {},
                       {range(Tree).Begin, Types[0].Range.End},
                       std::move(Types)});
    else if (Types.size() == 1)
      Parts.push_back(std::move(Types[0]));
    else if (!Types.empty())
      Parts.push_back({Term::Union,
                       {},
                       {Types[0].Range.Begin, Types.back().Range.End},
                       std::move(Types)});
    if (TugParser::AvmContext *Avm = Tree->avm())
      Parts.push_back(avm(Avm));
  }
}

Term TugConverter::desc(ParseTree *Tree) {
  ArrayRef<ParseTree *> Children = Tree->children;
  std::vector<Term> Lists, Parts;
  for (size_t I = 0, First = 0; I < Children.size(); I += 2) {
    term(static_cast<TugParser::TermContext *>(Children[I]), Parts);
    bool IsLast = I + 1 == Children.size();
    if (!IsLast && tokenType(Children[I + 1]) == TugParser::AND)
      continue;
    if (IsLast && Lists.empty())
      return conjoin(std::move(Parts), range(Tree));
    Lists.push_back(
        conjoin(std::exchange(Parts, {}),
                {range(Children[First]).Begin, range(Children[I]).End}));
    First = I + 2;
  }
  return {Term::Append, {}, range(Tree), std::move(Lists)};
}

Term TugConverter::item(TugParser::DescContext *Tree) {
  Term Item = desc(Tree);
  if (Item.What == Term::String)
    Item.What = Term::Terminal;
  return Item;
}

RuleDecl &TugConverter::addRule(RuleDecl::Kind What, ParseTree *Tree) {
  RuleDecl &Decl = Out.Rules.emplace_back();
  Decl.What = What;
  Decl.Range = range(Tree);
  return Decl;
}

void TugConverter::goals(TugParser::GoalsContext *Tree, RuleDecl &Decl) {
  if (Tree)
    for (TugParser::CallContext *Goal : Tree->call())
      Decl.Goals.push_back({name(Goal->name()), arguments(Goal->arguments())});
}

std::optional<Weight> TugConverter::cost(TugParser::CostContext *Tree) {
  if (!Tree)
    return std::nullopt;
  std::optional<Weight> Cost = parseWeight(Stream.text(Tree->NUMBER()));
  if (!Cost)
    L.Diags.error(range(Tree->NUMBER()),
                  "this cost is over the limit of " +
                      printWeight(limits::Cost * WeightOfOne));
  return Cost;
}

void TugConverter::ruleBody(TugParser::RuleBodyContext *Tree, RuleDecl &Decl) {
  Decl.Mother = desc(Tree->desc());
  if (Tree->FROM())
    Decl.From = range(Tree->FROM());
  SmallVector<DaughterMarks> Marks;
  for (TugParser::ChainContext *Chain : Tree->chain())
    for (size_t I = 0; I < Chain->children.size(); I += 2) {
      auto *Daughter =
          static_cast<TugParser::DaughterContext *>(Chain->children[I]);
      Decl.Daughters.push_back(item(Daughter->desc()));
      Decl.Chained.push_back(I > 0);
      ParseTree *Last = Daughter->children.back();
      Marks.push_back({tokenType(Last) ? Stream.text(Last)[0] : '\0',
                       Daughter->TILDE() != nullptr,
                       I > 0 && tokenType(Chain->children[I - 1]) ==
                                    TugParser::RIGHT_BEFORE,
                       range(Daughter)});
    }
  if (llvm::any_of(Marks, [](const DaughterMarks &Each) { return bool(Each); }))
    Decl.Marks.assign(Marks.begin(), Marks.end());
  goals(Tree->goals(), Decl);
}

template <class Context> RuleDecl &TugConverter::word(Context *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Word, Tree);
  if (Tree->strings())
    Decl.Spellings = separated(Tree->strings(),
                               [&](ParseTree *Each) { return string(Each); });
  Decl.Mother = desc(Tree->desc());
  goals(Tree->goals(), Decl);
  Decl.Cost = cost(Tree->cost()).value_or(0);
  return Decl;
}

void TugConverter::convert(TugParser::IncludeStatementContext *Tree) {
  Name Path = string(Tree->STRING());
  if (const SourceFile *Included = L.open(Path.Text, File, Path.Range))
    L.readGrammar(*Included, Path.Range);
}

void TugConverter::convert(TugParser::TypeStatementContext *Tree) {
  std::vector<Name> Parents =
      Tree->names(1) ? names(Tree->names(1)) : std::vector<Name>();
  Term Constraint = Tree->avm() ? avm(Tree->avm()) : Term();
  for (const Name &Id : names(Tree->names(0)))
    (Tree->PLUS_EQUALS() ? Out.Addenda : Out.Types)
        .push_back({Id, Parents, Constraint});
}

void TugConverter::convert(TugParser::MacroStatementContext *Tree) {
  MacroDecl Decl{name(Tree->name()), {}, desc(Tree->desc())};
  for (ParseTree *Parameter : Tree->TAG())
    Decl.Parameters.push_back(tag(Parameter));
  Out.Macros.push_back(std::move(Decl));
}

void TugConverter::convert(TugParser::RuleStatementContext *Tree) {
  RuleDecl &Decl =
      addRule(Tree->RULE() ? RuleDecl::Phrase : RuleDecl::Lexical, Tree);
  if (Tree->label())
    Decl.Id = name(Tree->label()->LABELLED());
  ruleBody(Tree->ruleBody(), Decl);
  Decl.Cost = cost(Tree->cost()).value_or(0);
}

void TugConverter::convert(TugParser::NodeStatementContext *Tree) {
  RuleDecl &Decl =
      addRule(Tree->EMPTY() ? RuleDecl::Empty : RuleDecl::Start, Tree);
  if (Tree->label())
    Decl.Id = name(Tree->label()->LABELLED());
  Decl.Mother = desc(Tree->desc());
  Decl.Cost = cost(Tree->cost()).value_or(0);
}

void TugConverter::convert(TugParser::LabelStatementContext *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Label, Tree);
  Decl.Id = string(Tree->STRING());
  Decl.Mother = desc(Tree->desc());
}

void TugConverter::convert(TugParser::LpStatementContext *Tree) {
  LPDecl Decl{range(Tree),
              Tree->label() ? name(Tree->label()->LABELLED()) : Name(),
              {}};
  for (TugParser::DescContext *Side : Tree->desc())
    Decl.Sides.push_back(item(Side));
  Decl.Cost = cost(Tree->cost());
  Out.LPRules.push_back(std::move(Decl));
}

void TugConverter::convert(TugParser::PathsStatementContext *Tree) {
  // The keywords and the kinds are declared in one order.
  addPaths(PathsDecl::Kind(Tree->getStart()->getType() - TugParser::RESTRICTOR),
           Tree);
}

void TugConverter::convert(TugParser::RoleStatementContext *Tree) {
  Name Role = name(Tree->name());
  NearestWord Nearest(Role.Text);
  for (unsigned I = PathsDecl::TokenForm; I < PathsDecl::NumKinds; ++I) {
    if (PathsDecl::keyword(PathsDecl::Kind(I)) == Role.Text)
      return addPaths(PathsDecl::Kind(I), Tree);
    Nearest.consider(PathsDecl::keyword(PathsDecl::Kind(I)));
  }
  L.Diags.error(Role.Range, "unknown role of a path '" + Role.Text + "'" +
                                didYouMean(Nearest.best()));
}

void TugConverter::convert(TugParser::GenericStatementContext *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Word, Tree);
  Decl.For = Tree->GENERIC() ? RuleDecl::Generic : RuleDecl::Unknown;
  Decl.Id = name(Tree->name());
  if (Tree->STRING())
    Decl.Pattern = string(Tree->STRING());
  Decl.Mother = desc(Tree->desc());
  goals(Tree->goals(), Decl);
  Decl.Cost = cost(Tree->cost()).value_or(0);
}

void TugConverter::convert(TugParser::RestrictionStatementContext *Tree) {
  for (const Name &Rule : names(Tree->names()))
    Out.Restrictions.push_back({Rule, Tree->FRAGMENT()
                                          ? RestrictionDecl::Fragment
                                          : RestrictionDecl::Spanning});
}

void TugConverter::convert(TugParser::MapStatementContext *Tree) {
  RuleDecl &Decl = addRule(Tree->MAP()       ? RuleDecl::Map
                           : Tree->FILTER()  ? RuleDecl::Filter
                           : Tree->RESPELL() ? RuleDecl::Respell
                                             : RuleDecl::Idiom,
                           Tree);
  Decl.Id = name(Tree->name());
  TugParser::MapBodyContext *Body = Tree->mapBody();
  if (!Body) {
    Decl.Mother = desc(Tree->desc());
    return;
  }
  auto Add = [&](TugParser::DescsContext *Items) {
    size_t Before = Decl.Daughters.size();
    if (Items)
      for (TugParser::DescContext *Item : Items->desc())
        Decl.Daughters.push_back(desc(Item));
    return Decl.Daughters.size() - Before;
  };
  Decl.Parts.NumInputs = Add(Body->descs());
  Decl.Parts.NumContexts =
      Add(Body->contexts() ? Body->contexts()->descs() : nullptr);
  Add(Body->outputs() ? Body->outputs()->descs() : nullptr);
  if (Body->STRING())
    Decl.Parts.Positions = string(Body->STRING());
  if (Body->name())
    Decl.Parts.Next = name(Body->name());
}

void TugConverter::convert(TugParser::IdiomaticStatementContext *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Idiomatic, Tree);
  for (TugParser::DescContext *Item : Tree->desc())
    Decl.Daughters.push_back(desc(Item));
  Decl.Parts = {1, Tree->UNLESS() != nullptr};
}

void TugConverter::convert(TugParser::ModelStatementContext *Tree) {
  // The keywords and the kinds are declared in one order.
  auto What = ModelDecl::Kind(Tree->getStart()->getType() - TugParser::TAGGER);
  if (Tree->strings()) {
    Out.Models.push_back({What, range(Tree->children[0]),
                          separated(Tree->strings(), [&](ParseTree *Each) {
                            return string(Each);
                          })});
    return;
  }
  Name Path = string(Tree->STRING());
  if (const SourceFile *Model = L.open(Path.Text, File, Path.Range))
    L.readModel(What, *Model, range(Tree));
}

void TugConverter::convert(TugParser::TriggerStatementContext *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Trigger, Tree);
  Decl.Id = name(Tree->name());
  Decl.Mother = desc(Tree->desc());
}

void TugConverter::convert(TugParser::OmitStatementContext *Tree) {
  Name Task = name(Tree->name());
  if (Task.Text != "parsing" && Task.Text != "realizing")
    return L.Diags.error(Task.Range,
                         "expected 'parsing' or 'realizing', but found '" +
                             Task.Text + "'");
  for (const Name &Rule : names(Tree->names()))
    Out.Restrictions.push_back({Rule, Task.Text == "parsing"
                                          ? RestrictionDecl::NotParsed
                                          : RestrictionDecl::NotRealized});
}

void TugConverter::convert(TugParser::ClauseStatementContext *Tree) {
  RuleDecl &Decl =
      addRule(Tree->WAIT() ? RuleDecl::Wait : RuleDecl::Clause, Tree);
  Decl.Id = name(Tree->call()->name());
  Decl.Daughters = arguments(Tree->call()->arguments());
  goals(Tree->goals(), Decl);
}

void TugConverter::convert(TugParser::OptionStatementContext *Tree) {
  Out.Options.push_back({name(Tree->name(0)), name(Tree->name(1))});
}

Letters TugConverter::letters(TugParser::LettersContext *Tree) {
  Letters Parts;
  for (ParseTree *Part : Tree->children) {
    bool IsString = tokenType(Part) == TugParser::STRING;
    Parts.push_back(
        {IsString ? Term::String : Term::Type,
         (IsString ? string(Part, /*AsTyped=*/true) : name(Part)).Text,
         range(Part)});
  }
  return Parts;
}

void TugConverter::convert(TugParser::AffixStatementContext *Tree) {
  RuleDecl &Decl =
      addRule(Tree->PREFIX() ? RuleDecl::Prefix : RuleDecl::Suffix, Tree);
  Decl.Id = name(Tree->name());
  for (TugParser::PatternContext *Pattern : Tree->pattern()) {
    Letters Stem = letters(Pattern->letters(0));
    if (!Pattern->ARROW() && (Stem.size() > 1 || Stem[0].What != Term::Type))
      L.Diags.error({range(Pattern).End, range(Pattern).End},
                    "expected '->' and what these letters become");
    Decl.Patterns.push_back({std::move(Stem), Pattern->ARROW()
                                                  ? letters(Pattern->letters(1))
                                                  : Letters()});
    Decl.Patterns.back().IsBorrowed = !Pattern->ARROW();
  }
  ruleBody(Tree->ruleBody(), Decl);
  Decl.Cost = cost(Tree->cost()).value_or(0);
}

void TugConverter::convert(TugParser::LettersStatementContext *Tree) {
  Out.LetterSets.push_back({name(Tree->name()),
                            string(Tree->STRING(), /*AsTyped=*/true).Text,
                            Tree->WILDCARD() != nullptr});
}

void TugConverter::convert(TugParser::IrregularStatementContext *Tree) {
  for (const Name &Rule : names(Tree->names()))
    for (TugParser::IrregularContext *Each : Tree->irregular())
      Out.Irregulars.push_back(
          {Rule, string(Each->STRING(0)).Text,
           Each->ARROW() ? string(Each->STRING(1)).Text : ""});
}

void TugConverter::convert(TugParser::PrincipleStatementContext *Tree) {
  RuleDecl &Decl = addRule(RuleDecl::Principle, Tree);
  Decl.Id = name(Tree->name());
  Decl.Mother = desc(Tree->desc(0));
  Decl.Daughters.push_back(desc(Tree->desc(1)));
  goals(Tree->goals(), Decl);
}

void TugConverter::steps(TugParser::StepsContext *Tree, TokenizerDecl &Decl) {
  for (TugParser::StepContext *Step : Tree->step()) {
    if (Step->REPEAT()) {
      Decl.Steps.push_back({{TokenizerOp::Repeat}, range(Step)});
      steps(Step->steps(), Decl);
      Decl.Steps.push_back({{TokenizerOp::End}, range(Step)});
      continue;
    }
    Name Pattern = string(Step->STRING(0), /*AsTyped=*/true);
    TokenizerOp Op = Step->REWRITE()   ? TokenizerOp::Rewrite
                     : Step->MASK()    ? TokenizerOp::Mask
                     : Step->PROTECT() ? TokenizerOp::Protect
                                       : TokenizerOp::Split;
    Decl.Steps.push_back(
        {{Op, Pattern.Text,
          Step->REWRITE() ? string(Step->STRING(1), /*AsTyped=*/true).Text
                          : ""},
         Pattern.Range});
  }
}

void TugConverter::convert(TugParser::TokenizerStatementContext *Tree) {
  Out.Tokenizers.push_back({range(Tree), {}});
  steps(Tree->steps(), Out.Tokenizers.back());
}

void TugConverter::statement(TugParser::StatementContext *Tree) {
  if (Out.isBrowsed())
    Out.Statements.push_back({Statement::Tug, range(Tree)});
  auto ConvertAny = [&](auto *...Kinds) {
    ((Kinds ? convert(Kinds) : void()), ...);
  };
  ConvertAny(
      Tree->includeStatement(), Tree->typeStatement(), Tree->macroStatement(),
      Tree->ruleStatement(), Tree->wordStatement(), Tree->entryStatement(),
      Tree->nodeStatement(), Tree->labelStatement(), Tree->lpStatement(),
      Tree->pathsStatement(), Tree->clauseStatement(), Tree->optionStatement(),
      Tree->affixStatement(), Tree->lettersStatement(),
      Tree->irregularStatement(), Tree->tokenizerStatement(),
      Tree->principleStatement(), Tree->genericStatement(),
      Tree->roleStatement(), Tree->dependStatement(),
      Tree->restrictionStatement(), Tree->mapStatement(),
      Tree->idiomaticStatement(), Tree->modelStatement(),
      Tree->triggerStatement(), Tree->omitStatement());
}

void tug::convertTugStatement(Loader &L, const SourceFile &File,
                              const StatementStream &Stream,
                              TugParser::StatementContext *Statement) {
  TugConverter(L, File, Stream).statement(Statement);
}
