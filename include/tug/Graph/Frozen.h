//===- Frozen.h - Feature graphs in flat canonical form -------------------===//
//
// A frozen graph is an array of words. Values come before the nodes that have
// them, and the last words are the roots.
//
//   Bare    a node that is no more than the constraint of its type
//   Ref     the offset of the word that stands for the node
//   Header  a node's type and number of arcs; the arcs follow, by rising slot,
//           each a Bare or Ref word with its slot
//
// An arc to an unshared bare node of the default type is left out. Equivalent
// graphs therefore freeze to equal words, and can be compared and hashed as
// such.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_FROZEN_H
#define TUG_GRAPH_FROZEN_H

#include "tug/Graph/Signature.h"

namespace tug {

namespace word {
enum Kind : uint32_t { Bare, Ref, Header };
constexpr Word make(Kind K, uint32_t Payload, uint32_t Aux = 0) {
  return Aux << 22 | Payload << 2 | K;
}
constexpr uint32_t kind(Word W) { return W & 3; }
constexpr uint32_t payload(Word W) { return W >> 2 & 0xFFFFF; }
/// The slot of an arc, or the number of arcs in a header.
constexpr uint32_t aux(Word W) { return W >> 22; }
} // namespace word

/// Whether reading \p Graph, whose root word follows it, stays within it and
/// ends.
bool isSoundConstraint(ArrayRef<Word> Graph, uint32_t NumValues);

/// Reads a frozen graph as if nothing had been left out of it.
class Cursor {
public:
  Cursor() = default;
  Cursor(ArrayRef<Word> Graph, unsigned NumRoots, unsigned Root)
      : Cursor(Graph.data(), Graph.size() - NumRoots + Root) {}
  explicit Cursor(TypeId Bare) : Type(Bare) {}

  /// False after following a feature that is not appropriate.
  explicit operator bool() const { return Type != TypeId::None; }
  TypeId type() const { return Type; }
  /// Whether it says no more than its type.
  bool isBare() const { return !Header; }

  LLVM_ATTRIBUTE_ALWAYS_INLINE Cursor follow(const Signature &Sig,
                                             FeatureId F) const {
    if (!*this)
      return {};
    const Layout &L = Sig.layout(Type);
    uint32_t Wanted = Sig.slotOf(F);
    const Slot *Slots = Sig.Slots.data() + L.FirstSlot;
    if (Wanted >= L.NumSlots || Slots[Wanted].Feature != F)
      return {};
    const Word *Base = Graph, *Node = Header;
    if (!Node) {
      ArrayRef<Word> Constraint = Sig.constraint(L);
      if (Constraint.empty())
        return Cursor(Slots[Wanted].value());
      Base = Constraint.data();
      Node = Base + word::payload(*Constraint.end());
    }
    for (const Word *Arc = Node + 1, *End = Arc + word::aux(*Node); Arc != End;
         ++Arc)
      if (word::aux(*Arc) == Wanted)
        return {Base, size_t(Arc - Base)};
    return Cursor(Slots[Wanted].value());
  }

  Cursor follow(const Signature &Sig, ArrayRef<FeatureId> Path) const {
    Cursor At = *this;
    for (FeatureId F : Path)
      At = At.follow(Sig, F);
    return At;
  }

private:
  friend class PathReader;
  Cursor(const Word *Graph, size_t At) : Graph(Graph) {
    while (word::kind(Graph[At]) == word::Ref)
      At = word::payload(Graph[At]);
    Type = TypeId(word::payload(Graph[At]));
    if (word::kind(Graph[At]) == word::Header)
      Header = Graph + At;
  }

  const Word *Graph = nullptr;
  const Word *Header = nullptr;
  TypeId Type = TypeId::None;
};

/// A node of a tree of paths that is stored as an array, parents first. Index 0
/// is the empty path.
struct PathNode {
  uint32_t Parent;
  FeatureId Feature;
};

} // namespace tug

#endif // TUG_GRAPH_FROZEN_H
