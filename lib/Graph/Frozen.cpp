//===- Frozen.cpp - Whether words are a frozen graph ----------------------===//

#include "tug/Graph/Frozen.h"
#include "tug/Support/Limits.h"

using namespace tug;

bool tug::isSoundConstraint(ArrayRef<Word> Graph, uint32_t NumValues) {
  auto IsHeader = [&](uint32_t At) {
    return At < Graph.size() && word::kind(Graph[At]) == word::Header;
  };
  // A Ref leads back, or forward to a header, so no chain of them is a loop.
  size_t ArcsEnd = 0;
  for (size_t At = 0; At < Graph.size(); ++At) {
    Word W = Graph[At];
    uint32_t Payload = word::payload(W);
    if (word::kind(W) == word::Ref ? Payload >= At && !IsHeader(Payload)
                                   : Payload >= NumValues)
      return false;
    if (word::kind(W) < word::Header) {
      if (At + 1 < ArcsEnd && word::aux(W) >= word::aux(Graph[At + 1]))
        return false;
      if (word::aux(W) >= limits::FeaturesPerType)
        return false;
      continue;
    }
    if (word::kind(W) != word::Header || At < ArcsEnd)
      return false;
    ArcsEnd = At + 1 + word::aux(W);
    if (ArcsEnd > Graph.size())
      return false;
  }
  return IsHeader(word::payload(*Graph.end()));
}
