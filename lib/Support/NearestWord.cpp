//===- NearestWord.cpp - What a misspelt word stands for ------------------===//

#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include <numeric>

using namespace tug;

unsigned tug::editDistance(std::u32string_view A, std::u32string_view B,
                           unsigned Most) {
  if (std::max(A.size(), B.size()) - std::min(A.size(), B.size()) > Most)
    return Most + 1;
  size_t Width = B.size() + 1;
  SmallVector<unsigned, 96> Rows(3 * Width);
  unsigned *Older = Rows.data(), *Old = Older + Width, *New = Old + Width;
  std::iota(Old, Old + Width, 0);
  for (size_t I = 1; I <= A.size(); ++I) {
    New[0] = I;
    for (size_t J = 1; J < Width; ++J) {
      New[J] = std::min(
          {Old[J] + 1, New[J - 1] + 1, Old[J - 1] + (A[I - 1] != B[J - 1])});
      if (I > 1 && J > 1 && A[I - 1] == B[J - 2] && A[I - 2] == B[J - 1])
        New[J] = std::min(New[J], Older[J - 2] + 1);
    }
    if (*std::min_element(New, New + Width) > Most)
      return Most + 1;
    std::swap(Older, Old);
    std::swap(Old, New);
  }
  return std::min(Old[B.size()], Most + 1);
}

/// Longer words are compared by their beginnings, which bounds the work.
static std::u32string comparedForm(StringRef Word) {
  return toCodePoints(foldCase(Word.take_front(128)));
}

NearestWord::NearestWord(StringRef Word, bool AnyDistance)
    : Wanted(comparedForm(Word)),
      Bound(AnyDistance ? 1000 : (Wanted.size() + 1) / 3 + 1) {}

void NearestWord::consider(StringRef Candidate) {
  if (Bound == 0)
    return;
  unsigned Distance = editDistance(Wanted, comparedForm(Candidate), Bound - 1);
  if (Distance < Bound) {
    Bound = Distance;
    Best = Candidate.str();
  }
}
