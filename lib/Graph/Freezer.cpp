//===- Freezer.cpp - From the heap to the canonical form ------------------===//
//
// A first loop lists the nodes breadth first and counts what leads to each. A
// second one writes them depth first. Much of the time of parsing a large
// grammar is spent in the two, so they keep their state in local variables, and
// choose between values rather than branch.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Support/Limits.h"

using namespace tug;

/// The place of a vertex that has not been met, and of one whose values are
/// being written.
static constexpr uint32_t Unmet = NoIndex, Unfinished = NoIndex - 1;
/// Holds the place of a node that one of its own values refers to.
static constexpr Word Placeholder = 3;

void Freezer::begin(size_t NumRoots) {
  Epoch += NumVertices + 2;
  if (Epoch > (1U << 31)) {
    Marks.clear();
    Epoch = 2;
  }
  if (Marks.size() < H.size())
    Marks.resize(H.Capacity);
  NumVertices = 0;
  Cyclic = false;
  if (H.size() + NumRoots < Capacity)
    return;
  Capacity = H.Capacity + 2 * NumRoots + 1;
  Vertices = std::make_unique_for_overwrite<Vertex[]>(Capacity);
  Frames = std::make_unique_for_overwrite<Frame[]>(Capacity);
  Arcs = std::make_unique_for_overwrite<Word[]>(Capacity);
  // A cell gives at most a word as an arc, and two as a node.
  Words = std::make_unique_for_overwrite<Word[]>(2 * Capacity);
}

bool Freezer::hasCycleBeside(ArrayRef<Node> Roots) {
  const uint32_t *const Cells = H.Values.get();
  const uint16_t *const Labels = H.Labels.get();
  uint32_t *const Mark = Marks.data();
  const uint32_t Done = Epoch, Inside = Epoch - 1;
  Frame *const Bottom = Frames.get();
  for (Node Root : Roots) {
    Frame *Top = Bottom;
    for (Node Next = Root, End = Root + 1; Next != End || Top != Bottom;) {
      if (Next == End) {
        --Top;
        Mark[Top->FirstWord] = Done;
        Next = Top->Next;
        End = Top->End;
        continue;
      }
      Node N = Next++;
      uint32_t Cell = Cells[N];
      for (; Cell & word::Ref; Cell = Cells[N])
        N = Cell >> 2;
      if (!(Cell & word::Header) || Mark[N] >= Done)
        continue;
      if (std::exchange(Mark[N], Inside) == Inside)
        return Cyclic = true;
      *Top++ = {Next, End, N, 0};
      Next = N + 1;
      End = Next + Labels[N];
    }
  }
  return Cyclic;
}

template <bool Skips>
void Freezer::list(ArrayRef<Node> Roots, unsigned MaxDepth) {
  const uint32_t *const Cells = H.Values.get();
  const uint16_t *const Labels = H.Labels.get();
  uint32_t *const Mark = Marks.data();
  Vertex *const Seen = Vertices.get();
  Word *Out = Arcs.get();
  uint32_t *Next = Words.get(), *Last = Next;
  const uint32_t First = Epoch;
  uint32_t Count = 0;
  auto Add = [&](Node N, uint32_t SlotIndex) {
    uint32_t Cell = Cells[N];
    for (; Cell & word::Ref; Cell = Cells[N])
      N = Cell >> 2;
    // A stale mark gives more than any index.
    uint32_t Index = std::min(Mark[N] - First, Count), IsNew = Index == Count,
             Opens = IsNew & Cell >> 1;
    Mark[N] = First + Index;
    Seen[Count] = {N | (Opens - 1), 0, Cell & ~3U, 0};
    ++Seen[Index].References;
    *Last = Count;
    Last += Opens;
    Count += IsNew;
    *Out++ = word::make(word::Bare, Index, SlotIndex);
  };
  for (Node Root : Roots)
    Add(Root, 0);
  for (uint32_t *EndOfLevel = Last; Next != Last; ++Next) {
    if (Skips && Next == EndOfLevel) {
      EndOfLevel = Last;
      if (--MaxDepth == 0)
        break;
    }
    Vertex &Parent = Seen[*Next];
    Node N = std::exchange(Parent.Place, Unmet);
    ArrayRef<Slot> Slots =
        Skips ? H.Sig.slots(TypeId(Parent.Bare >> 2)) : llvm::None;
    Word *Head = Out++;
    for (Node End = N + Labels[N]; N != End;)
      if (uint32_t Index = Labels[++N];
          Index >= Slots.size() || !Slots[Index].isDeferred())
        Add(N, Index);
    *Head = Out - Head - 1;
    Parent.Listed = Head - Arcs.get();
  }
  for (; Next != Last; ++Next)
    Seen[*Next].Place = Unmet;
  NumVertices = Count;
}

