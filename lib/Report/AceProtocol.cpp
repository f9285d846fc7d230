//===- AceProtocol.cpp - Answers as ACE gives them ------------------------===//

#include "tug/Report/AceProtocol.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Realizations.h"
#include "tug/Report/Udf.h"
#include "tug/Report/Wording.h"
#include "tug/Results/Count.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

namespace {
class AceAnswer {
public:
  AceAnswer(Parser &P, const AceOptions &Options, raw_ostream &OS,
            raw_ostream &Log)
      : P(P), Options(Options), OS(OS), Log(Log) {}
  void parse(StringRef Line);
  void generate(StringRef Line);
  bool hasResult() const { return Readings != "0"; }

private:
  uint64_t mostResults(bool IsEndless);
  void addResult(const Tree &T, const std::string *Surface);
  void listParses(const ParseResult &Result);
  void finish();

  Parser &P;
  const AceOptions &Options;
  raw_ostream &OS, &Log;
  const std::chrono::steady_clock::time_point Began =
      std::chrono::steady_clock::now();
  const uint64_t EdgesBefore = P.statistics().Edges;
  uint64_t Listed = 0;
  std::string Readings = "0", Error;
};
} // namespace

static std::string field(StringRef Name, const Twine &Value) {
  return ("(:" + Name + " . " + Value + ") ").str();
}

static std::string printTokens(const Sentence &S) {
  std::vector<InputToken> Tokens = S.Given;
  for (uint32_t I = 0; S.Given.empty() && I < S.Tokens.size(); ++I)
    Tokens.push_back({S.Tokens[I], I, I + 1, {}, I + 1});
  std::string Out;
  llvm::raw_string_ostream OS(Out);
  llvm::ListSeparator Blank(" ");
  for (const InputToken &Each : Tokens) {
    OS << Blank << '(' << Each.Id << ", " << Each.Start << ", " << Each.End;
    if (Each.Origin.From >= 0)
      OS << ", <" << Each.Origin.From << ':' << Each.Origin.To << '>';
    OS << ", 1, " << quoteForLisp(Each.Form) << ", 0, \"null\"";
    for (const InputToken::Tag &Tag : Each.Tags)
      OS << (&Tag == Each.Tags.data() ? ", " : " ") << quoteForLisp(Tag.Name)
         << ' ' << Tag.Weight;
    OS << ')';
  }
  return Out;
}

uint64_t AceAnswer::mostResults(bool IsEndless) {
  if (Options.MaxResults || !IsEndless)
    return Options.MaxResults ? Options.MaxResults : UINT64_MAX;
  Log << "NOTE: there may be no end to the results; -n says how many to give\n";
  return ReportOptions().MaxParses;
}

void AceAnswer::addResult(const Tree &T, const std::string *Surface) {
  std::string Meaning =
      T.Meaning
          ? printMrs(*T.Meaning, Options.LaysOutMrs && !Options.TsdbStdout)
          : "";
  auto Derivation = [&] {
    return printDerivation(T, Options.RootsDerivations);
  };
  if (Options.TsdbStdout) {
    OS << '(' << field("result-id", Twine(Listed))
       << field("derivation", quoteForLisp(Derivation()))
       << field("mrs", quoteForLisp(Meaning));
    if (Surface)
      OS << field("surface", quoteForLisp(*Surface));
    if (Options.ReportsLabels)
      OS << field("tree", quoteForLisp(printLabelledTree(T)));
    OS << llvm::format("(:flags ((:ascore . %f))))", T.Score / WeightOfOne);
  } else if (!Surface) {
    OS << Meaning << (Options.HidesTrees ? "" : " ; " + Derivation()) << '\n';
  } else {
    OS << *Surface << '\n';
    if (Options.ShowsRealizedTrees)
      OS << "DTREE = " << Derivation() << '\n';
    if (Options.ShowsRealizedMrs)
      OS << "MRS = " << Meaning << '\n';
  }
}

