//===- Habits.cpp - The notations that newcomers bring along --------------===//

#include "Habits.h"
#include "TugParser.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

using generated::TugParser;

/// Signs that .tug does not have. Longer ones come first.
static constexpr Habit Signs[] = {
    {":=", "':=' is TDL; here a type is declared as in 'type noun : sign "
           "[CASE case];'"},
    {":+", "':+' is TDL; here a type is added to as in 'type noun += [CASE "
           "case];'"},
    {"!>", "'<! !>' is a difference list of TDL; here a list is '<a, b>', and "
           "two are joined as in '#a ++ #b'"},
    {"===>", "'===>' is ALE; here a rule is written as in 'rule clause: s -> "
             "np < vp;'"},
    {"--->", "'--->' is ALE; here a word is written as in 'word \"dog\": "
             "noun;'"},
    {"**>", "'**>' is ALE; here a lexical rule has its result first, as in "
            "'lexical past: [FORM past] from verb[FORM base];'"},
    {"*>", "'*>' is TRALE; here a principle is written as in 'principle "
           "finite: [FORM fin] => [CASE nom];'"},
    {"%", "'%' begins a comment in ALE and a directive in NLTK; here comments "
          "begin with '//', and 'start s;' says what a sentence is"},
    {"⊕", "a book's ⊕ is written '++', as in '#a ++ #b'"},
    {"⟨", "a book's ⟨a, b⟩ is written '<a, b>'"},
    {"〈", "a book's ⟨a, b⟩ is written '<a, b>'"},
    {"¬", "a book's ¬ is written '!', as in '[PER !third]'"},
    {"∨", "a book's ∨ is written 'nom|acc' between types, and '(a or b)' "
          "between descriptions"},
    {"∧", "a book's ∧ is written '&'"},
    {"⇒", "a book's ⇒ is written '=>', as in 'principle finite: [FORM fin] => "
          "[CASE nom];'"},
    {"≺", "a book's ≺ is written '<', as in 'lp np < vp;'"},
};

namespace {
class HabitFinder {
public:
  HabitFinder(ArrayRef<Lexeme> Statement, size_t Error)
      : Statement(Statement), Error(Error) {}

  std::optional<Habit> at(size_t Index) const;

private:
  size_t type(size_t Index) const {
    return Index < Statement.size() ? Statement[Index].Type : Lexeme::EndOfFile;
  }
  /// From the lexeme \p First to the end of \p Last.
  StringRef text(size_t First, size_t Last) const {
    const char *Begin = Statement[First].Text.begin();
    return {Begin, size_t(Statement[Last].Text.end() - Begin)};
  }
  bool isInside(size_t Index, size_t Opener, size_t Closer) const;
  std::optional<Habit> inFeatures(size_t Index) const;
  std::optional<Habit> atError() const;

  ArrayRef<Lexeme> Statement;
  size_t Error;
};
} // namespace

bool HabitFinder::isInside(size_t Index, size_t Opener, size_t Closer) const {
  int Depth = 0;
  for (const Lexeme &Each : Statement.take_front(Index))
    Depth += (Each.Type == Opener) - (Each.Type == Closer);
  return Depth > 0;
}

/// What stands after a feature, where .tug has the value.
std::optional<Habit> HabitFinder::inFeatures(size_t Index) const {
  StringRef Text = Statement[Index].Text;
  if (Index < 2 || (type(Index - 2) != TugParser::LBRACKET &&
                    type(Index - 2) != TugParser::COMMA &&
                    type(Index - 2) != TugParser::DOT))
    return std::nullopt;
  if (Text == "]" && type(Index - 2) == TugParser::LBRACKET &&
      llvm::all_of(Statement[Index - 1].Text, llvm::isDigit))
    return Habit{text(Index - 2, Index),
                 "a book's boxed number is a tag here, as in '#1' and '#1 & "
                 "np'"};
  StringRef Advice =
      Text == "=" && type(Index + 1) == TugParser::QUESTION
          ? "'F=?x' is NLTK; here a shared value is written as in '[NUM #x]'"
      : Text == "=" ? "'F=v' is NLTK; here a feature stands before its value "
                      "with no sign, as in '[NUM sg]'"
      : Text == ":" ? "'f:v' is ALE; here a feature stands before its value "
                      "with no sign, as in '[HEAD.CASE nom]'"
      : Text == "|" && Index == Error ? "a book's path 'A|B' is written 'A.B'"
                                      : "";
  if (Advice.empty() ||
      !isInside(Index, TugParser::LBRACKET, TugParser::RBRACKET))
    return std::nullopt;
  return Habit{Text, Advice};
}

