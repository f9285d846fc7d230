//===- Sealer.cpp - Hiding the lists that rules only add to ---------------===//

#include "tug/Parse/Sealer.h"

using namespace tug;

Sealer::Sealer(Context &C) : Sig(C.Sig), Rest(C.G.settings().Rest) {
  for (ListId Path : Rest == FeatureId::None ? llvm::None : C.G.SealedPaths)
    Paths.push_back(C.path(Path));
}

void Sealer::seal(Heap &H, Node Mother) const {
  auto Written = [&](Node From, FeatureId F) {
    return From != NoIndex && Sig.isAppropriate(H.type(From), F)
               ? H.writtenValue(From, Sig.slotOf(F))
               : NoIndex;
  };
  for (ArrayRef<FeatureId> Path : Paths) {
    Node Head = Mother;
    for (FeatureId F : Path)
      Head = Written(Head, F);
    if (Head == NoIndex)
      continue;
    Node Tail = Head;
    // A cyclic list has no tail, and is left as it is.
    for (size_t Cells = 0; Cells < H.size(); ++Cells) {
      Node Next = H.behindSeal(H.find(Tail));
      Next = Next == NoIndex ? Written(Tail, Rest) : Next;
      if (Next == NoIndex && Cells)
        H.seal(Head, Tail);
      if (Next == NoIndex)
        break;
      Tail = Next;
    }
  }
}
