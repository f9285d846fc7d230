//===- Tool.h - What the programs do alike --------------------------------===//

#ifndef TUG_TOOLS_TOOL_H
#define TUG_TOOLS_TOOL_H

#include "tug/Support/LLVM.h"
#include "llvm/Support/CommandLine.h"

namespace tug {

enum ExitCode { Done = 0, Failed = 1, Unusable = 2 };

/// Sets up what happens on signals, and when memory runs out.
void prepareProcess(const char *Name);

/// Prepares the process and reads the options in \p Category. False after a
/// usage error.
bool startTool(const char *Name, int Argc, char **Argv,
               llvm::cl::OptionCategory &Category, StringRef Overview);

/// Prints "NAME: error: MESSAGE" and returns Unusable.
ExitCode fail(const Twine &Message);
ExitCode fail(Error E);

/// Flushes standard output. If that or an earlier write failed, says so.
bool flushOutput();

} // namespace tug

#endif // TUG_TOOLS_TOOL_H
