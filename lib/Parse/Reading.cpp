//===- Reading.cpp - How a rule reads with its tags filled in -------------===//

#include "tug/Parse/Reading.h"
#include "llvm/ADT/DenseMap.h"

using namespace tug;

namespace {
enum Form : uint32_t { Value, Variable, NamedVariable, Cycle, Whole };
} // namespace

// Values come before their nodes in a frozen graph, so one pass numbers them
// all.
uint32_t Readings::number(ArrayRef<Word> Graph, unsigned NumRoots,
                          ArrayRef<uint32_t> TagNames) {
  llvm::SmallDenseMap<uint32_t, uint32_t> Names;
  for (auto [Root, Name] :
       llvm::zip(Graph.take_back(TagNames.size()), TagNames))
    if (word::kind(Root) == word::Ref)
      Names.try_emplace(word::payload(Root), Name);

  size_t FirstRoot = Graph.size() - NumRoots;
  SmallVector<uint32_t, 64> Numbers(FirstRoot), Key;
  auto NumberOf = [&](Word W) {
    return word::kind(W) == word::Ref ? Numbers[word::payload(W)]
                                      : number({Value, word::payload(W)});
  };
  uint32_t NumVariables = 0;
  for (size_t At = 0; At < FirstRoot; ++At) {
    Word W = Graph[At];
    auto Type = TypeId(word::payload(W));
    if (word::kind(W) == word::Ref) {
      Numbers[At] = number({Cycle});
    } else if (word::kind(W) == word::Bare) {
      bool IsNamed = Names.count(At);
      Numbers[At] =
          IsNamed && Type == TypeId::Top ? number({NamedVariable, Names[At]})
          : Sig.isLeaf(Type)             ? NumberOf(W)
                             : number({Variable, raw(Type), NumVariables++});
    } else {
      Key = {Value, raw(Type)};
      for (Word Arc : Graph.slice(At + 1, word::aux(W)))
        if (uint32_t Number = NumberOf(Arc);
            Number !=
            number({Value, raw(Sig.defaultValue(Type, word::aux(Arc)))}))
          Key.append({word::aux(Arc), Number});
      Numbers[At] = number(Key);
      At += word::aux(W);
    }
  }
  Key = {Whole};
  for (Word Root : Graph.take_back(NumRoots).drop_back(TagNames.size()))
    Key.push_back(NumberOf(Root));
  return number(Key);
}
