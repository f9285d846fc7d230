//===- Scanner.cpp - TDL text, cut into statements as ACE would take them -===//

#include "Scanner.h"

using namespace tug;
using namespace tug::tdl;

using Token = generated::TdlLexer;

bool tdl::isOperator(const Lexeme &Found) {
  return Found.Type == Token::DEFINE || Found.Type == Token::SUBTYPE ||
         Found.Type == Token::ADD;
}

static StringRef firstLine(StringRef Text) {
  return Text.take_until([](char C) { return C == '\n'; });
}

/// The offset of a "#|" outside strings and regular expressions.
static size_t findBlockComment(StringRef Line) {
  char Closer = 0;
  for (size_t At = 0; At < Line.size(); ++At) {
    if (!Closer && Line.substr(At).startswith("#|"))
      return At;
    if (Closer && Line[At] == '\\')
      ++At;
    else if (Closer)
      Closer = Line[At] == Closer ? 0 : Closer;
    else
      Closer = Line[At] == '"' ? '"' : Line[At] == '^' ? '$' : 0;
  }
  return StringRef::npos;
}

/// The length of the block comment that \p Text begins with, or 0.
static size_t nestedLength(StringRef Text) {
  size_t Depth = 0;
  for (size_t At = 0; At + 1 < Text.size(); ++At) {
    StringRef Pair = Text.substr(At, 2);
    if (Pair != "#|" && Pair != "|#")
      continue;
    ++At;
    if ((Depth += Pair == "#|" ? 1 : -1) == 0)
      return At + 1;
  }
  return 0;
}

bool Scanner::skipComment(const Lexeme &Found) {
  bool IsLine = Found.Type == Token::COMMENT;
  size_t Offset = IsLine ? findBlockComment(Found.Text) : 0;
  if (Offset == StringRef::npos)
    return true;
  StringRef Rest = from(Found.Text.begin() + Offset);
  size_t Begin = File.Text.size() - Rest.size();
  if (LastCommentEnd == StringRef::npos || LastCommentEnd < Begin + 2)
    return IsLine;
  size_t Length = CommentsNest ? nestedLength(Rest) : 0;
  if (!Length && std::exchange(CommentsNest, false))
    Diags.warning(Warning::Ace, File.range(Rest.take_front(2)),
                  "ACE lets block comments nest, and would pass over the rest "
                  "of the file from here; tug reads on");
  if (!IsLine) {
    seek(Rest.begin() + (Length ? Length : Rest.find("|#", 2) + 2));
    return true;
  }
  // ACE sees a block comment begin even after ';'.
  SmallVector<StringRef> Lines;
  Rest.take_front(Length).split(Lines, '\n');
  if (llvm::any_of(llvm::drop_begin(Lines), [](StringRef Line) {
        return !Line.ltrim().empty() && Line.ltrim()[0] != ';';
      }))
    Diags.warning(
        Warning::Ace, File.range(Rest.take_front(2)),
        "as in ACE, this begins a block comment although it stands after ';'");
  seek(firstLine(Rest.drop_front(Length)).end());
  return true;
}

/// For ACE, a line that begins with '%' is no part of a statement, and a letter
/// set runs to the last bracket in it.
bool Scanner::takeDirective(const Lexeme &Found) {
  StringRef Text = Found.Text, Line = firstLine(from(Text.begin()));
  bool IsWhole = Found.Type == Token::LETTER_SET;
  if (Line.startswith("%(letter-set") && Line.contains("))") &&
      (!IsWhole || (!Line.substr(Text.size()).empty() &&
                    !StringRef(" \t;%").contains(Line[Text.size()])))) {
    Text = Line.take_front(Line.rfind(')') + 1);
    IsWhole = true;
  }
  if (IsWhole) {
    LetterSets.push_back({File.asTyped(Text), File.range(Text)});
    seek(Text.end());
    return true;
  }
  StringRef Before =
      StringRef(File.Text).drop_back(from(Text.begin()).size()).rtrim(" \t");
  if ((!Before.empty() && !Before.endswith("\n")) || Line.startswith("%(") ||
      Line.startswith("%prefix") || Line.startswith("%suffix"))
    return false;
  Diags.warning(Warning::Ace, File.range(Line),
                "this is no affix or letter set, and is passed over");
  seek(Line.end());
  return true;
}

Lexeme Scanner::scan() {
  for (;;) {
    Lexeme Found = nextLexeme(Lexer, File.Text);
    bool IsComment =
        Found.Type == Token::COMMENT || Found.Type == Token::OPEN_COMMENT;
    bool IsDirective = Found.Type == Token::LETTER_SET || Found.Text == "%";
    if (IsComment ? !skipComment(Found) : !IsDirective || !takeDirective(Found))
      return Found;
  }
}

static bool isCommand(size_t Type) {
  return Type == Token::BEGIN || Type == Token::END || Type == Token::INCLUDE;
}

bool Scanner::atStatement() {
  size_t Type = Queue.peek().Type;
  return Type == Token::IDENTIFIER
             ? isOperator(Queue.peek(1))
             : Type == Lexeme::EndOfFile || isCommand(Type);
}

static StringRef join(StringRef First, StringRef Last) {
  return {First.begin(), size_t(Last.end() - First.begin())};
}

