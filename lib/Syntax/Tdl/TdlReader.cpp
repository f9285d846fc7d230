//===- TdlReader.cpp - The statements of a TDL file, and their errors -----===//

#include "TdlReader.h"
#include "Scanner.h"
#include "TdlConverter.h"
#include "tug/Support/Limits.h"
#include "llvm/Support/Path.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

using generated::TdlParser;

namespace {
class TdlReader {
public:
  TdlReader(Loader &L, const SourceFile &File, Definitions &Out)
      : L(L), File(File), Out(Out), In(File, L.Diags, Out.LetterSets),
        Parser(&Stream) {}
  void run();

private:
  bool readSetting();
  bool takeValues(std::vector<Name> &Values);
  void readStatement();
  bool passesOver(ArrayRef<Lexeme> Statement, const SyntaxError &Error);
  void report(ArrayRef<Lexeme> Statement, const SyntaxError &Error);
  void convert(TdlParser::StatementContext *Tree, StringRef Affix);
  void define(TdlParser::DefinitionContext *Tree, StringRef Affix);
  void include(const Name &Path);
  Name name(antlr4::tree::ParseTree *Tree) const {
    return Tree ? Name{Stream.text(Tree), File.range(Stream.text(Tree))}
                : Name();
  }

  Loader &L;
  const SourceFile &File;
  Definitions &Out;
  Scanner In;
  StatementStream Stream;
  TdlParser Parser;
};
} // namespace

/// Reports \p Found if it is wrong wherever it stands.
static bool reportLexeme(Diagnostics &Diags, const SourceFile &File,
                         const Lexeme &Found) {
  std::string Message =
      Found.Type == TdlParser::OPEN_STRING ? "this string has no closing '\"'"
      : Found.Type == TdlParser::OPEN_DOCSTRING
          ? R"(this docstring has no closing '"""')"
      : Found.Type == TdlParser::OPEN_COMMENT
          ? "this comment has no closing '|#'"
      : Found.Type != TdlParser::STRAY && Found.Type != TdlParser::KEYWORD ? ""
      : Found.Text == "%"
          ? "expected %prefix or %suffix with patterns such as (* s), or a "
            "letter set such as %(letter-set (!v aeiou))"
      : Found.Text[0] == ':'
          ? "expected ':=', ':+' or a keyword such as ':begin'"
          : describeStrayCharacter(Found.Text);
  if (!Message.empty())
    Diags.error(File.range(Found.Text), Message);
  return !Message.empty();
}

static constexpr Wording TdlWordings[] = {
    {{TdlParser::RBRACKET, TdlParser::COMMA},
     "',' and another feature, or ']' to close the features",
     "[",
     "]"},
    {{TdlParser::RBRACKET, TdlParser::IDENTIFIER}, "a feature or ']'"},
    {{TdlParser::GREATER, TdlParser::COMMA},
     "',' and another item, or '>' to close the list",
     "<",
     ">"},
    {{TdlParser::DIFF_CLOSE, TdlParser::COMMA},
     "',' and another item, or '!>' to close the difference list",
     "<!",
     "!>"},
    {{TdlParser::DOT, TdlParser::LBRACKET}, "a value for the feature"},
    {{TdlParser::LBRACKET}, "a description, such as a type or '['"},
    {{TdlParser::GREATER}, "'>' to close the list", "<", ">"},
    {{TdlParser::END_DOT, TdlParser::AND},
     "'&' and another term, or '.' to end the definition",
     ""},
    {{TdlParser::END_DOT}, "'.' to end the statement", ""},
    {{TdlParser::DEFINE}, "':=' or ':+' after the name"},
    {{TdlParser::BEGIN}, "a definition, such as 'name := type.'"},
    {{TdlParser::TYPE}, "':type' or ':instance'"},
    {{TdlParser::STRING}, "a file name in double quotes"},
    {{}, "a name"},
};

