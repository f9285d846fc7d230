//===- TugLexemes.cpp - Tokens that depend on their neighbours ------------===//

#include "TugLexemes.h"
#include "TugParser.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

using generated::TugParser;

bool tug::isTugKeyword(const Lexeme &L) {
  return L.Type <= TugParser::TOKENIZER;
}
static bool isName(const Lexeme &L) { return L.Type <= TugParser::NAME; }

/// Whether the lexemes before \p At end with a description or a daughter.
static bool followsItem(ArrayRef<Lexeme> Statement, size_t At) {
  if (At < 2)
    return false;
  size_t Previous = Statement[At - 1].Type;
  return Previous <= TugParser::STRING ||
         llvm::is_contained<std::initializer_list<size_t>>(
             {TugParser::GREATER, TugParser::RPAREN, TugParser::RBRACKET,
              TugParser::STAR, TugParser::PLUS, TugParser::QUESTION},
             Previous);
}

bool tug::opensTugBracket(ArrayRef<Lexeme> Statement, size_t At,
                          bool Outermost) {
  size_t Type = Statement[At].Type;
  // After the end of a description, '<' joins sisters.
  return Type == TugParser::LBRACKET || Type == TugParser::LPAREN ||
         (Type == TugParser::LESS &&
          !(Outermost && followsItem(Statement, At)));
}

/// Labels, commas, and arrows in lists.
static std::vector<Lexeme> classifyPunctuation(ArrayRef<Lexeme> Written) {
  std::vector<Lexeme> Out;
  size_t Keyword = Written[0].Type;
  bool IsRule = Keyword == TugParser::RULE || Keyword == TugParser::LEXICAL;
  int OpenLists = 0;
  for (size_t I = 0; I < Written.size(); ++I) {
    Lexeme Here = Written[I];
    size_t Next =
        I + 1 < Written.size() ? Written[I + 1].Type : Lexeme::EndOfFile;
    // Inside a list, an arrow is '-' and '>'. No real one follows a '<' that
    // joins sisters, so those need not be told apart.
    if (Here.Type == TugParser::ARROW && OpenLists > 0) {
      Out.push_back({TugParser::NAME, Here.Text.take_front()});
      Here = {TugParser::GREATER, Here.Text.take_back()};
    }
    OpenLists +=
        (Here.Type == TugParser::LESS) - (Here.Type == TugParser::GREATER);

    if (Here.Type == TugParser::COMMA &&
        (Next == TugParser::RBRACKET || Next == TugParser::ELLIPSIS))
      Here.Type = Next == TugParser::RBRACKET ? TugParser::TRAILING_COMMA
                                              : TugParser::TAIL_COMMA;
    if (I == 1 && (IsRule || Keyword == TugParser::LP) && isName(Here) &&
        Next == TugParser::COLON)
      Here.Type = TugParser::LABELLED;
    Out.push_back(Here);
  }
  return Out;
}

/// For each lexeme, whether it is a '<' that no '>' closes.
static std::vector<bool> findJoints(ArrayRef<Lexeme> Statement) {
  std::vector<bool> IsJoint(Statement.size());
  for (size_t I = Statement.size(), Closers = 0; I-- > 0;) {
    Closers += Statement[I].Type == TugParser::GREATER;
    if (Statement[I].Type == TugParser::LESS) {
      IsJoint[I] = Closers == 0;
      Closers -= !IsJoint[I];
    }
  }
  return IsJoint;
}

/// Makes one lexeme of the first \p Count of \p Rest.
static Lexeme takeAs(size_t Type, ArrayRef<Lexeme> &Rest, size_t Count) {
  const char *Begin = Rest[0].Text.begin(), *End = Rest[Count - 1].Text.end();
  Rest = Rest.drop_front(Count);
  return {Type, {Begin, size_t(End - Begin)}};
}

static bool touches(ArrayRef<Lexeme> Rest, size_t At) {
  return At < Rest.size() && Rest[At - 1].Text.end() == Rest[At].Text.begin();
}

static void takeNumber(ArrayRef<Lexeme> &Rest, std::vector<Lexeme> &Out) {
  auto IsDigits = [&](size_t At) {
    return At < Rest.size() && llvm::all_of(Rest[At].Text, llvm::isDigit);
  };
  if (!IsDigits(0))
    return;
  bool HasFraction = touches(Rest, 1) && Rest[1].Type == TugParser::DOT &&
                     touches(Rest, 2) && IsDigits(2);
  Out.push_back(takeAs(TugParser::NUMBER, Rest, HasFraction ? 3 : 1));
}

std::vector<Lexeme> tug::classifyTugLexemes(ArrayRef<Lexeme> Written) {
  std::vector<Lexeme> All = classifyPunctuation(Written), Out;
  std::vector<bool> IsJoint = findJoints(All);
  SmallVector<size_t> Open;
  bool HasArrow = false;
  for (ArrayRef<Lexeme> Rest = All; !Rest.empty();) {
    const Lexeme &Here = Rest[0];
    size_t Type = Here.Type, Index = Rest.data() - All.data(),
           Next = Rest.size() > 1 ? Rest[1].Type : Lexeme::EndOfFile,
           Previous = Out.empty() ? Lexeme::EndOfFile : Out.back().Type;
    bool IsAfterItem = Open.empty() && followsItem(Out, Out.size()) &&
                       Next != TugParser::LPAREN;
    bool IsFeature =
        !Open.empty() && Open.back() == TugParser::LBRACKET &&
        (Previous == TugParser::LBRACKET || Previous == TugParser::COMMA ||
         Previous == TugParser::DOT);
    if (IsJoint[Index] && touches(Rest, 1) && IsJoint[Index + 1] && IsAfterItem)
      Type = TugParser::RIGHT_BEFORE;
    else if (Here.Text == "+" && IsAfterItem && HasArrow)
      Type = TugParser::PLUS;
    else if (Here.Text == "costs" && IsAfterItem)
      Type = TugParser::COSTS;
    else if (Here.Text == "each" && Next == TugParser::TAG && !IsFeature &&
             Index)
      Type = TugParser::EACH;
    Out.push_back(takeAs(Type, Rest, 1 + (Type == TugParser::RIGHT_BEFORE)));
    if (Type == TugParser::COSTS)
      takeNumber(Rest, Out);
    HasArrow |= Type == TugParser::ARROW && Open.empty();
    if (Type == TugParser::LBRACKET || Type == TugParser::LPAREN ||
        (Type == TugParser::LESS && !IsJoint[Index]))
      Open.push_back(Type);
    else if (!Open.empty() &&
             (Type == TugParser::RBRACKET || Type == TugParser::RPAREN ||
              Type == TugParser::GREATER))
      Open.pop_back();
  }
  return Out;
}
