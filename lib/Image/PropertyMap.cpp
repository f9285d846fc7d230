//===- PropertyMap.cpp - A variable property mapping ----------------------===//

#include "tug/Image/PropertyMap.h"
#include "tug/Support/Unicode.h"

using namespace tug;

std::string PropertyMap::addLine(StringRef Line) {
  static constexpr std::array<StringRef, 7> Operators{":",  "<>", ">>", "<<",
                                                      "==", "=>", "<="};
  SmallVector<StringRef, 16> Words = splitAtSpace(Line.split(';').first);
  if (Words.empty())
    return {};
  StringRef *Operator = std::find_first_of(Words.begin() + 1, Words.end(),
                                           Operators.begin(), Operators.end());
  if (Words.end() - Operator < 2)
    return "expected properties around ':', or values around '<>', '>>', '<<', "
           "'==', '=>' or '<='";
  Sides Both{{{Words.begin(), Operator}, {Operator + 1, Words.end()}}};
  if (*Operator == ":") {
    Sections.push_back({Both});
    return {};
  }
  Section &Last = Sections.back();
  for (Side Each : {Inside, Outside})
    if (Both[Each].size() != Last.Names[Each].size())
      return "expected " + std::to_string(Last.Names[Inside].size()) +
             " on the left and " + std::to_string(Last.Names[Outside].size()) +
             " on the right, a value for each property of this section";
  Last.Rules.push_back({Both,
                        {*Operator != ">>" && *Operator != "=>",
                         *Operator != "<<" && *Operator != "<="},
                        Operator->contains('=')});
  return {};
}

SmallVector<StringRef> PropertyMap::insidePaths() const {
  SmallVector<StringRef> Paths;
  for (const Section &Each : llvm::drop_begin(Sections))
    llvm::append_range(Paths, Each.Names[Inside]);
  return Paths;
}

/// A value that is left out is empty, and all are if no rule fits.
SmallVector<StringRef, 2> PropertyMap::map(const Section &In,
                                           ArrayRef<const std::string *> Values,
                                           StringRef Sort, Side To,
                                           Subsumes Test) {
  auto IsOfSort = [&](StringRef Pattern) {
    return Pattern.consume_front("[") && Pattern.consume_back("]") &&
           Test(Pattern, Sort);
  };
  SmallVector<StringRef, 2> Out(In.Names[To].size());
  for (const Rule &R : In.Rules) {
    bool Fits = R.LeadsTo[To];
    for (size_t I = 0; Fits && I < Values.size(); ++I) {
      StringRef Pattern = R.Values[1 - To][I];
      Fits = !Values[I]
                 ? Pattern == "!" || IsOfSort(Pattern)
                 : Pattern == "*" ||
                       (R.AsksEquality ? Pattern.equals_insensitive(*Values[I])
                                       : Test(Pattern, *Values[I]));
    }
    if (!Fits)
      continue;
    for (size_t I = 0; I < Out.size(); ++I)
      if (StringRef Value = R.Values[To][I]; Value == "*")
        Out[I] = I < Values.size() && Values[I] ? StringRef(*Values[I]) : "";
      else if (Value != "!" && !Value.startswith("["))
        Out[I] = Value;
    break;
  }
  return Out;
}

MrsVariable PropertyMap::apply(const MrsVariable &From, Side To,
                               Subsumes Test) const {
  if (empty())
    return From;
  StringRef Sort = map(Sections[0], &From.Sort, From.Sort, To, Test)[0];
  MrsVariable Out{Sort.empty() ? From.Sort : Sort.str()};
  for (const Section &Each : llvm::drop_begin(Sections)) {
    SmallVector<const std::string *, 2> Values;
    for (StringRef Name : Each.Names[1 - To])
      Values.push_back(From.find(Name));
    SmallVector<StringRef, 2> Mapped = map(Each, Values, From.Sort, To, Test);
    for (auto [Name, Value] : llvm::zip(Each.Names[To], Mapped))
      if (!Value.empty())
        Out.Properties.emplace_back(Name, Value);
  }
  return Out;
}
