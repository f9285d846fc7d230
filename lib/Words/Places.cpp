//===- Places.cpp - Graphs that do not know where they stand --------------===//

#include "tug/Words/Places.h"

using namespace tug;

PlaceTable::PlaceTable(Context &C)
    : C(C), FirstHolder(C.Sig.NumValues + C.extraStrings().size()) {
  Lists.intern({});
  for (; C.G.settings().has(TokenPath::Form) && NumHolders < MaxHolders;
       ++NumHolders)
    C.newString("?");
  for (uint32_t Written : C.list(C.G.settings().WrittenPlaces, C.Sig.NumValues))
    Known[C.G.name(TypeId(Written))] = TypeId(Written);
}

TypeId PlaceTable::place(StringRef Text) {
  if (C.G.has(Settings::OpenPlaces))
    return C.string(Text);
  auto [It, IsNew] = Known.try_emplace(Text);
  if (IsNew && raw(It->second = C.newString(It->first())) >= FirstHolder) {
    IsPlace.resize(raw(It->second) - FirstHolder);
    IsPlace.push_back(true);
  }
  return It->second;
}

template <class Fn>
static void renameTypes(llvm::MutableArrayRef<Word> Graph, uint32_t From,
                        Fn Rename) {
  for (Word &W : Graph)
    if (word::payload(W) >= From && word::kind(W) != word::Ref)
      W = word::make(word::Kind(word::kind(W)),
                     raw(Rename(TypeId(word::payload(W)))), word::aux(W));
}

PlacesId PlaceTable::abstract(llvm::MutableArrayRef<Word> Graph) {
  SmallVector<uint32_t, 8> Places;
  renameTypes(Graph, FirstHolder, [&](TypeId T) {
    size_t Index = llvm::find(Places, raw(T)) - Places.begin();
    if (!isPlace(T) || Index == NumHolders)
      return T;
    if (Index == Places.size())
      Places.push_back(raw(T));
    return TypeId(FirstHolder + Index);
  });
  return intern(Places);
}

void PlaceTable::fill(llvm::MutableArrayRef<Word> Template,
                      PlacesId Places) const {
  renameTypes(Template, FirstHolder,
              [&](TypeId T) { return filled(T, Places); });
}

void PlaceTable::erase(llvm::MutableArrayRef<Word> Template) const {
  renameTypes(Template, C.Sig.Types.size(),
              [&](TypeId) { return C.Sig.StringType; });
}

Node PlaceTable::load(Heap &H, ArrayRef<Word> Template, unsigned NumRoots,
                      PlacesId Places) {
  Scratch.assign(Template.begin(), Template.end());
  fill(Scratch, Places);
  return H.load(Scratch, NumRoots);
}
