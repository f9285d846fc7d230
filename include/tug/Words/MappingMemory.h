//===- MappingMemory.h - What a token rule has made before ------*- C++ -*-===//
//
// Most tokens go through the same dozen rules wherever they stand. What a rule
// makes depends on the templates of its tokens, on what it substitutes, and on
// which of all their places are the same; not on what those places are. So that
// is the question under which its outputs are remembered.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_MAPPINGMEMORY_H
#define TUG_WORDS_MAPPINGMEMORY_H

#include "tug/Words/Lattice.h"

namespace tug {

class MappingMemory {
public:
  /// A template in Context::TokenGraphs, and its places.
  using Token = std::pair<uint32_t, PlacesId>;

  explicit MappingMemory(PlaceTable &Places) : Places(Places) {}

  /// Begins a question about the rule \p Rule, to which the next three add.
  void ask(RuleId Rule);
  void add(Token Given);
  void add(TypeId Substitute);
  /// For a string that matters for its letters, even if it is a place.
  void addText(TypeId Text) { Question.push_back(raw(Text)); }

  /// Whether the rule has applied, if the question so far has been answered.
  std::optional<bool> recall(SmallVectorImpl<Token> &Outputs);
  /// Answers the question that recall() could not.
  void remember(bool Applies, ArrayRef<Token> Outputs);
  size_t bytes() const {
    return Questions.bytes() + bytesOf(Starts) + bytesOf(Answers);
  }

private:
  uint32_t number(uint32_t Place);

  PlaceTable &Places;
  SmallVector<uint32_t, 32> Question;
  /// The places in the question, by their numbers there.
  SmallVector<uint32_t, 16> Mentioned;
  /// The number of the question that recall() could not answer, or NoIndex.
  uint32_t Open = NoIndex;
  Interner Questions;
  /// For each question, where its answer begins, or NoIndex.
  std::vector<uint32_t> Starts;
  /// The number of outputs, or NoIndex for a refusal. Then for each output its
  /// template, the count of its places, and their numbers.
  std::vector<uint32_t> Answers;
};

} // namespace tug

#endif // TUG_WORDS_MAPPINGMEMORY_H
