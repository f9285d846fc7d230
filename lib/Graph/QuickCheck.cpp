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
                       ArrayRef<uint32_t> Chosen, [[maybe_unused]] Kernel Use)
    : Sig(Sig), Masks(Masks), Chosen(Chosen), Width(widthFor(Chosen.size())),
      Compare(comparePortably) {
#if defined(__x86_64__)
  if (Use == Kernel::Fastest && __builtin_cpu_supports("avx2"))
    Compare = compareWithAVX2;
#endif
}

void QuickCheck::gather(ArrayRef<TypeId> Types, TypeMask *Out) const {
  std::fill_n(Out, Width, AnyMask);
  for (uint32_t Path : Chosen)
    *Out++ = Types[Path] == TypeId::None ? AnyMask : maskOf(Types[Path]);
}

void QuickCheck::extract(const PathReader &Paths, Cursor Root,
                         TypeMask *Out) const {
  PathReader::Types Found;
  Paths.read(Root, Found);
  gather(Found, Out);
}
