//===- CategoryReader.cpp - NLTK's categories and their values ------------===//

#include "CategoryReader.h"
#include "tug/Logic/Names.h"
#include "tug/Logic/Printer.h"
#include "tug/Logic/Reader.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::nltk;

Term CategoryReader::fail(SourceRange Where, const Twine &Message) {
  if (!Failed)
    L.Diags.error(Where, Message);
  Failed = true;
  Rest = Rest.take_back(0);
  return {};
}

Term CategoryReader::expected(StringRef What) {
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

void CategoryReader::skipSpace() {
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
StringRef CategoryReader::takeWord(StringRef Extra) {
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
StringRef CategoryReader::takeLabel() {
  StringRef Digits = Rest.substr(1).take_while(llvm::isDigit);
  if (!Rest.startswith("(") || Digits.empty() ||
      !Rest.substr(Digits.size() + 1).startswith(")"))
    return {};
  Rest = Rest.drop_front(Digits.size() + 2);
  skipSpace();
  return Digits;
}

bool CategoryReader::atStructure() {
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
bool CategoryReader::atFeatureList() {
  if (!Rest.startswith("["))
    return false;
  StringRef Inside = Rest.drop_front().ltrim(" \t\n\\");
  if (Inside.empty() || StringRef("+-]").contains(Inside[0]))
    return false;
  StringRef After = Inside.drop_while(isFeatureCharacter).ltrim();
  return After.size() == Inside.size() ||
         (!After.startswith("=") && !After.startswith("->"));
}

Term CategoryReader::reentrance() {
  skipSpace();
  const char *Begin = Rest.begin();
  StringRef Label = takeLabel();
  if (Label.empty())
    return expected("a label such as (1) after '->'");
  if (!llvm::is_contained(Labels, Label))
    return fail(since(Begin), "no value has the label (" + Label + ") here");
  return {Term::Tag, L.Out.save(Twine(LabelScope) + "-" + Label), since(Begin)};
}

Term CategoryReader::feature() {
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

void CategoryReader::features(Term &Avm) {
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

Term CategoryReader::structure() {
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

Term CategoryReader::terminal() {
  const char *Begin = Rest.begin();
  size_t End = Rest.find(Rest[0], 1);
  if (End == StringRef::npos || Rest.take_front(End).contains('\n'))
    return fail(File.range(Rest.take_front()),
                "this string has no closing quote on its line");
  StringRef Text = Rest.slice(1, End);
  Rest = Rest.drop_front(End + 1);
  return {Term::Terminal, Text, since(Begin)};
}

/// Takes what follows a backslash, as Python does. False if Python refuses it,
/// or it needs the names of characters.
static bool takeEscape(StringRef &Text, std::string &Out) {
  constexpr StringRef Letters = "\\'\"abfnrtv", Meant = "\\'\"\a\b\f\n\r\t\v";
  size_t Hexadecimal = Text[0] == 'x'   ? 2
                       : Text[0] == 'u' ? 4
                       : Text[0] == 'U' ? 8
                                        : 0;
  StringRef Digits = Hexadecimal ? Text.substr(1, Hexadecimal)
                                 : Text.take_front(3).take_while([](char C) {
                                     return C >= '0' && C < '8';
                                   });
  uint32_t C = 0;
  if (size_t Index = Letters.find(Text[0]); Index != StringRef::npos) {
    Out += Meant[Index];
    Text = Text.drop_front();
  } else if (!Hexadecimal && Digits.empty()) {
    Out += '\\';
    return Text[0] != 'N';
  } else if (Digits.size() < Hexadecimal ||
             Digits.getAsInteger(Hexadecimal ? 16 : 8, C) || C > 0x10FFFF ||
             (C >= 0xD800 && C < 0xE000)) {
    return false;
  } else {
    appendCodePoint(Out, C);
    Text = Text.drop_front(Digits.end() - Text.begin());
  }
  return true;
}

Term CategoryReader::string(bool IsRaw) {
  StringRef Quote =
      Rest.take_front(Rest.startswith(std::string(3, Rest[0])) ? 3 : 1);
  Rest = Rest.drop_front(Quote.size());
  std::string Text;
  while (!Rest.consume_front(Quote)) {
    if (Rest.empty() || Rest[0] == '\n')
      return fail(File.range(Quote),
                  "this string has no closing quote on its line");
    StringRef Next = Rest.take_front(Rest[0] == '\\' ? 2 : 1);
    if (IsRaw || Next.size() == 1) {
      Text += Next;
      Rest = Rest.drop_front(Next.size());
    } else if (Rest = Rest.drop_front(); !takeEscape(Rest, Text)) {
      return fail(File.range(Next),
                  "this escape gives no character; write the character itself, "
                  "or its number as in \\u00e9");
    }
  }
  return {Term::String, L.Out.save(Text), since(Quote.begin())};
}

const Expr *CategoryReader::Reading::hole(Term For, StringRef Name) {
  bool IsVariable = For.What == Term::Tag;
  uint32_t Index = llvm::find_if(Holes,
                                 [&](const Term &Old) {
                                   return IsVariable && Old.What == Term::Tag &&
                                          Old.Text == For.Text;
                                 }) -
                   Holes.begin();
  if (Index == Holes.size())
    Holes.push_back(std::move(For));
  return Terms.make(
      {IsVariable ? Expr::Hole : Expr::Structure, Name.str(), {}, {}, Index});
}

/// NLTK reads "app(?a,?b)", and only just that, as ?a applied to ?b.
static std::optional<std::pair<StringRef, StringRef>>
splitApplication(StringRef Text) {
  auto IsVariable = [](StringRef Name) {
    return Name.consume_front("?") && !Name.empty() &&
           llvm::all_of(Name, [](char C) { return C >= 'a' && C <= 'z'; });
  };
  if (!Text.consume_front("app(") || !Text.consume_back(")"))
    return std::nullopt;
  std::pair Parts(Text.split(',').first.rtrim(),
                  Text.split(',').second.ltrim());
  return IsVariable(Parts.first) && IsVariable(Parts.second)
             ? std::optional(Parts)
             : std::nullopt;
}

const Expr *CategoryReader::formula(Reading &In) {
  size_t End = 1;
  while (End < Rest.size() && (Rest[End] != '>' || Rest[End - 1] == '-'))
    ++End;
  if (End == Rest.size()) {
    fail(File.range(Rest.take_front()), "this expression has no closing '>'");
    return In.Terms.fail();
  }
  StringRef Written = Rest.slice(1, End);
  Rest = Rest.drop_front(End + 1);
  // A backslash at the end of a line is no lambda.
  std::string Text = Written.str();
  for (size_t At = 0; (At = Text.find('\n', At + 1)) != std::string::npos;)
    if (size_t Mark = Text.rfind('\\', At); Mark != std::string::npos)
      Text[Mark] = ' ';
  auto PlaceOf = [&](StringRef Part) {
    return File.range(Written.substr(Part.begin() - Text.data(), Part.size()));
  };
  auto Free = [&](StringRef Name) {
    bool IsFeature = Name[0] == '?';
    return In.hole(
        {Term::Tag,
         L.Out.save(IsFeature ? Name.drop_front().str() : "free " + Name.str()),
         PlaceOf(Name)},
        IsFeature ? "" : Name);
  };
  if (auto Parts = splitApplication(Text))
    return In.Terms.make(
        {Expr::Formula,
         {},
         {In.Terms.make(
             {Expr::Apply, {}, {Free(Parts->first), Free(Parts->second)}})}});
  FormulaError Problem;
  const Expr *Read = readFormula(In.Terms, Text, Free, Problem);
  if (!Problem.Expected.empty())
    fail(PlaceOf(Problem.Found),
         "expected " + Problem.Expected + ", but found " +
             (Problem.Found.empty() ? "the end of the formula"
                                    : "'" + Problem.Found.str() + "'"));
  return Read;
}

const Expr *CategoryReader::sequence(Reading &In) {
  bool IsSet = Rest[0] == '{', Joins = false;
  StringRef Closer = IsSet ? "}" : ")";
  Rest = Rest.drop_front();
  SmallVector<const Expr *> Items;
  accept("/");
  while (!Failed && !accept(Closer)) {
    Items.push_back(item(In));
    if (accept("+"))
      Joins = true;
    else if (!accept(",") && !Rest.startswith(Closer))
      expected(("',', '+' or '" + Closer + "'").str());
  }
  return In.Terms.collect(IsSet ? (Joins ? Expr::Union : Expr::Set)
                                : (Joins ? Expr::Concatenation : Expr::Tuple),
                          Items);
}

bool CategoryReader::atExpression() {
  skipSpace();
  return !Rest.empty() && StringRef("<({").contains(Rest[0]) && !atStructure();
}

const Expr *CategoryReader::item(Reading &In) {
  if (atExpression()) {
    if (Depth >= limits::Nesting) {
      fail(File.range(Rest.take_front()), nestingMessage());
      return In.Terms.fail();
    }
    ++Depth;
    const Expr *Read = Rest[0] == '<' ? formula(In) : sequence(In);
    --Depth;
    return Read;
  }
  Term Other = value();
  if (Other.What == Term::String)
    return In.Terms.make({Expr::String, Other.Text.str()});
  if (Other.What != Term::Terminal)
    return In.hole(std::move(Other));
  return In.Terms.make({Expr::Literal, Other.Text == expr::True ? "True"
                                       : Other.Text == expr::False
                                           ? "False"
                                           : Other.Text.str()});
}

Term CategoryReader::expression() {
  const char *Begin = Rest.begin();
  Reading In;
  const Expr *Read = item(In);
  if (!InMother)
    Read = In.Terms.canonical(Read);
  SourceRange Range = since(Begin);
  if (In.Terms.Failed || Failed)
    return fail(Range, "this expression is too large, or " + nestingMessage());
  if (Read->What == Expr::Hole)
    return In.Holes[Read->Index];
  SmallVector<uint32_t> Holes;
  Term Text{Term::String, L.Out.save(storeExpression(Read, &Holes)), Range},
      Parts{Term::List, {}, Range};
  // Entries that differ only in writing 1 for True are duplicates.
  if (InMother && Holes.empty() && !Text.Text.contains('<'))
    Text.Text =
        FirstWritten
            .try_emplace(storeExpression(In.Terms.canonical(Read)), Text.Text)
            .first->second;
  for (uint32_t Index : Holes)
    Parts.Parts.push_back(In.Holes[Index]);
  return compose(
      Term::Conjunction, {}, Range, Term{Term::Type, expr::Expression, Range},
      compose(Term::Avm, {}, Range,
              compose(Term::Feature, expr::Text, Range, std::move(Text)),
              compose(Term::Feature, expr::Parts, Range, std::move(Parts))));
}

Term CategoryReader::featureList() {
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

Term CategoryReader::value() {
  skipSpace();
  const char *Begin = Rest.begin();
  if (atExpression())
    return expression();
  if (atFeatureList()) {
    if (Depth >= limits::Nesting)
      return fail(since(Begin), nestingMessage());
    ++Depth;
    Term Result = featureList();
    --Depth;
    return Result;
  }
  if (atStructure())
    return structure();
  StringRef Prefix =
      Rest.take_while([](char C) { return StringRef("uUrR").contains(C); });
  if (StringRef Quote = Rest.substr(Prefix.size(), 1);
      Prefix.size() <= 2 && (Quote == "'" || Quote == "\"")) {
    Rest = Rest.drop_front(Prefix.size());
    return string(Prefix.endswith_insensitive("r"));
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
    return {Term::Terminal, Word == "True" ? expr::True : expr::False,
            since(Begin)};
  return {Word == "None" ? Term::Terminal : Term::String, Word, since(Begin)};
}

Term CategoryReader::nonterminal(bool IsMother) {
  InMother = IsMother;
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
                "features, name the file .fcfg, and for probabilities, .pcfg");
  return Name.empty() ? expected("a category, or a terminal in quotes")
                      : Term{Term::Type, Name, File.range(Name)};
}