void AceAnswer::listParses(const ParseResult &Result) {
  if (Options.HidesResults) {
    // Nothing needs to be unpacked to know how many there would be.
    uint64_t Most = mostResults(Result.Count == "inf"), All = 0;
    StringRef Count = StringRef(Result.Count).rtrim('+');
    Readings =
        Most == UINT64_MAX || (!Count.getAsInteger(10, All) && All < Most)
            ? Count.str()
            : std::to_string(Most);
    return;
  }
  TreeReader Trees(P, {.Mrs = true, .Names = Options.ReportsLabels});
  for (uint64_t Most = mostResults(Result.Count == "inf"); Listed < Most;
       ++Listed) {
    std::optional<Tree> Next = Trees.next();
    if (!Next)
      break;
    addResult(*Next, nullptr);
  }
  Readings = std::to_string(Listed);
}

void AceAnswer::finish() {
  uint64_t Edges = P.statistics().Edges - EdgesBefore;
  std::string Time =
      std::to_string(std::chrono::duration_cast<std::chrono::milliseconds>(
                         std::chrono::steady_clock::now() - Began)
                         .count());
  std::string Notes =
      field("readings", Readings) + field("total", Time) +
      field("treal", Time) + field("tcpu", Time) +
      field("pedges", Twine(Edges)) +
      (Error.empty() ? "" : field("error", quoteForLisp(Error)));
  if (Options.TsdbStdout)
    OS << ")) " << Notes << '\n';
  else if (Options.TsdbNotes)
    OS << "NOTE: tsdb parse: " << Notes << '\n';
  if (!Error.empty())
    Log << "WARNING: " << Error << '\n';
  Log << "NOTE: " << Readings << (Options.Generates ? " results" : " readings")
      << ", added " << Edges << " edges to chart\n";
}

void AceAnswer::parse(StringRef Line) {
  const ParseResult *Result = nullptr;
  if (Options.MaxWords && !P.options().ReadsYY &&
      splitAtSpace(Line).size() > Options.MaxWords)
    Error = "the sentence has more words than --max-words allows";
  else if ((Result = &parseAndCount(P, Line))->Stopped == Stop::None)
    Error = llvm::join(describeUnknownWords(P), "; ");
  bool HasParse = Result && Result->hasParse();
  if (HasParse)
    Error.clear();
  if (Options.TsdbStdout)
    OS << field("p-input",
                quoteForLisp(Result ? printTokens(Result->Input) : ""))
       << "(:results . (";
  else if (!Options.HidesInput)
    OS << (HasParse ? "SENT: " : "SKIP: ") << normaliseSpace(Line) << '\n';
  if (HasParse)
    listParses(*Result);
  if (Result && P.budget().stopped())
    Error = describeStop(P);
  finish();
  OS << "\n\n";
}

void AceAnswer::generate(StringRef Line) {
  Realizer Sentences(P, Line);
  if (Options.TsdbStdout)
    OS << "(:results . (";
  for (uint64_t Most = mostResults(Sentences.isEndless()); Listed < Most;
       ++Listed) {
    std::optional<Realization> Next = Sentences.next(/*WithTree=*/true);
    if (!Next)
      break;
    if (!Options.HidesResults)
      addResult(*Next->Structure, &Next->Text);
  }
  Readings = std::to_string(Listed);
  Error = P.budget().stopped() ? describeRealizingStop(P) : Sentences.problem();
  finish();
  if (!Options.TsdbStdout)
    OS << '\n';
}

void tug::beginAceRun(const Image &G, const AceOptions &Options,
                      raw_ostream &OS) {
  if (Options.TsdbNotes)
    OS << "NOTE: tsdb run: " << field("application", "\"tug\"")
       << field("grammar",
                quoteForLisp(G.Files.empty() ? G.fileName()
                                             : G.text(G.Files[0].Name)))
       << '\n';
}

bool tug::answerAsAce(Parser &P, const AceOptions &Options, StringRef Line,
                      raw_ostream &OS, raw_ostream &Log) {
  AceAnswer Answer(P, Options, OS, Log);
  if (Options.Generates)
    Answer.generate(Line);
  else
    Answer.parse(Line);
  return Answer.hasResult();
}
