//===- Choices.cpp - The meanings that 'or' gives -------------------------===//

#include "tug/Image/Choices.h"
#include "tug/Graph/Walk.h"

using namespace tug;

void ChoiceWalker::add(ArrayRef<RuleGoal> Goals, ArrayRef<Node> Arguments,
                       Choices &Open) {
  for (const RuleGoal &Each : Goals) {
    const RelationRecord &Record = Relations[Each.Relation];
    if (Record.Arity > Arguments.size())
      return;
    if (Record.Kind == RelationKind::Choice && Record.Arity &&
        Each.Daughter == NoIndex)
      Open.push_back({Each.Relation, Arguments.take_front(Record.Arity)});
    Arguments = Arguments.drop_front(Record.Arity);
  }
}

void ChoiceWalker::walk(Choices Open, Node List, unsigned Depth,
                        function_ref<void(bool)> Visit) {
  // In a damaged image, a choice may lead to itself.
  constexpr unsigned MaxDepth = 64;
  NodeSet Own, Under;
  Own.insert(H.find(List));
  addReachable(H, List, Under);
  Choice *Next = llvm::find_if(Open, [&](const Choice &Each) {
    return Under.count(H.find(Each.Arguments[0])) ||
           reachesAny(H, Each.Arguments[0], Own);
  });
  if (Next == Open.end() || Depth == MaxDepth)
    return Visit(Depth > 0);
  Choice Taken = *Next;
  Open.erase(Next);
  for (uint32_t Number = 0; H.trial([&] {
         SmallVector<Node> Roots;
         auto Goals = Load(Taken.Relation, Number, Roots);
         if (!Goals || Roots.size() < Taken.Arguments.size())
           return false;
         for (auto [Argument, Root] : llvm::zip(Taken.Arguments, Roots))
           if (!H.unify(Argument, Root))
             return true;
         Choices Left = Open;
         add(*Goals, ArrayRef<Node>(Roots).drop_front(Taken.Arguments.size()),
             Left);
         walk(std::move(Left), List, Depth + 1, Visit);
         return true;
       });)
    ++Number;
}

void ChoiceWalker::run(ArrayRef<Node> Roots, unsigned Arity,
                       ArrayRef<RuleGoal> Goals,
                       function_ref<void(bool)> Visit) {
  Choices Open;
  add(Goals, Roots.drop_front(1 + Arity), Open);
  // The mother may be given by a choice alone, and lack the list until then.
  const SmallVector<FeatureId> &Path = Paths[Paths.ownList(Arity == 0)];
  Node List = Open.empty() ? NoIndex : presentValue(H, Roots[0], Path);
  if (Open.empty())
    Visit(false);
  else
    walk(std::move(Open), List == NoIndex ? Roots[0] : List, 0, Visit);
}
