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

  /// \p Chosen are the indices in \p Paths of the paths that are compared.
  QuickCheck(const Signature &Sig, ArrayRef<TypeMask> Masks,
             ArrayRef<PathNode> Paths, ArrayRef<uint32_t> Chosen,
             Kernel Use = Kernel::Fastest);

  static unsigned widthFor(size_t NumChosen) {
    return (NumChosen + Lanes - 1) / Lanes * Lanes;
  }
  unsigned width() const { return Width; }
  TypeMask maskOf(TypeId T) const {
    return Sig.isString(T) ? TypeMask(1) << raw(T) % 32 : Masks[raw(T)];
  }
  /// Writes the width() masks of \p Root to \p Out.
  void extract(Cursor Root, TypeMask *Out) const;
  /// The same, from the types at its paths.
  void gather(ArrayRef<TypeId> Types, TypeMask *Out) const;
  bool clash(const TypeMask *A, const TypeMask *B) const {
    return Compare(A, B, Width);
  }

private:
  const Signature &Sig;
  ArrayRef<TypeMask> Masks;
  PathReader Paths;
  ArrayRef<uint32_t> Chosen;
  unsigned Width;
  bool (*Compare)(const TypeMask *, const TypeMask *, unsigned);
};

} // namespace tug

#endif // TUG_GRAPH_QUICKCHECK_H
