//===- Cache.h - The image for a grammar, compiled when needed --*- C++ -*-===//
//
// The cache has two files for a grammar: KEY.files, which records all that tuc
// read, and KEY-HASH.img, where HASH is that of the record. So a record never
// leads to another record's image, however many processes share the cache.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_TOOLS_TURUN_CACHE_H
#define TUG_TOOLS_TURUN_CACHE_H

#include "../Tool.h"
#include "tug/Image/Image.h"

namespace tug {

/// Opens an image, or a source by way of tuc. Says on standard error why it
/// cannot, and then leaves the exit code in \p Code. Unless it \p MayBeOld,
/// warns of an image that is older than its sources.
std::unique_ptr<Image> openGrammar(StringRef Path, ExitCode &Code,
                                   bool MayBeOld = false);

} // namespace tug

#endif // TUG_TOOLS_TURUN_CACHE_H