/// What is wrong only because it stands where it does.
std::optional<Habit> HabitFinder::atError() const {
  StringRef Text = Statement[Error].Text;
  bool IsInList = isInside(Error, TugParser::LESS, TugParser::GREATER) &&
                  llvm::any_of(Statement.drop_front(Error), [](auto &Each) {
                    return Each.Type == TugParser::GREATER;
                  });
  if (Error == 0)
    return type(1) != TugParser::ARROW
               ? std::nullopt
               : std::optional<Habit>({Text, "a rule begins with 'rule', as in "
                                             "'rule s -> np < vp;'"});
  if (Text == "." && IsInList)
    return Habit{Text, "'< a . #t >' is TDL; here a list with a tail is '<a, "
                       "...#t>'"};
  if (Text == "." &&
      !isInside(Error, TugParser::LBRACKET, TugParser::RBRACKET) &&
      (Error + 1 == Statement.size() || text(Error, Error + 1).contains('\n')))
    return Habit{Text, "'.' ends a statement in TDL and ALE; here that is ';'"};
  if (Text == "?" && Error + 1 < Statement.size() &&
      type(Error + 1) <= TugParser::NAME &&
      Text.end() == Statement[Error + 1].Text.begin())
    return Habit{text(Error, Error + 1),
                 "'?x' is a variable of NLTK; here that is the tag '#x'"};
  if (Text == "or" && type(Error) == TugParser::NAME)
    return Habit{Text, "alternatives stand in parentheses, as in '(a or b)'"};
  if (Text == "|" && Error > 1 && type(Error - 2) == TugParser::NOT)
    return Habit{Text, "'!' takes one type; neither of two is '!a & !b'"};
  return std::nullopt;
}

std::optional<Habit> HabitFinder::at(size_t Index) const {
  StringRef Rest = text(Index, Statement.size() - 1),
            Text = Statement[Index].Text;
  for (const Habit &Sign : Signs)
    if (Rest.startswith(Sign.Text))
      return Habit{Rest.take_front(Sign.Text.size()), Sign.Advice};
  if (Rest.startswith("<!") && Rest.contains("!>"))
    return Habit{Rest.take_front(2), Signs[2].Advice};
  if (Index >= Error && type(Index + 1) == TugParser::LBRACKET) {
    if (Text == "sub")
      return Habit{Text, "'sub' is ALE; here subtypes name their parent, as in "
                         "'type nom, acc : case;'"};
    if (Text == "intro")
      return Habit{Text, "'intro' is ALE; here a type lists its features, as "
                         "in 'type noun : sign [CASE case];'"};
  }
  if (std::optional<Habit> Found = inFeatures(Index))
    return Found;
  return Index == Error ? atError() : std::nullopt;
}

std::optional<Habit> tug::findHabit(ArrayRef<Lexeme> Statement, size_t At) {
  // A statement that lacks its keyword shows its language further on.
  constexpr size_t LongestOpening = 40;
  HabitFinder Finder(Statement, At);
  for (size_t Index = At - std::min<size_t>(At, 2);
       Index < std::min(Statement.size(), At ? At + 1 : LongestOpening);
       ++Index)
    if (std::optional<Habit> Found = Finder.at(Index))
      return Found;
  return std::nullopt;
}
