//===- Carry.cpp - A mother that is its daughter but for some paths -------===//

#include "tug/Graph/Carry.h"
#include "tug/Graph/Description.h"
#include "tug/Graph/Frozen.h"
#include "llvm/ADT/DenseMap.h"

using namespace tug;

Changes::Changes(const Signature &Sig, StringRef Code, ArrayRef<Word> Graph) {
  std::vector<Cursor> Cursors{Cursor(Graph, 2, 0)};
  Places.push_back({NoIndex, FeatureId::None, Cursors[0].type()});
  // The code may come to one place several times.
  std::vector<uint32_t> PlaceOf{0, NoIndex};
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Known;
  auto OnValue = [&](uint32_t Visited, FeatureId F) {
    uint32_t Parent = PlaceOf[Visited];
    Cursor Value =
        Parent == NoIndex ? Cursor() : Cursors[Parent].follow(Sig, F);
    if (!Value)
      return PlaceOf.push_back(NoIndex);
    auto [It, IsNew] = Known.try_emplace({Parent, raw(F)}, Places.size());
    PlaceOf.push_back(It->second);
    if (!IsNew)
      return;
    Places[Parent].Changed.push_back(F);
    Places.push_back({Parent, F, Value.type()});
    Cursors.push_back(Value);
  };
  visitDescription(Code, 2, {nullptr, nullptr, OnValue});
}

/// Lets \p New have the values of \p Old under each feature that both it and \p
/// Type have, but for those that \p IsKept refuses.
static bool share(Heap &H, Node New, TypeId Type, Node Old,
                  function_ref<bool(FeatureId)> IsKept) {
  const Signature &Sig = H.signature();
  SmallVector<FeatureId> Features;
  for (const Slot &S : Sig.slots(Type))
    if (S.Feature != FeatureId::None &&
        Sig.isAppropriate(H.type(Old), S.Feature) && IsKept(S.Feature))
      Features.push_back(S.Feature);
  SmallVector<Node> Ours, Theirs;
  return H.values(New, Features, Ours) && H.values(Old, Features, Theirs) &&
         llvm::all_of(llvm::zip(Ours, Theirs), [&](auto Pair) {
           return H.unify(std::get<0>(Pair), std::get<1>(Pair));
         });
}

bool Changes::carry(Heap &H, Node Mother, Node Daughter,
                    ArrayRef<FeatureId> Dropped, bool OnlySure) const {
  const Signature &Sig = H.signature();
  // The daughter's types are read before sharing can narrow any of them.
  SmallVector<std::pair<Node, TypeId>> Old;
  for (const Place &Here : Places) {
    Node At = Here.Parent == NoIndex ? Daughter : Old[Here.Parent].first;
    if (Here.Parent != NoIndex && At != NoIndex)
      At = !Here.Changed.empty() && Sig.isAppropriate(H.type(At), Here.Feature)
               ? H.value(At, Here.Feature)
               : NoIndex;
    Old.emplace_back(At, At == NoIndex ? TypeId::None : H.type(At));
  }
  SmallVector<Node> New(Places.size(), Mother);
  for (size_t I = 0; I < Places.size(); ++I) {
    const Place &Here = Places[I];
    auto [From, Had] = Old[I];
    if (From == NoIndex)
      continue;
    if (I && (New[I] = H.value(New[Here.Parent], Here.Feature)) == NoIndex)
      return false;
    TypeId Type = H.meet(Here.Written, Had);
    if (Type == TypeId::None || (OnlySure && Type != Had))
      Type = Here.Written;
    if (!H.narrow(New[I], Type) ||
        !share(H, New[I], Type, From, [&](FeatureId F) {
          return !llvm::is_contained(Here.Changed, F) &&
                 (I || !llvm::is_contained(Dropped, F));
        }))
      return false;
  }
  return true;
}
