//===- LearnedCheck.cpp - A second quick check, learned from failures -----===//

#include "tug/Graph/LearnedCheck.h"

using namespace tug;

LearnedCheck::Vector LearnedCheck::gather(ArrayRef<TypeId> Values,
                                          Arena &Memory) const {
  auto *Types = Memory.Allocate<TypeId>(Chosen.size());
  for (size_t I = 0; I < Chosen.size(); ++I)
    Types[I] =
        Values[Chosen[I]] == TypeId::None ? TypeId::Top : Values[Chosen[I]];
  return {Types, Chosen.size()};
}

LearnedCheck::Vector LearnedCheck::extract(Cursor Root, Arena &Memory) const {
  PathReader::Types Found;
  Reader.read(Root, Found);
  return gather(Found, Memory);
}

LearnedCheck::Vector LearnedCheck::extract(const Heap &H, Node Root,
                                           Arena &Memory) const {
  PathReader::Types Found;
  Reader.read(H, Root, Found);
  return gather(Found, Memory);
}

uint32_t LearnedCheck::extend(uint32_t Parent, FeatureId F) {
  uint32_t Index = Children.insert(Parent, raw(F), Seen.size());
  if (Index == Seen.size())
    Seen.push_back({{Parent, F}});
  return Index;
}

uint32_t LearnedCheck::adopt(uint32_t Path) {
  if (Seen[Path].Index == NoIndex) {
    uint32_t Parent = adopt(Seen[Path].Path.Parent);
    Seen[Path].Index = Paths.size();
    Paths.push_back({Parent, Seen[Path].Path.Feature});
  }
  return Seen[Path].Index;
}

void LearnedCheck::study(Cursor A, Cursor B) {
  constexpr size_t MaxSteps = 600;
  constexpr uint32_t Enough = 3;
  Wasted = 0;
  ++NumStudied;
  Meets.resize(size_t(1) << MeetBits);
  struct Place {
    Cursor A, B;
    uint32_t Path;
  };
  SmallVector<uint32_t> Clashes;
  SmallVector<Place, 64> Todo;
  if (haveMeet(A.type(), B.type()))
    Todo.push_back({A, B, 0});
  else
    Clashes.push_back(0);
  for (size_t I = 0; I < std::min(Todo.size(), MaxSteps); ++I)
    for (Place Here = Todo[I]; const Slot &Each : Sig.slots(Here.A.type())) {
      Cursor Right = Each.Feature == FeatureId::None
                         ? Cursor()
                         : Here.B.follow(Sig, Each.Feature);
      Cursor Left = Right ? Here.A.follow(Sig, Each.Feature) : Right;
      if (Left && !haveMeet(Left.type(), Right.type()))
        Clashes.push_back(extend(Here.Path, Each.Feature));
      else if (Left && !(Left.isBare() && Right.isBare()))
        Todo.push_back({Left, Right, extend(Here.Path, Each.Feature)});
    }
  if (llvm::any_of(Clashes, [&](uint32_t Path) {
        return llvm::is_contained(Chosen, Seen[Path].Index);
      }))
    return;
  for (uint32_t Path : Clashes) {
    if (++Seen[Path].Clashes < Enough)
      continue;
    Chosen.push_back(adopt(Path));
    Reader = PathReader(Sig, Paths);
    // What spoke for the others may be what this one now refuses.
    for (uint32_t Other : Clashes)
      Seen[Other].Clashes = 0;
    return;
  }
}
