//===- NltkReader.cpp - The lines of NLTK's grammars ----------------------===//

#include "CategoryReader.h"
#include "NltkSignature.h"
#include "tug/Logic/Names.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/MapVector.h"
#include <charconv>
#include <cmath>

using namespace tug;
using namespace tug::ast;

namespace {
class NltkReader : nltk::CategoryReader {
public:
  NltkReader(Loader &L, const SourceFile &File, bool HasFeatures,
             bool HasProbabilities)
      : CategoryReader(L, File, HasFeatures),
        HasProbabilities(HasProbabilities) {}
  void run();

private:
  void directive();
  void production();
  void addProduction(const Term &Mother, std::vector<Term> Daughters,
                     size_t &Words);
  void warnOfStart(const Term &First);
  double probability();
  void weigh(const Term &Mother, double Probability, bool WasAdded);

  const bool HasProbabilities;
  /// For each mother, where it first stands and what its productions sum to.
  llvm::MapVector<StringRef, std::pair<SourceRange, double>> Sums;
  std::vector<RuleDecl> Rules;
  /// As %start gives it, and as the first production does.
  std::optional<Term> Start, FirstMother;
};
} // namespace

/// \p Words is the rule that holds the words of this line, once there is one.
void NltkReader::addProduction(const Term &Mother, std::vector<Term> Daughters,
                               size_t &Words) {
  for (const Term &Daughter : Daughters)
    if (Daughter.What == Term::Terminal &&
        splitAtSpace(Daughter.Text) !=
            SmallVector<StringRef, 16>{Daughter.Text}) {
      L.Diags.warning(
          Warning::DeadRule, Daughter.Range,
          "this production can never apply: " +
              Twine(Daughter.Text.empty()
                        ? "no token is empty"
                        : "in NLTK a terminal is one token, and no token has a "
                          "blank; give each word its own quotes"));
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

double NltkReader::probability() {
  StringRef Written = Rest.take_until([](char C) { return C == ']'; }),
            Digits = Written.drop_front();
  double Value = 0;
  auto [Stop, Failure] = std::from_chars(Digits.begin(), Digits.end(), Value,
                                         std::chars_format::fixed);
  if (Written == Rest || Failure != std::errc() || Stop != Digits.end() ||
      !(Value >= 0 && Value <= 1))
    fail(File.range(Written),
         "expected a probability from 0 to 1 in brackets, as in [0.25]");
  Rest = Rest.substr(Written.size() + 1);
  return Value;
}

void NltkReader::weigh(const Term &Mother, double Probability, bool WasAdded) {
  // No number of likelier productions costs as much as an impossible one.
  constexpr double Impossible = 1e6;
  Sums.insert({Mother.Text, {Mother.Range, 0}}).first->second.second +=
      Probability;
  if (WasAdded)
    Rules.back().Cost = std::round(
        std::min(std::abs(std::log(Probability)), Impossible) * WeightOfOne);
}

void NltkReader::production() {
  if (StringRef Line = Rest; !FirstMother) {
    FirstMother = nonterminal();
    Rest = Failed ? Rest : Line;
  }
  Term Mother = nonterminal(/*IsMother=*/true);
  if (!accept("->"))
    expected("'->' between the mother and the daughters");
  size_t Words = NoIndex;
  do {
    std::vector<Term> Daughters;
    double Probability = 0;
    for (skipSpace(); !Rest.empty() && Rest[0] != '|' && Rest[0] != '#';
         skipSpace()) {
      bool IsTerminal = Rest[0] == '\'' || Rest[0] == '"';
      if (HasProbabilities && Rest[0] == '[')
        Probability = probability();
      else
        Daughters.push_back(IsTerminal ? terminal() : nonterminal());
    }
    size_t Before = Rules.size();
    if (!Failed)
      addProduction(Mother, std::move(Daughters), Words);
    if (HasProbabilities) {
      weigh(Mother, Probability, Rules.size() != Before);
      Words = NoIndex;
    }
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

void NltkReader::warnOfStart(const Term &First) {
  walk(First, [&](const Term &T) {
    if (T.What == Term::Feature && T.Text == expr::Parts &&
        !T.Parts[0].Parts.empty())
      L.Diags.warning(
          Warning::DeadRule, T.Range,
          "as in NLTK, no sentence can have this value, which is part of the "
          "start and has variables" +
              Twine(Start ? ""
                          : "; name the start category in a '%start' line"));
  });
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
  if (!FirstMother) {
    L.Diags.error(File.range(0, 0), "the grammar has no productions");
    return;
  }
  for (auto &[Mother, Sum] : Sums)
    if (constexpr double Tolerance = 0.01;
        std::abs(Sum.second - 1) >= Tolerance)
      L.Diags.error(
          Sum.first,
          "the probabilities of the productions for '" + Mother + "' sum to " +
              printWeight(std::round(Sum.second * WeightOfOne)) + ", not to 1");
  if (HasProbabilities)
    L.Out.setOption("costs", "probabilities", FirstMother->Range);
  RuleDecl StartDecl;
  StartDecl.What = RuleDecl::Start;
  StartDecl.Mother = Start ? *Start : *FirstMother;
  warnOfStart(StartDecl.Mother);
  StartDecl.Range = StartDecl.Mother.Range;
  Rules.insert(Rules.begin(), std::move(StartDecl));
  nltk::inferSignature(std::move(Rules), L.Out);
}

void tug::readNltk(Loader &L, const SourceFile &File, bool HasFeatures,
                   bool HasProbabilities) {
  NltkReader(L, File, HasFeatures, HasProbabilities).run();
}
