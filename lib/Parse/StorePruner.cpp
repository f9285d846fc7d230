//===- StorePruner.cpp - Keeping a store small and canonical --------------===//

#include "tug/Parse/StorePruner.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/MathExtras.h"
#include <set>

using namespace tug;

StorePruner::StorePruner(const Image &G, Heap &H, Store &S,
                         ArrayRef<Node> Roots)
    : G(G), H(H), S(S) {
  // Looking at a wait pattern writes arcs out, which has to come before the
  // walk.
  for (const Goal &Each : S.Waiting)
    canWake(Each);
  addReachable(H, Roots, Own);
  SmallVector<Node> More;
  S.appendRoots(More);
  // A key that is ahead has yet to be paired with its sisters, so what it
  // shares with them counts as live.
  std::vector<Word> Unused;
  for (const Half &Each : S.Halves)
    if (Each.Block >= AheadBlock) {
      encodeConditions(Each.Own.Open, Unused, More);
      encodeConditions(Each.Links, Unused, More);
    }
  addReachable(H, More, Own);
  Live = Own;
  Choices = std::exchange(S.Unresolved, {});
}

bool StorePruner::isLive(ArrayRef<Condition> Open) const {
  return llvm::all_of(Open, [&](const Condition &C) {
    return Live.count(H.find(C.A.At)) &&
           (!C.isIdentity() || Live.count(H.find(C.B.At)));
  });
}

bool StorePruner::canWake(const Goal &Waiting) {
  const RelationRecord &Relation = G.Relations[Waiting.Relation];
  ConditionChecker Checker(H, G.Paths);
  return Relation.NumWaits == 0 ||
         llvm::any_of(G.Waits.slice(Relation.FirstWait, Relation.NumWaits),
                      [&](Pattern Wait) {
                        Conditions Open =
                            Checker.open(G.conditions(Wait), Waiting.Arguments);
                        return isLive(Open) && Checker.weaklyApplies(Open);
                      });
}

/// Keeps the open choices that lead into \p Reach. All that they lead to can
/// then change, and is added to both sets.
bool StorePruner::takeChoices(NodeSet &Reach, NodeSet &Pinned) {
  size_t Before = Choices.size();
  llvm::erase_if(Choices, [&](Node Choice) {
    if (!reachesAny(H, Choice, Reach))
      return false;
    if (!Own.count(H.find(Choice)))
      S.Unresolved.push_back(Choice);
    addReachable(H, Choice, Reach);
    addReachable(H, Choice, Pinned);
    return true;
  });
  return Choices.size() != Before;
}

/// A goal that can wake may change all its arguments, and so wake others.
void StorePruner::findLive(std::vector<Goal> &Abandoned) {
  std::vector<Goal> Asleep = std::exchange(S.Waiting, {});
  for (bool Grew = true; Grew;) {
    size_t Before = Asleep.size();
    llvm::erase_if(Asleep, [&](const Goal &Each) {
      if (!canWake(Each))
        return false;
      addReachable(H, Each.Arguments, Live);
      S.Waiting.push_back(Each);
      return true;
    });
    Grew = takeChoices(Live, Live) || Asleep.size() != Before;
  }
  for (Goal &Each : Asleep)
    (G.Relations[Each.Relation].isPrinciple() ? Dormant : Abandoned)
        .push_back(std::move(Each));
}

/// Writes \p Anchors as their numbers in \p Known, or else as their structure.
void StorePruner::describe(ArrayRef<Node> Anchors, const NodeSet &Known,
                           std::vector<Word> &Out) const {
  NodeSet Private;
  auto Name = [&](Node Cell) {
    Node N = H.find(Cell);
    bool IsKnown = Known.count(N);
    if (!IsKnown)
      Private.insert(N);
    const NodeSet &In = IsKnown ? Known : Private;
    Out.push_back((llvm::find(In, N) - In.begin()) * 2 + IsKnown);
  };
  llvm::for_each(Anchors, Name);
  for (size_t I = 0; I < Private.size(); ++I) {
    Node N = Private[I];
    Out.insert(Out.end(), {raw(H.type(N)), H.numArcs(N)});
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc) {
      Out.push_back(H.slotAt(Arc));
      Name(Arc);
    }
  }
}

