//===- YY.h - Input that is already tokenized -------------------*- C++ -*-===//
//
// A line is a lattice of tokens, each of the form
//
//   (id, start, end, <from:to>, paths, "form" "surface", ipos, "rule", "TAG"
//   0.9)
//
// The characters, the surface and the tags may be left out. As in ACE, the
// paths, the surface, ipos and the rules are read and not used.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_YY_H
#define TUG_WORDS_YY_H

#include "tug/Words/InputToken.h"

namespace tug {

/// An error says what was expected, and at which column.
Expected<std::vector<InputToken>> readYY(StringRef Line);

} // namespace tug

#endif // TUG_WORDS_YY_H
