//===- Dropper.cpp - Dropping features deep inside a mother ---------------===//

#include "tug/Parse/Dropper.h"
#include "tug/Graph/Walk.h"

using namespace tug;

Dropper::Dropper(Context &C) : C(C) {
  for (FeatureId F : C.G.has(Settings::DropEverywhere)
                         ? ArrayRef<FeatureId>(C.Dropped)
                         : llvm::None) {
    Types.resize(C.Sig.Types.size());
    for (TypeId T : C.Sig.subtypes(C.Sig.introducer(F)))
      Types.set(raw(T));
  }
}

bool Dropper::drop(Heap &H, Node Mother, const Rule &R) {
  return C.G.has(Settings::DropEverywhere) && !C.droppedBy(R).empty() &&
         dropBelow(H, Mother, C.Dropped);
}
