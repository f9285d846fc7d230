//===- SimpleMrs.h - An MRS as text -----------------------------*- C++ -*-===//

#ifndef TUG_MEANING_SIMPLEMRS_H
#define TUG_MEANING_SIMPLEMRS_H

#include "tug/Meaning/Mrs.h"

namespace tug {

/// On one line; or \p LaidOut with a line for each relation.
std::string printMrs(const Mrs &M, bool LaidOut = false);

/// Without the words in a message: "'_dog_n'", or "'named' (\"Kim\")".
std::string describeRelation(const Mrs::Relation &R);

Expected<Mrs> readMrs(StringRef Text);

/// Finds where an MRS ends in a run of lines.
class MrsExtent {
public:
  /// Whether \p Line can only be the first of an MRS.
  static bool begins(StringRef Line);
  /// False if \p Line leaves no bracket open.
  bool goesOnAfter(StringRef Line);

private:
  int64_t Depth = 0;
};

} // namespace tug

#endif // TUG_MEANING_SIMPLEMRS_H
