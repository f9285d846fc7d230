//===- Senses.h - The semantic index ----------------------------*- C++ -*-===//

#ifndef TUG_LIB_EMIT_SENSES_H
#define TUG_LIB_EMIT_SENSES_H

#include "tug/Passes/CheckedGrammar.h"

namespace tug {

/// Fills Senses and Predicates. \p Ids has the record of each rule.
void writeSenses(CheckedGrammar &G, ArrayRef<uint32_t> Ids);

} // namespace tug

#endif // TUG_LIB_EMIT_SENSES_H
