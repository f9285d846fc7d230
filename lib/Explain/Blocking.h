//===- Blocking.h - Forms that another form stands in the way of ----------===//

#ifndef TUG_LIB_EXPLAIN_BLOCKING_H
#define TUG_LIB_EXPLAIN_BLOCKING_H

#include "tug/Explain/Cause.h"
#include "tug/Parse/Parser.h"

namespace tug {

/// The tokens of the last sentence that a spelling rule would make, but for an
/// irregular form or a more specific pattern. One that is a word in another way
/// counts only if the sentence parses with the right form.
std::vector<Cause> findBlockedForms(Parser &P);

} // namespace tug

#endif // TUG_LIB_EXPLAIN_BLOCKING_H
