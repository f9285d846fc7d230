//===- Rename.h - Giving a name up for another ------------------*- C++ -*-===//

#ifndef TUG_LIB_LSP_RENAME_H
#define TUG_LIB_LSP_RENAME_H

#include "Workspace.h"

namespace tug::lsp {

struct Replacement {
  SourceRange Range;
  std::string Text;
};

/// The edits that rename what \p Of names. Fails unless the grammar is as sound
/// after them as before.
Expected<std::vector<Replacement>> rename(const Snapshot &In, const Mention &Of,
                                          StringRef NewName);

} // namespace tug::lsp

#endif // TUG_LIB_LSP_RENAME_H
