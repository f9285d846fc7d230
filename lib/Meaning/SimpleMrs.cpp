//===- SimpleMrs.cpp - An MRS as text -------------------------------------===//

#include "tug/Meaning/SimpleMrs.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace tug;

static std::string printSymbol(const Mrs::Symbol &S) {
  if (!S.IsString && !S.Text.empty() &&
      S.Text.find_first_of(" \t\n\"<>[]:&") == std::string::npos)
    return S.Text;
  std::string Out = "\"";
  for (char C : S.Text)
    Out.append(C == '"' || C == '\\', '\\') += C;
  return Out + '"';
}

std::string tug::printMrs(const Mrs &M, bool LaidOut) {
  std::string Out = "[";
  std::vector<bool> Seen(M.Variables.size());
  auto Variable = [&](uint32_t Index) {
    const MrsVariable &V = M.Variables[Index];
    Out += " " + V.Sort + std::to_string(Index);
    if (Seen[Index] || V.Properties.empty())
      return;
    Seen[Index] = true;
    Out += " [ " + V.Sort;
    for (const auto &[Name, Value] : V.Properties)
      Out.append(" ").append(Name).append(": ").append(Value);
    Out += " ]";
  };
  auto Part = [&](StringRef Name) {
    (Out += LaidOut && Out.size() > 1 ? "\n  " : " ") += Name;
  };
  for (auto [Name, Index] : {std::pair("LTOP:", M.Top), {"INDEX:", M.Index}})
    if (Index != NoIndex) {
      Part(Name);
      Variable(Index);
    }
  Part("RELS: <");
  for (const Mrs::Relation &R : M.Relations) {
    Out += LaidOut && &R != M.Relations.data() ? "\n          [ " : " [ ";
    Out += printSymbol(R.Predicate) + "<" + std::to_string(R.From) + ":" +
           std::to_string(R.To) + "> LBL:";
    Variable(R.Label);
    for (const Mrs::Argument &Each : R.Arguments) {
      Out += " " + Each.Role + ":";
      if (Each.Variable == NoIndex)
        Out += " " + printSymbol(Each.Constant);
      else
        Variable(Each.Variable);
    }
    Out += " ]";
  }
  Out += " >";
  auto Constraints = [&](StringRef Name, ArrayRef<Mrs::Constraint> All) {
    Part(Name);
    for (const Mrs::Constraint &Each : All) {
      Variable(Each.Left);
      Out += " " + Each.Kind;
      Variable(Each.Right);
    }
    Out += " >";
  };
  Constraints("HCONS: <", M.Hcons);
  if (M.HasIcons)
    Constraints("ICONS: <", M.Icons);
  return Out + " ]";
}

std::string tug::describeRelation(const Mrs::Relation &R) {
  std::string Text = "'" + R.Predicate.Text + "'";
  for (const Mrs::Argument &Each : R.Arguments)
    if (Each.Variable == NoIndex && Each.Constant.IsString)
      Text += " (" + printSymbol(Each.Constant) + ")";
  return Text;
}

template <class Fn> static StringRef takeWhile(StringRef Text, Fn Holds) {
  StringRef Rest = Text;
  for (StringRef Ahead = Text; !Ahead.empty() && Holds(takeCodePoint(Ahead));)
    Rest = Ahead;
  return Text.drop_back(Rest.size());
}

/// An MRS that is pasted from a web page is laid out with no-break spaces.
static StringRef skipSpace(StringRef Text) {
  return Text.drop_front(takeWhile(Text, isWhiteSpace).size());
}

