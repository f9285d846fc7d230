//===- NearestWord.h - What a misspelt word stands for --------------------===//

#ifndef TUG_SUPPORT_NEARESTWORD_H
#define TUG_SUPPORT_NEARESTWORD_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Edits (a swap of neighbours is one) from \p A to \p B, or \p Most + 1.
unsigned editDistance(std::u32string_view A, std::u32string_view B,
                      unsigned Most);

/// Finds the candidate that a misspelt word most likely stands for.
class NearestWord {
public:
  /// With \p AnyDistance, there is an answer however unlike it is.
  explicit NearestWord(StringRef Word, bool AnyDistance = false);
  void consider(StringRef Candidate);
  /// Empty if nothing was near enough.
  const std::string &best() const { return Best; }

private:
  std::u32string Wanted;
  std::string Best;
  unsigned Bound;
};

} // namespace tug

#endif // TUG_SUPPORT_NEARESTWORD_H
