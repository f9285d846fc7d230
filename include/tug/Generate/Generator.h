//===- Generator.h - The language of a grammar ----------------------------===//

#ifndef TUG_GENERATE_GENERATOR_H
#define TUG_GENERATE_GENERATOR_H

#include "tug/Parse/Parser.h"

namespace tug {

struct Generation {
  /// Why it ended early, if it did, and at which length.
  Stop Stopped = Stop::None;
  size_t Length = 0;
  /// The name and line of the rule that was being applied then.
  std::string RuleName;
  LineId RuleLine = 0;
  bool HasEmptySentence = false;
};

/// Calls \p Visit on each sentence of 1 to \p MaxTokens tokens once, shortest
/// first, until it returns false, and \p EndOfLength before each pause for the
/// next length. The limits in \p Options hold for each length.
Generation generate(const Image &G, const ParserOptions &Options,
                    size_t MaxTokens, function_ref<bool(StringRef)> Visit,
                    function_ref<void()> EndOfLength);

} // namespace tug

#endif // TUG_GENERATE_GENERATOR_H
