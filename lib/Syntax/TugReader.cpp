//===- TugReader.cpp - The statements of a .tug file, and their errors ----===//

#include "TugConverter.h"
#include "TugLexer.h"

#include "tug/Support/Unicode.h"

using namespace tug;
using P = generated::TugParser;

namespace {
class TugReader {
public:
  TugReader(Loader &L, const SourceFile &File)
      : L(L), File(File), Input(File.Text, '?'), Lexer(&Input),
        Queue(Lexer, File.Text), Parser(&Stream) {}
  void run();

private:
  std::vector<Lexeme> takeStatement();

  size_t parse(ArrayRef<Lexeme> Written);
  bool reportLexeme(const Lexeme &Found);
  void report(ArrayRef<Lexeme> Statement, const SyntaxError &Error);
  bool beginsLine(const Lexeme &Here) const {
    return StringRef(File.Text)
        .take_front(Here.Text.data() - File.Text.data())
        .rtrim(" \t")
        .endswith("\n");
  }

  Loader &L;
  const SourceFile &File;
  Utf8Stream Input;
  generated::TugLexer Lexer;
  LexemeQueue Queue;
  StatementStream Stream;
  P Parser;
};
} // namespace

static bool isKeyword(const Lexeme &L) { return L.Type <= P::TOKENIZER; }
static bool isName(const Lexeme &L) { return L.Type <= P::NAME; }

/// Gives their types to the tokens that depend on their neighbours.
static std::vector<Lexeme> classify(ArrayRef<Lexeme> Written) {
  std::vector<Lexeme> Out;
  size_t Keyword = Written[0].Type;
  bool IsRule = Keyword == P::RULE || Keyword == P::LEXICAL;
  int OpenLists = 0;
  for (size_t I = 0; I < Written.size(); ++I) {
    Lexeme Here = Written[I];
    size_t Next =
        I + 1 < Written.size() ? Written[I + 1].Type : Lexeme::EndOfFile;
    // Inside a list, an arrow is '-' and '>'. No real one follows a '<' that
    // joins sisters, so those need not be told apart.
    if (Here.Type == P::ARROW && OpenLists > 0) {
      Out.push_back({P::NAME, Here.Text.take_front()});
      Here = {P::GREATER, Here.Text.take_back()};
    }
    OpenLists += (Here.Type == P::LESS) - (Here.Type == P::GREATER);

    if (Here.Type == P::COMMA && (Next == P::RBRACKET || Next == P::ELLIPSIS))
      Here.Type = Next == P::RBRACKET ? P::TRAILING_COMMA : P::TAIL_COMMA;
    if (I == 1 && (IsRule || Keyword == P::LP) && isName(Here) &&
        Next == P::COLON)
      Here.Type = P::LABELLED;
    Out.push_back(Here);
  }
  return Out;
}

std::vector<Lexeme> TugReader::takeStatement() {
  std::vector<Lexeme> Statement;
  while (Queue.peek().Type != Lexeme::EndOfFile &&
         (Statement.empty() || Statement.back().Type != P::SEMICOLON))
    Statement.push_back(Queue.take());
  return Statement;
}

static bool opensBracket(ArrayRef<Lexeme> Statement, size_t At,
                         bool Outermost) {
  size_t Type = Statement[At].Type;
  if (Type != P::LESS || !Outermost || At < 2)
    return Type == P::LBRACKET || Type == P::LPAREN || Type == P::LESS;
  // After the end of a description, '<' joins sisters.
  size_t Previous = Statement[At - 1].Type;
  return Previous > P::STRING && Previous != P::GREATER &&
         Previous != P::RPAREN && Previous != P::RBRACKET;
}

/// Reports \p Found if it is wrong wherever it stands.
bool TugReader::reportLexeme(const Lexeme &Found) {
  std::string Message;
  if (Found.Type == P::OPEN_STRING)
    Message =
        Found.Text.contains("”") || Found.Text.contains("“")
            ? "this string has no closing '\"'; a curly quote does not end it"
            : "this string has no closing '\"' on its line";
  else if (Found.Type == P::OPEN_NAME)
    Message = "this name has no closing '`' on its line";
  else if (Found.Type == P::OPEN_COMMENT)
    Message = "this comment has no closing '*/'";
  else if (Found.Type != P::STRAY)
    return false;
  else if (Found.Text == "#")
    Message =
        "expected the name of a tag right after '#'; comments begin with '//'";
  else if (Found.Text == "'")
    Message = "strings are written in double quotes";
  else
    Message = describeStrayCharacter(Found.Text);
  L.Diags.error(File.range(Found.Text), Message);
  return true;
}

