//===- Completion.h - What may be written at a place ------------*- C++ -*-===//
//
// The statement at the cursor is seldom whole, so this reads it by itself, and
// follows its brackets on a heap to learn the type of the node in hand.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_LSP_COMPLETION_H
#define TUG_LIB_LSP_COMPLETION_H

#include "tug/Browse/Browser.h"

namespace tug::lsp {

struct Proposal {
  /// Nothing for a keyword.
  std::optional<SymbolKind> Kind;
  std::string Text, Detail = {};
};

struct Proposals {
  /// The beginning of a name that they replace.
  StringRef Begun;
  /// The likeliest first.
  std::vector<Proposal> Items = {};
};

/// \p Before is the text of a file up to the cursor.
Proposals complete(const Browser &Grammar, StringRef Before, bool IsTdl);

} // namespace tug::lsp

#endif // TUG_LIB_LSP_COMPLETION_H
