//===- tug-lsp.cpp - The language server ----------------------------------===//

#include "../Tool.h"
#include "tug/Lsp/Server.h"
#include <unistd.h>

using namespace tug;
namespace cl = llvm::cl;

static cl::OptionCategory Category("tug-lsp options");
static cl::opt<bool> UsesStdio(
    "stdio", cl::cat(Category),
    cl::desc("Speak on standard input and output, as it does anyway"));

int main(int Argc, char **Argv) {
  if (!startTool(
          "tug-lsp", Argc, Argv, Category,
          "The language server for .tug and TDL. An editor starts it.\n"))
    return Unusable;
  ExitCode Code = serveLanguage(STDIN_FILENO, llvm::outs()) ? Done : Failed;
  return flushOutput() ? Code : Unusable;
}
