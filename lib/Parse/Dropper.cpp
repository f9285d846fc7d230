//===- Dropper.cpp - Dropping features deep inside a mother ---------------===//

#include "tug/Parse/Dropper.h"
#include "tug/Graph/Walk.h"

using namespace tug;

Dropper::Dropper(Context &C) : C(C) {
  for (FeatureId F : C.G.has(Settings::DropEverywhere)
                         ? ArrayRef<FeatureId>(C.Dropped)
                         : llvm::None) {
    for (TypeId T : C.Sig.subtypes(C.Sig.introducer(F))) {
      Kinds.resize(std::max<size_t>(Kinds.size(), raw(T) + 1));
      Kinds[raw(T)] = Unknown;
      FirstType = std::min(FirstType, raw(T));
    }
  }
}

Dropper::Kind Dropper::classify(TypeId T) {
  Heap H(C.Meets);
  return Kinds[raw(T)] =
             saysAnything(H, H.make(T), C.Dropped) ? Constrains : Has;
}

bool Dropper::mayLose(const Word &W) {
  auto T = TypeId(word::payload(W));
  if (word::kind(W) == word::Bare)
    return (Kinds[raw(T)] == Unknown ? classify(T) : Kinds[raw(T)]) ==
           Constrains;
  ArrayRef<Word> Arcs(&W + 1, word::aux(W));
  return llvm::any_of(C.Dropped, [&](FeatureId F) {
    if (!C.Sig.isAppropriate(T, F))
      return false;
    uint32_t Slot = C.Sig.slotOf(F);
    const Word *Arc =
        llvm::find_if(Arcs, [&](Word Each) { return word::aux(Each) == Slot; });
    return Arc != Arcs.end()
               ? *Arc != word::make(word::Bare, raw(TypeId::Top), Slot)
               : C.Sig.defaultValue(T, Slot) !=
                     C.Sig.defaultValue(C.Sig.introducer(F), Slot);
  });
}

bool Dropper::scan(ArrayRef<Word> Graph) {
  // Nearly all words fail the first test, which is all that they cost.
  const ArrayRef<Kind> Of = Kinds;
  const uint32_t First = FirstType, Count = Of.size() - First;
  return llvm::any_of(Graph, [&](const Word &W) {
    return word::payload(W) - First < Count && Of[word::payload(W)] != Lacks &&
           word::kind(W) != word::Ref && mayLose(W);
  });
}

bool Dropper::drop(Heap &H, Node Mother, const Rule &R) {
  return C.G.has(Settings::DropEverywhere) && !C.droppedBy(R).empty() &&
         dropBelow(H, Mother, C.Dropped, [this](TypeId T) {
           return C.Sig.isString(T) ||
                  (raw(T) < Kinds.size() && Kinds[raw(T)] != Lacks);
         });
}
