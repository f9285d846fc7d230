//===- Store.cpp - What an edge still has to watch ------------------------===//

#include "tug/Parse/Store.h"

using namespace tug;

static void appendAnchorsOf(ArrayRef<Condition> Open,
                            SmallVectorImpl<Node> &Anchors) {
  for (const Condition &C : Open) {
    Anchors.push_back(C.A.At);
    if (C.isIdentity())
      Anchors.push_back(C.B.At);
  }
}

static void encodeEntry(const LPEntry &Entry, std::vector<Word> &Words) {
  Words.insert(Words.end(), {Entry.Rule, uint32_t(Entry.Open.size())});
  for (const Condition &C : Entry.Open)
    Words.insert(Words.end(), {raw(C.Type), C.A.Path, C.B.Path});
}

void Store::appendAnchors(SmallVectorImpl<Node> &Anchors) const {
  for (const LPEntry &Entry : Doubts)
    appendAnchorsOf(Entry.Open, Anchors);
  for (const Goal &Each : Waiting)
    Anchors.append(Each.Arguments);
  llvm::append_range(Anchors, Unresolved);
}

void Store::encode(std::vector<Word> &Words,
                   SmallVectorImpl<Node> &Anchors) const {
  if (empty())
    return;
  Words.insert(Words.end(), {uint32_t(Doubts.size()), uint32_t(Waiting.size()),
                             uint32_t(Unresolved.size())});
  for (const LPEntry &Entry : Doubts)
    encodeEntry(Entry, Words);
  for (const Goal &Each : Waiting)
    Words.insert(Words.end(), {Each.Relation, uint32_t(Each.Arguments.size())});
  appendAnchors(Anchors);
}

void Store::decode(ArrayRef<Word> Words, Node Anchor) {
  if (Words.empty())
    return;
  const Word *In = Words.data() + 3;
  for (uint32_t I = 0; I < Words[0]; ++I) {
    LPEntry &Entry = Doubts.emplace_back();
    Entry.Rule = *In++;
    for (uint32_t Count = *In++; Count > 0; --Count, In += 3) {
      Condition C{TypeId(In[0]), {Anchor++, In[1]}, {0, In[2]}};
      if (C.isIdentity())
        C.B.At = Anchor++;
      Entry.Open.push_back(C);
    }
  }
  for (uint32_t I = 0; I < Words[1]; ++I, In += 2) {
    Waiting.push_back({In[0], {}});
    for (uint32_t Argument = 0; Argument < In[1]; ++Argument)
      Waiting.back().Arguments.push_back(Anchor++);
  }
  for (uint32_t I = 0; I < Words[2]; ++I)
    Unresolved.push_back(Anchor++);
}

StorePruner::StorePruner(const Image &G, Heap &H, Store &S,
                         ArrayRef<Node> Roots)
    : G(G), H(H), S(S) {
  // Looking at a wait pattern writes arcs out, which has to come before the
  // walk.
  for (const Goal &Each : S.Waiting)
    canWake(Each);
  addReachable(H, Roots, Own);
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
  return llvm::any_of(
      G.Waits.slice(Relation.FirstWait, Relation.NumWaits), [&](Pattern Wait) {
        Conditions Open = Checker.open(G.conditions(Wait), Waiting.Arguments);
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
  llvm::append_range(Abandoned, Asleep);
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

/// Sorts \p Items by \p KeyOf, and keeps one of those that have equal keys if
/// \p Merge.
template <class T, class Fn>
static void sortBy(std::vector<T> &Items, bool Merge, Fn KeyOf) {
  if (Items.size() < 2)
    return;
  std::vector<std::pair<std::vector<Word>, size_t>> Keys;
  for (size_t I = 0; I < Items.size(); ++I)
    Keys.emplace_back(KeyOf(Items[I]), I);
  llvm::sort(Keys);
  std::vector<T> Sorted;
  for (size_t I = 0; I < Keys.size(); ++I)
    if (!Merge || I == 0 || Keys[I].first != Keys[I - 1].first)
      Sorted.push_back(std::move(Items[Keys[I].second]));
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
  sortBy(S.Unresolved, /*Merge=*/true, [&](Node Choice) {
    std::vector<Word> Key;
    describe(Choice, Own, Key);
    bool IsShared = false;
    ForEachPrivate(Choice, [&](Node N) { IsShared |= Users[N] > 1; });
    Key.push_back(IsShared ? ++NumShared : 0);
    return Key;
  });
}

void StorePruner::sort(const NodeSet &Known) {
  sortBy(S.Doubts, /*Merge=*/true, [&](const LPEntry &Entry) {
    std::vector<Word> Key;
    SmallVector<Node> Anchors;
    encodeEntry(Entry, Key);
    appendAnchorsOf(Entry.Open, Anchors);
    describe(Anchors, Known, Key);
    return Key;
  });
  sortBy(S.Waiting, /*Merge=*/false, [&](const Goal &Each) {
    std::vector<Word> Key{Each.Relation};
    describe(Each.Arguments, Own, Key);
    return Key;
  });
  mergeChoices();
}

bool StorePruner::run(bool RejectPending, std::vector<Goal> &Abandoned) {
  size_t AbandonedBefore = Abandoned.size();
  findLive(Abandoned);
  if (!RejectPending) {
    llvm::erase_if(S.Doubts,
                   [&](const LPEntry &Entry) { return !isLive(Entry.Open); });
    sort(Live);
    return true;
  }

  // An entry that cannot fire may yet be dropped, if a live node takes a value
  // that contradicts it. One that leads to no live node stays for good.
  if (Abandoned.size() != AbandonedBefore)
    return false;
  NodeSet Watched;
  for (const LPEntry &Entry : S.Doubts) {
    SmallVector<Node> Anchors;
    appendAnchorsOf(Entry.Open, Anchors);
    if (llvm::none_of(Anchors,
                      [&](Node Anchor) { return reachesAny(H, Anchor, Live); }))
      return false;
    addReachable(H, Anchors, Watched);
  }
  NodeSet Pinned = Live;
  while (takeChoices(Watched, Pinned)) {
  }
  sort(Pinned);
  return true;
}
