//===- QuickCheck.h - Refusing a unification without trying it ------------===//
//
// Each type has a mask, with a bit for each leaf below it (modulo the width).
// Types whose masks are disjoint have no meet. A graph's vector holds the masks
// of the types at a few paths, so comparing two graphs takes a few vector
// instructions. A pass proves nothing; a refusal is certain.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_QUICKCHECK_H
#define TUG_GRAPH_QUICKCHECK_H

#include "tug/Graph/PathReader.h"
#include <cstring>

namespace tug {

using TypeMask = uint32_t;
inline constexpr TypeMask AnyMask = ~TypeMask(0);

/// The masks of all types, for a QuickCheck.
std::vector<TypeMask> computeTypeMasks(const Signature &Sig);

class QuickCheck {
public:
  /// Vectors are padded to a multiple of this many masks.
  static constexpr unsigned Lanes = 8;
  enum class Kernel { Portable, Fastest };

  /// \p Chosen are the paths that are compared, by their indices in a
  /// PathReader.
  QuickCheck(const Signature &Sig, ArrayRef<TypeMask> Masks,
             ArrayRef<uint32_t> Chosen, Kernel Use = Kernel::Fastest);

  static unsigned widthFor(size_t NumChosen) {
    return (NumChosen + Lanes - 1) / Lanes * Lanes;
  }
  unsigned width() const { return Width; }
  TypeMask maskOf(TypeId T) const {
    return Sig.isString(T) ? TypeMask(1) << raw(T) % 32 : Masks[raw(T)];
  }
  /// Writes the width() masks of \p Root to \p Out.
  void extract(const PathReader &Paths, Cursor Root, TypeMask *Out) const;
  /// The same, from the types at its paths.
  void gather(ArrayRef<TypeId> Types, TypeMask *Out) const;
  bool clash(const TypeMask *A, const TypeMask *B) const {
    return Compare(A, B, Width);
  }
  /// False only if the graph of \p General does not subsume that of \p
  /// Specific.
  bool maySubsume(const TypeMask *General, const TypeMask *Specific) const {
    for (const TypeMask *End = General + Width; General != End;
         General += Lanes, Specific += Lanes) {
      uint64_t Wide[Lanes / 2], Narrow[Lanes / 2], Beyond = 0;
      std::memcpy(Wide, General, sizeof(Wide));
      std::memcpy(Narrow, Specific, sizeof(Narrow));
      for (unsigned I = 0; I < Lanes / 2; ++I)
        Beyond |= Narrow[I] & ~Wide[I];
      if (Beyond)
        return false;
    }
    return true;
  }

private:
  const Signature &Sig;
  ArrayRef<TypeMask> Masks;
  ArrayRef<uint32_t> Chosen;
  unsigned Width;
  bool (*Compare)(const TypeMask *, const TypeMask *, unsigned);
};

} // namespace tug

#endif // TUG_GRAPH_QUICKCHECK_H
