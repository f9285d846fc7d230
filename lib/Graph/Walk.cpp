//===- Walk.cpp - Which nodes a node leads to -----------------------------===//

#include "tug/Graph/Walk.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

using namespace tug;

void tug::addReachable(const Heap &H, ArrayRef<Node> Roots, NodeSet &Set) {
  size_t Next = Set.size();
  for (Node Root : Roots)
    Set.insert(H.find(Root));
  for (; Next < Set.size(); ++Next) {
    Node N = Set[Next];
    for (unsigned I = 1; I <= H.numArcs(N); ++I)
      Set.insert(H.find(N + I));
  }
}

bool tug::reachesAny(const Heap &H, Node From, const NodeSet &Set) {
  if (Set.count(H.find(From)))
    return true;
  NodeSet Below;
  addReachable(H, From, Below);
  return llvm::any_of(Below, [&](Node N) { return Set.count(N); });
}

Node tug::presentValue(Heap &H, Node From, ArrayRef<FeatureId> Path) {
  for (FeatureId F : Path)
    From = From != NoIndex && F != FeatureId::None &&
                   H.signature().isAppropriate(H.type(From), F)
               ? H.value(From, F)
               : NoIndex;
  return From;
}

FeatureId tug::featureAt(const Heap &H, Node Parent, Node Arc) {
  ArrayRef<Slot> Slots = H.signature().slots(H.type(Parent));
  return H.slotAt(Arc) < Slots.size() ? Slots[H.slotAt(Arc)].Feature
                                      : FeatureId::None;
}

std::optional<SmallVector<FeatureId>> tug::findPath(const Heap &H, Node From,
                                                    Node To) {
  From = H.find(From);
  To = H.find(To);
  llvm::DenseMap<Node, std::pair<Node, FeatureId>> Via{
      {From, {From, FeatureId::None}}};
  std::vector<Node> Queue{From};
  for (size_t Next = 0; Next < Queue.size() && !Via.count(To); ++Next) {
    Node N = Queue[Next];
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc) {
      FeatureId F = featureAt(H, N, Arc);
      if (F != FeatureId::None && Via.try_emplace(H.find(Arc), N, F).second)
        Queue.push_back(H.find(Arc));
    }
  }
  if (!Via.count(To))
    return std::nullopt;
  SmallVector<FeatureId> Path;
  for (Node N = To; N != From; N = Via[N].first)
    Path.push_back(Via[N].second);
  std::reverse(Path.begin(), Path.end());
  return Path;
}

std::optional<SmallVector<FeatureId>> tug::findClash(const Heap &H, Node From) {
  auto Path = findPath(H, From, H.lastClash().At);
  return Path ? Path : findPath(H, From, H.lastClash().Other);
}

bool tug::saysAnything(Heap &H, Node N, ArrayRef<FeatureId> Features) {
  const Signature &Sig = H.signature();
  TypeId T = H.type(N);
  return !Sig.slots(T).empty() && llvm::any_of(Features, [&](FeatureId F) {
    uint32_t Slot = Sig.slotOf(F);
    return Sig.isAppropriate(T, F) &&
           (Sig.defaultValue(T, Slot) !=
                Sig.defaultValue(Sig.introducer(F), Slot) ||
            H.trial([&] {
              return H.expand(N) && H.writtenValue(N, Slot) != NoIndex;
            }));
  });
}

bool tug::dropBelow(Heap &H, Node Root, ArrayRef<FeatureId> Features,
                    function_ref<bool(TypeId)> MayHave) {
  // Writing out the constraints of types that loop would never end.
  constexpr size_t MaxNewCells = 100'000;
  bool Changed = false;
  size_t OldSize = H.size();
  llvm::BitVector Seen(OldSize);
  auto IsNew = [&](Node N) {
    if (N >= Seen.size())
      Seen.resize(H.size());
    bool WasSeen = Seen[N];
    Seen.set(N);
    return !WasSeen;
  };
  Root = H.find(Root);
  for (SmallVector<Node, 128> Todo{Root};
       !Todo.empty() && H.size() < OldSize + MaxNewCells;) {
    Node N = H.find(Todo.pop_back_val());
    if (!IsNew(N))
      continue;
    if (N != Root && (!MayHave || MayHave(H.type(N))) &&
        saysAnything(H, N, Features)) {
      H.replace(N, H.without(N, Features));
      IsNew(N = H.find(N));
      Changed = true;
    }
    for (Node Arc = N + 1, Last = N + H.numArcs(N); Arc <= Last; ++Arc)
      Todo.push_back(Arc);
  }
  return Changed;
}
