//===- NltkReader.cpp - The syntax of NLTK's .cfg and .fcfg ---------------===//
//
// What a character means in NLTK's notation depends on where it stands, so this
// reads by recursive descent over characters, not through a lexer.
//
//===----------------------------------------------------------------------===//

#include "Nltk.h"
#include "tug/Support/Expressions.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;

namespace {
/// After an error the rest of the line reads as empty, and loops end.
class NltkReader {
public:
  NltkReader(Loader &L, const SourceFile &File, bool HasFeatures)
      : L(L), File(File), HasFeatures(HasFeatures) {}
  void run();

private:
  void directive();
  void production();
  void addProduction(const Term &Mother, std::vector<Term> Daughters,
                     size_t &Words);
  Term nonterminal();
  Term structure();
  void features(Term &Avm);
  Term feature();
  Term value();
  Term reentrance();
  Term quoted(bool HasEscapes);
  Term logic();
  Term sequence(char Closer, StringRef Plain, StringRef Joined);
  Term featureList();

  StringRef takeWord(StringRef Extra);
  StringRef takeLabel();
  bool atStructure();
  bool atFeatureList();
  void skipSpace();
  bool accept(StringRef Text) {
    skipSpace();
    return Rest.consume_front(Text);
  }
  SourceRange since(const char *Begin) const {
    return File.range(StringRef(Begin, Rest.begin() - Begin).rtrim());
  }
  Term fail(SourceRange Where, const Twine &Message);
  Term expected(StringRef What);

  Loader &L;
  const SourceFile &File;
  bool HasFeatures;
  StringRef Rest;
  bool Failed = false;
  unsigned Depth = 0;
  /// Labels such as (1) are local to a nonterminal.
  unsigned LabelScope = 0;
  SmallVector<StringRef> Labels;
  std::vector<RuleDecl> Rules;
  std::optional<Term> Start;
};
} // namespace

Term NltkReader::fail(SourceRange Where, const Twine &Message) {
  if (!Failed)
    L.Diags.error(Where, Message);
  Failed = true;
  Rest = Rest.take_back(0);
  return {};
}

Term NltkReader::expected(StringRef What) {
  if (Rest.empty())
    return fail(File.range(Rest),
                "expected " + What + ", but found the end of the line");
  StringRef After = Rest;
  char32_t C = takeCodePoint(After);
  StringRef Found = Rest.drop_back(After.size());
  if (C > '~' && !isNameCharacter(C))
    return fail(File.range(Found), describeStrayCharacter(Found));
  return fail(File.range(Found),
              "expected " + What + ", but found '" + Found + "'");
}

void NltkReader::skipSpace() {
  while (!Rest.empty()) {
    StringRef After = Rest;
    char32_t C = takeCodePoint(After);
    bool Continues =
        C == '\\' &&
        trimSpace(After.take_until([](char B) { return B == '\n'; })).empty();
    if (!Continues && !isWhiteSpace(C))
      return;
    Rest = After;
  }
}

/// Takes name characters and those in \p Extra, up to any arrow.
StringRef NltkReader::takeWord(StringRef Extra) {
  StringRef Begin = Rest;
  while (!Rest.empty() && !Rest.startswith("->")) {
    StringRef After = Rest;
    char32_t C = takeCodePoint(After);
    if (C < 0x80
            ? !llvm::isAlnum(char(C)) && C != '_' && !Extra.contains(char(C))
            : !isNameCharacter(C))
      break;
    Rest = After;
  }
  return Begin.drop_back(Rest.size());
}

/// Takes a label such as "(1)" and returns its digits.
StringRef NltkReader::takeLabel() {
  StringRef Digits = Rest.substr(1).take_while(llvm::isDigit);
  if (!Rest.startswith("(") || Digits.empty() ||
      !Rest.substr(Digits.size() + 1).startswith(")"))
    return {};
  Rest = Rest.drop_front(Digits.size() + 2);
  skipSpace();
  return Digits;
}

bool NltkReader::atStructure() {
  StringRef Saved = Rest;
  takeLabel();
  Rest.consume_front("?");
  takeWord("-");
  return std::exchange(Rest, Saved).startswith("[");
}

static bool isFeatureCharacter(char C) {
  return !StringRef(" \t\n()<>\"'-=[],").contains(C);
}

/// Tells `[a, b]` from `[A=b]`.
bool NltkReader::atFeatureList() {
  if (!Rest.startswith("["))
    return false;
  StringRef Inside = Rest.drop_front().ltrim(" \t\n\\");
  if (Inside.empty() || StringRef("+-]").contains(Inside[0]))
    return false;
  StringRef After = Inside.drop_while(isFeatureCharacter).ltrim();
  return After.size() == Inside.size() ||
         (!After.startswith("=") && !After.startswith("->"));
}

