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
    Node Value = H.value(A.At, Paths[A.Path]);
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

bool ConditionChecker::advance(Conditions &Open) {
  bool Moved = false;
  for (Condition &C : Open) {
    Moved |= advance(C.A);
    Moved |= C.isIdentity() && advance(C.B);
  }
  llvm::erase_if(Open, [&](const Condition &C) {
    if (!arrived(C.A))
      return false;
    if (C.isIdentity())
      return arrived(C.B) && H.find(C.A.At) == H.find(C.B.At);
    return H.signature().subsumes(C.Type, H.type(C.A.At));
  });
  return Moved;
}

Conditions ConditionChecker::open(ArrayRef<Condition> Pattern,
                                  ArrayRef<Node> Roots) {
  Conditions Open(Pattern.begin(), Pattern.end());
  for (Condition &C : Open) {
    C.A.At = Roots[C.A.At];
    C.B.At = Roots[C.B.At];
  }
  advance(Open);
  return Open;
}

Conditions ConditionChecker::openSide(ArrayRef<Condition> Pattern,
                                      unsigned Side, Node Root) {
  Conditions Own;
  llvm::copy_if(Pattern, std::back_inserter(Own), [&](const Condition &C) {
    return C.A.At == Side && !C.isLink();
  });
  return open(Own, {Root, Root});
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
