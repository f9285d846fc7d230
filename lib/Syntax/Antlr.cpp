//===- Antlr.cpp - Running ANTLR a statement at a time --------------------===//

#include "Antlr.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"

using namespace tug;
using antlr4::tree::ParseTree;

std::recursive_mutex &tug::antlrMutex() {
  static std::recursive_mutex Mutex;
  return Mutex;
}

void Utf8Stream::consume() {
  do
    ++Position;
  while (Position < Text.size() && (Text[Position] & 0xC0) == 0x80);
}

// Lexers look at no character but the next.
size_t Utf8Stream::LA(ssize_t) {
  if (Position >= Text.size())
    return EOF;
  if (Text.bytes_begin()[Position] < 0x80)
    return Text.bytes_begin()[Position];
  StringRef Rest = Text.drop_front(Position);
  char32_t C = takeCodePoint(Rest);
  if (isWhiteSpace(C))
    return ' ';
  // Curly quotes are never part of a name, so that they get their own message.
  if (C == U'“' || C == U'”' || C == U'„')
    return ForQuotes;
  return isNameCharacter(C) ? 'X' : ForOthers;
}

Lexeme tug::nextLexeme(antlr4::Lexer &Lexer, StringRef Text) {
  // Our lexers take any character, and so report no errors.
  std::unique_ptr<antlr4::Token> Token = Lexer.nextToken();
  size_t Type = Token->getType();
  return {Type,
          Type == Lexeme::EndOfFile
              ? Text.take_back(0)
              : Text.slice(Token->getStartIndex(), Token->getStopIndex() + 1)};
}

const Lexeme &LexemeQueue::peek(size_t Ahead) {
  while (Queue.size() <= Ahead)
    Queue.push_back(Next());
  return Queue[Ahead];
}

Lexeme LexemeQueue::take() {
  Lexeme First = peek();
  Queue.pop_front();
  return First;
}

void StatementStream::assign(ArrayRef<Lexeme> Statement) {
  Lexemes = Statement;
  Position = 0;
  for (size_t I = 0; I <= Lexemes.size(); ++I) {
    if (I == Tokens.size())
      Tokens.emplace_back(size_t(0)).setTokenIndex(I);
    Tokens[I].setType(I < Lexemes.size() ? Lexemes[I].Type : Lexeme::EndOfFile);
  }
}

antlr4::Token *StatementStream::LT(ssize_t Ahead) {
  if (Ahead < 0)
    return Position >= size_t(-Ahead) ? get(Position + Ahead) : nullptr;
  return get(Position + Ahead - 1);
}

StringRef StatementStream::text(ParseTree *Tree) const {
  if (Tree->children.empty())
    return text(static_cast<antlr4::tree::TerminalNode *>(Tree)->getSymbol());
  auto *Rule = static_cast<antlr4::ParserRuleContext *>(Tree);
  const char *Begin = text(Rule->getStart()).begin();
  return {Begin, size_t(text(Rule->getStop()).end() - Begin)};
}

size_t tug::tokenType(ParseTree *Tree) {
  // No rule of ours matches nothing, so only tokens lack children.
  return Tree->children.empty()
             ? static_cast<antlr4::tree::TerminalNode *>(Tree)
                   ->getSymbol()
                   ->getType()
             : 0;
}

namespace {
/// Gives up at the first error. It notes the first choice made at each token:
/// by the time parsing fails, optional parts have been passed over, and what
/// they would have taken belongs in the message.
class FirstError : public antlr4::BailErrorStrategy {
public:
  void sync(antlr4::Parser *Parser) override {
    size_t Here = Parser->getTokenStream()->index();
    if (Here != At || !Context) {
      At = Here;
      State = Parser->getState();
      Context = Parser->getContext();
    }
  }
  void reset(antlr4::Parser *) override { Context = nullptr; }
  void reportError(antlr4::Parser *,
                   const antlr4::RecognitionException &) override {}
  void recover(antlr4::Parser *Parser, std::exception_ptr) override {
    stop(*Parser);
  }
  antlr4::Token *recoverInline(antlr4::Parser *Parser) override {
    stop(*Parser);
  }

private:
  [[noreturn]] void stop(antlr4::Parser &Parser) {
    sync(&Parser);
    SyntaxError Error{At, {}};
    for (ssize_t Type :
         Parser.getATN().getExpectedTokens(State, Context).toList())
      Error.Expected.insert(Type);
    throw Error; // NOLINT(misc-throw-by-value-catch-by-reference)
  }

