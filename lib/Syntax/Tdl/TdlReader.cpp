//===- TdlReader.cpp - The statements of a TDL file, and their errors -----===//

#include "TdlConverter.h"
#include "TdlLexer.h"
#include "llvm/Support/Path.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;
using generated::TdlParser;

namespace {
struct Environment {
  Definition::Kind What;
  Name Status = {};
  SourceRange Range = {};
};

/// The lexemes of a TDL file, for definitions and settings alike.
struct TdlInput {
  explicit TdlInput(const SourceFile &File)
      : Input(File.Text, 'X'), Lexer(&Input), Queue(Lexer, File.Text) {}
  Utf8Stream Input;
  generated::TdlLexer Lexer;
  LexemeQueue Queue;
};

class TdlReader : TdlInput {
public:
  TdlReader(Loader &L, const SourceFile &File, Environment Outer,
            Definitions &Out)
      : TdlInput(File), L(L), File(File), Out(Out),
        Parser(&Stream), Open{Outer} {}
  void run();

private:
  bool atStatement();
  std::vector<Lexeme> takeStatement();
  void report(ArrayRef<Lexeme> Statement, const SyntaxError &Error);
  void convert(TdlParser::StatementContext *Tree);
  void define(TdlParser::DefinitionContext *Tree);
  Name name(antlr4::tree::ParseTree *Tree) const {
    return Tree ? Name{Stream.text(Tree), File.range(Stream.text(Tree))}
                : Name();
  }

  Loader &L;
  const SourceFile &File;
  Definitions &Out;
  StatementStream Stream;
  TdlParser Parser;
  SmallVector<Environment> Open;
};
} // namespace

static void readFile(Loader &L, const SourceFile &File, SourceRange Where,
                     Environment Outer, Definitions &Out) {
  L.readOnce(File, Where, [&] { TdlReader(L, File, Outer, Out).run(); });
}

static const SourceFile *openInclude(Loader &L, StringRef Quoted,
                                     const SourceFile &From) {
  std::string Path = Quoted.drop_front().drop_back().str();
  if (!Path.ends_with(".tdl") &&
      !(llvm::sys::path::has_extension(Path) && L.openIfThere(Path, From)))
    Path += ".tdl";
  return L.open(Path, From, From.range(Quoted));
}

/// Reports \p Found if it is wrong wherever it stands.
static bool reportLexeme(Diagnostics &Diags, const SourceFile &File,
                         const Lexeme &Found) {
  std::string Message =
      Found.Type == TdlParser::OPEN_STRING ? "this string has no closing '\"'"
      : Found.Type == TdlParser::OPEN_DOCSTRING
          ? R"(this docstring has no closing '"""')"
      : Found.Type == TdlParser::OPEN_COMMENT
          ? "this comment has no closing '|#'"
      : Found.Type != TdlParser::STRAY ? ""
      : Found.Text == "%"
          ? "expected %prefix or %suffix with patterns such as (* s), or a "
            "letter set such as %(letter-set (!v aeiou))"
      : Found.Text == ":" ? "expected ':=', ':+' or a keyword such as ':begin'"
                          : describeStrayCharacter(Found.Text);
  if (!Message.empty())
    Diags.error(File.range(Found.Text), Message);
  return !Message.empty();
}

bool TdlReader::atStatement() {
  size_t Type = Queue.peek().Type;
  if (Type == TdlParser::IDENTIFIER)
    return Queue.peek(1).Type == TdlParser::DEFINE ||
           Queue.peek(1).Type == TdlParser::ADD ||
           Queue.peek(1).Type == TdlParser::SUBTYPE;
  return Type == Lexeme::EndOfFile || Type == TdlParser::BEGIN ||
         Type == TdlParser::END || Type == TdlParser::INCLUDE ||
         Type == TdlParser::LETTER_SET;
}

