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
  Peers.back() = {List, std::exchange(Lasts[List], Phrase)};
}

/// A graph that says less is seldom the longer one.
bool Packer::subsumes(const Category &General, const Category &Specific) {
  if (!C.Allowance.tick() || General.As != Specific.As ||
      General.Form.graph().size() > Specific.Form.graph().size())
    return false;
  for (unsigned First = 0; First < C.Check.width();
       First += QuickCheck::Lanes) {
    const TypeMask *Narrow = Specific.Vector + First,
                   *Wide = General.Vector + First;
    TypeMask Beyond = 0;
    for (unsigned I = 0; I < QuickCheck::Lanes; ++I)
      Beyond |= Narrow[I] & ~Wide[I];
    if (Beyond)
      return false;
  }
  return C.Allowance.tick(General.Form.graph().size() / 64) &&
         Test.holds(General.Form.graph(), Specific.Form.graph());
}

bool Packer::pack(EdgeId Phrase) {
  Peer &Own = Peers[Phrase - First];
  const Category &Specific = A.category(F.Edges[Phrase].category());
  for (EdgeId Other = Own.List == NoIndex ? NoIndex : Lasts[Own.List];
       Other != NoIndex && Own.Host == NoIndex;
       Other = Peers[Other - First].Before)
    if (Other != Phrase && Peers[Other - First].Host == NoIndex &&
        subsumes(A.category(F.Edges[Other].category()), Specific))
      Own.Host = Other;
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