/// The first that fits is used.
static constexpr Wording Wordings[] = {
    {{P::RBRACKET, P::COMMA},
     "',' and another feature, or ']' to close the features",
     "[",
     "]"},
    {{P::RBRACKET, P::NAME}, "a feature or ']'"},
    {{P::GREATER, P::COMMA},
     "',' and another item, or '>' to close the list",
     "<",
     ">"},
    {{P::RPAREN, P::COMMA}, "',' and another argument, or ')'", "(", ")"},
    {{P::DOT, P::LBRACKET}, "a value for the feature"},
    {{P::LBRACKET, P::TAG}, "a description, such as a type or '['"},
    {{P::GREATER}, "'>' to close the list", "<", ">"},
    {{P::ARROW, P::AND}, "'->' between the mother and the daughters"},
    {{P::SEMICOLON}, "';' to end the statement", ""},
    {{P::ARROW}, "'->'"},
    {{P::LESS}, "'<' and what comes later"},
    {{P::COLON}, "':' and a description"},
    {{P::EQUALS}, "'='"},
    {{P::STRING}, "a string in double quotes"},
    {{P::TAG}, "a tag, such as '#x'"},
    {{P::LPAREN}, "'(' and the arguments"},
    {{P::NAME}, "a name"},
    {{P::REWRITE}, "a tokenizer step: rewrite, mask, split or repeat"},
    {{}, "something else"},
};

void TugReader::report(ArrayRef<Lexeme> Statement, const SyntaxError &Error) {
  if (Error.At < Statement.size() && reportLexeme(Statement[Error.At]))
    return;
  if (Error.At == 0) {
    NearestWord Keyword(Statement[0].Text);
    for (size_t Type = 1; Type <= P::TOKENIZER; ++Type)
      Keyword.consider(
          StringRef(Parser.getVocabulary().getLiteralName(Type)).trim('\''));
    L.Diags.error(
        File.range(Statement[0].Text),
        "expected a statement, such as a rule, word or type, but found '" +
            Statement[0].Text + "'" + didYouMean(Keyword.best()));
    return;
  }
  Wording Wanted = chooseWording(Wordings, Error);
  bool OnSameLine =
      Error.At < Statement.size() && !beginsLine(Statement[Error.At]);
  if (Error.Expected.count(P::SEMICOLON) && Error.Expected.count(P::COMMA) &&
      OnSameLine && !isKeyword(Statement[Error.At]))
    Wanted.Text =
        Error.Expected.count(P::LESS)
            ? "',' or '<' before another daughter, or ';' to end the rule"
            : "',' before another name, or ';' to end the statement";
  reportMissing(L.Diags, File, Statement, Queue.peek(), Error.At, Wanted);
}

/// Returns how many lexemes were dealt with.
size_t TugReader::parse(ArrayRef<Lexeme> Written) {
  std::vector<Lexeme> Statement = classify(Written);
  if (!checkNesting(L.Diags, File, Statement, [&](size_t At, bool Outermost) {
        return opensBracket(Statement, At, Outermost);
      }))
    return Written.size();
  Stream.assign(Statement);
  P::StatementContext *Tree = nullptr;
  std::optional<SyntaxError> Error =
      Stream.parse(Parser, [&] { Tree = Parser.statement(); });
  if (!Error) {
    convertTugStatement(L, File, Stream, Tree);
    return Written.size();
  }
  report(Statement, *Error);
  // The ';' may be what is missing, so go on at a keyword that begins a line.
  const char *From =
      Statement[std::min(Error->At, Statement.size() - 1)].Text.data();
  return llvm::find_if(Written.drop_front(),
                       [&](const Lexeme &Next) {
                         return Next.Text.data() >= From && isKeyword(Next) &&
                                beginsLine(Next);
                       }) -
         Written.begin();
}

void TugReader::run() {
  // Each retry reads the rest again, so a file without any ';' is cut short.
  constexpr unsigned MaxRetries = 50;
  while (Queue.peek().Type != Lexeme::EndOfFile) {
    std::vector<Lexeme> Statement = takeStatement();
    ArrayRef<Lexeme> Rest = Statement;
    for (unsigned Try = 0; Try < MaxRetries && !Rest.empty(); ++Try)
      Rest = Rest.drop_front(parse(Rest));
  }
}

void tug::readTug(Loader &L, const SourceFile &File) {
  std::lock_guard Lock(antlrMutex());
  TugReader(L, File).run();
}
