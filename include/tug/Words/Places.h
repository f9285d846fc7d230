//===- Places.h - Graphs that do not know where they stand ------*- C++ -*-===//
//
// A token's graph holds its place in the line, as strings. Were those left in,
// no word would be the same in two sentences, and nothing could be remembered.
// So places are strings of their own, unlike any that a grammar writes, and a
// graph is kept as a *template* and a list of places. In the template, the
// first placeholder stands for the first of them, and so on. Renaming strings
// one to one changes no unification, so what holds of a template holds
// everywhere.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_WORDS_PLACES_H
#define TUG_WORDS_PLACES_H

#include "tug/Runtime/Context.h"
#include "llvm/ADT/BitVector.h"

namespace tug {

/// A list of places. The first is empty.
enum class PlacesId : uint32_t { None };

class PlaceTable {
public:
  /// Further places in one graph stay in its template.
  static constexpr uint32_t MaxHolders = 64;

  explicit PlaceTable(Context &C);

  /// \p Text as a place.
  TypeId place(StringRef Text);
  bool isPlace(TypeId T) const {
    uint32_t Index = raw(T) - FirstHolder;
    return Index < IsPlace.size() && IsPlace[Index];
  }
  bool isPlaceholder(TypeId T) const {
    return raw(T) - FirstHolder < NumHolders;
  }
  /// What \p T is in a template with the list \p Places.
  TypeId filled(TypeId T, PlacesId Places) const {
    return isPlaceholder(T) ? TypeId(Lists[raw(Places)][raw(T) - FirstHolder])
                            : T;
  }

  ArrayRef<uint32_t> list(PlacesId Places) const { return Lists[raw(Places)]; }
  PlacesId intern(ArrayRef<uint32_t> Places) {
    return PlacesId(Lists.intern(Places).first);
  }

  /// Makes a template of \p Graph, and returns its places.
  PlacesId abstract(llvm::MutableArrayRef<Word> Graph);
  void fill(llvm::MutableArrayRef<Word> Template, PlacesId Places) const;
  /// Lets each place, and each other string, be any string.
  void erase(llvm::MutableArrayRef<Word> Template) const;
  /// Puts \p Template on \p H with its places filled in.
  Node load(Heap &H, ArrayRef<Word> Template, unsigned NumRoots,
            PlacesId Places);
  size_t bytes() const { return Lists.bytes(); }

private:
  Context &C;
  uint32_t FirstHolder, NumHolders = 0;
  /// From the first placeholder on.
  llvm::BitVector IsPlace;
  llvm::StringMap<TypeId> Known;
  Interner Lists;
  std::vector<Word> Scratch;
};

} // namespace tug

#endif // TUG_WORDS_PLACES_H
