//===- ImageWriter.h - From the checked grammar to an image ---------------===//

#ifndef TUG_EMIT_IMAGEWRITER_H
#define TUG_EMIT_IMAGEWRITER_H

#include "tug/Passes/CheckedGrammar.h"

namespace tug {

/// Completes the tables of \p G and returns the bytes of its image.
std::string writeImage(CheckedGrammar &G);

} // namespace tug

#endif // TUG_EMIT_IMAGEWRITER_H
