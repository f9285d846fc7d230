//===- Choices.h - The meanings that 'or' gives -----------------*- C++ -*-===//
//
// An 'or' is a goal, so the relations in its alternatives are not in the graph
// of its rule. The compiler and the generator both have to see them there.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_CHOICES_H
#define TUG_IMAGE_CHOICES_H

#include "tug/Image/MrsPaths.h"
#include "tug/Image/Rule.h"

namespace tug {

class ChoiceWalker {
public:
  /// Loads clause \p Number of a relation, and returns its goals. Nothing after
  /// the last.
  using Loader = function_ref<std::optional<ArrayRef<RuleGoal>>(
      uint32_t Relation, uint32_t Number, SmallVectorImpl<Node> &Roots)>;

  ChoiceWalker(const MrsPaths &Paths, ArrayRef<RelationRecord> Relations,
               Heap &H, Loader Load)
      : Paths(Paths), Relations(Relations), H(H), Load(Load) {}

  /// Calls \p Visit with each way to take the choices of a rule that bear on
  /// its own relations, and tells it whether there are any.
  void run(ArrayRef<Node> Roots, unsigned Arity, ArrayRef<RuleGoal> Goals,
           function_ref<void(bool HasChosen)> Visit);

private:
  struct Choice {
    uint32_t Relation;
    ArrayRef<Node> Arguments;
  };
  using Choices = SmallVector<Choice, 2>;

  void add(ArrayRef<RuleGoal> Goals, ArrayRef<Node> Arguments, Choices &Open);
  void walk(Choices Open, Node List, unsigned Depth,
            function_ref<void(bool)> Visit);

  const MrsPaths &Paths;
  ArrayRef<RelationRecord> Relations;
  Heap &H;
  Loader Load;
};

} // namespace tug

#endif // TUG_IMAGE_CHOICES_H
