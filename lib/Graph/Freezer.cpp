//===- Freezer.cpp - From the heap to the canonical form ------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Support/Limits.h"

using namespace tug;

/// Holds the place of a node that one of its own values refers to.
static constexpr Word Placeholder = 3;

inline void Freezer::reach(Node Cell, uint16_t SlotIndex) {
  Node N = H.find(Cell);
  if (Marks[N] >= Epoch) {
    Visited &V = Nodes[Marks[N] - Epoch];
    ++V.References;
    Cyclic |= V.IsOpen;
    Script.push_back({Marks[N] - Epoch, SlotIndex, Event::Again});
    return;
  }
  uint32_t Index = Nodes.size();
  Marks[N] = Epoch + Index;
  unsigned NumArcs = H.numArcs(N);
  Nodes.push_back({N, 1, NoIndex, NumArcs != 0});
  Script.push_back({Index, SlotIndex, NumArcs ? Event::Enter : Event::Leaf});
  if (NumArcs)
    Frames.push_back({N + 1, N + 1 + NumArcs, Index, SlotIndex,
                      SkipDeferred ? H.Sig.slots(TypeId(H.Values[N] >> 2))
                                   : ArrayRef<Slot>()});
}

void Freezer::search(ArrayRef<Node> Roots) {
  Epoch += Nodes.size();
  if (Epoch > (1U << 31)) {
    Marks.clear();
    Epoch = 1;
  }
  if (Marks.size() < H.size())
    Marks.resize(H.Capacity);
  Nodes.clear();
  Script.clear();
  Cyclic = false;
  for (Node Root : Roots) {
    reach(Root, 0);
    while (!Frames.empty()) {
      Frame &Top = Frames.back();
      if (Top.Next == Top.End) {
        Nodes[Top.Index].IsOpen = false;
        Script.push_back({Top.Index, Top.Slot, Event::Exit});
        Frames.pop_back();
        continue;
      }
      Node Arc = Top.Next++;
      uint16_t SlotIndex = H.Labels[Arc];
      if (SlotIndex >= Top.Slots.size() || !Top.Slots[SlotIndex].isDeferred())
        reach(Arc, SlotIndex);
    }
  }
}

/// The word by which arcs lead to a bare node.
inline Word Freezer::finishBare(Visited &V, TypeId T) {
  Word Bare = word::make(word::Bare, raw(T));
  if (V.References == 1)
    return Bare;
  V.Offset = Words.size();
  Words.push_back(Bare);
  return word::make(word::Ref, V.Offset);
}

/// Whether the words from \p First on say no more than the constraint of \p T.
bool Freezer::equalsConstraint(TypeId T, uint32_t First,
                               uint32_t HeaderAt) const {
  ArrayRef<Word> Constraint = H.Sig.constraint(T);
  if (Constraint.size() != Words.size() - First ||
      word::payload(*Constraint.end()) != HeaderAt - First)
    return false;
  for (size_t I = 0; I < Constraint.size(); ++I) {
    Word Expected = Constraint[I];
    if (word::kind(Expected) == word::Ref)
      Expected += First << 2;
    // Types share constraints, so the one in the root's header may differ.
    if (Words[First + I] != Expected && First + I != HeaderAt)
      return false;
  }
  return true;
}

inline Word Freezer::finishNode(Visited &V, const Pending &Start) {
  auto T = TypeId(H.Values[V.At] >> 2);
  ArrayRef<Slot> Slots = H.Sig.slots(T);
  uint32_t HeaderAt = Words.size();
  Words.resize_for_overwrite(HeaderAt + 1 + Values.size() - Start.FirstValue);
  Word *Arcs = Words.data() + HeaderAt + 1;
  uint32_t NumArcs = 0;
  for (Word Arc : ArrayRef<Word>(Values).drop_front(Start.FirstValue)) {
    uint32_t SlotIndex = word::aux(Arc);
    Arcs[NumArcs] = Arc;
    NumArcs +=
        SlotIndex >= Slots.size() ||
        Arc != word::make(word::Bare, raw(Slots[SlotIndex].value()), SlotIndex);
  }
  Values.truncate(Start.FirstValue);
  Words.truncate(HeaderAt + 1 + NumArcs);
  Words[HeaderAt] = word::make(word::Header, raw(T), NumArcs);

  // It may turn bare only if nothing outside leads into it.
  if (NumArcs == 0 || (Outstanding == Start.Outstanding &&
                       equalsConstraint(T, Start.FirstWord, HeaderAt))) {
    Words.truncate(Start.FirstWord);
    return finishBare(V, T);
  }
  if (V.Offset != NoIndex)
    Words[V.Offset] = word::make(word::Ref, HeaderAt);
  V.Offset = HeaderAt;
  return word::make(word::Ref, HeaderAt);
}

bool Freezer::freeze(ArrayRef<Node> Roots, std::vector<Word> &Out) {
  search(Roots);
  Values.clear();
  Words.clear();
  Outstanding = 0;
  for (Event E : Script) {
    Visited &V = Nodes[E.Index];
    Word Value = 0;
    switch (E.What) {
    case Event::Enter:
      Outstanding += V.References - 1;
      Open.push_back(
          {uint32_t(Values.size()), uint32_t(Words.size()), Outstanding});
      continue;
    case Event::Leaf:
      Outstanding += V.References - 1;
      Value = finishBare(V, TypeId(H.Values[V.At] >> 2));
      break;
    case Event::Again:
      --Outstanding;
      if (V.Offset == NoIndex) {
        V.Offset = Words.size();
        Words.push_back(Placeholder);
      }
      Value = word::make(word::Ref, V.Offset);
      break;
    case Event::Exit:
      Value = finishNode(V, Open.pop_back_val());
      if (Words.size() > limits::GraphWords) {
        Open.clear();
        return false;
      }
      break;
    }
    Values.push_back(Value | word::make(word::Bare, 0, E.Slot));
  }
  if (Words.size() + Values.size() > limits::GraphWords)
    return false;
  Out.insert(Out.end(), Words.begin(), Words.end());
  Out.insert(Out.end(), Values.begin(), Values.end());
  return true;
}

size_t Freezer::bytes() const {
  return Marks.capacity() * sizeof(uint32_t) + Nodes.capacity_in_bytes() +
         Script.capacity_in_bytes() + Words.capacity_in_bytes();
}
