//===- Reporter.cpp - From a line of input to its report ------------------===//

#include "tug/Report/Reporter.h"
#include "Changes.h"
#include "JsonParts.h"
#include "tug/Explain/Ambiguity.h"
#include "tug/Explain/Failure.h"
#include "tug/Explain/Refusal.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/ChartListing.h"
#include "tug/Report/Html.h"
#include "tug/Report/Json.h"
#include "tug/Report/Latex.h"
#include "tug/Report/Realizations.h"
#include "tug/Report/Text.h"
#include "tug/Report/Wording.h"
#include "tug/Results/Count.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

std::string tug::normaliseSpace(StringRef Line) {
  if (Line.size() <= limits::SentenceBytes)
    return toNFC(llvm::join(splitAtSpace(Line), " "));
  // The reader has cut it short, perhaps inside a character.
  return fromCodePoints(toCodePoints(Line.take_front(1000))) + "...";
}

/// The formats that are one line for each sentence, tree or mismatch.
static void writeLines(SentenceReport &Report, const ReportOptions &Options,
                       Verdict &Out, raw_ostream &OS) {
  for (const std::string &Line : Report.Chart)
    OS << Line << '\n';
  if (Options.Test) {
    if (Report.passes())
      return;
    OS << Report.Place << ": " << Report.describeMismatch() << ": "
       << Report.Text << '\n';
    if (Report.Changes)
      writeDetails(*Report.Changes, OS);
    return writeCauses(Report.Causes, OS);
  }
  llvm::raw_string_ostream Aside(Out.Aside);
  if (!Report.Causes.empty())
    writeCauses(Report.Causes,
                Aside << Report.Result.Count << ": " << Report.Text << '\n');
  if (Options.As == Format::Count) {
    OS << Report.Result.Count << ": " << Report.Text << '\n';
    return;
  }
  for (size_t Number = 1; std::optional<Tree> T = Report.NextTree(); ++Number) {
    if (Options.As == Format::Bracket)
      writeBracket(Report.G, *T, 0, OS);
    if (T->Meaning)
      OS << (Options.As == Format::Bracket ? "\t" : "")
         << printMrs(*T->Meaning);
    OS << '\n';
    for (const std::string &Line : Out.Notes.size() < 100
                                       ? describePending(Report.G, *T)
                                       : std::vector<std::string>())
      Out.Notes.push_back("parse " + std::to_string(Number) +
                          " is pending: " + Line);
  }
}

static void writeReport(Parser &P, StringRef Line, SentenceReport &Report,
                        const ReportOptions &Options, Verdict &Out,
                        raw_ostream &OS) {
  const ParseResult &Result = Report.Result;
  if (Options.Chart)
    Report.Chart = listChart(P);
  // A page explains of its own accord, but not what a suite expected.
  bool IsPage = Options.As == Format::Html;
  if ((Options.Why || IsPage) &&
      (!Options.Test || !Report.passes() || (Options.Why && IsPage)) &&
      !P.budget().stopped()) {
    Explanation Found = Result.Count == "0" ? explainFailure(P, Line, IsPage)
                                            : Explanation{explainAmbiguity(P)};
    Report.Causes = std::move(Found.Causes);
    Report.Phrases = std::move(Found.Phrases);
  }

  uint64_t Left = Options.MaxParses ? Options.MaxParses : UINT64_MAX;
  std::optional<TreeReader> Trees;
  Report.NextTree = [&]() -> std::optional<Tree> {
    if (!Result.hasParse() || Left-- == 0)
      return std::nullopt;
    if (!Trees && !Options.MaxParses && Result.Count == "inf") {
      Left = ReportOptions().MaxParses - 1;
      Out.Notes.push_back("there is no end to the parses; showing " +
                          std::to_string(Left + 1));
    }
    std::optional<Tree> Next =
        (Trees ? *Trees
               : Trees.emplace(
                     P, TreeParts{Options.Graphs || IsPage,
                                  Options.Mrs || Options.As == Format::Mrs,
                                  Options.As != Format::Mrs}))
            .next();
    if (P.budget().stopped())
      Report.Limit = describeStop(P);
    return Next;
  };
  if (IsPage)
    writeHtml(Report, OS);
  else if (Options.As == Format::Json)
    writeJson(Report, OS);
  else if (Options.Test || Options.As == Format::Count ||
           Options.As == Format::Bracket || Options.As == Format::Mrs)
    writeLines(Report, Options, Out, OS);
  else if (Options.As == Format::Latex)
    writeLatex(Report, OS);
  else
    writeText(Report, OS);
}

