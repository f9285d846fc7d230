//===- GraphTable.cpp - The graphs of a sentence, each part once ----------===//

#include "GraphTable.h"
#include "JsonWriter.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

uint32_t GraphTable::Numbering::operator()(StringRef Key) {
  auto [It, IsNew] = Numbers.try_emplace(Key, Keys.size());
  if (IsNew)
    Keys.push_back(It->first());
  return It->second;
}

uint32_t GraphTable::add(const Avm &Shown) {
  // The lowest three bits are the kind.
  enum : unsigned { HasTag = 8, IsTail = 16, IsDifference = 32 };
  std::vector<std::string> Open{""};
  std::string Repeats;
  for (const AvmPart &Part : Shown.Parts) {
    if (!Part.closes()) {
      unsigned Flags = Part.What | (Part.Tag ? HasTag : 0U) |
                       (Part.IsTail ? IsTail : 0U) |
                       (Part.IsDifference ? IsDifference : 0U);
      std::string &New = Open.emplace_back(std::to_string(Flags));
      for (StringRef Text : {StringRef(Part.Feature), StringRef(Part.Text)})
        New += "," + std::to_string(Texts(Text));
    }
    if (Part.What == AvmPart::Repeat)
      Repeats += "," + std::to_string(Part.Tag);
    if (Part.opens())
      continue;
    uint32_t Number = Parts(Open.back());
    Open.pop_back();
    Open.back() += "," + std::to_string(Number);
  }
  return Graphs(Open[0].substr(1) + Repeats);
}

void GraphTable::write(raw_ostream &OS) const {
  std::string Quoted;
  llvm::raw_string_ostream Out(Quoted);
  JsonWriter(Out).value(Texts.Keys);
  OS << "{\"texts\":" << llvm::join(llvm::split(Quoted, '<'), "\\u003c")
     << ",\"parts\":[[" << llvm::join(Parts.Keys, "],[") << "]],\"graphs\":[["
     << llvm::join(Graphs.Keys, "],[") << "]]}";
}
