//===- BestParses.h - The best few parses out of very many ------*- C++ -*-===//
//
// Whole graphs seldom pack, so a second pass takes about as long as there are
// parses. But each parse is a derivation of the first pass too, where it has
// the same score and costs no more. So each link of that pass sets a bound on
// all parses that take it. The second pass follows only the links with the best
// bounds, and twice as many each time, until it has enough parses that no other
// link could lead to a better one.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_RESULTS_BESTPARSES_H
#define TUG_RESULTS_BESTPARSES_H

#include "tug/Parse/Parser.h"

namespace tug {

/// A Parser::Selection, by costs and scores.
Pass *findBestParses(Pass &First, size_t Wanted, Parser::Follower Follow);

} // namespace tug

#endif // TUG_RESULTS_BESTPARSES_H
