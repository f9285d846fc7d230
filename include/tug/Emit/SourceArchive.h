//===- SourceArchive.h - The sources inside an image ----------------------===//
//
// This form never changes, so that every later tuc can rebuild any image. It is
// one Zstandard frame of: the number of files; then for each its name, its
// bytes, and one more than the index of the file it is another name for, or 0.
// Numbers are LEB128, and a string is its length and its bytes.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_EMIT_SOURCEARCHIVE_H
#define TUG_EMIT_SOURCEARCHIVE_H

#include "tug/Syntax/Sources.h"

namespace tug {

std::string packSources(ArrayRef<StoredFile> Files);

/// At least one file, or nothing if \p Section is damaged.
std::optional<std::vector<StoredFile>> unpackSources(StringRef Section);

} // namespace tug

#endif // TUG_EMIT_SOURCEARCHIVE_H
