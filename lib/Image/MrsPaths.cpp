//===- MrsPaths.cpp - Where graphs have their meanings --------------------===//

#include "tug/Image/MrsPaths.h"
#include "tug/Graph/Walk.h"
#include "tug/Support/Unicode.h"

using namespace tug;

std::string tug::plainPredicate(StringRef Name) {
  std::string Plain = foldCase(Name);
  if (Plain.ends_with("_rel"))
    Plain.resize(Plain.size() - 4);
  return Plain;
}

Node MrsPaths::follow(Heap &H, Node From, MrsPath Which) const {
  return has(Which) ? presentValue(H, From, (*this)[Which]) : NoIndex;
}

SmallVector<Node> MrsPaths::members(Heap &H, Node From, MrsPath Which) const {
  SmallVector<Node> Members;
  // A list may be cyclic, or without end by its type.
  size_t MaxMembers = H.size();
  NodeSet Seen;
  for (Node At = follow(H, From, Which); Members.size() < MaxMembers;) {
    Node Member = presentValue(H, At, First), Next = presentValue(H, At, Rest);
    if (Member == NoIndex || Next == NoIndex || !Seen.insert(H.find(At)))
      break;
    Members.push_back(Member);
    At = Next;
  }
  return Members;
}

SmallVector<FeatureId> MrsPaths::roles(const Signature &Sig, TypeId T) const {
  SmallVector<FeatureId> Roles;
  for (const Slot &Each : Sig.slots(T)) {
    auto Begins = [&](MrsPath Which) {
      return has(Which) && (*this)[Which][0] == Each.Feature;
    };
    if (Each.Feature != FeatureId::None &&
        !llvm::is_contained(Hidden, Each.Feature) &&
        !Begins(MrsPath::Predicate) && !Begins(MrsPath::Label) &&
        !Begins(MrsPath::From) && !Begins(MrsPath::To))
      Roles.push_back(Each.Feature);
  }
  llvm::sort(Roles);
  return Roles;
}

SmallVector<Node> MrsPaths::ownRelations(Heap &H, ArrayRef<Node> Roots) const {
  MrsPath Which = ownList(Roots.size() == 1);
  SmallVector<Node> Own = members(H, Roots[0], Which);
  NodeSet Brought;
  if (Which == MrsPath::Relations && !Own.empty())
    addReachable(H, Roots.drop_front(), Brought);
  for (Node &Member : Own)
    if (Brought.count(H.find(Member)) ||
        follow(H, Member, MrsPath::Predicate) == NoIndex)
      Member = NoIndex;
  return Own;
}
