//===- QuickCheck.cpp - Refusing a unification without trying it ----------===//

#include "tug/Graph/QuickCheck.h"
#if defined(__x86_64__)
#include <immintrin.h>
#endif

using namespace tug;

std::vector<TypeMask> tug::computeTypeMasks(const Signature &Sig) {
  std::vector<TypeMask> Masks(Sig.Types.size());
  unsigned NumLeaves = 0;
  for (uint32_t T = 0; T < Masks.size(); ++T)
    if (Sig.isLeaf(TypeId(T)))
      Masks[T] = TypeMask(1) << NumLeaves++ % 32;
  for (uint32_t T = 0; T < Masks.size(); ++T) {
    // A string may have any bit.
    if (Sig.subsumes(TypeId(T), Sig.StringType))
      Masks[T] = AnyMask;
    else
      for (TypeId Leaf : Sig.varieties(TypeId(T)))
        Masks[T] |= Masks[raw(Leaf)];
  }
  return Masks;
}

static bool comparePortably(const TypeMask *A, const TypeMask *B,
                            unsigned Width) {
  for (unsigned I = 0; I < Width; I += QuickCheck::Lanes) {
    unsigned Disjoint = 0;
    for (unsigned J = I; J < I + QuickCheck::Lanes; ++J)
      Disjoint |= (A[J] & B[J]) == 0;
    if (Disjoint)
      return true;
  }
  return false;
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static bool
compareWithAVX2(const TypeMask *A, const TypeMask *B, unsigned Width) {
  for (unsigned I = 0; I < Width; I += QuickCheck::Lanes) {
    __m256i Both = _mm256_and_si256(
        _mm256_loadu_si256(reinterpret_cast<const __m256i *>(A + I)),
        _mm256_loadu_si256(reinterpret_cast<const __m256i *>(B + I)));
    if (_mm256_movemask_epi8(_mm256_cmpeq_epi32(Both, _mm256_setzero_si256())))
      return true;
  }
  return false;
}
#endif

QuickCheck::QuickCheck(const Signature &Sig, ArrayRef<TypeMask> Masks,
                       ArrayRef<PathNode> Paths, ArrayRef<uint32_t> Chosen,
                       [[maybe_unused]] Kernel Use)
    : Sig(Sig), Masks(Masks), Paths(Paths), Chosen(Chosen),
      Width(widthFor(Chosen.size())), Compare(comparePortably) {
#if defined(__x86_64__)
  if (Use == Kernel::Fastest && __builtin_cpu_supports("avx2"))
    Compare = compareWithAVX2;
#endif
}

PathValues tug::followPaths(const Signature &Sig, ArrayRef<PathNode> Paths,
                            Cursor Root) {
  PathValues Places;
  Places.resize_for_overwrite(Paths.size());
  Places[0] = Root;
  for (size_t I = 1; I < Paths.size(); ++I)
    Places[I] = Places[Paths[I].Parent].follow(Sig, Paths[I].Feature);
  return Places;
}

/// Below a bare node, the paths go on in its type's constraint.
PathValues tug::followPaths(const Heap &H, ArrayRef<PathNode> Paths,
                            Node Root) {
  const Signature &Sig = H.signature();
  PathValues Places;
  SmallVector<Node, 200> Nodes(Paths.size(), NoIndex);
  Places.resize_for_overwrite(Paths.size());
  Nodes[0] = H.find(Root);
  Places[0] = Cursor(H.type(Root));
  for (size_t I = 1; I < Paths.size(); ++I) {
    auto [Parent, F] = Paths[I];
    Node From = Nodes[Parent];
    if (From == NoIndex || !H.numArcs(From) ||
        !Sig.isAppropriate(Places[Parent].type(), F)) {
      Places[I] = Places[Parent].follow(Sig, F);
      continue;
    }
    Node Arc = From + 1, End = Arc + H.numArcs(From);
    while (Arc != End && H.slotAt(Arc) != Sig.slotOf(F))
      ++Arc;
    if (Arc != End)
      Nodes[I] = H.find(Arc);
    Places[I] = Cursor(
        Arc != End ? H.type(Nodes[I])
                   : Sig.defaultValue(Places[Parent].type(), Sig.slotOf(F)));
  }
  return Places;
}

void QuickCheck::gather(ArrayRef<Cursor> Places, TypeMask *Out) const {
  std::fill_n(Out, Width, AnyMask);
  for (uint32_t Path : Chosen) {
    if (Places[Path])
      *Out = maskOf(Places[Path].type());
    ++Out;
  }
}
