//===- Freezer.cpp - From the heap to the canonical form ------------------===//
//
// Most of the time of parsing a large grammar is spent here, so the two loops
// keep their state in local variables.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Support/Limits.h"

using namespace tug;

/// Holds the place of a node that one of its own values refers to.
static constexpr Word Placeholder = 3;

void Freezer::begin(size_t NumRoots) {
  Epoch += NumNodes + 2;
  if (Epoch > (1U << 31)) {
    Marks.clear();
    Epoch = 2;
  }
  if (Marks.size() < H.size())
    Marks.resize(H.Capacity);
  NumNodes = NumEvents = 0;
  Cyclic = false;
  if (H.size() + NumRoots <= Capacity)
    return;
  Capacity = H.Capacity + 2 * NumRoots;
  // A cell gives at most an event or word as an arc, and two as a node.
  Nodes = std::make_unique_for_overwrite<Visited[]>(Capacity);
  Script = std::make_unique_for_overwrite<Event[]>(2 * Capacity);
  Frames = std::make_unique_for_overwrite<Frame[]>(Capacity);
  Open = std::make_unique_for_overwrite<Pending[]>(Capacity);
  Values = std::make_unique_for_overwrite<Word[]>(Capacity);
  Words = std::make_unique_for_overwrite<Word[]>(2 * Capacity);
}

template <bool Skips, bool Cuts>
bool Freezer::search(ArrayRef<Node> Roots, size_t Limit) {
  const uint32_t *const Cells = H.Values.get();
  const uint16_t *const Labels = H.Labels.get();
  uint32_t *const Mark = Marks.data();
  Visited *const Seen = Nodes.get();
  Frame *const Bottom = Frames.get();
  const uint32_t First = Epoch;
  uint32_t Count = NumNodes;
  bool HasCycle = Cyclic;
  for (Node Root : Roots) {
    Frame *Top = Bottom;

    Event *Out = Script.get() + (Limit ? NumEvents : 0);
    Frame Here{Root, Root + 1, {}};
    ArrayRef<Slot> Slots;
    for (;;) {
      if (Here.Next == Here.End) {
        if (Top == Bottom)
          break;
        Seen[Here.Exit.Index].IsOpen = false;
        *Out++ = Here.Exit;
        Here = *--Top;
        if (Skips)
          Slots = Top == Bottom
                      ? ArrayRef<Slot>()
                      : H.Sig.slots(TypeId(Seen[Here.Exit.Index].Type));
        continue;
      }
      Node N = Here.Next++;
      uint16_t SlotIndex = Top == Bottom ? 0 : Labels[N];
      if (Skips && SlotIndex < Slots.size() && Slots[SlotIndex].isDeferred())
        continue;
      uint32_t Cell = Cells[N];
      for (; word::kind(Cell) == word::Ref; Cell = Cells[N])
        N = Cell >> 2;
      uint32_t Old = Mark[N];
      if (Old >= First) {
        ++Seen[Old - First].References;
        HasCycle |= Seen[Old - First].IsOpen;
        *Out++ = {Old - First, SlotIndex, Event::Again};
        continue;
      }
      bool HasArcs =
          word::kind(Cell) == word::Header && (!Cuts || Old == First - 1);
      Mark[N] = First + Count;
      Seen[Count] = {Cell >> 2, 1, NoIndex, HasArcs};
      *Out++ = {Count++, SlotIndex, HasArcs ? Event::Enter : Event::Leaf};
      if (!HasArcs)
        continue;
      *Top++ = Here;
      Here = {N + 1, N + 1 + Labels[N], {Count - 1, SlotIndex, Event::Exit}};
      if (Skips)
        Slots = H.Sig.slots(TypeId(Cell >> 2));
      if (Skips && Limit && size_t(Top - Bottom) > Limit) {
        NumNodes = Count;
        return false;
      }
    }
    NumEvents = Out - Script.get();
  }
  NumNodes = Count;
  Cyclic = HasCycle;
  return true;
}

bool Freezer::hasCycleBeside(ArrayRef<Node> Roots) {
  if (SkipDeferred)
    search<true, false>(Roots, 0);
  else
    search<false, false>(Roots, 0);
  return Cyclic;
}

/// Breadth first, as the search may come to a shallow node by a long path.
void Freezer::markShallow(ArrayRef<Node> Roots, unsigned MaxDepth) {
  Node *Queue = Values.get(), *End = Queue;
  auto Add = [&](Node Cell) {
    Node N = H.find(Cell);
    if (!H.isBare(N) && Marks[N] != Epoch - 1) {
      Marks[N] = Epoch - 1;
      *End++ = N;
    }
  };
  llvm::for_each(Roots, Add);
  for (unsigned Depth = 1; Depth < MaxDepth; ++Depth)
    for (Node *EndOfLevel = End; Queue != EndOfLevel; ++Queue) {
      ArrayRef<Slot> Slots = H.Sig.slots(TypeId(H.Values[*Queue] >> 2));
      for (Node Arc = *Queue + 1, Last = *Queue + H.Labels[*Queue]; Arc <= Last;
           ++Arc)
        if (H.Labels[Arc] >= Slots.size() || !Slots[H.Labels[Arc]].isDeferred())
          Add(Arc);
    }
}

