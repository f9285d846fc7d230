//===- Lookup.h - The entries and rules for a meaning -----------*- C++ -*-===//

#ifndef TUG_GENERATE_LOOKUP_H
#define TUG_GENERATE_LOOKUP_H

#include "tug/Generate/Target.h"

namespace tug {

/// An entry or rule whose relations have been made those of a target.
struct Use {
  const Rule *R;
  RelationSet Covered;
  /// Empty unless it is a word.
  StringRef Spelling;
  LineId Line;
  /// Those that it covers without having their constants, as a name.
  RelationSet Vague = {};
};

/// Those without relations are among them: all rules, and the words that are
/// triggered, or all if the grammar has no triggers.
/// \p WithProperties is as in Target::impose().
std::vector<Use> lookUpUses(const Target &T, bool WithProperties);

} // namespace tug

#endif // TUG_GENERATE_LOOKUP_H