/// Sorts \p Items by \p Outline, and those that have the same by \p KeyOf,
/// which is slow. One that is equal to the last in both is left out if \p
/// Merge, given the two, says so.
template <class T, class OutlineFn, class KeyFn, class MergeFn>
static void sortBy(std::vector<T> &Items, OutlineFn Outline, KeyFn KeyOf,
                   MergeFn Merge) {
  if (Items.size() < 2)
    return;
  SmallVector<std::tuple<uint64_t, std::vector<Word>, size_t>, 16> Keys;
  for (size_t I = 0; I < Items.size(); ++I)
    Keys.emplace_back(Outline(Items[I]), std::vector<Word>(), I);
  llvm::sort(Keys);
  for (auto *First = Keys.begin(), *End = First; First != Keys.end();
       First = End) {
    End = std::find_if(First, Keys.end(), [&](auto &Each) {
      return std::get<0>(Each) != std::get<0>(*First);
    });
    for (auto *Each = First; Each != End && End - First > 1; ++Each)
      std::get<1>(*Each) = KeyOf(Items[std::get<2>(*Each)]);
    std::sort(First, End);
  }
  std::vector<T> Sorted;
  Sorted.reserve(Items.capacity());
  for (size_t I = 0; I < Keys.size(); ++I) {
    auto &[Rough, Key, Index] = Keys[I];
    if (I == 0 || Rough != std::get<0>(Keys[I - 1]) ||
        Key != std::get<1>(Keys[I - 1]) || !Merge(Sorted.back(), Items[Index]))
      Sorted.push_back(std::move(Items[Index]));
  }
  Items = std::move(Sorted);
}

/// Two choices that look alike from the roots say the same, unless something
/// else in the store leads into one.
void StorePruner::mergeChoices() {
  SmallVector<Node> Anchors;
  if (S.Unresolved.size() > 1)
    S.appendAnchors(Anchors);
  llvm::SmallDenseMap<Node, unsigned> Users;
  auto ForEachPrivate = [&](Node Anchor, auto Visit) {
    NodeSet Below;
    addReachable(H, Anchor, Below);
    for (Node N : Below)
      if (!Own.count(N))
        Visit(N);
  };
  for (Node Anchor : Anchors)
    ForEachPrivate(Anchor, [&](Node N) { ++Users[N]; });
  Word NumShared = 0;
  auto KeyOf = [&](Node Choice) {
    std::vector<Word> Key;
    describe(Choice, Own, Key);
    bool IsShared = false;
    ForEachPrivate(Choice, [&](Node N) { IsShared |= Users[N] > 1; });
    Key.push_back(IsShared ? ++NumShared : 0);
    return Key;
  };
  sortBy(
      S.Unresolved, [](Node) { return 0; }, KeyOf,
      [](Node, Node) { return true; });
}

/// The principles of two labels do the same if they are the same, and the
/// labels differ only in nodes that are theirs alone. Without this, each node
/// of a projection would leave its own.
void StorePruner::mergePrinciples() {
  auto IsDeterminate = [&](const Goal &Each) {
    return G.Relations[Each.Relation].isPrinciple() &&
           !G.Relations[Each.Relation].Calls;
  };
  struct Group {
    std::vector<Word> Key;
    SmallVector<Node> Anchors;
  };
  llvm::MapVector<Node, Group> ByLabel;
  for (const Goal &Each : llvm::make_filter_range(S.Waiting, IsDeterminate)) {
    Group &Of = ByLabel[H.find(Each.Arguments[0])];
    Of.Key.push_back(Each.Relation);
    Of.Anchors.append(Each.Arguments);
  }
  if (ByLabel.size() < 2)
    return;
  Store Others = S;
  llvm::erase_if(Others.Waiting, IsDeterminate);
  SmallVector<Node> Anchors;
  Others.appendAnchors(Anchors);
  NodeSet Shared = Own, Seen;
  addReachable(H, Anchors, Shared);
  for (const Group &Each : llvm::make_second_range(ByLabel)) {
    NodeSet Below;
    addReachable(H, Each.Anchors, Below);
    for (Node N : Below)
      if (!Seen.insert(N))
        Shared.insert(N);
  }
  std::set<std::vector<Word>> Keys;
  llvm::SmallDenseSet<Node> Repeated;
  for (auto &[Label, Each] : ByLabel) {
    Each.Key.push_back(NoIndex);
    describe(Each.Anchors, Shared, Each.Key);
    if (!Keys.insert(Each.Key).second)
      Repeated.insert(Label);
  }
  llvm::erase_if(S.Waiting, [&](const Goal &Each) {
    return IsDeterminate(Each) && Repeated.count(H.find(Each.Arguments[0]));
  });
}