/// A statement also ends where the next plainly begins, so that a missing dot
/// or bracket spoils only its own.
std::vector<Lexeme> TdlReader::takeStatement() {
  std::vector<Lexeme> Statement;
  int Depth = 0;
  do {
    Lexeme Here = Queue.take();
    Depth +=
        (Here.Type == TdlParser::LBRACKET || Here.Type == TdlParser::LESS ||
         Here.Type == TdlParser::DIFF_OPEN) -
        (Here.Type == TdlParser::RBRACKET || Here.Type == TdlParser::GREATER ||
         Here.Type == TdlParser::DIFF_CLOSE);
    if (Here.Type == TdlParser::DOCSTRING && Depth == 0 && !Statement.empty())
      continue;
    if (Here.Type == TdlParser::COMMA &&
        Queue.peek().Type == TdlParser::ELLIPSIS)
      Here.Type = TdlParser::TAIL_COMMA;
    if (Here.Type == TdlParser::DOT && (Depth == 0 || atStatement()))
      Here.Type = TdlParser::END_DOT;
    Statement.push_back(Here);
  } while (Statement.back().Type != TdlParser::END_DOT &&
           Statement.back().Type != TdlParser::LETTER_SET && !atStatement());
  return Statement;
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

void TdlReader::report(ArrayRef<Lexeme> Statement, const SyntaxError &Error) {
  if (Error.At >= Statement.size() ||
      !reportLexeme(L.Diags, File, Statement[Error.At]))
    reportMissing(L.Diags, File, Statement, Queue.peek(), Error.At,
                  chooseWording(TdlWordings, Error));
  // What is left of a broken statement would only give more errors.
  while (!atStatement())
    Queue.take();
}

void TdlReader::define(TdlParser::DefinitionContext *Tree) {
  Definition New{Open.back().What,
                 name(Tree->IDENTIFIER()),
                 name(Tree).Range,
                 &File,
                 Open.back().Status,
                 name(Tree->AFFIX()),
                 {}};
  if (Tree->ADD() && New.What == Definition::Instance)
    L.Diags.error(New.Id.Range, "':+' adds to a type, but '" + New.Id.Text +
                                    "' is in an instance environment");
  if (Tree->AFFIX() && New.What != Definition::Instance)
    L.Diags.error(New.Affix.Range, "only an instance of a lexical rule can "
                                   "have an affix, and this is a type");
  if (Tree->ADD())
    New.What = Definition::Addendum;
  if (Tree->conjunction())
    New.Body =
        convertBody(L, File, Stream, Tree->conjunction(), Out, Tree->ADD());
  Out.All.push_back(std::move(New));
}

void TdlReader::convert(TdlParser::StatementContext *Tree) {
  if (TdlParser::DefinitionContext *Defined = Tree->definition()) {
    define(Defined);
  } else if (TdlParser::BeginContext *Begin = Tree->begin()) {
    Open.push_back({Begin->TYPE() ? Definition::Type : Definition::Instance,
                    name(Begin->IDENTIFIER()), name(Begin).Range});
  } else if (TdlParser::EndContext *End = Tree->end()) {
    if (Open.size() == 1 ||
        (Open.back().What == Definition::Type) != (End->TYPE() != nullptr))
      L.Diags.error(name(End).Range, "this ':end' matches no ':begin'");
    if (Open.size() > 1)
      Open.pop_back();
  } else if (TdlParser::IncludeContext *Include = Tree->include()) {
    Name Path = name(Include->STRING());
    if (const SourceFile *Included = openInclude(L, Path.Text, File))
      readFile(L, *Included, Path.Range, Open.back(), Out);
  } else {
    Out.LetterSets.push_back(name(Tree));
  }
}

void TdlReader::run() {
  size_t ErrorsBefore = L.Diags.numErrors();
  while (Queue.peek().Type != Lexeme::EndOfFile) {
    std::vector<Lexeme> Statement = takeStatement();
    if (!checkNesting(L.Diags, File, Statement, [&](size_t At, bool) {
          return Statement[At].Type == TdlParser::LBRACKET ||
                 Statement[At].Type == TdlParser::LESS ||
                 Statement[At].Type == TdlParser::DIFF_OPEN;
        }))
      continue;
    Stream.assign(Statement);
    TdlParser::StatementContext *Tree = nullptr;
    if (std::optional<SyntaxError> Error =
            Stream.parse(Parser, [&] { Tree = Parser.statement(); }))
      report(Statement, *Error);
    else
      convert(Tree);
  }
  if (Open.size() > 1 && L.Diags.numErrors() == ErrorsBefore)
    L.Diags.error(Open.back().Range, "this ':begin' has no ':end' in its file");
}

void tdl::readDefinitions(Loader &L, const SourceFile &File, SourceRange Where,
                          Definition::Kind Outermost, Definitions &Out) {
  std::lock_guard Lock(antlrMutex());
  ::readFile(L, File, Where, {Outermost}, Out);
}

/// Takes the values of a setting, and the dot after them. A value is a string,
/// or all that stands between white space.
static bool takeValues(LexemeQueue &Queue, const SourceFile &File,
                       std::vector<Name> &Values) {
  while (Queue.peek().Type != Lexeme::EndOfFile &&
         Queue.peek(1).Type != TdlParser::DEFINE) {
    Lexeme First = Queue.take();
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
    if (!Text.empty())
      Values.push_back({Text, File.range(Text)});
    if (IsLast)
      return true;
  }
  return false;
}

static void appendSettings(Loader &L, const SourceFile &File,
                           std::vector<Setting> &Out) {
  TdlInput In(File);
  while (In.Queue.peek().Type != Lexeme::EndOfFile) {
    Lexeme Key = In.Queue.take();
    Setting New{{Key.Text, File.range(Key.Text)}, {}, &File};
    bool IsInclude = Key.Type == TdlParser::INCLUDE || Key.Text == "include";
    if (!IsInclude && (Key.Type != TdlParser::IDENTIFIER ||
                       In.Queue.take().Type != TdlParser::DEFINE)) {
      if (!reportLexeme(L.Diags, File, Key))
        L.Diags.error(
            New.Key.Range,
            "expected a setting such as 'grammar-top := \"top.tdl\".'; a TDL "
            "grammar is compiled from its ACE config file");
      return;
    }
    if (!takeValues(In.Queue, File, New.Values))
      L.Diags.error(New.Key.Range,
                    "expected '.' to end the setting '" + Key.Text + "'");
    for (const Name &Value : New.Values)
      if (Value.Text.startswith("“"))
        L.Diags.error(Value.Range, describeStrayCharacter(Value.Text));
    if (!IsInclude)
      Out.push_back(std::move(New));
    else if (const SourceFile *Included =
                 New.Values.empty()
                     ? nullptr
                     : L.open(New.Values[0].Text, File, New.Values[0].Range))
      L.readOnce(*Included, New.Values[0].Range,
                 [&] { appendSettings(L, *Included, Out); });
  }
}

std::vector<Setting> tdl::readSettings(Loader &L, const SourceFile &File) {
  std::lock_guard Lock(antlrMutex());
  std::vector<Setting> Settings;
  appendSettings(L, File, Settings);
  return Settings;
}
