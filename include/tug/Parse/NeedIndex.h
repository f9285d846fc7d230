//===- NeedIndex.h - The needs that a category may meet ---------*- C++ -*-===//
//
// A large grammar has hundreds of needs that fit the type of any sign.
// Comparing the category's vector with each of theirs costs as much as building
// it did. So for each path and mask, the needs that it leaves are worked out
// once, as a set. The same goes for each type at a path of the learned check.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_NEEDINDEX_H
#define TUG_PARSE_NEEDINDEX_H

#include "tug/Graph/LearnedCheck.h"
#include "tug/Runtime/Context.h"

namespace tug {

class NeedIndex {
public:
  NeedIndex(Context &C, LearnedCheck &Learned)
      : C(C), Learned(Learned),
        SetWords(llvm::alignTo(C.G.Needs.size() / 64 + 1, Stride)) {}

  /// Gives \p Need a daughter that has it, as its rule is written.
  void addSample(uint32_t Need, Cursor Daughter);
  bool hasSamples() const { return !Samples.empty(); }
  /// Grows whenever find() learns to refuse more.
  uint32_t strength() const { return Samples.size() + Learned.size(); }
  /// Those that fit the type \p T; \p Vector, if that is not null; and with
  /// their samples, \p Types.
  SmallVector<uint32_t, 64> find(TypeId T, const TypeMask *Vector,
                                 LearnedCheck::Vector Types);
  size_t bytes() const {
    return Known.bytes() + bytesOf(Sets) + bytesOf(Samples) + Kept.bytes();
  }

private:
  /// Sets are intersected this many words at a time.
  static constexpr size_t Stride = 4;
  struct Sample {
    uint32_t Need;
    Cursor Root;
    LearnedCheck::Vector Types;
  };

  uint32_t ofMask(uint32_t Lane, TypeMask Mask);
  uint32_t ofType(uint32_t Lane, TypeId T);
  uint32_t addSet(uint32_t A, uint32_t B, uint64_t Filling);

  Context &C;
  LearnedCheck &Learned;
  const size_t SetWords;
  /// To an offset in Sets: from a lane and a mask; from a learned lane, counted
  /// on from those, and a type; or from NoIndex and a list. After each set
  /// comes the number of samples that it has taken into account, or the length
  /// of the list.
  PairMap Known;
  /// For each lane, its last look-up there since a sample was added.
  std::vector<std::pair<uint32_t, uint32_t>> Recent;
  llvm::DenseMap<uint32_t, ArrayRef<uint32_t>> Lists;
  std::vector<uint64_t> Sets;
  std::vector<Sample> Samples;
  Interner Kept;
};

} // namespace tug

#endif // TUG_PARSE_NEEDINDEX_H