static Verdict reportRefusal(Parser &P, const ReportOptions &Options,
                             StringRef Line, raw_ostream &OS) {
  Verdict Out;
  std::vector<Cause> Causes;
  if (Line.size() <= limits::SentenceBytes)
    Causes = explainRefusal(P, Line.trim(), Options.Asked);
  else
    P.budget().stop(Stop::Length);
  if (Out.Stopped = P.budget().reason(); Out.Stopped != Stop::None)
    Out.Error = describeLineStop(P);
  if (Options.As != Format::Json) {
    writeCauses(Causes, OS << printable(normaliseSpace(Line)) << '\n');
    OS << '\n';
    return Out;
  }
  JsonWriter J(OS);
  J.object([&] {
    J.attribute("sentence", normaliseSpace(Line));
    if (!Out.Error.empty())
      J.attribute("limit", Out.Error);
    writeCauses(J, Causes);
  });
  OS << '\n';
  return Out;
}

Expected<SmallVector<FeatureId>> tug::readPath(const Image &G,
                                               StringRef Written) {
  SmallVector<FeatureId> Path;
  TypeId At = TypeId::Top;
  std::string Whole = toNFC(Written);
  for (StringRef Name : llvm::split(Whole, '.')) {
    std::optional<FeatureId> F = G.findFeature(Name);
    if (!F && !(F = G.findFeature(toUpperCase(Name)))) {
      NearestWord Nearest(Name);
      for (uint32_t Each = 0; Each < G.Features.size(); ++Each)
        Nearest.consider(G.name(FeatureId(Each)));
      return makeError("the grammar has no feature '" + Name + "'" +
                       (Nearest.best().empty()
                            ? ""
                            : "; did you mean '" + Nearest.best() + "'?"));
    }
    if (At = G.sig().meet(At, G.sig().introducer(*F)); At == TypeId::None)
      return makeError("no value of " + G.name(Path) +
                       " can have the feature '" + Name + "'");
    At = G.sig().defaultValue(At, G.sig().slotOf(*F));
    Path.push_back(*F);
  }
  return Path;
}

Verdict tug::reportLine(Parser &P, const ReportOptions &Options,
                        const Question &Asked, raw_ostream &OS, Baseline *Old) {
  StringRef Line = Asked.Line;
  if (Options.Realizes)
    return reportRealizations(P, Options, Line, OS);
  if (Options.Asked != RuleId::None)
    return reportRefusal(P, Options, Line, OS);
  Verdict Out;
  std::optional<SuiteLine> Expected;
  if (Options.Test && !(Expected = Asked.Count ? SuiteLine{*Asked.Count, Line}
                                               : SuiteLine::parse(Line)))
    return Out;
  if (Line.size() <= limits::SentenceBytes)
    Line = (Expected ? Expected->Sentence : Line).trim();
  const ParseResult &Result = parseAndCount(P, Line);
  SentenceReport Report{P.grammar(),
                        Result,
                        Result.Input.DependsOnTyping ? Line.str()
                                                     : normaliseSpace(Line),
                        Options.Graphs,
                        Options.Colour,
                        Expected};
  if (Result.Stopped != Stop::None) {
    Report.Limit = describeStop(P);
  } else {
    Out.Notes = describeUnknownWords(P);
    Out.Retries = describeRetries(Result.Input);
  }
  if (Old)
    Report.Changes = findChanges(P, Options.Graphs, *Old, Line, Out.Notes);
  if (Options.Test) {
    Out.Outcome = Report.passes() ? Verdict::Passed : Verdict::Failed;
    Report.Place =
        Report.passes() ? "" : (Asked.File + ":" + Twine(Asked.Number)).str();
  }
  if (Options.Test && Options.As == Format::Html) {
    Out.Sentence = Report.Text;
    Out.Finding = Report.passes() ? describeCount(Result.Count)
                                  : Report.describeMismatch();
  }
  if (P.budget().reason() != Stop::Damage)
    writeReport(P, Line, Report, Options, Out, OS);
  Out.Stopped = P.budget().reason();
  if (Out.Stopped != Stop::None) {
    Out.Error = describeStop(P);
  } else if (Old && Old->P.budget().stopped()) {
    Out.Stopped = Old->P.budget().reason();
    Out.Error = "with the old grammar, " + describeStop(Old->P);
  }
  return Out;
}
