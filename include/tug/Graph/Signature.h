//===- Signature.h - The type lattice and appropriateness -----------------===//
//
// A Signature is a view: the compiler points it at tables that it is still
// filling, the runtime at a mapped image.
//
// Types are numbered so that each comes before its subtypes. The lattice is
// closed under meets, so the meet of two types is the first type below both.
// String values are numbered after all types.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_SIGNATURE_H
#define TUG_GRAPH_SIGNATURE_H

#include "tug/Support/Bits.h"
#include <atomic>

namespace tug {

enum class TypeId : uint32_t { Top = 0, None = NoIndex };
enum class FeatureId : uint32_t { None = NoIndex };

/// A unit of a frozen graph; see Frozen.h.
using Word = uint32_t;

struct TypeRecord {
  /// Where Below holds the set of the type and its subtypes, or 0 for a leaf:
  /// the index of the first word, the number of words, then the words.
  uint32_t Subtypes;
  uint32_t Layout;
};

/// What a type says of its nodes. Types that say the same share one.
struct Layout {
  uint32_t FirstSlot, NumSlots;
  /// The frozen constraint. Its root word follows, and is not counted. Empty if
  /// the values in the slots say it all.
  uint32_t Constraint, ConstraintSize;
};

/// The layout of a type whose constraint the compiler has yet to compute.
inline constexpr uint32_t UnknownLayout = 0;

/// Arcs are labelled by slots, not features. Features that never stand on one
/// node may share a slot, which keeps labels and layouts small.
struct Slot {
  FeatureId Feature;
  uint32_t Bits;

  static constexpr uint32_t DeferredBit = 1U << 31, HistoryBit = 1U << 30;
  /// Approp(type, feature) of Definition 4.
  TypeId value() const { return TypeId(Bits & ~(DeferredBit | HistoryBit)); }
  /// Whether edges are packed without this feature.
  bool isDeferred() const { return Bits & DeferredBit; }
  /// Whether its value records how its node was made, by holding the nodes of
  /// its kind that went into it.
  bool isHistory() const { return Bits & HistoryBit; }
};

struct FeatureRecord {
  TypeId Introducer;
  uint32_t Slot;
};

struct Signature {
  ArrayRef<TypeRecord> Types;
  ArrayRef<uint64_t> Below;
  ArrayRef<Layout> Layouts;
  ArrayRef<Slot> Slots;
  ArrayRef<FeatureRecord> Features;
  ArrayRef<Word> Constraints;
  TypeId StringType = TypeId::Top;
  /// Types and strings together.
  uint32_t NumValues = 0;
  /// Null if the constraints can be trusted. They are most of an image, and a
  /// sentence needs few, so each is verified when it is first read. This says
  /// of each layout whether it has been found sound, and then whether any has
  /// not.
  std::atomic<bool> *Verified = nullptr;

  bool isString(TypeId T) const { return raw(T) >= Types.size(); }
  bool isLeaf(TypeId T) const { return isString(T) || !Types[raw(T)].Subtypes; }
  uint32_t layoutIndex(TypeId T) const {
    return Types[raw(isString(T) ? StringType : T)].Layout;
  }
  const Layout &layout(TypeId T) const { return Layouts[layoutIndex(T)]; }
  ArrayRef<Slot> slots(TypeId T) const {
    const Layout &L = layout(T);
    return {Slots.data() + L.FirstSlot, L.NumSlots};
  }
  /// Empty, too, if it is damaged.
  ArrayRef<Word> constraint(const Layout &L) const {
    if (L.ConstraintSize && Verified &&
        LLVM_UNLIKELY(
            !Verified[&L - Layouts.data()].load(std::memory_order_relaxed)) &&
        !verify(L))
      return {};
    return {Constraints.data() + L.Constraint, L.ConstraintSize};
  }
  ArrayRef<Word> constraint(TypeId T) const { return constraint(layout(T)); }
  bool hasFoundDamage() const { return Verified && Verified[Layouts.size()]; }
  bool verify(const Layout &L) const;
  uint32_t slotOf(FeatureId F) const { return Features[raw(F)].Slot; }
  TypeId introducer(FeatureId F) const { return Features[raw(F)].Introducer; }

  bool isAppropriate(TypeId T, FeatureId F) const {
    ArrayRef<Slot> All = slots(T);
    return slotOf(F) < All.size() && All[slotOf(F)].Feature == F;
  }

  /// The value that an arc left out of a node of type \p T has.
  TypeId defaultValue(TypeId T, uint32_t SlotIndex) const {
    ArrayRef<Slot> All = slots(T);
    return SlotIndex < All.size() ? All[SlotIndex].value() : TypeId::Top;
  }

  bool subsumes(TypeId General, TypeId Specific) const;
  /// The most general type below both, or TypeId::None.
  TypeId meet(TypeId A, TypeId B) const;
  /// \p T and the types below it, most general first.
  SmallVector<TypeId, 16> subtypes(TypeId T) const;
  /// The leaves at or below \p T.
  SmallVector<TypeId, 16> varieties(TypeId T) const;
};

} // namespace tug

#endif // TUG_GRAPH_SIGNATURE_H