static bool touches(const Lexeme &Left, const Lexeme &Right) {
  return Left.Text.end() == Right.Text.begin();
}

std::optional<Lexeme> Scanner::takeDefinedName() {
  constexpr size_t MaxPieces = 50;
  size_t Count = 0;
  for (; !isOperator(Queue.peek(Count)); ++Count) {
    Lexeme Here = Queue.peek(Count);
    if (Count == MaxPieces || Here.Type == Lexeme::EndOfFile ||
        Here.Type == Token::AFFIX || Here.Type == Token::OPEN_COMMENT ||
        Here.Text.startswith("\"") || (!Count && Here.Text.startswith(":")) ||
        join(Queue.peek().Text, Here.Text).contains('\n'))
      return std::nullopt;
    if (Lexeme Next = Queue.peek(Count + 1);
        Here.Type == Token::DOT && !touches(Here, Next) && !isOperator(Next))
      return std::nullopt;
  }
  if (!Count)
    return std::nullopt;
  Lexeme Name{Token::IDENTIFIER,
              join(Queue.peek().Text, Queue.peek(Count - 1).Text)};
  for (; Count; --Count)
    Queue.take();
  return Name;
}

static bool isOddLetter(const Lexeme &Found) {
  return Found.Type == Token::STRAY &&
         StringRef("!$%'()/:=|#").contains(Found.Text);
}

/// Takes a name, tag or symbol, with all that touches it and that ACE would not
/// split at.
Lexeme Scanner::takeName(bool TakesDots) {
  Lexeme Name = Queue.take();
  for (Lexeme Next = Queue.peek(); touches(Name, Next); Next = Queue.peek()) {
    bool IsInnerDot = TakesDots && Next.Type == Token::DOT &&
                      Queue.peek(1).Type == Token::IDENTIFIER &&
                      touches(Next, Queue.peek(1)) &&
                      !isOperator(Queue.peek(2));
    bool IsPart = isOddLetter(Next) || Next.Type == Token::IDENTIFIER ||
                  Next.Type == Token::KEYWORD || Next.Type == Token::SYMBOL ||
                  (TakesDots && Next.Type == Token::COREFERENCE);
    if (!IsPart && !IsInnerDot)
      break;
    Name.Text = join(Name.Text, Queue.take().Text);
  }
  if (Name.Type == Token::STRAY && Name.Text.size() > 1)
    Name.Type = Name.Text[0] == '#'    ? Token::COREFERENCE
                : Name.Text[0] == '\'' ? Token::SYMBOL
                                       : Token::IDENTIFIER;
  return Name;
}

ScannedStatement Scanner::takeStatement() {
  ScannedStatement Result;
  std::vector<Lexeme> &Out = Result.Lexemes;
  if (Queue.peek().Type == Token::AFFIX)
    Result.Affix = Queue.take().Text;
  if (std::optional<Lexeme> Name = takeDefinedName())
    Out.push_back(*Name);
  SmallVector<size_t> Open;
  auto Follows = [&](size_t Type) {
    return !Out.empty() && Out.back().Type == Type;
  };
  do {
    Lexeme Here = Queue.peek();
    size_t Next = Queue.peek(1).Type;
    bool InAvm = !Open.empty() && Open.back() == Token::LBRACKET;
    bool AtFeature = InAvm && (Follows(Token::LBRACKET) ||
                               Follows(Token::COMMA) || Follows(Token::DOT));
    if (Here.Text == "!" && Next == Token::GREATER) {
      Queue.take();
      Here = {Token::DIFF_CLOSE, join(Here.Text, Queue.take().Text)};
    } else if (Here.Type == Token::IDENTIFIER ||
               Here.Type == Token::COREFERENCE || Here.Type == Token::SYMBOL ||
               (isOddLetter(Here) && Here.Text != "%" && Here.Text != ":")) {
      Here = takeName(/*TakesDots=*/Open.empty() || (InAvm && !AtFeature));
    } else {
      Queue.take();
    }
    switch (Here.Type) {
    case Token::AFFIX:
      Result.Affix = Here.Text;
      continue;
    case Token::DOCSTRING:
      continue;
    case Token::LBRACKET:
      // The older kind of docstring needs no '&' after it.
      if (Open.empty() && Follows(Token::STRING))
        Out.push_back({Token::AND, Here.Text.take_front(0)});
      [[fallthrough]];
    case Token::LESS:
    case Token::DIFF_OPEN:
      Open.push_back(Here.Type);
      break;
    case Token::RBRACKET:
    case Token::GREATER:
    case Token::DIFF_CLOSE:
      Open.truncate(Open.size() - !Open.empty());
      break;
    case Token::COMMA:
      if (InAvm &&
          (AtFeature || Next == Token::RBRACKET || Next == Token::COMMA))
        continue;
      if (Next == Token::ELLIPSIS)
        Here.Type = Token::TAIL_COMMA;
      else if (Next == Token::GREATER || Next == Token::DIFF_CLOSE)
        Here.Type = Token::LAST_COMMA;
      break;
    case Token::DOT:
      if (Open.empty() || atStatement())
        Here.Type = Token::END_DOT;
      break;
    case Lexeme::EndOfFile:
      return Result;
    default:
      break;
    }
    Out.push_back(Here);
  } while (!Follows(Token::END_DOT) && !atStatement());
  return Result;
}
