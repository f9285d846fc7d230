//===- Expressions.h - The types that stand for NLTK's values
//---------------===//
//
// The NLTK front end writes `<...>` and `(?a + ?b)` values as nodes of these
// types, and reports print such nodes as NLTK would. To the parser they are
// feature graphs like any other.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_SUPPORT_EXPRESSIONS_H
#define TUG_SUPPORT_EXPRESSIONS_H

#include "tug/Support/LLVM.h"

namespace tug::expr {

/// Its Text has ?1, ?2, ... where its Parts go.
inline constexpr StringRef Logic = "*logic*";
inline constexpr StringRef Tuple = "*tuple*";
inline constexpr StringRef Concatenation = "*concat*";
inline constexpr StringRef Set = "*set*";
inline constexpr StringRef SetUnion = "*union*";
inline constexpr StringRef Types[] = {Logic, Tuple, Concatenation, Set,
                                      SetUnion};

inline constexpr StringRef Text = "*text*";
/// A list.
inline constexpr StringRef Parts = "*parts*";

/// The type of all feature structures, and NLTK's two special features.
inline constexpr StringRef Structure = "*structure*";
inline constexpr StringRef Slash = "*slash*";
inline constexpr StringRef Category = "*type*";

} // namespace tug::expr

#endif // TUG_SUPPORT_EXPRESSIONS_H