/// ACE goes on after a statement with no operator, and after a last one with no
/// dot.
bool TdlReader::passesOver(ArrayRef<Lexeme> Statement,
                           const SyntaxError &Error) {
  bool AtEnd = In.Queue.peek().Type == Lexeme::EndOfFile;
  bool LacksDot = AtEnd && Error.At == Statement.size() &&
                  Error.Expected.count(TdlParser::END_DOT);
  const char *After = Statement.back().Text.end();
  bool IsNothing =
      Error.At <= 1 &&
      llvm::none_of(Statement,
                    [](const Lexeme &Each) {
                      return isOperator(Each) ||
                             Each.Type == TdlParser::OPEN_STRING ||
                             Each.Type == TdlParser::OPEN_DOCSTRING ||
                             Each.Type == TdlParser::OPEN_COMMENT ||
                             Each.Type == TdlParser::INCLUDE ||
                             Each.Text == "%";
                    }) &&
      (AtEnd ||
       (Statement.back().Type == TdlParser::END_DOT &&
        StringRef(After, In.Queue.peek().Text.begin() - After).contains('\n')));
  if (LacksDot || IsNothing)
    L.Diags.warning(
        Warning::Ace,
        File.range(LacksDot ? StringRef(After, 0) : Statement[0].Text),
        Twine(LacksDot ? "expected '.' to end the statement"
                       : "expected a definition, such as 'name := type.'") +
            "; as in ACE, this statement is passed over");
  return LacksDot || IsNothing;
}

void TdlReader::report(ArrayRef<Lexeme> Statement, const SyntaxError &Error) {
  if (Error.At >= Statement.size() ||
      !reportLexeme(L.Diags, File, Statement[Error.At]))
    reportMissing(L.Diags, File, Statement, In.Queue.peek(), Error.At,
                  chooseWording(TdlWordings, Error));
  // What is left of a broken statement would only give more errors.
  while (!In.atStatement())
    In.Queue.take();
}

void TdlReader::define(TdlParser::DefinitionContext *Tree, StringRef Affix) {
  Definition New{
      name(Tree->IDENTIFIER()), name(Tree).Range, Out.Statuses.back(), {}, {}};
  if (!Affix.empty())
    New.Affix = {File.asTyped(Affix), File.range(Affix)};
  if (Tree->conjunction())
    New.Body = convertBody(L, File, Stream, Tree->conjunction(), Out,
                           Tree->ADD() ? ++Out.NumAddenda : 0);
  if (StringRef Status = New.Status.Text; L.Out.isBrowsed())
    L.Out.Statements.push_back(
        {Tree->ADD() ? Statement::Addendum : Statement::Definition, New.Range,
         New.Id, Status == TypeStatus ? "" : Status, New.Body});
  if (!Tree->ADD())
    return Out.define(std::move(New));
  if (!Affix.empty())
    L.Diags.warning(Warning::Ace, New.Affix.Range,
                    "as in ACE, the affix of an addendum is passed over");
  Out.extend(std::move(New));
}

void TdlReader::include(const Name &Path) {
  if (++Out.NumIncludes > limits::TdlIncludes) {
    if (Out.NumIncludes == limits::TdlIncludes + 1)
      L.Diags.error(Path.Range, "the grammar is over the limit of " +
                                    Twine(limits::TdlIncludes) + " includes");
    return;
  }
  std::string Full = Path.Text.str();
  if (!Path.Text.contains(".tdl") && !Path.Text.contains(".mtr"))
    Full += ".tdl";
  const SourceFile *Included = L.openIfThere(Full, File);
  if (!Included)
    Included = L.openIfThere(Path.Text, File);
  if (Included)
    L.Out.Includes.emplace_back(Path.Range, Included);
  if (Included || (Included = L.openOrWarn(Full, File, Path.Range)))
    L.readNested(*Included, Path.Range,
                 [&] { TdlReader(L, *Included, Out).run(); });
  else if (!Out.MissingFile.Range)
    Out.MissingFile = {L.Out.save(Full), Path.Range};
}

void TdlReader::convert(TdlParser::StatementContext *Tree, StringRef Affix) {
  if (TdlParser::DefinitionContext *Defined = Tree->definition()) {
    define(Defined, Affix);
  } else if (TdlParser::BeginContext *Begin = Tree->begin()) {
    Name Given = name(Begin->IDENTIFIER());
    if (Given.Range)
      Out.Statuses.push_back({L.Out.save(Given.Text.lower()), Given.Range});
    else if (Begin->KEYWORD())
      Out.Statuses.push_back(Name(Out.Statuses.back()));
    else
      Out.Statuses.push_back(
          {Begin->TYPE() ? TypeStatus : PlainStatus, name(Begin).Range});
  } else if (TdlParser::IncludeContext *Include = Tree->include()) {
    Name Path = name(Include->STRING());
    include({Path.Text.drop_front().drop_back(), Path.Range});
  } else if (Out.Statuses.size() > 1) {
    Out.Statuses.pop_back();
    if (Tree->end()->KEYWORD())
      Out.EndOfSettings = name(Tree->end()).Range;
  } else {
    L.Diags.warning(Warning::Ace, name(Tree->end()).Range,
                    "this ':end' matches no ':begin'");
  }
}

