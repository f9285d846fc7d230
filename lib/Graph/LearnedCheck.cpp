//===- LearnedCheck.cpp - A second quick check, learned from failures -----===//

#include "tug/Graph/LearnedCheck.h"

using namespace tug;

LearnedCheck::LearnedCheck(const MeetCache &Meets, ArrayRef<PathNode> Given)
    : Sig(Meets.signature()), Meets(Meets), Reader(Sig, Given),
      Paths(Given.begin(), Given.end()) {}

LearnedCheck::Vector LearnedCheck::gather(ArrayRef<TypeId> Values,
                                          Interner &Kept) const {
  if (empty())
    return {};
  uint32_t Types[MaxChosen];
  for (size_t I = 0; I < Chosen.size(); ++I)
    Types[I] = raw(Values[Chosen[I]] == TypeId::None ? TypeId::Top
                                                     : Values[Chosen[I]]);
  return Kept.keep({Types, Chosen.size()});
}

Cursor LearnedCheck::follow(Cursor Root, uint32_t Path) const {
  return Path
             ? follow(Root, Paths[Path].Parent).follow(Sig, Paths[Path].Feature)
             : Root;
}

LearnedCheck::Vector LearnedCheck::update(Vector Old, Cursor Root,
                                          Interner &Kept) const {
  constexpr size_t FewPaths = 12;
  if (Old.size() + FewPaths < Chosen.size()) {
    PathReader::Types Found;
    Reader.read(Root, Found);
    return gather(Found, Kept);
  }
  uint32_t Types[MaxChosen];
  llvm::copy(Old, Types);
  for (size_t I = Old.size(); I < Chosen.size(); ++I) {
    Cursor Value = follow(Root, Chosen[I]);
    Types[I] = raw(Value ? Value.type() : TypeId::Top);
  }
  return Kept.keep({Types, Chosen.size()});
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
  for (uint32_t I = 0; !NumStudied && I < Paths.size(); ++I) {
    Seen.push_back({Paths[I], 0, I});
    Children.insert(I ? Paths[I].Parent : NoIndex, raw(Paths[I].Feature), I);
  }
  ++NumStudied;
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
