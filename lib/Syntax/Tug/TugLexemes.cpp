//===- TugLexemes.cpp - Tokens that depend on their neighbours ------------===//

#include "TugLexemes.h"
#include "TugParser.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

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
    if (I == 1 &&
        (IsRule || Keyword == TugParser::LP || Keyword == TugParser::START) &&
        isName(Here) && Next == TugParser::COLON)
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

namespace {
/// Goes through a statement, and knows what has come before each lexeme.
class Classifier {
public:
  explicit Classifier(ArrayRef<Lexeme> Written)
      : All(classifyPunctuation(Written)), IsJoint(findJoints(All)), Rest(All),
        InPatterns(All[0].Type == TugParser::PREFIX ||
                   All[0].Type == TugParser::SUFFIX) {}

  std::vector<Lexeme> run();

private:
  size_t type(size_t Ahead) const {
    return Ahead < Rest.size() ? Rest[Ahead].Type : Lexeme::EndOfFile;
  }
  bool isJoint(size_t Ahead) const {
    return Ahead < Rest.size() && IsJoint[Rest.data() - All.data() + Ahead];
  }
  bool isIn(size_t Bracket) const {
    return !Open.empty() && Open.back() == Bracket;
  }
  bool atFeature() const;
  bool beginsTerm(size_t Ahead) const;
  size_t classify(bool AfterItem) const;

  const std::vector<Lexeme> All;
  const std::vector<bool> IsJoint;
  ArrayRef<Lexeme> Rest;
  std::vector<Lexeme> Out;
  SmallVector<size_t> Open;
  bool InPatterns, HasArrow = false;
};
} // namespace

bool Classifier::atFeature() const {
  return isIn(TugParser::LBRACKET) && (Out.back().Type == TugParser::LBRACKET ||
                                       Out.back().Type == TugParser::COMMA ||
                                       Out.back().Type == TugParser::DOT);
}

bool Classifier::beginsTerm(size_t Ahead) const {
  return type(Ahead) <= TugParser::STRING ||
         (!isJoint(Ahead) &&
          llvm::is_contained<std::initializer_list<size_t>>(
              {TugParser::LESS, TugParser::LBRACKET, TugParser::LPAREN,
               TugParser::AT, TugParser::NOT},
              type(Ahead)));
}

/// The type of the next lexeme, or of the next two together.
size_t Classifier::classify(bool AfterItem) const {
  StringRef Text = Rest[0].Text;
  if (Text == "each" && type(1) == TugParser::TAG && !Out.empty() &&
      !atFeature())
    return TugParser::EACH;
  if (!AfterItem || InPatterns)
    return type(0);
  bool IsPair = touches(Rest, 1);
  if (Text == "+" && IsPair && Rest[1].Text == "+" && beginsTerm(2))
    return TugParser::APPEND;
  if (Text == "or" && isIn(TugParser::LPAREN))
    return TugParser::OR;
  if (!Open.empty())
    return type(0);
  if (All[0].Type >= TugParser::MAP && All[0].Type <= TugParser::IDIOMATIC)
    return llvm::StringSwitch<size_t>(Text)
        .Case("beside", TugParser::BESIDE)
        .Case("at", TugParser::PLACED)
        .Case("then", TugParser::THEN)
        .Case("unless", TugParser::UNLESS)
        .Default(type(0));
  if (IsPair && isJoint(0) && isJoint(1))
    return TugParser::RIGHT_BEFORE;
  if (Text == "+" && IsPair && type(1) == TugParser::EQUALS)
    return TugParser::PLUS_EQUALS;
  if (Text == "+" && HasArrow)
    return TugParser::PLUS;
  if (Text == "from" && !HasArrow)
    return TugParser::FROM;
  return Text == "costs" ? size_t(TugParser::COSTS) : type(0);
}

std::vector<Lexeme> Classifier::run() {
  for (bool AfterItem = false; !Rest.empty();) {
    size_t Type = classify(AfterItem);
    bool IsOpener = Type == TugParser::LBRACKET || Type == TugParser::LPAREN ||
                    (Type == TugParser::LESS && !isJoint(0)),
         EndsNothing = (atFeature() && Type != TugParser::RBRACKET) ||
                       (Type == TugParser::WHERE && AfterItem);
    Out.push_back(takeAs(Type, Rest,
                         1 + (Type == TugParser::RIGHT_BEFORE ||
                              Type == TugParser::APPEND ||
                              Type == TugParser::PLUS_EQUALS)));
    if (Type == TugParser::COSTS)
      takeNumber(Rest, Out);
    AfterItem = !EndsNothing && followsItem(Out, Out.size());
    HasArrow |=
        (Type == TugParser::ARROW || Type == TugParser::FROM) && Open.empty();
    InPatterns &= Type != TugParser::COLON;
    if (IsOpener)
      Open.push_back(Type);
    else if (!Open.empty() &&
             (Type == TugParser::RBRACKET || Type == TugParser::RPAREN ||
              Type == TugParser::GREATER))
      Open.pop_back();
  }
  return std::move(Out);
}

std::vector<Lexeme> tug::classifyTugLexemes(ArrayRef<Lexeme> Written) {
  return Classifier(Written).run();
}
