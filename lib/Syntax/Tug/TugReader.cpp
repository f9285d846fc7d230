//===- TugReader.cpp - The statements of a .tug file, and their errors ----===//

#include "Habits.h"
#include "TugConverter.h"
#include "TugLexemes.h"
#include "TugLexer.h"

#include "tug/Support/NearestWord.h"

using namespace tug;
using generated::TugParser;

namespace {
class TugReader {
public:
  TugReader(Loader &L, const SourceFile &File)
      : L(L), File(File), Input(File.Text, '$', '%'), Lexer(&Input),
        Queue([this] { return nextLexeme(Lexer, this->File.Text); }),
        Parser(&Stream) {}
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
  TugParser Parser;
};
} // namespace

std::vector<Lexeme> TugReader::takeStatement() {
  std::vector<Lexeme> Statement;
  while (Queue.peek().Type != Lexeme::EndOfFile &&
         (Statement.empty() || Statement.back().Type != TugParser::SEMICOLON))
    Statement.push_back(Queue.take());
  return Statement;
}

/// Reports \p Found if it is wrong wherever it stands.
bool TugReader::reportLexeme(const Lexeme &Found) {
  std::string Message;
  if (Found.Type == TugParser::OPEN_STRING)
    Message =
        Found.Text.contains("”") || Found.Text.contains("“")
            ? "this string has no closing '\"'; a curly quote does not end it"
            : "this string has no closing '\"' on its line";
  else if (Found.Type == TugParser::OPEN_NAME)
    Message = "this name has no closing '`' on its line";
  else if (Found.Type == TugParser::OPEN_COMMENT)
    Message = "this comment has no closing '*/'";
  else if (Found.Type == TugParser::COSTS)
    Message = "'costs' stands last, and only in an LP rule, a rule, a word, an "
              "entry or an empty category";
  else if (Found.Type == TugParser::RIGHT_BEFORE)
    Message = "'<<' stands only between two daughters of a rule";
  else if (Found.Type == TugParser::FROM)
    Message = "'from' stands only for the arrow of a lexical, prefix or suffix "
              "rule";
  else if (Found.Type == TugParser::OR)
    Message = "alternatives have parentheses of their own, as in "
              "'@m((a or b))'";
  else if (Found.Type == TugParser::PLUS_EQUALS)
    Message = "'+=' stands only after the names in a type statement";
  else if (Found.Type >= TugParser::BESIDE && Found.Type <= TugParser::UNLESS)
    Message = "the parts of this rule stand in the order '->', 'beside', 'at' "
              "and 'then', and only 'idiomatic' has 'unless'";
  else if (Found.Type == TugParser::TILDE)
    Message = "'~' stands only before a whole daughter of a rule, once";
  else if (Found.Type == TugParser::STAR || Found.Type == TugParser::PLUS ||
           Found.Type == TugParser::QUESTION)
    Message = ("'" + Found.Text +
               "' stands only after a whole daughter of a rule, which has at "
               "most one of '*', '+' and '?'")
                  .str();
  else if (Found.Type != TugParser::STRAY)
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
static constexpr Wording TugWordings[] = {
    {{TugParser::RBRACKET, TugParser::COMMA},
     "',' and another feature, or ']' to close the features",
     "[",
     "]"},
    {{TugParser::RBRACKET, TugParser::NAME}, "a feature or ']'"},
    {{TugParser::GREATER, TugParser::COMMA},
     "',' and another item, or '>' to close the list",
     "<",
     ">"},
    {{TugParser::RPAREN, TugParser::ARROW},
     "'->' and what these letters become"},
    {{TugParser::RPAREN, TugParser::COMMA},
     "',' and another argument, or ')'",
     "(",
     ")"},
    {{TugParser::RPAREN, TugParser::OR},
     "'or' and another alternative, or ')'",
     "(",
     ")"},
    {{TugParser::DOT, TugParser::LBRACKET}, "a value for the feature"},
    {{TugParser::LBRACKET, TugParser::TAG},
     "a description, such as a type or '['"},
    {{TugParser::GREATER}, "'>' to close the list", "<", ">"},
    {{TugParser::ARROW, TugParser::AND},
     "'->' between the mother and the daughters"},
    {{TugParser::IMPLIES}, "'=>' between the two sides of the principle"},
    {{TugParser::SEMICOLON}, "';' to end the statement", ""},
    {{TugParser::NUMBER}, "a number that is not negative, such as 2 or 0.5"},
    {{TugParser::ARROW}, "'->'"},
    {{TugParser::LESS}, "'<' and what comes later"},
    {{TugParser::COLON}, "':' and a description"},
    {{TugParser::EQUALS}, "'='"},
    {{TugParser::STRING}, "a string in double quotes"},
    {{TugParser::TAG}, "a tag, such as '#x'"},
    {{TugParser::LPAREN}, "'(' and the arguments"},
    {{TugParser::NAME}, "a name"},
    {{TugParser::REWRITE}, "a tokenizer step: rewrite, mask, split or repeat"},
    {{}, "something else"},
};

void TugReader::report(ArrayRef<Lexeme> Statement, const SyntaxError &Error) {
  if (std::optional<Habit> Found = findHabit(Statement, Error.At))
    return L.Diags.error(File.range(Found->Text), Found->Advice);
  if (Error.At < Statement.size() && reportLexeme(Statement[Error.At]))
    return;
  if (Error.At == 0) {
    NearestWord Keyword(Statement[0].Text);
    for (size_t Type = 1; Type <= TugParser::TOKENIZER; ++Type)
      Keyword.consider(
          StringRef(Parser.getVocabulary().getLiteralName(Type)).trim('\''));
    L.Diags.error(
        File.range(Statement[0].Text),
        "expected a statement, such as a rule, word or type, but found '" +
            Statement[0].Text + "'" + didYouMean(Keyword.best()));
    return;
  }
  Wording Wanted = chooseWording(TugWordings, Error);
  if (Statement[Error.At - 1].Type == TugParser::NUMBER)
    Wanted.Text = "';', as the cost stands last";
  bool OnSameLine =
      Error.At < Statement.size() && !beginsLine(Statement[Error.At]);
  if (Error.Expected.count(TugParser::SEMICOLON) &&
      Error.Expected.count(TugParser::COMMA) && OnSameLine &&
      !isTugKeyword(Statement[Error.At]))
    Wanted.Text =
        Error.Expected.count(TugParser::THEN)
            ? "',' before another item, 'beside', 'at', 'then', or ';' to end "
              "the rule"
        : Error.Expected.count(TugParser::LESS)
            ? "',' or '<' before another daughter, or ';' to end the rule"
            : "',' before another name, or ';' to end the statement";
  reportMissing(L.Diags, File, Statement, Queue.peek(), Error.At, Wanted);
}

/// Returns how many lexemes were dealt with.
size_t TugReader::parse(ArrayRef<Lexeme> Written) {
  std::vector<Lexeme> Statement = classifyTugLexemes(Written);
  if (!checkNesting(L.Diags, File, Statement, [&](size_t At, bool Outermost) {
        return opensTugBracket(Statement, At, Outermost);
      }))
    return Written.size();
  Stream.assign(Statement);
  TugParser::StatementContext *Tree = nullptr;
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
                         return Next.Text.data() >= From &&
                                isTugKeyword(Next) && beginsLine(Next);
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
