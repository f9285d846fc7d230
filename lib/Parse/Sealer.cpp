//===- Sealer.cpp - Hiding what rules only add to -------------------------===//

#include "tug/Parse/Sealer.h"
#include "llvm/ADT/Sequence.h"

using namespace tug;

Sealer::Sealer(Context &C, Heap &H) : C(C), H(H) {
  for (ListId Path :
       C.G.settings().Rest == FeatureId::None ? llvm::None : C.G.SealedPaths)
    Paths.push_back(C.path(Path));
}

void Sealer::sealList(Node Mother, ArrayRef<FeatureId> Path) {
  auto Written = [&](Node From, FeatureId F) {
    return From != NoIndex && C.Sig.isAppropriate(H.type(From), F)
               ? H.writtenValue(From, C.Sig.slotOf(F))
               : NoIndex;
  };
  Node Head = Mother;
  for (FeatureId F : Path)
    Head = Written(Head, F);
  if (Head == NoIndex)
    return;
  Node Tail = H.find(Head);
  // A cyclic list has no tail, and is left as it is.
  for (size_t Cells = 0; Cells < H.size(); ++Cells) {
    Node Next = H.isSeal(Tail) && H.numArcs(Tail) == 1
                    ? Tail + 1
                    : Written(Tail, C.G.settings().Rest);
    if (Next == NoIndex && Cells)
      H.seal(Head, {}, Tail);
    if (Next == NoIndex)
      break;
    Tail = H.find(Next);
  }
}

/// Numbers what can be reached without history, and finds the records.
void Sealer::numberKept(Node Mother) {
  struct Frame {
    Node Own, Next, End;
    ArrayRef<Slot> Slots;
  };
  Notes.assign(H.size(), {});
  Records.clear();
  uint32_t Count = 0;
  SmallVector<Frame, 32> Above;
  for (Frame Here{Mother, Mother, Mother + 1, {}};;) {
    if (Here.Next == Here.End) {
      if (Above.empty())
        break;
      Notes[Here.Own].End = Count + 1;
      Here = Above.pop_back_val();
      continue;
    }
    Node Arc = Here.Next++, N = H.find(Arc);
    if (Notes[N].Number)
      continue;
    unsigned Arcs = H.numArcs(N);
    if (!Arcs) {
      Notes[N].Number = ++Count;
    } else if (!Above.empty() && H.slotAt(Arc) < Here.Slots.size() &&
               Here.Slots[H.slotAt(Arc)].isHistory()) {
      Records.push_back(N);
    } else {
      Notes[N].Number = ++Count;
      Above.push_back(Here);
      Here = {N, N + 1, N + 1 + Arcs, C.Sig.slots(H.type(N))};
    }
  }
  llvm::erase_if(Records, [&](Node N) {
    bool IsKept = Notes[N].Number;
    Notes[N].Number += IsKept ? 0 : ++Count;
    return IsKept;
  });
}

/// The seal has to lead wherever the record did, or a cycle could go unseen.
void Sealer::sealRecord(uint32_t Index) {
  Node Record = Records[Index];
  size_t NumSlots = C.Sig.slots(H.type(Record)).size();
  SmallVector<Node> Kept, Behind;
  SmallVector<Node, 64> Todo;
  for (Node Arc = Record + 1; Arc <= Record + H.numArcs(Record); ++Arc)
    if (H.slotAt(Arc) < NumSlots && Notes[H.find(Arc)].Number)
      Kept.push_back(Arc);
    else
      Todo.push_back(Arc);
  if (Todo.empty())
    return;
  auto IsUnderKept = [&](uint32_t Number) {
    return llvm::any_of(Kept, [&](Node Arc) {
      const Note &Top = Notes[H.find(Arc)];
      return Number == Top.Number || (Number > Top.Number && Number < Top.End);
    });
  };
  size_t Steps = 0;
  for (; !Todo.empty(); ++Steps) {
    Node N = H.find(Todo.pop_back_val());
    Note &Of = Notes[N];
    if (std::exchange(Of.Visitor, Index + 1) == Index + 1)
      continue;
    if (!Of.Number)
      llvm::append_range(Todo, llvm::seq(N + 1, N + 1 + H.numArcs(N)));
    else if (!IsUnderKept(Of.Number))
      Behind.push_back(N);
  }
  C.Allowance.tick(Steps / 2);
  if (Kept.size() + Behind.size() >= limits::FeaturesPerType)
    return;
  if (Behind.empty())
    Behind.push_back(H.make(TypeId::Top));
  H.seal(Record, Kept, Behind);
  Notes.resize(H.size());
  Notes[H.find(Record)] = Notes[Record];
}

void Sealer::seal(Node Mother) {
  for (ArrayRef<FeatureId> Path : Paths)
    sealList(Mother, Path);
  if (!C.G.has(Settings::HasHistory))
    return;
  numberKept(Mother);
  for (uint32_t I = 0; I < Records.size() && !C.Allowance.stopped(); ++I)
    sealRecord(I);
}
