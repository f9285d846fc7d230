//===- Idioms.cpp - Whether the idioms of a sentence are whole ------------===//

#include "tug/Parse/Idioms.h"
#include "tug/Graph/Walk.h"
#include "tug/Support/Limits.h"

using namespace tug;

IdiomChecker::IdiomChecker(Context &C, Mapper &Rules)
    : C(C), Rules(Rules), H(C.Meets), Strings(C.G.Mappings.size()) {
  H.setCellLimit(4 * limits::GraphWords);
  for (ListId Path : C.G.IdiomPaths)
    Lists.push_back(C.path(Path));
}

TypeId IdiomChecker::valueAt(Node From, ArrayRef<FeatureId> Path) {
  Node Value = presentValue(H, From, Path);
  return Value == NoIndex ? TypeId::None : H.type(Value);
}

void IdiomChecker::collect(Node Sentence) {
  const Settings &S = C.G.settings();
  // A list may be cyclic, or without end by its type.
  size_t MaxMembers = H.size();
  NodeSet Seen;
  for (ArrayRef<FeatureId> Path : Lists)
    for (Node At = presentValue(H, Sentence, Path), First = 0;
         (First = presentValue(H, At, S.First)) != NoIndex &&
         Seen.size() < MaxMembers;
         At = presentValue(H, At, S.Rest)) {
      Node Rest = presentValue(H, At, S.Rest);
      if (Rest == NoIndex || !Seen.insert(H.find(At)))
        break;
      Members.push_back({First});
    }
}

size_t IdiomChecker::countValues() const {
  NodeSet Distinct;
  for (Node Value : Values)
    Distinct.insert(H.find(Value));
  return Distinct.size();
}

bool IdiomChecker::fits(const MappingRecord &Of, uint32_t Slot, Node Item,
                        Node Candidate) {
  for (auto &Each : llvm::enumerate(Rules.plan(Of)->Tests)) {
    MappingPlan::Test &Test = Each.value();
    if (Test.Item != Slot)
      continue;
    TypeId Value = valueAt(Candidate, Test.Path);
    if (Value == TypeId::None)
      return false;
    uint32_t Key = Each.index() * C.G.Mappings.size() +
                   (&Of - C.G.Mappings.data()),
             Known = Matched.lookup(Key, raw(Value));
    if (Known == NoIndex)
      Known = Matched.insert(Key, raw(Value),
                             !Rules.match(Of, Test, C.typeName(Value)).empty());
    if (!Known)
      return false;
  }
  return C.Allowance.tick(16) && H.unify(Item, Candidate);
}

const IdiomChecker::Offer &IdiomChecker::offerAt(FeatureId F) {
  auto [It, IsNew] = Offers.try_emplace(raw(F));
  Offer &Some = It->second;
  for (const Member &Each : IsNew ? ArrayRef<Member>(Members) : llvm::None) {
    TypeId Holder = H.meet(H.type(Each.Root), C.Sig.introducer(F));
    if (Holder == TypeId::None)
      continue;
    Node Value = C.Sig.isAppropriate(H.type(Each.Root), F)
                     ? H.writtenValue(Each.Root, C.Sig.slotOf(F))
                     : NoIndex;
    TypeId T = Value == NoIndex ? C.Sig.defaultValue(Holder, C.Sig.slotOf(F))
                                : H.type(Value);
    if (C.Sig.isString(T))
      Some.Strings.push_back(T);
    else
      Some.IsOpen |= H.meet(T, C.Sig.StringType) == C.Sig.StringType;
  }
  return Some;
}

/// Most idioms name a word that the sentence lacks.
bool IdiomChecker::mayMatch(const MappingRecord &Of, const MappingPlan &Plan) {
  auto &Named = Strings[&Of - C.G.Mappings.data()];
  if (!Named) {
    Named.emplace();
    for (uint32_t I = 0; I < Of.numMatched(); ++I)
      for (Cursor Item(Plan.Graph, Plan.NumRoots, I);
           const Slot &Each : C.Sig.slots(Item.type()))
        if (Each.Feature != FeatureId::None)
          if (TypeId Value = Item.follow(C.Sig, Each.Feature).type();
              C.Sig.isString(Value))
            Named->emplace_back(Each.Feature, Value);
  }
  return llvm::all_of(*Named, [&](std::pair<FeatureId, TypeId> Wanted) {
    const Offer &Some = offerAt(Wanted.first);
    return Some.IsOpen || llvm::is_contained(Some.Strings, Wanted.second);
  });
}

/// Finds members for the items after those in \p Chosen. Leaves the heap alone.
bool IdiomChecker::match(const MappingRecord &Of, Node First,
                         SmallVectorImpl<Member *> &Chosen) {
  uint32_t Slot = Chosen.size();
  if (Slot == Of.numMatched())
    return true;
  for (Member &Each : Members) {
    if (Each.IsTaken || llvm::is_contained(Chosen, &Each))
      continue;
    Chosen.push_back(&Each);
    if (H.trial([&] {
          return fits(Of, Slot, First + Slot, Each.Root) &&
                 countValues() == NumValues && match(Of, First, Chosen);
        }))
      return true;
    Chosen.pop_back();
  }
  return false;
}

std::optional<IdiomChecker::Stray> IdiomChecker::findStray(Node Sentence) {
  for (const MappingRecord &Of : C.G.mappings(MappingStage::Idiomatic)) {
    MappingPlan *Plan = Rules.plan(Of);
    if (!Plan)
      break;
    Node First = H.load(Plan->Graph, Plan->NumRoots);
    if (Of.numMatched() > 1 &&
        H.trial([&] { return H.unify(First + 1, Sentence); }))
      continue;
    if (Members.empty())
      collect(Sentence);
    for (const Member &Each : Members)
      if (!Each.IsTaken &&
          H.trial([&] { return fits(Of, 0, First, Each.Root); }))
        return Stray{
            valueAt(Each.Root, Plan->Tests.empty() || Plan->Tests[0].Item
                                   ? llvm::None
                                   : ArrayRef<FeatureId>(Plan->Tests[0].Path)),
            &Of};
  }
  return std::nullopt;
}

std::optional<IdiomChecker::Stray> IdiomChecker::check(Shape Sentence) {
  H.clear();
  Node Root = H.load(Sentence.graph(), Sentence.numRoots());
  C.Allowance.tick(H.size() / 8);
  Members.clear();
  Values.clear();
  Offers.clear();
  if (!findStray(Root))
    return std::nullopt;
  for (const Member &Each : Members)
    for (const Slot &Feature : C.Sig.slots(H.type(Each.Root)))
      if (Node Value = presentValue(H, Each.Root, Feature.Feature);
          Value != NoIndex && !C.Sig.isString(H.type(Value)))
        Values.push_back(Value);
  NumValues = countValues();
  for (const MappingRecord &Of : C.G.mappings(MappingStage::Idioms)) {
    MappingPlan *Plan = Rules.plan(Of);
    if (!Plan || !Of.NumInputs || !mayMatch(Of, *Plan))
      continue;
    for (SmallVector<Member *> Chosen; H.trial([&] {
           return match(Of, H.load(Plan->Graph, Plan->NumRoots), Chosen);
         });
         Chosen.clear())
      for (Member *Each : ArrayRef<Member *>(Chosen).take_front(Of.NumInputs))
        Each->IsTaken = true;
  }
  return findStray(Root);
}