/// Whether \p Written, which begins at offset \p First, says no more than the
/// constraint of \p T, which is as long.
bool Freezer::equalsConstraint(TypeId T, ArrayRef<Word> Written, uint32_t First,
                               uint32_t HeaderAt) const {
  ArrayRef<Word> Constraint = H.Sig.constraint(T);
  if (word::payload(*Constraint.end()) != HeaderAt - First)
    return false;
  for (size_t I = 0; I < Constraint.size(); ++I) {
    Word Expected = Constraint[I] +
                    (word::kind(Constraint[I]) == word::Ref ? First << 2 : 0);
    // Types share constraints, so the one in the root's header may differ.
    if (Written[I] != Expected && First + I != HeaderAt)
      return false;
  }
  return true;
}

bool Freezer::write(std::vector<Word> &Out) {
  const Signature &Sig = H.Sig;
  Visited *const Seen = Nodes.get();
  Word *const Done = Words.get(), *const Stack = Values.get();
  Pending *Inner = Open.get();
  uint32_t Size = 0, Height = 0;
  // References to the nodes seen so far that are still to be written.
  int64_t Outstanding = 0;
  // A bare node gets a word of its own only if it is shared.
  auto FinishBare = [&](Visited &V) {
    Word Bare = word::make(word::Bare, V.Type);
    bool IsShared = V.References > 1;
    Done[V.Offset = Size] = Bare;
    Size += IsShared;
    return IsShared ? word::make(word::Ref, V.Offset) : Bare;
  };
  for (Event E : ArrayRef<Event>(Script.get(), NumEvents)) {
    Visited &V = Seen[E.Index];
    Word Value;
    if (E.What == Event::Leaf) {
      Outstanding += V.References - 1;
      Value = FinishBare(V);
    } else if (E.What == Event::Enter) {
      Outstanding += V.References - 1;
      *Inner++ = {Height, Size, Outstanding};
      continue;
    } else if (E.What == Event::Again) {
      --Outstanding;
      if (V.Offset == NoIndex)
        Done[V.Offset = Size++] = Placeholder;
      Value = word::make(word::Ref, V.Offset);
    } else {
      const Pending Start = *--Inner;
      const Layout &L = Sig.layout(TypeId(V.Type));
      const Slot *Slots = Sig.Slots.data() + L.FirstSlot;
      uint32_t HeaderAt = Size++;
      for (Word Arc :
           ArrayRef<Word>(Stack + Start.FirstValue, Stack + Height)) {
        uint32_t Index = word::aux(Arc);
        Done[Size] = Arc;
        Size += Index >= L.NumSlots ||
                Arc != word::make(word::Bare, raw(Slots[Index].value()), Index);
      }
      if (Size > limits::GraphWords)
        return false;
      Height = Start.FirstValue;
      Done[HeaderAt] = word::make(word::Header, V.Type, Size - HeaderAt - 1);
      // It may turn bare only if nothing outside leads into it.
      if (Size == HeaderAt + 1 ||
          (Size - Start.FirstWord == L.ConstraintSize &&
           Outstanding == Start.Outstanding &&
           equalsConstraint(TypeId(V.Type),
                            {Done + Start.FirstWord, Done + Size},
                            Start.FirstWord, HeaderAt))) {
        Size = Start.FirstWord;
        Value = FinishBare(V);
      } else {
        Value = word::make(word::Ref, HeaderAt);
        if (V.Offset != NoIndex)
          Done[V.Offset] = Value;
        V.Offset = HeaderAt;
      }
    }
    Stack[Height++] = Value | word::make(word::Bare, 0, E.Slot);
  }
  if (Size + Height > limits::GraphWords)
    return false;
  Out.insert(Out.end(), Done, Done + Size);
  Out.insert(Out.end(), Stack, Stack + Height);
  return true;
}

bool Freezer::freeze(ArrayRef<Node> Roots, std::vector<Word> &Out,
                     unsigned MaxDepth) {
  begin(Roots.size());
  if (!SkipDeferred) {
    search<false, false>(Roots, SIZE_MAX);
  } else if (!search<true, false>(Roots, MaxDepth ? MaxDepth : SIZE_MAX)) {
    begin(Roots.size());
    markShallow(Roots, MaxDepth);
    search<true, true>(Roots, SIZE_MAX);
  }
  return write(Out);
}
