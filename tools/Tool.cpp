//===- Tool.cpp - What the programs do alike ------------------------------===//

#include "Tool.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/WithColor.h"
#include <csignal>
#include <unistd.h>

using namespace tug;
namespace cl = llvm::cl;

static const char *ToolName;

[[noreturn]] static void outOfMemory() {
  llvm::errs() << ToolName << ": error: out of memory\n";
  _exit(Failed);
}

void tug::prepareProcess(const char *Name) {
  ToolName = Name;
  std::set_new_handler(outOfMemory);
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { outOfMemory(); });
  // A closed pipe ends the tool quietly, whatever the parent left in place; a
  // file over the size limit is an error to report.
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool tug::startTool(const char *Name, int Argc, char **Argv,
                    cl::OptionCategory &Category, StringRef Overview) {
  prepareProcess(Name);
  cl::HideUnrelatedOptions(Category);
  for (auto &Entry : cl::getRegisteredOptions())
    if (Entry.first().startswith("help-"))
      Entry.second->setHiddenFlag(cl::ReallyHidden);
  cl::getRegisteredOptions()["help"]->setDescription("Show these options");
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << ToolName << " " TUG_VERSION "\n"; });
  return cl::ParseCommandLineOptions(Argc, Argv, Overview, &llvm::errs());
}

ExitCode tug::fail(const Twine &Message) {
  llvm::WithColor::error(llvm::errs(), ToolName) << Message << '\n';
  return Unusable;
}

ExitCode tug::fail(Error E) { return fail(toString(std::move(E))); }

bool tug::flushOutput() {
  llvm::outs().flush();
  // Diagnostics that cannot be written must not turn into a crash at exit.
  llvm::errs().clear_error();
  std::error_code Code = llvm::outs().error();
  llvm::outs().clear_error();
  if (Code && Code != std::errc::broken_pipe)
    fail("cannot write to standard output: " + Code.message());
  return !Code;
}
