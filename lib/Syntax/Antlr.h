//===- Antlr.h - Running ANTLR a statement at a time ----------------------===//
//
// A parse tree takes about 85 bytes for each byte read, so a whole lexicon's is
// never built: a reader cuts the tokens into statements, and parses and
// converts each on its own. That also gives one error for each wrong statement.
//
// ANTLR's exceptions do not get past this file.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SYNTAX_ANTLR_H
#define TUG_LIB_SYNTAX_ANTLR_H

#include "FrontEnd.h"
#include <antlr4-runtime.h>

namespace tug {

/// UTF-8 as ANTLR's input. Indices are byte offsets. ANTLR caches decisions
/// only for ASCII, so other characters show as the ASCII one that stands for
/// their class: ' ' for white space, 'X' for name characters, or the given ones
/// for curly quotes and for the rest.
class Utf8Stream : public antlr4::CharStream {
public:
  Utf8Stream(StringRef Text, char ForQuotes, char ForOthers)
      : Text(Text), ForQuotes(ForQuotes), ForOthers(ForOthers) {}

  void consume() override;
  size_t LA(ssize_t Ahead) override;
  ssize_t mark() override { return -1; }
  void release(ssize_t) override {}
  size_t index() override { return Position; }
  void seek(size_t Index) override { Position = std::min(Index, Text.size()); }
  size_t size() override { return Text.size(); }
  std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval &Span) override {
    return Text.slice(Span.a, Span.b + 1).str();
  }
  std::string toString() const override { return Text.str(); }

private:
  StringRef Text;
  char ForQuotes, ForOthers;
  size_t Position = 0;
};

struct Lexeme {
  static constexpr size_t EndOfFile = antlr4::Token::EOF;
  size_t Type;
  StringRef Text;
};

/// The next token of \p Lexer, which reads \p Text.
Lexeme nextLexeme(antlr4::Lexer &Lexer, StringRef Text);

/// Tokens, with room to look ahead.
class LexemeQueue {
public:
  explicit LexemeQueue(std::function<Lexeme()> Next) : Next(std::move(Next)) {}
  const Lexeme &peek(size_t Ahead = 0);
  Lexeme take();

private:
  std::function<Lexeme()> Next;
  std::deque<Lexeme> Queue;
};

struct SyntaxError {
  /// The index of the lexeme at which parsing failed, perhaps one past the
  /// last.
  size_t At;
  /// The token types that could have stood there.
  std::set<size_t> Expected;
};

/// The lexemes of one statement, as a parser's input.
class StatementStream : public antlr4::TokenStream {
public:
  void assign(ArrayRef<Lexeme> Statement);
  /// Runs \p Parse, which calls a rule of \p Parser.
  std::optional<SyntaxError> parse(antlr4::Parser &Parser,
                                   function_ref<void()> Parse);

  StringRef text(antlr4::Token *Token) const {
    return Lexemes[Token->getTokenIndex()].Text;
  }
  StringRef text(antlr4::tree::ParseTree *Tree) const;

  antlr4::Token *LT(ssize_t Ahead) override;
  antlr4::Token *get(size_t Index) const override {
    return &Tokens[std::min(Index, Lexemes.size())];
  }
  void consume() override { ++Position; }
  size_t LA(ssize_t Ahead) override { return LT(Ahead)->getType(); }
  ssize_t mark() override { return 0; }
  void release(ssize_t) override {}
  size_t index() override { return Position; }
  void seek(size_t Index) override { Position = Index; }
  size_t size() override { return Lexemes.size() + 1; }
  std::string getSourceName() const override { return {}; }
  antlr4::TokenSource *getTokenSource() const override { return nullptr; }
  std::string getText(const antlr4::misc::Interval &) override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(antlr4::RuleContext *) override { return {}; }
  std::string getText(antlr4::Token *, antlr4::Token *) override { return {}; }

private:
  ArrayRef<Lexeme> Lexemes;
  mutable std::deque<antlr4::CommonToken> Tokens;
  size_t Position = 0;
};

/// The type of the token at \p Tree, or 0 if it is a rule.
size_t tokenType(antlr4::tree::ParseTree *Tree);

/// Plain words for what a statement lacks.
struct Wording {
  /// It fits if all these token types were possible; 0 is no demand.
  size_t Needs[2];
  const char *Text;
  /// For what ends something, the bracket that began it or "".
  const char *Opener = nullptr, *Closer = "";
};

/// The first of \p Wordings that fits. The last has to fit always.
Wording chooseWording(ArrayRef<Wording> Wordings, const SyntaxError &Error);

/// Reports that something is missing at lexeme \p At of \p Statement, which
/// \p After follows.
void reportMissing(Diagnostics &Diags, const SourceFile &File,
                   ArrayRef<Lexeme> Statement, const Lexeme &After, size_t At,
                   const Wording &Wanted);

/// Parsing and all passes recurse on nesting, so it is bounded before they run.
/// \p Opens tells whether the lexeme at an index, outside all brackets or not,
/// is an opening bracket.
bool checkNesting(Diagnostics &Diags, const SourceFile &File,
                  ArrayRef<Lexeme> Statement,
                  function_ref<bool(size_t, bool Outermost)> Opens);

/// Generated lexers and parsers share caches, and ANTLR 4.9 does not guard them
/// all. Hold this while using any.
std::recursive_mutex &antlrMutex();

} // namespace tug

#endif // TUG_LIB_SYNTAX_ANTLR_H
