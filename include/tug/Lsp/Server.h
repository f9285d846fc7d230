//===- Server.h - A language server for .tug and TDL ------------*- C++ -*-===//

#ifndef TUG_LSP_SERVER_H
#define TUG_LSP_SERVER_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Speaks the Language Server Protocol, reading from the descriptor \p In,
/// until it is told to exit or the input ends. True if it was shut down first.
bool serveLanguage(int In, raw_ostream &Out);

} // namespace tug

#endif // TUG_LSP_SERVER_H
