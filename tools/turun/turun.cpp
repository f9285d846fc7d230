//===- turun.cpp - The parser ---------------------------------------------===//

#include "Batch.h"
#include "Cache.h"
#include "SuiteFiles.h"
#include "tug/Explain/Refusal.h"
#include "tug/Report/Html.h"
#include "tug/Report/Latex.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Memory.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Threading.h"
#include <sys/resource.h>

using namespace tug;
namespace cl = llvm::cl;

namespace {
enum class StrategyName { Auto, Earley };
enum class InputFormat { Text, YY };
} // namespace

static cl::OptionCategory Group("turun options");
static cl::opt<std::string> GrammarPath(cl::Positional, cl::Required,
                                        cl::desc("GRAMMAR"), cl::cat(Group));
static cl::list<std::string> Files(cl::Positional, cl::desc("[FILE...]"),
                                   cl::cat(Group));
static cl::opt<Format> OutputFormat(
    "format", cl::desc("What to print for each sentence"), cl::cat(Group),
    cl::ZeroOrMore,
    cl::values(
        clEnumValN(Format::Tree, "tree",
                   "its count and trees, to read (default)"),
        clEnumValN(Format::Count, "count", "N: sentence"),
        clEnumValN(Format::Bracket, "bracket", "one tree a line"),
        clEnumValN(Format::Mrs, "mrs", "the MRS of each parse, one a line"),
        clEnumValN(Format::Json, "json", "one JSON object a line"),
        clEnumValN(Format::Html, "html", "one self-contained page"),
        clEnumValN(Format::Latex, "latex", "a document with forest trees")));
static cl::opt<InputFormat> UseInput(
    "input", cl::desc("What each line holds"), cl::cat(Group), cl::ZeroOrMore,
    cl::values(clEnumValN(InputFormat::Text, "text", "a sentence (default)"),
               clEnumValN(InputFormat::YY, "yy",
                          "tokens with their tags, in the YY format")));
static cl::opt<bool>
    NoFragments("no-fragments",
                cl::desc("Leave out the grammar's rules for fragments"),
                cl::cat(Group), cl::ZeroOrMore);
static cl::opt<std::string> ShowAvms(
    "avm", cl::ValueOptional, cl::value_desc("full"),
    cl::desc("Show the feature graph of each node: in short, or in full"),
    cl::cat(Group), cl::ZeroOrMore);
static cl::list<std::string>
    Paths("path", cl::value_desc("A.B"),
          cl::desc("Show only this value on each node; may be repeated"),
          cl::cat(Group));
static cl::opt<bool> ShowMrs("mrs", cl::desc("Show the MRS of each parse"),
                             cl::cat(Group), cl::ZeroOrMore);
static cl::opt<bool> Realize(
    "realize",
    cl::desc("Read meanings in SimpleMRS; print the sentences that have them"),
    cl::cat(Group), cl::ZeroOrMore);
static cl::opt<uint64_t> MaxParses(
    "max-parses", cl::init(ReportOptions().MaxParses), cl::value_desc("N"),
    cl::cat(Group), cl::ZeroOrMore,
    cl::desc("Trees shown for each sentence (default 10; 0 for all)"));
static cl::opt<bool> NoCount(
    "no-count",
    cl::desc("Find only the trees to be shown, where counting all is slow"),
    cl::cat(Group), cl::ZeroOrMore);
static cl::opt<double> MaxCost("max-cost", cl::init(Unbounded),
                               cl::value_desc("N"), cl::cat(Group),
                               cl::ZeroOrMore,
                               cl::desc("A parse that costs more is no parse"));
static cl::opt<bool> Test("test",
                          cl::desc("The input is a suite; print each mismatch"),
                          cl::cat(Group), cl::ZeroOrMore);
static cl::opt<std::string>
    Compare("compare", cl::value_desc("OLD"),
            cl::desc("With --test: print each sentence that this other grammar "
                     "parses otherwise"),
            cl::cat(Group), cl::ZeroOrMore);
static cl::opt<PendingPolicy> Pending(
    "pending",
    cl::desc("Parses that an LP rule or a waiting goal leaves in doubt"),
    cl::cat(Group), cl::ZeroOrMore,
    cl::values(
        clEnumValN(PendingPolicy::Accept, "accept",
                   "count and are marked (default)"),
        clEnumValN(PendingPolicy::Reject, "reject", "are dropped"),
        clEnumValN(PendingPolicy::Resolve, "resolve",
                   "count, and are shown with the ways to settle them")));
static cl::opt<StrategyName> UseStrategy(
    "strategy", cl::desc("How to parse; the results are the same"),
    cl::cat(Group), cl::ZeroOrMore,
    cl::values(clEnumValN(StrategyName::Auto, "auto", "the fastest (default)"),
               clEnumValN(StrategyName::Earley, "earley",
                          "Morawietz's Algorithm 28")));