void TdlReader::readStatement() {
  auto [Lexemes, Affix] = In.takeStatement();
  ArrayRef<Lexeme> Statement = Lexemes;
  if (Statement.empty() ||
      !checkNesting(L.Diags, File, Statement, [&](size_t At, bool) {
        return Statement[At].Type == TdlParser::LBRACKET ||
               Statement[At].Type == TdlParser::LESS ||
               Statement[At].Type == TdlParser::DIFF_OPEN;
      }))
    return;
  Stream.assign(Statement);
  TdlParser::StatementContext *Tree = nullptr;
  std::optional<SyntaxError> Error =
      Stream.parse(Parser, [&] { Tree = Parser.statement(); });
  if (!Error)
    convert(Tree, Affix);
  else if (!passesOver(Statement, *Error))
    report(Statement, *Error);
}

/// Takes the values of a setting, and the dot after them. A value is a string,
/// or all that stands between white space.
bool TdlReader::takeValues(std::vector<Name> &Values) {
  LexemeQueue &Queue = In.Queue;
  while (!In.atStatement()) {
    Lexeme First = Queue.take();
    if (First.Type == TdlParser::DOCSTRING)
      continue;
    if (First.Type == TdlParser::STRING) {
      Values.push_back(
          {First.Text.drop_front().drop_back(), File.range(First.Text)});
      continue;
    }
    StringRef Text = First.Text;
    while (Queue.peek().Type != Lexeme::EndOfFile &&
           Queue.peek().Text.begin() == Text.end())
      Text = {Text.begin(), size_t(Queue.take().Text.end() - Text.begin())};
    bool IsLast = Text.consume_back(".");
    if (Text.startswith("“"))
      L.Diags.error(File.range(Text), describeStrayCharacter(Text));
    if (!Text.empty())
      Values.push_back({Text, File.range(Text)});
    if (IsLast)
      return true;
  }
  return false;
}

/// False if no setting comes next.
bool TdlReader::readSetting() {
  bool IsInclude = In.Queue.peek().Text == "include" && !In.atStatement();
  std::optional<Lexeme> Key =
      IsInclude ? In.Queue.take() : In.takeDefinedName();
  if (!Key)
    return false;
  bool IsAddendum = !IsInclude && In.Queue.take().Type == TdlParser::ADD;
  Setting New{{Key->Text, File.range(Key->Text)}, {}, &File};
  if (SourceRange End = std::exchange(Out.EndOfSettings, {}))
    L.Diags.warning(
        Warning::Ace, End,
        "ACE passes over the settings after this, but tug reads them");
  std::string Problem =
      takeValues(New.Values)
          ? ""
          : ("expected '.' to end the setting '" + Key->Text + "'").str();
  if (L.Out.isBrowsed() && !IsInclude) {
    Statement &Kept = L.Out.Statements.emplace_back(
        Statement{Statement::Setting, New.Key.Range, New.Key});
    for (const Name &Value : New.Values) {
      Kept.Body.push_back({Term::String, Value.Text, Value.Range});
      Kept.Range.End = Value.Range.End;
    }
  }
  if (!Problem.empty() && In.Queue.peek().Type == Lexeme::EndOfFile)
    L.Diags.warning(Warning::Ace, New.Key.Range,
                    Problem + "; as in ACE, it is passed over");
  else if (!Problem.empty())
    L.Diags.error(New.Key.Range, Problem);
  else if (!IsInclude)
    Out.set(std::move(New), IsAddendum);
  else if (!New.Values.empty())
    include(New.Values[0]);
  return true;
}

void TdlReader::run() {
  while (In.Queue.peek().Type != Lexeme::EndOfFile) {
    StringRef Status = Out.Statuses.back().Text;
    if (Status != ConfigStatus || !readSetting())
      readStatement();
  }
}

void tdl::readDefinitions(Loader &L, const SourceFile &File, SourceRange Where,
                          StringRef Status, Definitions &Out) {
  std::lock_guard Lock(antlrMutex());
  Out.Statuses = {{Status, {}}};
  // The loader is reading such a file already.
  if (!Where)
    return TdlReader(L, File, Out).run();
  L.readNested(File, Where, [&] { TdlReader(L, File, Out).run(); });
}
