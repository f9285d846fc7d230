//===- PathReader.cpp - The types that a graph has at many paths ----------===//

#include "tug/Graph/PathReader.h"

using namespace tug;

/// The header of a node: in a frozen graph, or on the heap if there is no
/// graph. A bare node has none.
struct PathReader::Place {
  const Word *Graph;
  uint32_t Header;
};

PathReader::PathReader(const Signature &Sig, ArrayRef<PathNode> Paths)
    : Sig(&Sig) {
  for (uint32_t I = 1; I < Paths.size(); ++I)
    Steps.push_back({I, Sig.slotOf(Paths[I].Feature), Paths[I].Feature});
  llvm::stable_sort(Steps, [&](const Step &A, const Step &B) {
    return Paths[A.Path].Parent < Paths[B.Path].Parent;
  });
  for (uint32_t I = 0; I < Steps.size(); ++I) {
    uint32_t Parent = Paths[Steps[I].Path].Parent;
    if (Forks.empty() || Forks.back().Path != Parent)
      Forks.push_back({Parent, 0});
    Forks.back().EndStep = I + 1;
  }
}

void PathReader::read(const Heap *H, Place Root, TypeId RootType,
                      Types &Out) const {
  SmallVector<Place, 256> AllPlaces;
  AllPlaces.resize_for_overwrite(Steps.size() + 1);
  Out.assign(Steps.size() + 1, TypeId::None);
  Place *const Places = AllPlaces.data();
  TypeId *const Found = Out.data();
  Places[0] = Root;
  Found[0] = RootType;
  // For each slot, the arc of the present node that has it, or 0.
  uint32_t Arcs[limits::FeaturesPerType + 1];
  const Step *Next = Steps.data();
  for (const Fork &From : Forks) {
    ArrayRef<Step> Own(Next, Steps.data() + From.EndStep);
    Next = Own.end();
    if (Found[From.Path] == TypeId::None)
      continue;
    const Layout &L = Sig->layout(Found[From.Path]);
    const Slot *Slots = Sig->Slots.data() + L.FirstSlot;
    auto [Graph, Header] = Places[From.Path];
    if (Header == NoIndex && L.ConstraintSize) {
      Graph = Sig->Constraints.data() + L.Constraint;
      Header = word::payload(Graph[L.ConstraintSize]);
    }
    for (const Step &To : Own)
      Arcs[To.Slot] = 0;
    if (Header != NoIndex && Graph)
      for (uint32_t Arc = Header + word::aux(Graph[Header]); Arc > Header;
           --Arc)
        Arcs[word::aux(Graph[Arc])] = Arc;
    else if (Header != NoIndex)
      for (Node Arc = Header + H->numArcs(Header); Arc > Header; --Arc)
        Arcs[H->slotAt(Arc)] = Arc;

    for (const Step &To : Own) {
      if (To.Slot >= L.NumSlots || Slots[To.Slot].Feature != To.Feature)
        continue;
      uint32_t At = Arcs[To.Slot];
      if (Graph) {
        // Written so that it compiles without branches.
        Word Default = word::make(word::Bare, raw(Slots[To.Slot].value())),
             Keep = -Word(At != 0), W = (Graph[At] & Keep) | (Default & ~Keep);
        At = word::payload(W) & -(W & word::Ref);
        Keep = -(W & word::Ref);
        W = (Graph[At] & Keep) | (W & ~Keep);
        while (LLVM_UNLIKELY(word::kind(W) == word::Ref))
          W = Graph[At = word::payload(W)];
        Found[To.Path] = TypeId(word::payload(W));
        Places[To.Path] = {Graph, At | -uint32_t(word::kind(W) == word::Bare)};
      } else if (At) {
        At = H->find(At);
        Found[To.Path] = H->type(At);
        Places[To.Path] = {nullptr, H->numArcs(At) ? At : NoIndex};
      } else {
        Found[To.Path] = Slots[To.Slot].value();
        Places[To.Path] = {nullptr, NoIndex};
      }
    }
  }
}

void PathReader::read(Cursor Root, Types &Out) const {
  read(nullptr,
       {Root.Graph,
        Root.isBare() ? NoIndex : uint32_t(Root.Header - Root.Graph)},
       Root.type(), Out);
}

void PathReader::read(const Heap &H, Node Root, Types &Out) const {
  Root = H.find(Root);
  read(&H, {nullptr, H.numArcs(Root) ? Root : NoIndex}, H.type(Root), Out);
}