/// Whether \p Written, which begins at offset \p First, says no more than the
/// constraint of \p T, which is as long.
bool Freezer::equalsConstraint(TypeId T, ArrayRef<Word> Written, uint32_t First,
                               uint32_t HeaderAt) const {
  ArrayRef<Word> Constraint = H.Sig.constraint(T);
  if (Constraint.empty() ||
      word::payload(*Constraint.end()) != HeaderAt - First)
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

bool Freezer::write(uint32_t NumRoots, std::vector<Word> &Out) {
  const Signature &Sig = H.Sig;
  Vertex *const Seen = Vertices.get();
  Word *const Done = Words.get(), *const Arc = Arcs.get();
  Frame *const Bottom = Frames.get(), *Top = Bottom;
  uint32_t Size = 0;
  // References to the nodes met so far that are still to be written.
  uint32_t Outstanding = 0;
  auto Give = [&](uint32_t At, Word Value) {
    Arc[At] = Value | word::make(word::Bare, 0, word::aux(Arc[At]));
  };
  // A bare node gets a word of its own only if it is shared.
  auto FinishBare = [&](Vertex &V) {
    bool IsShared = V.References > 1;
    Done[V.Place = Size] = V.Bare;
    Size += IsShared;
    return IsShared ? word::make(word::Ref, V.Place) : V.Bare;
  };
  for (uint32_t Next = 0, End = NumRoots;;) {
    if (Next != End) {
      Vertex &V = Seen[word::payload(Arc[Next])];
      if (V.Place != Unmet) {
        if (LLVM_UNLIKELY(V.Place == Unfinished)) {
          Done[V.Place = Size++] = Placeholder;
          Cyclic = true;
        }
        --Outstanding;
        Give(Next++, word::make(word::Ref, V.Place));
        continue;
      }
      Outstanding += V.References - 1;
      if (!V.Listed) {
        Give(Next++, FinishBare(V));
        continue;
      }
      V.Place = Unfinished;
      *Top++ = {Next, End, Size, Outstanding};
      Next = V.Listed + 1;
      End = Next + Arc[V.Listed];
      continue;
    }
    if (Top == Bottom)
      break;
    const Frame &Start = *--Top;
    Vertex &V = Seen[word::payload(Arc[Start.Next])];
    const auto Type = TypeId(V.Bare >> 2);
    const Layout &L = Sig.layout(Type);
    const Slot *Slots = Sig.Slots.data() + L.FirstSlot;
    const uint32_t NumSlots = L.NumSlots, HeaderAt = Size++;
    for (Word Each : ArrayRef<Word>(Arc + V.Listed + 1, Arc + End)) {
      uint32_t Index = word::aux(Each);
      Done[Size] = Each;
      // The shift pushes out the slot of the one, and the flags of the other.
      Size += Index >= NumSlots || Each << 10 != Slots[Index].Bits << 12;
    }
    Done[HeaderAt] = V.Bare | word::make(word::Header, 0, Size - HeaderAt - 1);
    // It may turn bare only if nothing outside leads into it.
    if (Size == HeaderAt + 1 ||
        (Size - Start.FirstWord == L.ConstraintSize &&
         Outstanding == Start.Outstanding &&
         equalsConstraint(Type, {Done + Start.FirstWord, Done + Size},
                          Start.FirstWord, HeaderAt))) {
      Size = Start.FirstWord;
      Give(Start.Next, FinishBare(V));
    } else {
      Word Value = word::make(word::Ref, HeaderAt);
      if (V.Place != Unfinished)
        Done[V.Place] = Value;
      V.Place = HeaderAt;
      Give(Start.Next, Value);
    }
    if (LLVM_UNLIKELY(Size > limits::GraphWords))
      return false;
    Next = Start.Next + 1;
    End = Start.End;
  }
  if (Size + NumRoots > limits::GraphWords)
    return false;
  Out.insert(Out.end(), Done, std::copy_n(Arc, NumRoots, Done + Size));
  return true;
}

bool Freezer::freeze(ArrayRef<Node> Roots, std::vector<Word> &Out,
                     unsigned MaxDepth) {
  begin(Roots.size());
  if (SkipDeferred)
    list<true>(Roots, MaxDepth);
  else
    list<false>(Roots, 0);
  return NumVertices <= limits::GraphWords && write(Roots.size(), Out);
}