  size_t At = 0, State = 0;
  antlr4::ParserRuleContext *Context = nullptr;
};
} // namespace

std::optional<SyntaxError> StatementStream::parse(antlr4::Parser &Parser,
                                                  function_ref<void()> Parse) {
  if (!dynamic_cast<FirstError *>(Parser.getErrorHandler().get())) {
    Parser.removeErrorListeners();
    Parser.setErrorHandler(std::make_shared<FirstError>());
    Parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
        antlr4::atn::PredictionMode::SLL);
  }
  Parser.reset();
  Parser.setState(antlr4::atn::ATNState::INVALID_STATE_NUMBER);
  try {
    Parse();
  } catch (const SyntaxError &Error) {
    return Error;
  }
  return std::nullopt;
}

Wording tug::chooseWording(ArrayRef<Wording> Wordings,
                           const SyntaxError &Error) {
  return *llvm::find_if(Wordings, [&](const Wording &Each) {
    return llvm::all_of(Each.Needs, [&](size_t Type) {
      return !Type || Error.Expected.count(Type);
    });
  });
}

static const Lexeme *findUnclosed(ArrayRef<Lexeme> Before,
                                  const Wording &Brackets) {
  unsigned Closed = 0;
  for (const Lexeme &L : llvm::reverse(Before)) {
    if (L.Text == Brackets.Closer)
      ++Closed;
    else if (L.Text == Brackets.Opener && Closed-- == 0)
      return &L;
  }
  return nullptr;
}

void tug::reportMissing(Diagnostics &Diags, const SourceFile &File,
                        ArrayRef<Lexeme> Statement, const Lexeme &After,
                        size_t At, const Wording &Wanted) {
  const Lexeme &Found = At < Statement.size() ? Statement[At] : After;
  SourceRange Where = File.range(Found.Text);
  if (At > 0) {
    // What is missing at the end of a line belongs there, not on the next.
    const char *Previous = Statement[At - 1].Text.end();
    if (Found.Type == Lexeme::EndOfFile ||
        (Wanted.Opener &&
         StringRef(Previous, Found.Text.begin() - Previous).contains('\n')))
      Where = File.range(StringRef(Previous, 0));
  }
  StringRef Shown = Found.Text.take_until([](char C) { return C == '\n'; });
  Diags.error(Where,
              "expected " + Twine(Wanted.Text) + ", but found " +
                  (Found.Type == Lexeme::EndOfFile ? "the end of the file"
                   : Shown.size() > 60             ? "something else"
                                                   : "'" + Shown.str() + "'"));
  if (const Lexeme *Open = Wanted.Opener
                               ? findUnclosed(Statement.take_front(At), Wanted)
                               : nullptr)
    Diags.note(File.range(Open->Text), "it was opened here");
}

bool tug::checkNesting(Diagnostics &Diags, const SourceFile &File,
                       ArrayRef<Lexeme> Statement,
                       function_ref<bool(size_t, bool)> Opens) {
  // For each open bracket, the depth inside it. A path adds a level a feature.
  SmallVector<unsigned> Inside{0};
  unsigned Depth = 0;
  for (size_t I = 0; I < Statement.size(); ++I) {
    StringRef Text = Statement[I].Text;
    if (Opens(I, Inside.size() == 1))
      Inside.push_back(++Depth);
    else if (Inside.size() > 1 &&
             (Text == "]" || Text == ")" || Text == ">" || Text == "!>"))
      Depth = Inside.pop_back_val() - 1;
    else if (Text == ".")
      ++Depth;
    else if (Text == ",")
      Depth = Inside.back();
    if (Depth > limits::Nesting) {
      Diags.error(File.range(Text), nestingMessage());
      return false;
    }
  }
  return true;
}
