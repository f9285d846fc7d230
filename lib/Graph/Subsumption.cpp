//===- Subsumption.cpp - Whether one frozen graph says less ---------------===//

#include "tug/Graph/Subsumption.h"

using namespace tug;

static uint32_t target(ArrayRef<Word> Graph, uint32_t At) {
  while (word::kind(Graph[At]) == word::Ref)
    At = word::payload(Graph[At]);
  return At;
}

bool SubsumptionTest::holds(ArrayRef<Word> General, ArrayRef<Word> Specific) {
  Partners.assign(General.size(), NoIndex);
  Todo.clear();
  auto Subsumes = [&](Word W, TypeId T) {
    return Meets.subsumes(TypeId(word::payload(W)), T);
  };
  auto Pair = [&](uint32_t G, uint32_t S) {
    G = target(General, G);
    S = target(Specific, S);
    if (Partners[G] != NoIndex)
      return Partners[G] == S;
    Partners[G] = S;
    if (word::kind(General[G]) == word::Header) {
      if (word::kind(Specific[S]) != word::Header)
        return false;
      Todo.emplace_back(G, S);
    }
    return Subsumes(General[G], TypeId(word::payload(Specific[S])));
  };
  if (!Pair(General.size() - 1, Specific.size() - 1))
    return false;
  while (!Todo.empty()) {
    auto [G, S] = Todo.pop_back_val();
    auto Type = TypeId(word::payload(Specific[S]));
    uint32_t LastG = G + word::aux(General[G]),
             LastS = S + word::aux(Specific[S]);
    for (++G, ++S; G <= LastG || S <= LastS;) {
      uint32_t Left = G <= LastG ? word::aux(General[G]) : NoIndex,
               Right = S <= LastS ? word::aux(Specific[S]) : NoIndex;
      // An arc to a dropped value says less than the default.
      if (Left == Right ? !Pair(G++, S++)
          : Left > Right
              ? Specific[S++] == word::make(word::Bare, 0, Right)
              : word::kind(General[G]) != word::Bare ||
                    !Subsumes(General[G++],
                              Meets.signature().defaultValue(Type, Left)))
        return false;
    }
  }
  return true;
}