Term NltkReader::reentrance() {
  skipSpace();
  const char *Begin = Rest.begin();
  StringRef Label = takeLabel();
  if (Label.empty())
    return expected("a label such as (1) after '->'");
  if (!llvm::is_contained(Labels, Label))
    return fail(since(Begin), "no value has the label (" + Label + ") here");
  return {Term::Tag, L.Out.save(Twine(LabelScope) + "-" + Label), since(Begin)};
}

Term NltkReader::feature() {
  const char *Begin = Rest.begin();
  StringRef Sign =
      Rest.startswith("+") || Rest.startswith("-") ? Rest.take_front() : "";
  Rest = Rest.drop_front(Sign.size());
  StringRef Name = Rest.take_while(isFeatureCharacter);
  if (Name.empty())
    return expected("a feature or ']'");
  Rest = Rest.drop_front(Name.size());
  Term Value = !Sign.empty()  ? Term{Term::Terminal, Sign, since(Begin)}
               : accept("->") ? reentrance()
               : accept("=")  ? value()
                              : expected("'=' and a value for the feature");
  return compose(Term::Feature, Name, File.range(Name), std::move(Value));
}

void NltkReader::features(Term &Avm) {
  while (!Failed && !accept("]")) {
    Term Next = feature();
    if (llvm::any_of(Avm.Parts, [&](const Term &Earlier) {
          return Earlier.Text == Next.Text;
        }))
      fail(Next.Range, "feature '" + Next.Text + "' is given twice");
    if (Avm.Parts.size() == limits::FeaturesPerType)
      fail(Next.Range,
           "too many features: the limit on features of one type is " +
               Twine(limits::FeaturesPerType));
    Avm.Parts.push_back(std::move(Next));
    if (!accept(",") && !Rest.startswith("]"))
      expected("',' and another feature, or ']' to close the features");
  }
}

Term NltkReader::structure() {
  const char *Begin = Rest.begin();
  if (Depth >= limits::Nesting)
    return fail(since(Begin), nestingMessage());
  ++Depth;
  StringRef Label = takeLabel();
  if (!Label.empty())
    Labels.push_back(Label);
  bool IsVariable = Rest.consume_front("?");
  StringRef Name = takeWord("-");
  Term Avm{Term::Avm, {}, since(Begin)};
  if (Rest.consume_front("["))
    features(Avm);
  else if (Name.empty())
    expected("a category, or a terminal in quotes");
  if (IsVariable)
    Avm.Parts.push_back(compose(Term::Feature, expr::Category, since(Begin),
                                Term{Term::Tag, Name, File.range(Name)}));
  if (accept("/")) {
    skipSpace();
    Avm.Parts.push_back(
        compose(Term::Feature, expr::Slash, since(Begin), structure()));
  }
  --Depth;
  Term Type{Term::Type, IsVariable || Name.empty() ? expr::Structure : Name,
            File.range(Name)};
  Term Result = compose(Term::Conjunction, {}, since(Begin), std::move(Type),
                        std::move(Avm));
  if (!Label.empty())
    Result.Parts.push_back(
        {Term::Tag, L.Out.save(Twine(LabelScope) + "-" + Label), Result.Range});
  return Result;
}

Term NltkReader::quoted(bool HasEscapes) {
  const char *Begin = Rest.begin();
  std::string Text;
  for (size_t I = 1; I < Rest.size(); ++I) {
    if (Rest[I] == Rest[0]) {
      StringRef Raw = Rest.slice(1, I);
      Rest = Rest.drop_front(I + 1);
      return {Term::String, Raw == Text ? Raw : L.Out.save(Text), since(Begin)};
    }
    if (Rest[I] == '\n')
      break;
    I += HasEscapes && Rest[I] == '\\' && I + 1 < Rest.size() &&
         StringRef("\\'\"").contains(Rest[I + 1]);
    Text += Rest[I];
  }
  return fail(File.range(Rest.take_front()),
              "this string has no closing quote on its line");
}

static Term expression(StringRef Type, SourceRange Range,
                       std::vector<Term> Parts) {
  Term List{Term::List, {}, Range, std::move(Parts)};
  Term Avm =
      compose(Term::Avm, {}, Range,
              compose(Term::Feature, expr::Parts, Range, std::move(List)));
  return compose(Term::Conjunction, {}, Range, Term{Term::Type, Type, Range},
                 std::move(Avm));
}

