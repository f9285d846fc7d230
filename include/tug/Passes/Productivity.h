//===- Productivity.h - Which rules can be completed ----------------------===//

#ifndef TUG_PASSES_PRODUCTIVITY_H
#define TUG_PASSES_PRODUCTIVITY_H

#include "tug/Passes/CheckedGrammar.h"

namespace tug {

struct Productivity {
  llvm::BitVector Needs, Rules;
};

/// The needs that can be met, and the rules that can have all theirs met, from
/// the entries that \p Counts accepts and, with \p Terminals, from terminals.
Productivity findProductive(const CheckedGrammar &G, bool Terminals,
                            function_ref<bool(const CheckedRule &)> Counts);

/// The needs that a phrase of no tokens may meet.
llvm::BitVector findNullable(const CheckedGrammar &G);

} // namespace tug

#endif // TUG_PASSES_PRODUCTIVITY_H