static cl::opt<bool> ShowChart("chart",
                               cl::desc("Print the edges of the chart"),
                               cl::cat(Group), cl::ZeroOrMore);
static cl::opt<bool>
    Why("why", cl::desc("Explain each sentence with no parse, or with several"),
        cl::cat(Group), cl::ZeroOrMore);
static cl::opt<std::string> WhyNot(
    "why-not", cl::value_desc("RULE"),
    cl::desc("Explain why the words of each line are no phrase of this rule"),
    cl::cat(Group), cl::ZeroOrMore);
static cl::opt<uint64_t>
    Generate("generate", cl::value_desc("N"), cl::cat(Group),
             cl::desc("Read nothing; print the language up to N tokens"));
static cl::opt<bool> Exact("exact",
                           cl::desc("No second tries for unknown tokens"),
                           cl::cat(Group), cl::ZeroOrMore);
static cl::opt<unsigned> Threads("j", cl::Prefix, cl::value_desc("N"),
                                 cl::desc("Threads (default: all cores)"),
                                 cl::cat(Group), cl::ZeroOrMore);
static cl::opt<double>
    Timeout("timeout", cl::init(Limits().Seconds), cl::value_desc("SECONDS"),
            cl::cat(Group), cl::ZeroOrMore,
            cl::desc("Time for each sentence (default 30; 0 for no limit)"));
static cl::opt<uint64_t> MaxMemory(
    "max-memory", cl::init(Limits().Megabytes), cl::value_desc("MB"),
    cl::cat(Group), cl::ZeroOrMore,
    cl::desc("Memory for each sentence (default 1024; 0 for no limit)"));
static cl::opt<bool>
    NoLPStore("no-lp-store", cl::ReallyHidden, cl::cat(Group),
              cl::desc("For tests: decide LP in each local tree alone"));

static ExitCode generateLanguage(const Image &G, const ParserOptions &Options) {
  if (!Files.empty() || Test)
    return fail("--generate reads no input");

  Generation Run = generate(
      G, Options, Generate,
      [&](StringRef Sentence) {
        llvm::outs() << Sentence << '\n';
        return !llvm::outs().has_error();
      },
      [&] { llvm::outs().flush(); });

  if (Run.HasEmptySentence)
    llvm::errs() << "turun: note: the language also has the empty sentence\n";
  if (Run.Stopped == Stop::None)
    return Done;
  fail(describeStop(G, Run, Options.Allowed));
  return Run.Stopped == Stop::Damage ? Unusable : Failed;
}

static void printStatistics(const BatchResult &Result, double Seconds) {
  rusage Usage{};
  getrusage(RUSAGE_SELF, &Usage);
  const Statistics &S = Result.Stats;
  llvm::errs() << "sentences:    " << Result.Sentences
               << "\nedges:        " << S.Edges
               << "\nunifications: " << S.Unifications << " tried ("
               << S.Failures << " failed), " << S.Filtered << " filtered, "
               << S.Remembered << " remembered\ntime:         "
               << llvm::format("%.3f s", Seconds) << "\nmemory:       "
               << llvm::format("%.1f MB", double(Usage.ru_maxrss) / 1024)
               << " at the peak\n";
}

static Expected<GraphView> readView(const Image &G) {
  GraphView View;
  auto Is = [](ArrayRef<StringRef> Values) {
    return llvm::is_contained(Values, StringRef(ShowAvms).lower());
  };
  if (!Is({"", "short", "full", "true", "1", "false", "0"}))
    return makeError("--avm takes no value, or 'full'");
  if (ShowAvms.getNumOccurrences() && !Is({"false", "0"}))
    View.Style = Is({"full"}) ? AvmStyle::Full : AvmStyle::Short;
  for (StringRef Written : Paths) {
    Expected<SmallVector<FeatureId>> Path = readPath(G, Written);
    if (!Path)
      return makeError("--path=" + Written + ": " + toString(Path.takeError()));
    if (!llvm::is_contained(View.Paths, *Path))
      View.Paths.push_back(*Path);
  }
  return View;
}