Term NltkReader::logic() {
  const char *Begin = Rest.begin();
  size_t End = 1;
  while (End < Rest.size() && (Rest[End] != '>' || Rest[End - 1] == '-'))
    ++End;
  if (End == Rest.size())
    return fail(File.range(Rest.take_front()),
                "this expression has no closing '>'");
  StringRef After = Rest.drop_front(End + 1);
  Rest = Rest.slice(1, End);
  // Spacing and the names of variables do not tell expressions apart.
  std::string Text;
  std::vector<Term> Variables;
  bool AfterWord = false;
  for (skipSpace(); !Rest.empty(); skipSpace()) {
    bool IsVariable = Rest.consume_front("?");
    StringRef Word = takeWord("");
    Text.append(AfterWord && !Word.empty(), ' ');
    AfterWord = !Word.empty();
    if (IsVariable) {
      Variables.push_back({Term::Tag, Word, File.range(Word)});
      Text += "?" + std::to_string(Variables.size());
    } else if (Word.empty()) {
      Text += Rest[0];
      Rest = Rest.drop_front();
    } else {
      Text += Word;
    }
  }
  Rest = After;
  SourceRange Range = since(Begin);
  Term Result = expression(expr::Logic, Range, std::move(Variables));
  Result.Parts[1].Parts.push_back(
      compose(Term::Feature, expr::Text, Range,
              Term{Term::String, L.Out.save(Text), Range}));
  return Result;
}

Term NltkReader::sequence(char Closer, StringRef Plain, StringRef Joined) {
  const char *Begin = Rest.begin();
  Rest = Rest.drop_front();
  std::vector<Term> Items;
  bool IsJoined = false;
  accept("/");
  while (!Failed && !accept({&Closer, 1})) {
    Items.push_back(value());
    if (accept("+"))
      IsJoined = true;
    else if (!accept(",") && !Rest.startswith({&Closer, 1}))
      expected(std::string("',', '+' or '") + Closer + "'");
  }
  if (Plain == expr::Set)
    llvm::stable_sort(
        Items, [](const Term &A, const Term &B) { return A.Text < B.Text; });
  return expression(IsJoined ? Joined : Plain, since(Begin), std::move(Items));
}

Term NltkReader::featureList() {
  const char *Begin = Rest.begin();
  Rest = Rest.drop_front();
  std::vector<Term> Items;
  while (!Failed && !accept("]")) {
    Items.push_back(accept("->") ? reentrance() : value());
    if (!accept(",") && !Rest.startswith("]"))
      expected("',' or ']'; a feature needs '=' and a value");
  }
  return {Term::List, {}, since(Begin), std::move(Items)};
}

Term NltkReader::value() {
  skipSpace();
  const char *Begin = Rest.begin();
  if (atFeatureList() ||
      (!atStructure() && (Rest.startswith("(") || Rest.startswith("{")))) {
    if (Depth >= limits::Nesting)
      return fail(since(Begin), nestingMessage());
    ++Depth;
    Term Result = Rest[0] == '[' ? featureList()
                  : Rest[0] == '('
                      ? sequence(')', expr::Tuple, expr::Concatenation)
                      : sequence('}', expr::Set, expr::SetUnion);
    --Depth;
    return Result;
  }
  if (atStructure())
    return structure();
  if (Rest.startswith("<"))
    return logic();
  StringRef Prefix =
      Rest.take_while([](char C) { return StringRef("uUrR").contains(C); });
  if (StringRef Quote = Rest.substr(Prefix.size(), 1);
      Prefix.size() <= 2 && (Quote == "'" || Quote == "\"")) {
    Rest = Rest.drop_front(Prefix.size());
    return quoted(!Prefix.endswith_insensitive("r"));
  }
  bool IsVariable = Rest.consume_front("?"),
       IsNegative = !IsVariable && Rest.consume_front("-");
  StringRef Word = takeWord("");
  bool IsNumber = llvm::all_of(Word, llvm::isDigit);
  if (Word.empty() || (IsNegative && !IsNumber))
    return expected("a value for the feature");
  if (IsVariable)
    return {Term::Tag, Word, since(Begin)};
  if (IsNumber) {
    Word = Word.ltrim('0');
    return {Term::Terminal,
            Word.empty() ? "0" : L.Out.save((IsNegative ? "-" : "") + Word),
            since(Begin)};
  }
  if (Word == "True" || Word == "False")
    return {Term::Terminal, Word == "True" ? "+" : "-", since(Begin)};
  return {Term::String, Word, since(Begin)};
}

