//===- Finisher.cpp - What happens to a mother once it is whole -----------===//

#include "tug/Parse/Finisher.h"
#include "tug/Graph/Walk.h"

using namespace tug;

Finisher::Finisher(Context &C) : C(C) {
  for (FeatureId F : C.G.has(Settings::DropEverywhere)
                         ? ArrayRef<FeatureId>(C.Dropped)
                         : llvm::None) {
    Types.resize(C.Sig.Types.size());
    for (TypeId T : C.Sig.subtypes(C.Sig.introducer(F)))
      Types.set(raw(T));
  }
}

bool Finisher::finish(Heap &H, Node Mother, const Rule &R) {
  return C.G.has(Settings::DropEverywhere) && !C.droppedBy(R).empty() &&
         dropBelow(H, Mother, C.Dropped);
}
