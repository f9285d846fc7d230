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

void tug::encodeConditions(ArrayRef<Condition> Open, std::vector<Word> &Words,
                           SmallVectorImpl<Node> &Anchors) {
  Words.push_back(Open.size());
  for (const Condition &C : Open)
    Words.insert(Words.end(), {raw(C.Type), C.A.Path, C.B.Path});
  appendAnchorsOf(Open, Anchors);
}

void Store::appendRoots(SmallVectorImpl<Node> &Roots) const {
  for (const Repetition &Each : Repeats) {
    Roots.append(Each.Ties);
    Roots.append(Each.Pending);
    Roots.append(Each.Unplaced);
    if (Each.Tail != NoIndex)
      Roots.push_back(Each.Tail);
  }
}

void Store::appendAnchors(SmallVectorImpl<Node> &Anchors) const {
  for (const LPEntry &Entry : Doubts)
    appendAnchorsOf(Entry.Open, Anchors);
  for (const Goal &Each : Waiting)
    Anchors.append(Each.Arguments);
  llvm::append_range(Anchors, Unresolved);
  appendRoots(Anchors);
  for (const Half &Each : Halves) {
    appendAnchorsOf(Each.Own.Open, Anchors);
    appendAnchorsOf(Each.Links, Anchors);
  }
}

void Store::encode(std::vector<Word> &Words,
                   SmallVectorImpl<Node> &Anchors) const {
  if (empty())
    return;
  auto Put = [&](auto... Fields) { (Words.push_back(Word(Fields)), ...); };
  auto PutNodes = [&](ArrayRef<Node> Nodes) {
    Put(Nodes.size());
    Anchors.append(Nodes.begin(), Nodes.end());
  };
  auto PutEntry = [&](const LPEntry &Entry) {
    Put(Entry.Rule, Entry.Count);
    encodeConditions(Entry.Open, Words, Anchors);
  };
  Put(Doubts.size());
  llvm::for_each(Doubts, PutEntry);
  Put(Waiting.size());
  for (const Goal &Each : Waiting) {
    Put(Each.Relation);
    PutNodes(Each.Arguments);
  }
  PutNodes(Unresolved);
  if (!isOpen())
    return;
  Put(HasKeyAhead, Repeats.size());
  for (const Repetition &Each : Repeats) {
    Put(Each.Daughter, Each.HasCopy, Each.Tail != NoIndex);
    PutNodes(Each.Ties);
    if (Each.Tail == NoIndex)
      continue;
    Anchors.push_back(Each.Tail);
    PutNodes(Each.Pending);
    PutNodes(Each.Unplaced);
  }
  Put(Halves.size());
  for (const Half &Each : Halves) {
    PutEntry(Each.Own);
    Put(Each.Side, Each.Block);
    encodeConditions(Each.Links, Words, Anchors);
  }
  Put(Ends.size());
  for (const ChainEnd &Each : Ends)
    Put(Each.Daughter, Each.Block, Each.IsLast);
  llvm::append_range(Words, Glued);
}

void Store::decode(ArrayRef<Word> Words, Node Anchor) {
  if (Words.empty())
    return;
  const Word *In = Words.data();
  auto GetNodes = [&](auto &Nodes) {
    for (uint32_t Count = *In++; Count > 0; --Count)
      Nodes.push_back(Anchor++);
  };
  auto GetConditions = [&](Conditions &Open) {
    for (uint32_t Count = *In++; Count > 0; --Count, In += 3) {
      Open.push_back({TypeId(In[0]), {Anchor++, In[1]}, {0, In[2]}});
      if (Open.back().isIdentity())
        Open.back().B.At = Anchor++;
    }
  };
  auto GetEntry = [&](LPEntry &Entry) {
    Entry.Rule = *In++;
    Entry.Count = *In++;
    GetConditions(Entry.Open);
  };
  for (uint32_t Count = *In++; Count > 0; --Count)
    GetEntry(Doubts.emplace_back());
  for (uint32_t Count = *In++; Count > 0; --Count) {
    Waiting.push_back({*In++, {}});
    GetNodes(Waiting.back().Arguments);
  }
  GetNodes(Unresolved);
  if (In == Words.end())
    return;
  HasKeyAhead |= *In++ != 0;
  for (uint32_t Count = *In++; Count > 0; --Count) {
    Repetition &Each = Repeats.emplace_back(Repetition{In[0], In[1] != 0});
    bool HasList = In[2];
    In += 3;
    GetNodes(Each.Ties);
    if (!HasList)
      continue;
    Each.Tail = Anchor++;
    GetNodes(Each.Pending);
    GetNodes(Each.Unplaced);
  }
  for (uint32_t Count = *In++; Count > 0; --Count) {
    Half &Each = Halves.emplace_back();
    GetEntry(Each.Own);
    Each.Side = *In++;
    Each.Block = *In++;
    GetConditions(Each.Links);
  }
  for (uint32_t Count = *In++; Count > 0; --Count, In += 3)
    Ends.push_back({In[0], In[1], In[2] != 0});
  Glued.insert(Glued.end(), In, Words.end());
}