Term NltkReader::nonterminal() {
  skipSpace();
  if (HasFeatures) {
    LabelScope += !Labels.empty();
    Labels.clear();
    return structure();
  }
  StringRef Name = takeWord("/^<>-");
  if (Name.empty() && Rest.startswith("["))
    return fail(File.range(Rest.take_front()),
                "a .cfg grammar has no features or probabilities; for "
                "features, name the file .fcfg");
  return Name.empty() ? expected("a category, or a terminal in quotes")
                      : Term{Term::Type, Name, File.range(Name)};
}

/// \p Words is the rule that holds the words of this line, once there is one.
void NltkReader::addProduction(const Term &Mother, std::vector<Term> Daughters,
                               size_t &Words) {
  for (const Term &Daughter : Daughters)
    if (Daughter.What == Term::Terminal && trimSpace(Daughter.Text).empty()) {
      L.Diags.warning(Warning::DeadRule, Daughter.Range,
                      "this production can never apply: no token is empty");
      return;
    }
  bool IsWord = Daughters.size() == 1 && Daughters[0].What == Term::Terminal;
  if (!IsWord || Words == NoIndex) {
    RuleDecl &Decl = Rules.emplace_back();
    Decl.What = IsWord              ? RuleDecl::Word
                : Daughters.empty() ? RuleDecl::Empty
                                    : RuleDecl::Phrase;
    Decl.Mother = Mother;
    Decl.Range = {Mother.Range.Begin,
                  (Daughters.empty() ? Mother : Daughters.back()).Range.End};
  }
  if (IsWord) {
    Words = std::min(Words, Rules.size() - 1);
    Rules[Words].Spellings.push_back({Daughters[0].Text, Daughters[0].Range});
    return;
  }
  for (size_t I = 0; I < Daughters.size(); ++I)
    Rules.back().Chained.push_back(I > 0);
  Rules.back().Daughters = std::move(Daughters);
}

void NltkReader::production() {
  Term Mother = nonterminal();
  if (!accept("->"))
    expected("'->' between the mother and the daughters");
  size_t Words = NoIndex;
  do {
    std::vector<Term> Daughters;
    for (skipSpace(); !Rest.empty() && Rest[0] != '|' && Rest[0] != '#';
         skipSpace()) {
      bool IsTerminal = Rest[0] == '\'' || Rest[0] == '"';
      Daughters.push_back(IsTerminal ? quoted(/*HasEscapes=*/false)
                                     : nonterminal());
      if (IsTerminal)
        Daughters.back().What = Term::Terminal;
    }
    if (!Failed)
      addProduction(Mother, std::move(Daughters), Words);
  } while (accept("|"));
}

void NltkReader::directive() {
  skipSpace();
  StringRef Name = takeWord("");
  if (Name != "start") {
    fail(File.range(Name),
         "unknown directive '" + Name + "'; NLTK has only %start");
    return;
  }
  Start = nonterminal();
  skipSpace();
  if (!Rest.empty() && Rest[0] != '#')
    expected("the end of the line after the start category");
}

/// Takes a line from \p Text, with those that a final backslash joins to it.
static StringRef takeLine(StringRef &Text) {
  size_t End = 0;
  for (bool First = true; End < Text.size(); First = false) {
    StringRef Line = Text.slice(End, Text.find('\n', End));
    End += Line.size() + 1;
    if (!Line.rtrim().endswith("\\") || (First && Line.ltrim().startswith("#")))
      break;
  }
  StringRef Line = Text.take_front(End - 1);
  Text = Text.substr(End);
  return Line;
}

void NltkReader::run() {
  size_t ErrorsBefore = L.Diags.numErrors();
  for (StringRef Text = File.Text; !Text.empty();) {
    Rest = takeLine(Text);
    Failed = false;
    if (accept("%"))
      directive();
    else if (!Rest.empty() && Rest[0] != '#')
      production();
  }
  if (L.Diags.numErrors() != ErrorsBefore)
    return;
  if (Rules.empty()) {
    L.Diags.error(File.range(0, 0), "the grammar has no productions");
    return;
  }
  RuleDecl StartDecl;
  StartDecl.What = RuleDecl::Start;
  StartDecl.Mother = Start ? *Start : Rules[0].Mother;
  StartDecl.Range = StartDecl.Mother.Range;
  Rules.insert(Rules.begin(), std::move(StartDecl));
  nltk::inferSignature(std::move(Rules), L.Out);
}

void tug::readNltk(Loader &L, const SourceFile &File, bool HasFeatures) {
  NltkReader(L, File, HasFeatures).run();
}
