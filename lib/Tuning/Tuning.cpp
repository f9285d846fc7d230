//===- Tuning.cpp - The order of the steps of tuning ----------------------===//

#include "tug/Tuning/Tuning.h"

using namespace tug;

void tug::tuneGrammar(CheckedGrammar &G) {
  checkDeferral(G);
  findWrittenPlaces(G);
  deferHistory(G);
  findSealable(G);
  chooseQuickCheck(G);
  matchNeeds(G);
  buildFilters(G);
}
