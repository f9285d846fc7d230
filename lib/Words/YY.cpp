//===- YY.cpp - Input that is already tokenized ---------------------------===//

#include "tug/Words/YY.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <charconv>
#include <cmath>

using namespace tug;

namespace {
/// After an error the rest of the line is gone, so each loop ends.
class YYReader {
public:
  explicit YYReader(StringRef Line) : Line(Line), Rest(Line) {}
  Expected<std::vector<InputToken>> run();

private:
  InputToken token();
  void tags(InputToken &Out);
  void fail(const Twine &Wanted);
  bool sees(char C) {
    return (Rest = Rest.ltrim()).startswith(StringRef(&C, 1));
  }
  bool take(char C) { return sees(C) && Rest.consume_front(StringRef(&C, 1)); }
  void expect(char C) {
    if (!take(C))
      fail("'" + Twine(C) + "'");
  }
  template <class Number> Number number(StringRef Wanted);
  std::string string(StringRef Wanted);

  const StringRef Line;
  StringRef Rest;
  std::string Problem;
};
} // namespace

void YYReader::fail(const Twine &Wanted) {
  if (Problem.empty())
    Problem = ("expected " + Wanted + " at column " +
               Twine(toCodePoints(Line.drop_back(Rest.size())).size() + 1))
                  .str();
  Rest = Rest.take_back(0);
}

template <class Number> Number YYReader::number(StringRef Wanted) {
  Number Value = 0;
  Rest = Rest.ltrim();
  auto [End, Trouble] = std::from_chars(Rest.begin(), Rest.end(), Value);
  if (Trouble != std::errc() || !std::isfinite(double(Value)))
    fail(Wanted);
  else
    Rest = Rest.drop_front(End - Rest.begin());
  return Value;
}

std::string YYReader::string(StringRef Wanted) {
  std::string Text;
  if (!take('"'))
    fail(Wanted + " in double quotes");
  for (; !Rest.empty() && Rest[0] != '"'; Rest = Rest.drop_front()) {
    if (Rest[0] == '\\' && Rest.size() > 1)
      Rest = Rest.drop_front();
    Text += Rest[0];
  }
  expect('"');
  return Text;
}

void YYReader::tags(InputToken &Out) {
  while (sees('"')) {
    std::string Name = string("a tag");
    Out.Tags.push_back(
        {Name, llvm::formatv("{0:f6}",
                             number<double>("the probability of the tag"))});
  }
}

InputToken YYReader::token() {
  InputToken New;
  expect('(');
  New.Id = number<uint32_t>("the number of the token");
  expect(',');
  New.Start = number<uint32_t>("the vertex at which the token starts");
  expect(',');
  StringRef AtEnd = Rest.ltrim();
  New.End = number<uint32_t>("the vertex at which the token ends");
  if (New.End <= New.Start) {
    Rest = AtEnd;
    fail("an end that comes after the start");
  }
  expect(',');
  if (take('<')) {
    New.Origin.From = number<int32_t>("the first character");
    expect(':');
    New.Origin.To = number<int32_t>("the end of the characters");
    expect('>');
    expect(',');
  }
  do
    number<uint32_t>("the number of a path");
  while (!sees(',') && !Rest.empty());
  expect(',');
  New.Form = string("the form");
  if (sees('"'))
    string("the surface");
  expect(',');
  number<int32_t>("the inflection's position, such as 0,");
  expect(',');
  do
    string("a rule or \"null\"");
  while (sees('"'));
  if (take(','))
    tags(New);
  expect(')');
  return New;
}

Expected<std::vector<InputToken>> YYReader::run() {
  std::vector<InputToken> Tokens;
  std::vector<uint32_t> Vertices;
  while (!(Rest = Rest.ltrim()).empty()) {
    Tokens.push_back(token());
    Vertices.insert(Vertices.end(), {Tokens.back().Start, Tokens.back().End});
  }
  if (!Problem.empty())
    return makeError(Problem);
  llvm::sort(Vertices);
  Vertices.erase(std::unique(Vertices.begin(), Vertices.end()), Vertices.end());
  for (InputToken &Each : Tokens)
    for (uint32_t *Vertex : {&Each.Start, &Each.End})
      *Vertex = llvm::lower_bound(Vertices, *Vertex) - Vertices.begin();
  return Tokens;
}

Expected<std::vector<InputToken>> tug::readYY(StringRef Line) {
  return YYReader(Line).run();
}