void StorePruner::sort(const NodeSet &Known) {
  auto KeyOf = [&](const LPEntry &Entry, ArrayRef<Condition> Links) {
    std::vector<Word> Key;
    SmallVector<Node> Anchors;
    if (Entry.Open.empty() && Links.empty())
      return Key;
    Key.reserve(32);
    encodeConditions(Entry.Open, Key, Anchors);
    encodeConditions(Links, Key, Anchors);
    describe(Anchors, Known, Key);
    return Key;
  };
  auto Merge = [&](LPEntry &Kept, const LPEntry &Same) {
    if (isSoft(Kept))
      Kept.Count = llvm::SaturatingAdd(Kept.Count, Same.Count);
    return true;
  };
  sortBy(
      S.Doubts, [](const LPEntry &Entry) { return Entry.Rule; },
      [&](const LPEntry &Entry) { return KeyOf(Entry, {}); }, Merge);
  sortBy(
      S.Halves,
      [](const Half &Each) {
        return (uint64_t(Each.Block) << 32 | Each.Own.Rule) * 2 + Each.Side;
      },
      [&](const Half &Each) { return KeyOf(Each.Own, Each.Links); },
      [&](Half &Kept, const Half &Same) { return Merge(Kept.Own, Same.Own); });
  // Goals that wait only for their rule to be finished keep their order.
  uint64_t NextInOrder = NoIndex;
  sortBy(
      S.Waiting,
      [&](const Goal &Each) -> uint64_t {
        return G.Relations[Each.Relation].NumWaits ? Each.Relation
                                                   : NextInOrder++;
      },
      [&](const Goal &Each) {
        std::vector<Word> Key;
        describe(Each.Arguments, Own, Key);
        return Key;
      },
      [](const Goal &, const Goal &) { return false; });
  mergePrinciples();
  mergeChoices();
}

/// An entry that cannot fire may yet be dropped, if a live node takes a value
/// that contradicts it. False for one that leads to no live node, and so stays
/// for good.
bool StorePruner::watch(ArrayRef<Condition> Open, NodeSet &Watched) const {
  std::vector<Word> Unused;
  SmallVector<Node> Anchors;
  encodeConditions(Open, Unused, Anchors);
  addReachable(H, Anchors, Watched);
  return Open.empty() || llvm::any_of(Anchors, [&](Node Anchor) {
           return reachesAny(H, Anchor, Live);
         });
}

bool StorePruner::run(bool RejectPending, std::vector<Goal> &Abandoned) {
  size_t AbandonedBefore = Abandoned.size();
  findLive(Abandoned);
  auto MakesPending = [&](const LPEntry &Entry) {
    return RejectPending && !isSoft(Entry);
  };
  llvm::erase_if(S.Doubts, [&](const LPEntry &Entry) {
    return !MakesPending(Entry) && !isLive(Entry.Open);
  });
  llvm::erase_if(S.Halves, [&](const Half &Each) {
    return !MakesPending(Each.Own) && !canFire(Each);
  });
  if (!RejectPending) {
    sort(Live);
    return true;
  }

  if (Abandoned.size() != AbandonedBefore)
    return false;
  NodeSet Watched;
  for (const LPEntry &Entry : S.Doubts)
    if (!watch(Entry.Open, Watched))
      return false;
  for (const Goal &Each : Dormant)
    if (!watch(ConditionChecker(H, G.Paths)
                   .open(G.trigger(Each.Relation), Each.Arguments),
               Watched))
      return false;
  llvm::append_range(S.Waiting, Dormant);
  for (const Half &Each : S.Halves) {
    watch(Each.Own.Open, Watched);
    watch(Each.Links, Watched);
  }
  NodeSet Pinned = Live;
  while (takeChoices(Watched, Pinned)) {
  }
  sort(Pinned);
  return true;
}
