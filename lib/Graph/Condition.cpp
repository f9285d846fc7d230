//===- Condition.cpp - Subsumption, taken apart ---------------------------===//

#include "tug/Graph/Condition.h"
#include "tug/Graph/Description.h"

using namespace tug;

void tug::deriveConditions(StringRef Code, unsigned NumRoots,
                           std::vector<Condition> &Out,
                           std::vector<FeatureId> &Paths) {
  std::vector<PathNode> Places(NumRoots);
  auto AnchorOf = [&](uint32_t Place) {
    size_t First = Paths.size();
    for (; Place >= NumRoots; Place = Places[Place].Parent)
      Paths.push_back(Places[Place].Feature);
    if (First == Paths.size())
      return Anchor{Place, 0};
    std::reverse(Paths.begin() + ptrdiff_t(First), Paths.end());
    Paths.push_back(FeatureId::None);
    return Anchor{Place, uint32_t(First)};
  };
  if (Paths.empty())
    Paths.push_back(FeatureId::None);

  std::vector<Anchor> Tags;
  auto OnType = [&](uint32_t Place, TypeId T) {
    Out.push_back({T, AnchorOf(Place), {0, 0}});
  };
  auto OnTag = [&](uint32_t Place, uint32_t Tag) {
    if (Tag < Tags.size()) {
      Out.push_back({TypeId::None, Tags[Tag], AnchorOf(Place)});
      return;
    }
    // Even a tag used once asks for the path to exist.
    OnType(Place, TypeId::Top);
    Tags.push_back(Out.back().A);
  };
  auto OnValue = [&](uint32_t Place, FeatureId F) {
    Places.push_back({Place, F});
  };
  visitDescription(Code, NumRoots, {OnType, OnTag, OnValue});
}

ArrayRef<FeatureId> ConditionChecker::rest(const Anchor &A) const {
  return Paths.drop_front(A.Path).take_until(
      [](FeatureId F) { return F == FeatureId::None; });
}

bool ConditionChecker::advance(Anchor &A) {
  uint32_t Before = A.Path;
  for (;
       !arrived(A) && H.signature().isAppropriate(H.type(A.At), Paths[A.Path]);
       ++A.Path) {
    Node Value = H.writtenValue(A.At, H.signature().slotOf(Paths[A.Path]));
    if (Value == NoIndex)
      Value = H.value(A.At, Paths[A.Path]);
    if (Value == NoIndex)
      break;
    A.At = Value;
  }
  bool Moved = A.Path != Before;
  // One spelling of the empty path lets equal conditions look equal.
  if (arrived(A))
    A.Path = 0;
  return Moved;
}

bool ConditionChecker::advance(Condition &C, bool &Moved) {
  Moved |= advance(C.A);
  if (!C.isIdentity())
    return arrived(C.A) && H.signature().subsumes(C.Type, H.type(C.A.At));
  Moved |= advance(C.B);
  return arrived(C.A) && arrived(C.B) && H.find(C.A.At) == H.find(C.B.At);
}

bool ConditionChecker::advance(Conditions &Open) {
  bool Moved = false;
  size_t Kept = 0;
  for (Condition &C : Open)
    if (!advance(C, Moved))
      Open[Kept++] = C;
  Open.truncate(Kept);
  return Moved;
}

Conditions ConditionChecker::open(ArrayRef<Condition> Pattern,
                                  ArrayRef<Node> Roots) {
  Conditions Open;
  bool Moved = false;
  for (Condition C : Pattern) {
    C.A.At = Roots[C.A.At];
    C.B.At = Roots[C.B.At];
    if (!advance(C, Moved))
      Open.push_back(C);
  }
  return Open;
}

Conditions ConditionChecker::openSide(ArrayRef<Condition> Pattern,
                                      unsigned Side, Node Root) {
  SmallVector<Condition, 8> Own;
  llvm::copy_if(Pattern, std::back_inserter(Own), [&](const Condition &C) {
    return C.A.At == Side && !C.isLink();
  });
  return open(Own, {Root, Root});
}

bool ConditionChecker::mayFitSide(ArrayRef<Condition> Pattern, unsigned Side,
                                  Node Root) {
  const Signature &Sig = H.signature();
  return llvm::all_of(Pattern, [&](const Condition &C) {
    if (C.A.At != Side || C.isIdentity())
      return true;
    Node At = Root;
    for (uint32_t Step = C.A.Path; Paths[Step] != FeatureId::None; ++Step)
      if (!Sig.isAppropriate(H.type(At), Paths[Step]) ||
          (At = H.writtenValue(At, Sig.slotOf(Paths[Step]))) == NoIndex)
        return true;
    return H.meet(C.Type, H.type(At)) != TypeId::None;
  });
}

Node ConditionChecker::force(const Anchor &A) {
  Node N = A.At;
  for (uint32_t At = A.Path; Paths[At] != FeatureId::None && N != NoIndex; ++At)
    N = H.value(N, Paths[At]);
  return N;
}

bool ConditionChecker::impose(ArrayRef<Condition> Open) {
  return llvm::all_of(Open, [&](const Condition &C) {
    Node A = force(C.A);
    if (A == NoIndex)
      return false;
    if (!C.isIdentity())
      return H.narrow(A, C.Type);
    Node B = force(C.B);
    return B != NoIndex && H.unify(A, B);
  });
}
