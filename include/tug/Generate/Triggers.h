//===- Triggers.h - Which words without meaning to try ----------*- C++ -*-===//
//
// A trigger rule names an entry, and has a list of relations. The entry is
// tried if the meaning has distinct relations that fit those. A predicate
// "~..." is a regular expression.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GENERATE_TRIGGERS_H
#define TUG_GENERATE_TRIGGERS_H

#include "tug/Generate/Target.h"
#include "tug/Support/Regex.h"
#include "llvm/ADT/StringSet.h"

namespace tug {

/// A part of a Context.
class Triggers {
public:
  explicit Triggers(Context &C);
  bool empty() const { return Plans.empty(); }
  /// The names of the entries, in lower case.
  llvm::StringSet<> fire(const Target &T);

private:
  struct Item {
    TypeId Predicate = TypeId::Top;
    /// An index in Patterns, or NoIndex.
    uint32_t Pattern = NoIndex;
    SmallVector<FeatureId, 2> Roles = {};
  };
  struct Plan {
    std::string Entry;
    SmallVector<Item, 1> Items = {};
    /// With a root for each item, and without the patterns.
    std::vector<Word> Graph = {};
  };

  void addPlan(const Rule &R);
  bool mayFit(const Item &Wanted, const Target &T, uint32_t Index,
              TypeId Predicate);
  bool match(const Plan &P, const Target &T, Node First, size_t Next,
             RelationSet Taken);

  Context &C;
  Semantics &S;
  Heap H;
  std::vector<Plan> Plans;
  /// Nothing for one that is malformed.
  std::vector<std::optional<Regex>> Patterns;
  /// From the string of a pattern to its index; from that and a predicate to
  /// whether they match.
  PairMap PatternIndices, Matched;
};

} // namespace tug

#endif // TUG_GENERATE_TRIGGERS_H
