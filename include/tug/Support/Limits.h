//===- Limits.h - Every fixed limit, in one place -------------------------===//
//
// docs/limits.md lists these for users.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_SUPPORT_LIMITS_H
#define TUG_SUPPORT_LIMITS_H

#include <cstddef>

namespace tug::limits {

inline constexpr size_t FileBytes = size_t(64) << 20;
/// Of a .mem file. The ERG's has 85 MB.
inline constexpr size_t ModelBytes = size_t(256) << 20;
inline constexpr size_t AllFilesBytes = size_t(1) << 30;
inline constexpr unsigned IncludeDepth = 200;
inline constexpr unsigned TdlIncludes = 10'000;
/// Of groups, in a REPP tokenizer.
inline constexpr size_t GroupCalls = 2000;
inline constexpr unsigned Nesting = 1000;
inline constexpr size_t MacroTermsPerStatement = 200'000;
inline constexpr size_t MacroTermsPerGrammar = 4'000'000;
inline constexpr unsigned Daughters = 64;
inline constexpr size_t Choices = 256;
inline constexpr double Cost = 1e15;
inline constexpr unsigned LPSides = 500;
inline constexpr size_t AddedTypes = 50'000;
inline constexpr size_t TypesAndStrings = 1'000'000;
inline constexpr unsigned FeaturesPerType = 1023;
/// Of an MRS that is to be realized.
inline constexpr unsigned Relations = 128, Constraints = 1000;
inline constexpr size_t GraphWords = 1'000'000;
inline constexpr size_t ConstraintWords = 100'000'000;
inline constexpr size_t SearchSteps = 1'000'000;
inline constexpr size_t ExpandedOrders = 100'000;
inline constexpr unsigned SpellingRules = 100;
inline constexpr size_t Positions = 1000;
inline constexpr size_t Tags = 200;
/// For one rule, besides ten for each token.
inline constexpr size_t MappingSteps = 1000;
inline constexpr size_t SentenceBytes = 1'000'000;
inline constexpr size_t SentenceTokens = 20'000;
inline constexpr size_t TreeNodes = 1'000'000;
inline constexpr size_t ComparedTrees = 10'000;
/// Of a table of a profile, unpacked; and of a message to the language server.
inline constexpr size_t ProfileBytes = size_t(256) << 20,
                        MessageBytes = 2 * FileBytes;

} // namespace tug::limits

#endif // TUG_SUPPORT_LIMITS_H