namespace {
/// After an error the rest reads as empty, and loops end.
class MrsReader {
public:
  explicit MrsReader(StringRef Text) : Text(Text), Rest(Text) {}
  Expected<Mrs> run();

private:
  bool at(StringRef Next) { return (Rest = skipSpace(Rest)).startswith(Next); }
  bool accept(StringRef Next) { return at(Next) && Rest.consume_front(Next); }
  bool goesOnUntil(StringRef End) { return Problem.empty() && !accept(End); }
  void fail(const Twine &Wanted);
  void checkRoom(size_t Used, const Twine &What);
  StringRef peekWord() {
    return takeWhile(Rest = skipSpace(Rest), [](char32_t C) {
      return !isWhiteSpace(C) &&
             std::u32string_view(U"\"<>[]").find(C) == StringRef::npos;
    });
  }
  StringRef word(const Twine &Wanted);
  std::string name(const Twine &Wanted);
  Mrs::Symbol symbol(const Twine &Wanted);
  void link(Mrs::Relation &Of);
  bool atVariable();
  uint32_t variable();
  void relation();
  void constraints(StringRef Name, std::vector<Mrs::Constraint> &Out);

  StringRef Text, Rest;
  Mrs M;
  llvm::StringMap<uint32_t> Variables;
  std::string Problem;
};
} // namespace

void MrsReader::fail(const Twine &Wanted) {
  if (!Problem.empty())
    return;
  std::u32string Found =
      toCodePoints(peekWord().empty() ? Rest.take_front() : peekWord())
          .substr(0, 40);
  Problem =
      ("expected " + Wanted + " at character " +
       Twine(1 + toCodePoints(Text.drop_back(Rest.size())).size()) + ", but " +
       (Found.empty() ? "the MRS ends"
                      : "found '" + fromCodePoints(Found) + "'"))
          .str();
  Rest = {};
}

/// Before one more role or property. No type could hold more than the limit.
void MrsReader::checkRoom(size_t Used, const Twine &What) {
  if (Used >= limits::FeaturesPerType)
    fail("at most " + Twine(limits::FeaturesPerType) + " " + What +
         ", which is the limit,");
}

StringRef MrsReader::word(const Twine &Wanted) {
  StringRef Word = peekWord();
  if (Word.empty() || Word.endswith(":"))
    fail(Wanted);
  Rest.consume_front(Word);
  return Word;
}

/// A word and a colon.
std::string MrsReader::name(const Twine &Wanted) {
  size_t Colon = peekWord().find(':');
  if (Colon == 0 || Colon == StringRef::npos) {
    fail(Wanted);
    return {};
  }
  return std::exchange(Rest, Rest.drop_front(Colon + 1))
      .take_front(Colon)
      .upper();
}

Mrs::Symbol MrsReader::symbol(const Twine &Wanted) {
  if (!accept("\""))
    return {word(Wanted).ltrim('\'').str()};
  Mrs::Symbol Out{{}, true};
  for (; !Rest.empty() && Rest[0] != '"'; Rest = Rest.substr(1)) {
    if (Rest.size() > 1)
      Rest.consume_front("\\");
    Out.Text += Rest[0];
  }
  if (!accept("\""))
    fail("'\"' to end the string");
  return Out;
}

/// The characters, and their text, that may follow a predicate.
void MrsReader::link(Mrs::Relation &Of) {
  if (accept("<")) {
    StringRef Inside = Rest.take_while(
        [](char C) { return StringRef("0123456789-:#@ ").contains(C); });
    Rest = Rest.drop_front(Inside.size());
    if (auto [From, To] = Inside.split(':');
        From.getAsInteger(10, Of.From) || To.getAsInteger(10, Of.To))
      Of.From = Of.To = -1;
    if (!accept(">"))
      fail("'>' after the characters");
  }
  if (at("\""))
    symbol("");
}

bool MrsReader::atVariable() {
  StringRef Sort = peekWord().rtrim("0123456789");
  return !Sort.empty() && Sort.size() < peekWord().size();
}

