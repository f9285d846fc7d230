//===- Comparison.h - Whether an MRS expresses another ----------*- C++ -*-===//

#ifndef TUG_MEANING_COMPARISON_H
#define TUG_MEANING_COMPARISON_H

#include "tug/Meaning/Semantics.h"

namespace tug {

/// Whether \p Found has just the relations of \p Wanted, linked alike, and is
/// at least as specific in each part. It may have more constraints. The
/// variables of both are as the grammar has them.
bool expresses(Semantics &S, const Mrs &Found, const Mrs &Wanted);

} // namespace tug

#endif // TUG_MEANING_COMPARISON_H
