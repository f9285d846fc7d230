//===- Names.h - The types and features that stand for NLTK's -------------===//

#ifndef TUG_LOGIC_NAMES_H
#define TUG_LOGIC_NAMES_H

#include "tug/Support/LLVM.h"

namespace tug::expr {

/// Its Text is as storeExpression() writes it, and its Parts list what goes
/// into the holes of that.
inline constexpr StringRef Expression = "*expression*";
inline constexpr StringRef Text = "*text*", Parts = "*parts*";

/// The type of all feature structures, and NLTK's two special features.
inline constexpr StringRef Structure = "*structure*";
inline constexpr StringRef Slash = "*slash*";
inline constexpr StringRef Category = "*type*";

/// The types for True and False.
inline constexpr StringRef True = "+", False = "-";
/// Put before such a type, a number or None, if a category has its name.
inline constexpr StringRef LiteralMark = "=";

} // namespace tug::expr

#endif // TUG_LOGIC_NAMES_H
