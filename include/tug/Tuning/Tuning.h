//===- Tuning.h - What is derived for speed alone -------------------------===//
//
// Whatever these steps decide, every sentence has the same parses; but see
// Sealer.h on cycles.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_TUNING_TUNING_H
#define TUG_TUNING_TUNING_H

#include "tug/Passes/CheckedGrammar.h"

namespace tug {

/// Runs the steps below in their order, on a grammar without errors.
void tuneGrammar(CheckedGrammar &G);

/// Deferral.cpp: decides whether deferred features need a second pass.
void checkDeferral(CheckedGrammar &G);
/// History.cpp: if they do, defers more.
void deferHistory(CheckedGrammar &G);
/// Sealing.cpp: the lists that the second pass need not carry.
void findSealable(CheckedGrammar &G);
/// WrittenPlaces.cpp: the strings that a position in the line may meet.
void findWrittenPlaces(CheckedGrammar &G);
/// QuickCheckPaths.cpp.
void chooseQuickCheck(CheckedGrammar &G);
/// Needs.cpp: finds which rule can fill which daughter.
void matchNeeds(CheckedGrammar &G);
/// Filters.cpp: builds the filters of the default strategy.
void buildFilters(CheckedGrammar &G);

} // namespace tug

#endif // TUG_TUNING_TUNING_H
