//===- Packer.cpp - Packing phrases into more general ones ----------------===//

#include "tug/Parse/Packer.h"

using namespace tug;

void Packer::beginVertex() {
  First = F.Edges.size();
  Peers.clear();
  Lists.clear();
  Lasts.clear();
  Agenda = {};
}

void Packer::add(EdgeId Phrase) {
  const Edge &E = F.Edges[Phrase];
  Agenda.emplace(E.Start, ~Phrase);
  Peers.resize(Phrase - First + 1);
  const Category &Own = A.category(E.category());
  if (E.IsEntry || E.Start == E.End || !Own.Vector || !Own.Form.store().empty())
    return;
  uint32_t List = Lists.insert(E.Start, raw(Own.Type), Lasts.size());
  if (List == Lasts.size())
    Lasts.push_back(NoIndex);
  Peers.back() = {List, std::exchange(Lasts[List], Phrase), NoIndex,
                  uint32_t(Own.Form.graph().size()), &Own};
}

EdgeId Packer::findHost(EdgeId Phrase) {
  // A span may have hundreds of phrases that differ only deep inside. A host is
  // nearly always among the first few that get past the masks.
  constexpr unsigned MaxTries = 6;
  const Peer &Own = Peers[Phrase - First];
  unsigned Tries = 0;
  for (EdgeId Id = Own.List == NoIndex ? NoIndex : Lasts[Own.List];
       Id != NoIndex && Tries < MaxTries && C.Allowance.tick();
       Id = Peers[Id - First].Before) {
    const Peer &Other = Peers[Id - First];
    if (Other.Size > Own.Size || Id == Phrase || Other.Host != NoIndex ||
        Other.Of->As != Own.Of->As ||
        !C.Check.maySubsume(Other.Of->Vector, Own.Of->Vector))
      continue;
    // What has been learned may not change which phrases are tried.
    ++Tries;
    if (A.learned().maySubsume(Other.Of->Types, Own.Of->Types) &&
        C.Allowance.tick(Other.Size / 64) &&
        Test.holds(Other.Of->Form.graph(), Own.Of->Form.graph()))
      return Id;
  }
  return NoIndex;
}

bool Packer::pack(EdgeId Phrase) {
  Peer &Own = Peers[Phrase - First];
  Own.Host = findHost(Phrase);
  if (Own.Host == NoIndex)
    return false;
  for (uint32_t At = F.Edges[Phrase].FirstLink; At != NoIndex;
       At = F.Links[At].Next)
    F.link(Own.Host, F.Links[At].Left, F.Links[At].Right);
  return true;
}

EdgeId Packer::next() {
  while (!Agenda.empty()) {
    EdgeId Phrase = ~Agenda.top().second;
    Agenda.pop();
    if (!pack(Phrase))
      return Phrase;
  }
  return NoIndex;
}