static ExitCode parseInput(Task Given, bool ShowStats) {
  raw_ostream &OS = llvm::outs();
  ReportOptions &Reporting =
      Given.Reporting = {.As = OutputFormat,
                         .MaxParses = MaxParses,
                         .Why = Why,
                         .Chart = ShowChart,
                         .Colour = OS.is_displayed() && OS.has_colors() &&
                                   !std::getenv("NO_COLOR"),
                         .Test = Test,
                         .Mrs = ShowMrs,
                         .Realizes = Realize};
  if (Error E = readView(Given.G).moveInto(Reporting.Graphs))
    return fail(std::move(E));
  if (Error E = Given.Old ? readView(*Given.Old).moveInto(Given.OldGraphs)
                          : Error::success())
    return fail("in '" + Compare + "', " + toString(std::move(E)));
  if (Error E = WhyNot.getNumOccurrences()
                    ? findRule(Given.G, WhyNot).moveInto(Reporting.Asked)
                    : Error::success())
    return fail(std::move(E));
  Input Lines(Files, Realize);
  if (Error E = Lines.check(Test ? readSuiteFile : nullptr))
    return fail(std::move(E));
  bool IsPage = OutputFormat == Format::Html,
       IsLatex = OutputFormat == Format::Latex && !Test;
  if (IsPage)
    beginHtml(Given.G.text(Given.G.settings().Title), OS);
  if (IsLatex)
    beginLatex(OS);

  auto Began = std::chrono::steady_clock::now();
  BatchResult Result = runBatch(
      Given, Lines,
      Threads ? Threads : llvm::hardware_concurrency().compute_thread_count());
  std::string Summary = std::to_string(Result.Passed) +
                        (Given.Old ? " unchanged, " : " passed, ") +
                        std::to_string(Result.Failed) +
                        (Given.Old ? " changed" : " failed");
  if (IsPage && Test)
    Result.Page.write(Summary, OS);
  if (IsPage)
    endHtml(OS);
  if (IsLatex)
    endLatex(OS);
  if (Test)
    (IsPage || OutputFormat == Format::Json ? llvm::errs() : OS)
        << Summary << '\n';
  OS.flush();
  if (ShowStats)
    printStatistics(Result, std::chrono::duration<double>(
                                std::chrono::steady_clock::now() - Began)
                                .count());
  if (Test && Result.Sentences == 0 && Result.Code == Done) {
    fail("the suite has no sentence, so nothing was tested");
    return Failed;
  }
  return Result.Code;
}

static ExitCode run(bool ShowStats) {
  if (!(Timeout >= 0))
    return fail("--timeout takes a number of seconds that is not negative");
  if (!(MaxCost >= 0))
    return fail("--max-cost takes a number that is not negative");
  if (Threads > 1024)
    return fail("-j takes a number of threads up to 1024");
  if (Compare.getNumOccurrences() && (!Test || NoCount))
    return fail("--compare goes with --test, and not with --no-count");
  if (WhyNot.getNumOccurrences() &&
      (Test || Realize || Generate.getNumOccurrences() ||
       (OutputFormat != Format::Tree && OutputFormat != Format::Json)))
    return fail("--why-not goes with --format=json, and not with other "
                "formats, --test, --realize or --generate");
  ExitCode Code = Done;
  std::unique_ptr<Image> G = openGrammar(GrammarPath, Code), Old;
  if (G && Compare.getNumOccurrences())
    Old = openGrammar(Compare, Code, /*MayBeOld=*/true);
  if (Code != Done)
    return Code;
  if (ShowMrs || Realize || OutputFormat == Format::Mrs)
    if (std::string Lack = describeLackOfMrs(*G, Realize); !Lack.empty())
      return fail(Lack);
  if (Realize &&
      (Test || Generate.getNumOccurrences() || UseInput == InputFormat::YY ||
       (OutputFormat != Format::Tree && OutputFormat != Format::Json)))
    return fail("--realize goes with --format=json, and not with other "
                "formats, --test, --generate or --input");
  ParserOptions Options{UseStrategy == StrategyName::Earley,
                        Pending,
                        Exact,
                        {Timeout, MaxMemory},
                        !NoLPStore,
                        weightLimit(MaxCost),
                        UseInput == InputFormat::YY,
                        NoFragments,
                        NoCount ? uint64_t(MaxParses) : 0};
  return Generate.getNumOccurrences()
             ? generateLanguage(*G, Options)
             : parseInput({.G = *G, .Parsing = Options, .Old = Old.get()},
                          ShowStats);
}

int main(int Argc, char **Argv) {
  // LLVM has an option of this name for itself.
  cl::getRegisteredOptions()["stats"]->removeArgument();
  static cl::opt<bool> Stats(
      "stats", cl::desc("Print edges, unifications, time and memory"),
      cl::cat(Group), cl::ZeroOrMore);
  if (!startTool("turun", Argc, Argv, Group,
                 "Parses sentences, one a line, from the files or standard "
                 "input. The grammar is\nan image, or any source that tuc can "
                 "compile.\n"))
    return Unusable;
  keepFreedMemory();
  ExitCode Code = run(Stats);
  return flushOutput() ? Code : Unusable;
}
