//===- Signature.cpp - The type lattice and appropriateness ---------------===//

#include "tug/Graph/Signature.h"
#include "tug/Graph/Frozen.h"

using namespace tug;

namespace {
/// The stretch of a set of types that has any members.
struct Window {
  Window(const Signature &Sig, TypeId T) {
    const uint64_t *At = &Sig.Below[Sig.Types[raw(T)].Subtypes];
    First = At[0];
    End = First + At[1];
    Words = At + 2;
  }
  uint64_t word(size_t Index) const { return Words[Index - First]; }

  size_t First, End;
  const uint64_t *Words;
};
} // namespace

bool Signature::verify(const Layout &L) const {
  bool IsSound =
      !hasFoundDamage() &&
      isSoundConstraint(Constraints.slice(L.Constraint, L.ConstraintSize),
                        NumValues);
  Verified[IsSound ? size_t(&L - Layouts.data()) : Layouts.size()] = true;
  return IsSound;
}

bool Signature::subsumes(TypeId General, TypeId Specific) const {
  if (General == Specific || General == TypeId::Top)
    return true;
  if (isString(Specific))
    Specific = StringType;
  if (isLeaf(General))
    return General == Specific;
  Window Set(*this, General);
  size_t Index = raw(Specific) / 64;
  return Index >= Set.First && Index < Set.End &&
         hasBit(Set.word(Index), raw(Specific) % 64);
}

TypeId Signature::meet(TypeId A, TypeId B) const {
  if (A > B)
    std::swap(A, B);
  if (subsumes(A, B))
    return B;
  if (isLeaf(A) || isLeaf(B))
    return TypeId::None;
  Window X(*this, A), Y(*this, B);
  for (size_t I = std::max(X.First, Y.First); I < std::min(X.End, Y.End); ++I)
    if (uint64_t Both = X.word(I) & Y.word(I))
      return TypeId(I * 64 + std::countr_zero(Both));
  return TypeId::None;
}

SmallVector<TypeId, 16> Signature::subtypes(TypeId T) const {
  if (isLeaf(T))
    return {T};
  SmallVector<TypeId, 16> Found;
  Window Set(*this, T);
  for (size_t I = Set.First; I < Set.End; ++I)
    for (unsigned Bit : BitsOf(Set.word(I)))
      Found.push_back(TypeId(I * 64 + Bit));
  return Found;
}

SmallVector<TypeId, 16> Signature::varieties(TypeId T) const {
  SmallVector<TypeId, 16> Found = subtypes(T);
  llvm::erase_if(Found, [&](TypeId Sub) { return !isLeaf(Sub); });
  return Found;
}
