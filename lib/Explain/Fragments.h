//===- Fragments.h - The largest phrases of a sentence with no parse ------===//

#ifndef TUG_LIB_EXPLAIN_FRAGMENTS_H
#define TUG_LIB_EXPLAIN_FRAGMENTS_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Pass.h"

namespace tug {

/// Parses \p S with \p All. Nothing if that pass is approximate, and leaves it
/// open whether a phrase spans the sentence.
std::optional<Cause> findFragments(Pass &All, const Sentence &S);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_FRAGMENTS_H
