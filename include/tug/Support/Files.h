//===- Files.h - Reading files, and writing them whole ----------*- C++ -*-===//

#ifndef TUG_SUPPORT_FILES_H
#define TUG_SUPPORT_FILES_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Whether the extension of \p Path names a language that tuc reads.
bool isGrammarPath(StringRef Path);

/// The bytes of a file of up to \p Limit bytes.
Expected<std::string> readFile(StringRef Path, size_t Limit);
/// The same for a file of a grammar, with the limit for its kind.
Expected<std::string> readSourceFile(StringRef Path);

/// Replaces the file at \p Path in one step. Whoever has the old file open or
/// mapped keeps it, and a failure leaves it as it was.
Error writeAtomically(StringRef Path, StringRef Bytes);

/// A record of what some files held, or that they could not be read.
class FileRecords {
public:
  void add(StringRef Path, std::optional<StringRef> Bytes);
  const std::string &text() const { return Text; }
  /// Whether all files are still as \p Recorded, a text(), has them.
  static bool isCurrent(StringRef Recorded);

private:
  std::string Text;
};

} // namespace tug

#endif // TUG_SUPPORT_FILES_H
