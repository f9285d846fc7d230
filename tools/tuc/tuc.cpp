//===- tuc.cpp - The grammar compiler -------------------------------------===//

#include "../Tool.h"
#include "tug/Browse/Browser.h"
#include "tug/Emit/Compilation.h"
#include "tug/Emit/Expansion.h"
#include "tug/Emit/Listings.h"
#include "tug/Support/Files.h"
#include "tug/Syntax/Printer.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace tug;
namespace cl = llvm::cl;

namespace {
enum class Product { Image, Types, LP, Restrictor, Dot, Tug, Expanded };
} // namespace

static cl::OptionCategory Category("tuc options");
static cl::opt<std::string> Input(cl::Positional, cl::Required,
                                  cl::desc("GRAMMAR"), cl::cat(Category));
static cl::opt<std::string>
    Output("o", cl::value_desc("file"), cl::cat(Category),
           cl::desc("Where to write (default: GRAMMAR with .img; for --emit, "
                    "standard output)"));
static cl::opt<bool> CheckOnly("check", cl::desc("Diagnose only"),
                               cl::cat(Category));
static cl::opt<Product> Emit(
    "emit", cl::desc("Print this instead of writing an image"),
    cl::cat(Category),
    cl::values(
        clEnumValN(Product::Types, "types",
                   "the completed hierarchy with appropriateness"),
        clEnumValN(Product::LP, "lp", "the closed LP relation"),
        clEnumValN(Product::Restrictor, "restrictor", "the restrictor's paths"),
        clEnumValN(Product::Dot, "dot", "the hierarchy for Graphviz"),
        clEnumValN(Product::Tug, "tug", "the grammar as .tug"),
        clEnumValN(Product::Expanded, "expanded",
                   "the grammar as .tug, with ID rules multiplied out")));
static cl::list<std::string>
    Show("show", cl::value_desc("NAME"), cl::cat(Category),
         cl::desc("Print a type, feature, word, rule or macro, with where each "
                  "constraint comes from"));
static cl::opt<std::string>
    Record("record", cl::ReallyHidden, cl::cat(Category),
           cl::desc("For turun's cache: write there what the files held"));
static cl::list<std::string>
    Switches("W", cl::Prefix, cl::value_desc("warning"), cl::cat(Category),
             cl::desc("-Werror: warnings are errors; -Wno-NAME: hide a "
                      "warning; -WNAME, -Wall: show every occurrence"));
static cl::opt<bool> NoWarnings("w", cl::desc("Hide all warnings"),
                                cl::cat(Category));

static std::string overview() {
  std::string Text =
      "Checks a grammar (.tug, NLTK's .cfg, .fcfg or .pcfg, an ACE config.tdl, "
      "or an "
      "image\n"
      "of any release) and compiles it to an image for turun.\n\nWARNINGS:\n";
  for (unsigned I = 0; I < raw(Warning::Count); ++I) {
    StringRef Name = WarningOptions::name(Warning(I));
    Text += ("  " + Name + std::string(20 - Name.size(), ' ') +
             WarningOptions::meaning(Warning(I)) + "\n")
                .str();
  }
  return Text;
}

static std::string produce(Compilation &Run) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  const CheckedGrammar &G = Run.grammar();
  switch (Emit) {
  case Product::Image:
    return Run.emitImage();
  case Product::Types:
    listTypes(G, OS);
    break;
  case Product::LP:
    listLP(G, OS);
    break;
  case Product::Restrictor:
    listRestrictor(G, OS);
    break;
  case Product::Dot:
    listHierarchyAsDot(G, OS);
    break;
  case Product::Tug:
    printGrammar(G.Source, OS);
    break;
  case Product::Expanded:
    listExpanded(G, Run.diagnostics(), OS);
    break;
  }
  return Text;
}

/// An image is not written under a grammar's name even if this run did not read
/// it.
static bool isSource(StringRef Path, const Compilation &Run) {
  if (Emit == Product::Image && isGrammarPath(Path) &&
      llvm::sys::fs::exists(Path))
    return true;
  if (Run.isFromImage())
    return Emit != Product::Image && llvm::sys::fs::equivalent(Path, Input);
  return llvm::any_of(Run.sources().files(), [&](const SourceFile &File) {
    return llvm::sys::fs::equivalent(Path, File.Path);
  });
}

static ExitCode write(StringRef Bytes, const Compilation &Run) {
  if (Output.empty() && Emit != Product::Image) {
    llvm::outs() << Bytes;
    return Done;
  }
  llvm::SmallString<128> Path(Output.empty() ? Input : Output);
  if (Output.empty())
    llvm::sys::path::replace_extension(Path, "img");
  if (isSource(Path, Run))
    return fail("refusing to overwrite '" + Path + "', which is a source file");
  if (Error E = writeAtomically(Path, Bytes))
    return fail(std::move(E));
  return Done;
}

static void printDiagnostics(const Diagnostics &Diags) {
  llvm::errs().enable_colors(llvm::errs().has_colors() &&
                             !std::getenv("NO_COLOR"));
  Diags.print(llvm::errs());
}

/// A grammar with errors is looked into too, as that is when it is needed most.
static ExitCode show(std::unique_ptr<Compilation> Run) {
  Browser Grammar(std::move(Run), /*NeedsStart=*/false);
  printDiagnostics(Grammar.diagnostics());
  ExitCode Code = Grammar.diagnostics().failed() ? Failed : Done;
  llvm::ListSeparator Gap("\n");
  for (const std::string &Name : Show) {
    if (std::string Text = Grammar.show(Name); !Text.empty()) {
      llvm::outs() << Gap << Text;
      continue;
    }
    fail("the grammar has no type, feature, word, rule or macro '" + Name +
         "'" + didYouMean(Grammar.nearest(Name)));
    Code = Failed;
  }
  return Code;
}

static ExitCode compile() {
  WarningOptions Warnings;
  for (StringRef Switch : Switches)
    if (!Warnings.apply(Switch))
      return fail("unknown warning option '-W" + Switch +
                  "'; 'tuc --help' lists the warnings");
  if (!Show.empty() && (Emit != Product::Image || CheckOnly || !Output.empty()))
    return fail("--show goes with none of --emit, --check and -o");
  if (NoWarnings || (!Show.empty() && Switches.empty()))
    Warnings.disableAll();
  Expected<std::unique_ptr<Compilation>> Opened =
      Compilation::open(Input, Warnings);
  if (!Opened)
    return fail(Opened.takeError());
  if (!Show.empty())
    return show(std::move(*Opened));
  Compilation &Run = **Opened;
  if (Run.isFromImage() && Output.empty() && Emit == Product::Image &&
      !CheckOnly)
    return fail("'" + Input +
                "' is an image; name the one to rebuild it into with -o");

  bool NeedsStart = Emit == Product::Image || Emit >= Product::Tug;
  std::string Bytes = Run.check(NeedsStart) && !CheckOnly ? produce(Run) : "";
  printDiagnostics(Run.diagnostics());
  if (Run.diagnostics().failed())
    return Failed;
  if (Error E = Record.empty()
                    ? Error::success()
                    : writeAtomically(Record, Run.sources().record().text()))
    return fail(std::move(E));
  return CheckOnly ? Done : write(Bytes, Run);
}

int main(int Argc, char **Argv) {
  std::string Overview = overview();
  if (!startTool("tuc", Argc, Argv, Category, Overview))
    return Unusable;
  ExitCode Code = compile();
  return flushOutput() ? Code : Unusable;
}
