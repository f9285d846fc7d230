//===- Idioms.h - Whether the idioms of a sentence are whole ----*- C++ -*-===//
//
// Some members of a sentence's lists, such as the relations of its meaning, may
// stand only in an idiom. Each idiom, in order and as often as it can, takes
// members that fit its inputs. None of that kind may be left.
//
// A member fits if it unifies with an item, and keeps its values apart from the
// others': an idiom asks for links, and makes none.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_IDIOMS_H
#define TUG_PARSE_IDIOMS_H

#include "tug/Parse/Completer.h"
#include "tug/Words/Mapper.h"

namespace tug {

class IdiomChecker {
public:
  IdiomChecker(Context &C, Mapper &Rules);

  /// A member that stands in no idiom, and the statement that says it has to.
  struct Stray {
    /// The string or type by which it was found.
    TypeId Name;
    const MappingRecord *Demand;
  };
  std::optional<Stray> check(Shape Sentence);

  bool takeBrokenSeal() { return H.takeBrokenSeal(); }

private:
  struct Member {
    Node Root;
    bool IsTaken = false;
  };
  void collect(Node Sentence);
  TypeId valueAt(Node From, ArrayRef<FeatureId> Path);
  /// The strings that the members have under a feature, and whether one may
  /// have any.
  struct Offer {
    SmallVector<TypeId, 16> Strings;
    bool IsOpen = false;
  };
  const Offer &offerAt(FeatureId F);
  bool mayMatch(const MappingRecord &Of, const MappingPlan &Plan);
  bool fits(const MappingRecord &Of, uint32_t Slot, Node Item, Node Candidate);
  bool match(const MappingRecord &Of, Node First,
             SmallVectorImpl<Member *> &Chosen);
  size_t countValues() const;
  std::optional<Stray> findStray(Node Sentence);

  Context &C;
  Mapper &Rules;
  Heap H;
  std::vector<SmallVector<FeatureId>> Lists;
  std::vector<Member> Members;
  /// The values of the members that are no strings, and how many are distinct.
  std::vector<Node> Values;
  llvm::DenseMap<uint32_t, Offer> Offers;
  size_t NumValues = 0;
  /// For each idiom, the strings that its items have as values, once known.
  std::vector<std::optional<SmallVector<std::pair<FeatureId, TypeId>, 2>>>
      Strings;
  /// From a pattern and a value to whether they match.
  PairMap Matched;
};

} // namespace tug

#endif // TUG_PARSE_IDIOMS_H