uint32_t MrsReader::variable() {
  if (!atVariable())
    fail("a variable, such as x1 or h2,");
  std::string Name = word("").lower();
  auto [It, IsNew] = Variables.try_emplace(Name, M.Variables.size());
  if (IsNew)
    M.Variables.push_back({StringRef(Name).rtrim("0123456789").str()});
  if (!accept("["))
    return It->second;
  MrsVariable &V = M.Variables[It->second];
  if (!at("]") && !peekWord().contains(':'))
    V.Sort = word("a sort").lower();
  while (goesOnUntil("]")) {
    std::string Property = name("a property of " + Name + ", or ']',");
    checkRoom(V.Properties.size(), "properties of " + Name);
    const std::string *Old = V.find(Property);
    if (Old && !peekWord().equals_insensitive(*Old))
      fail("'" + *Old + "', the " + Property + " that " + Name +
           " has already,");
    if (std::string Value = symbol("a value for " + Property).Text; !Old)
      V.Properties.emplace_back(Property, Value);
  }
  return It->second;
}

void MrsReader::relation() {
  if (!accept("["))
    fail("'[' and a relation, or '>',");
  Mrs::Relation R{symbol("a predicate")};
  link(R);
  std::string Owner = describeRelation(R);
  while (goesOnUntil("]")) {
    StringRef Before = Rest;
    Mrs::Argument New{name("a role of " + Owner + ", or ']',")};
    if (New.Role == "LBL"
            ? R.Label != NoIndex
            : llvm::any_of(R.Arguments, [&](const Mrs::Argument &Old) {
                return Old.Role == New.Role;
              })) {
      Rest = Before;
      fail("each role of " + Owner + " only once");
    }
    if (New.Role == "LBL") {
      R.Label = variable();
      continue;
    }
    checkRoom(R.Arguments.size(), "roles of " + Owner);
    if (atVariable() && New.Role != "CARG")
      New.Variable = variable();
    else
      New.Constant = symbol("a value for " + New.Role);
    R.Arguments.push_back(std::move(New));
  }
  if (R.Label == NoIndex)
    fail("an LBL in " + Owner + ", which ends");
  M.Relations.push_back(std::move(R));
}

void MrsReader::constraints(StringRef Name, std::vector<Mrs::Constraint> &Out) {
  if (!accept("<"))
    fail("'<' after " + Name);
  while (goesOnUntil(">"))
    Out.push_back(
        {variable(),
         word("a relation between two variables, such as qeq,").lower(),
         variable()});
}

Expected<Mrs> MrsReader::run() {
  if (!accept("["))
    fail("'[' to begin an MRS");
  Mrs::Relation Whole;
  link(Whole);
  while (goesOnUntil("]")) {
    StringRef Wanted = "TOP, INDEX, RELS, HCONS, ICONS or ']'", Before = Rest;
    std::string Part = name(Wanted);
    if (Part == "TOP" || Part == "LTOP" || Part == "INDEX") {
      (Part == "INDEX" ? M.Index : M.Top) = variable();
    } else if (Part == "XARG") {
      variable();
    } else if (Part == "HCONS" || Part == "ICONS") {
      M.HasIcons |= Part == "ICONS";
      constraints(Part, Part == "HCONS" ? M.Hcons : M.Icons);
    } else if (Part == "RELS") {
      if (!accept("<"))
        fail("'<' after RELS");
      while (goesOnUntil(">"))
        relation();
    } else {
      Rest = Before;
      fail(Wanted);
    }
  }
  if (!skipSpace(Rest).empty())
    fail("nothing after the last ']'");
  if (!Problem.empty())
    return makeError(Problem);
  return std::move(M);
}

Expected<Mrs> tug::readMrs(StringRef Text) { return MrsReader(Text).run(); }

bool MrsExtent::begins(StringRef Line) {
  Line = skipSpace(Line);
  if (!Line.consume_front("["))
    return false;
  return llvm::any_of(std::array{"TOP:", "LTOP:", "INDEX:", "RELS:", "<"},
                      [&](StringRef First) {
                        return skipSpace(Line).startswith_insensitive(First);
                      });
}

bool MrsExtent::goesOnAfter(StringRef Line) {
  bool IsQuoted = false;
  for (size_t I = 0; I < Line.size(); I += 1 + (Line[I] == '\\')) {
    IsQuoted ^= Line[I] == '"';
    Depth += IsQuoted ? 0 : (Line[I] == '[') - (Line[I] == ']');
  }
  return Depth > 0;
}
