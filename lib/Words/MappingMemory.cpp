//===- MappingMemory.cpp - What a token rule has made before --------------===//

#include "tug/Words/MappingMemory.h"

using namespace tug;

void MappingMemory::ask(RuleId Rule) {
  Question.assign(1, raw(Rule));
  Mentioned.clear();
}

uint32_t MappingMemory::number(uint32_t Place) {
  uint32_t Index = llvm::find(Mentioned, Place) - Mentioned.begin();
  if (Index == Mentioned.size())
    Mentioned.push_back(Place);
  return Index;
}

void MappingMemory::add(Token Given) {
  Question.push_back(Given.first);
  for (uint32_t Place : Places.list(Given.second))
    Question.push_back(number(Place));
}

void MappingMemory::add(TypeId Substitute) {
  Question.push_back(Places.isPlace(Substitute) ? ~number(raw(Substitute))
                                                : raw(Substitute));
}

std::optional<bool> MappingMemory::recall(SmallVectorImpl<Token> &Outputs) {
  Open = NoIndex;
  // With so many, some places may have stayed in a template.
  if (Mentioned.size() >= PlaceTable::MaxHolders)
    return std::nullopt;
  uint32_t Id = Questions.intern(Question).first;
  Starts.resize(Questions.size(), NoIndex);
  if (Starts[Id] == NoIndex) {
    Open = Id;
    return std::nullopt;
  }
  const uint32_t *Next = &Answers[Starts[Id]];
  if (*Next == NoIndex)
    return false;
  for (uint32_t Left = *Next++; Left > 0; --Left) {
    ArrayRef<uint32_t> Numbers(Next + 2, Next[1]);
    SmallVector<uint32_t, 8> Own;
    for (uint32_t Number : Numbers)
      Own.push_back(Mentioned[Number]);
    Outputs.emplace_back(Next[0], Places.intern(Own));
    Next = Numbers.end();
  }
  return true;
}

void MappingMemory::remember(bool Applies, ArrayRef<Token> Outputs) {
  if (Open == NoIndex)
    return;
  Starts[Open] = Answers.size();
  Answers.push_back(Applies ? Outputs.size() : NoIndex);
  for (auto [Template, At] : Outputs) {
    Answers.push_back(Template);
    Answers.push_back(Places.list(At).size());
    for (uint32_t Place : Places.list(At))
      Answers.push_back(number(Place));
  }
}
