//===- PathReader.cpp - The types that a graph has at many paths ----------===//

#include "tug/Graph/PathReader.h"

using namespace tug;

/// A node that steps go on from. A bare one has no header.
struct PathReader::Visit {
  const Step *Via;
  /// Null on the heap.
  const Word *Graph;
  uint32_t Header;
};

PathReader::PathReader(const Signature &Sig, ArrayRef<PathNode> Paths)
    : Sig(&Sig), Steps{{0, 0, FeatureId::None}} {
  for (uint32_t I = 1; I < Paths.size(); ++I) {
    Steps.push_back({I, Sig.slotOf(Paths[I].Feature), Paths[I].Feature});
    NumSlots = std::max(NumSlots, Steps.back().Slot + 1);
  }
  std::stable_sort(Steps.begin() + 1, Steps.end(),
                   [&](const Step &A, const Step &B) {
                     return Paths[A.Path].Parent < Paths[B.Path].Parent;
                   });
  std::vector<uint32_t> Places(Steps.size());
  for (uint32_t I = 1; I < Steps.size(); ++I)
    Places[Steps[I].Path] = I;
  for (uint32_t I = 1; I < Steps.size(); ++I) {
    Step &Parent = Steps[Places[Paths[Steps[I].Path].Parent]];
    Parent.First = Parent.End ? Parent.First : I;
    Parent.End = I + 1;
  }
}

void PathReader::read(const Heap *H, Visit Root, TypeId RootType,
                      Types &Out) const {
  Out.assign(Steps.size(), TypeId::None);
  TypeId *const Found = Out.data();
  Found[0] = RootType;
  SmallVector<Visit, 256> Queue;
  Queue.resize_for_overwrite(Steps.size() + 1);
  Visit *Last = Queue.data();
  *Last++ = Root;
  // For each slot: the visit that last had an arc in it, and that arc's word or
  // cell.
  struct Arc {
    uint32_t Owner, Value;
  } Arcs[limits::FeaturesPerType + 1];
  std::fill_n(Arcs, NumSlots, Arc{NoIndex, 0});
  const Step *const All = Steps.data();
  for (const Visit *Next = Queue.data(); Next != Last; ++Next) {
    auto [Via, Graph, Header] = *Next;
    const uint32_t Owner = Via->Path;
    const Layout &L = Sig->layout(Found[Owner]);
    const ArrayRef<Slot> Slots(Sig->Slots.data() + L.FirstSlot, L.NumSlots);
    if (ArrayRef<Word> Constraint =
            Header == NoIndex ? Sig->constraint(L) : llvm::None;
        !Constraint.empty()) {
      Graph = Constraint.data();
      Header = word::payload(*Constraint.end());
    }
    // Resolve gives the type of a step's value, and its header.
    auto TakeSteps = [&, Via = Via, Graph = Graph](auto Resolve) {
      for (const Step &To : ArrayRef<Step>(All + Via->First, All + Via->End)) {
        if (To.Slot >= Slots.size() || Slots[To.Slot].Feature != To.Feature)
          continue;
        auto [Value, At] = Resolve(Arcs[To.Slot], Slots[To.Slot].value());
        Found[To.Path] = Value;
        *Last = {&To, Graph, At};
        Last += To.End != 0;
      }
    };
    if (Header == NoIndex) {
      TakeSteps(
          [](Arc, TypeId Default) { return std::pair(Default, NoIndex); });
    } else if (const Word *Words = Graph) {
      for (Word Each :
           ArrayRef<Word>(Words + Header + 1, word::aux(Words[Header])))
        Arcs[word::aux(Each)] = {Owner, Each};
      TakeSteps([&](Arc Own, TypeId Default) {
        // Written so that it compiles without branches.
        Word Keep = -Word(Own.Owner == Owner),
             W = (Own.Value & Keep) | (raw(Default) << 2 & ~Keep);
        Keep = -(W & word::Ref);
        uint32_t At = word::payload(W) & Keep;
        W = (Words[At] & Keep) | (W & ~Keep);
        while (LLVM_UNLIKELY(W & word::Ref))
          W = Words[At = word::payload(W)];
        return std::pair(TypeId(word::payload(W)), At | ((W >> 1 & 1) - 1));
      });
    } else {
      for (Node Each = Header + H->numArcs(Header); Each > Header; --Each)
        Arcs[H->slotAt(Each)] = {Owner, Each};
      TakeSteps([&](Arc Own, TypeId Default) {
        if (Own.Owner != Owner)
          return std::pair(Default, NoIndex);
        Node At = H->find(Own.Value);
        return std::pair(H->type(At), H->numArcs(At) ? At : NoIndex);
      });
    }
  }
}

void PathReader::read(Cursor Root, Types &Out) const {
  read(nullptr,
       {Steps.data(), Root.Graph,
        Root.isBare() ? NoIndex : uint32_t(Root.Header - Root.Graph)},
       Root.type(), Out);
}

void PathReader::read(const Heap &H, Node Root, Types &Out) const {
  Root = H.find(Root);
  read(&H, {Steps.data(), nullptr, H.numArcs(Root) ? Root : NoIndex},
       H.type(Root), Out);
}
