//===- Heap.cpp - The unifier ---------------------------------------------===//

#include "tug/Graph/Heap.h"

using namespace tug;

Heap::Heap(const Signature &Sig) : Sig(Sig), Meets(1 << MeetBits) {
  grow(1024);
}

void Heap::clear() {
  Size = Protected = 0;
  Trail.clear();
  Missing = TypeId::None;
  Overflowed = false;
}

void Heap::grow(size_t Needed) {
  Capacity = std::max<size_t>(Needed, size_t(Capacity) * 2);
  auto NewValues = std::make_unique_for_overwrite<uint32_t[]>(Capacity);
  auto NewLabels = std::make_unique_for_overwrite<uint16_t[]>(Capacity);
  std::copy_n(Values.get(), Size, NewValues.get());
  std::copy_n(Labels.get(), Size, NewLabels.get());
  Values = std::move(NewValues);
  Labels = std::move(NewLabels);
}

Node Heap::load(ArrayRef<Word> Graph, unsigned NumRoots) {
  Node Base = allocate(Graph.size());
  uint32_t *__restrict ToValues = &Values[Base];
  uint16_t *__restrict ToLabels = &Labels[Base];
  const Word *__restrict From = Graph.data();
  // Free of branches, so that it is vectorised. Only a Ref has the low bit set.
  for (size_t I = 0, End = Graph.size(); I < End; ++I) {
    ToValues[I] = (From[I] & 0x3FFFFF) + (-(From[I] & 1) & Base << 2);
    ToLabels[I] = word::aux(From[I]);
  }
  return Size - NumRoots;
}

LLVM_ATTRIBUTE_NOINLINE void Heap::trail(Node At) {
  Trail.push_back({At, Values[At]});
}

Heap::Mark Heap::mark() {
  Mark Here{Size, uint32_t(Trail.size()), Protected};
  Protected = Size;
  return Here;
}

void Heap::undo(const Mark &To) {
  for (; Trail.size() > To.TrailSize; Trail.pop_back())
    Values[Trail.back().At] = Trail.back().Old;
  Size = Protected = To.Size;
}

Node Heap::writtenValue(Node N, uint32_t SlotIndex) const {
  N = find(N);
  const uint16_t *First = &Labels[N] + 1, *Last = First + numArcs(N);
  const uint16_t *At = std::lower_bound(First, Last, SlotIndex);
  return At != Last && *At == SlotIndex ? At - Labels.get() : NoIndex;
}

/// A node of type \p T with its constraint written out, or NoIndex.
Node Heap::loadConstraint(TypeId T) {
  if (Sig.layoutIndex(T) == UnknownLayout) {
    Missing = T;
    return NoIndex;
  }
  if (Size > CellLimit) {
    Overflowed = true;
    return NoIndex;
  }
  ArrayRef<Word> Constraint = Sig.constraint(T);
  Node Root;
  if (Constraint.empty()) {
    Root = allocate(1);
    Labels[Root] = 0;
  } else {
    Root =
        load(Constraint, Constraint.size()) + word::payload(*Constraint.end());
  }
  Values[Root] = cell(word::Header, raw(T));
  return Root;
}

/// Gives \p N, which has arcs, the type \p T and all that comes with it.
bool Heap::impose(Node N, TypeId T) {
  Node Constraint = loadConstraint(T);
  if (Constraint == NoIndex)
    return false;
  return merge(Constraint, N, T, /*CheckDefaults=*/true) != NoIndex;
}

bool Heap::clash(Node A, Node B) {
  LastClash = {type(A), type(B), A, B};
  if (Tolerance == 0)
    return false;
  --Tolerance;
  Tolerated.push_back(LastClash);
  set(A, cell(word::Bare, raw(TypeId::Top)));
  forward(B, A);
  return true;
}

/// Unifies two values of a feature. Most are bare, and are dealt with at once.
inline bool Heap::unifyValues(Node A, Node B) {
  A = find(A);
  B = find(B);
  if (A == B)
    return true;
  uint32_t Left = Values[A], Right = Values[B];
  if (Left == Right && word::kind(Left) == word::Bare) {
    forward(B, A);
    return true;
  }
  if (Left != Right && Tolerance == 0) {
    TypeId Both = meet(TypeId(Left >> 2), TypeId(Right >> 2));
    if (Both == TypeId::None)
      return clash(A, B);
    if (word::kind(Left) == word::Bare && word::kind(Right) == word::Bare) {
      set(B, cell(word::Bare, raw(Both)));
      forward(A, B);
      return true;
    }
    if (word::kind(Left) == word::Bare) {
      std::swap(A, B);
      std::swap(Left, Right);
    }
    if (word::kind(Right) == word::Bare && raw(Both) == Left >> 2) {
      forward(B, A);
      return true;
    }
  }
  Agenda.emplace_back(A, B);
  return true;
}

/// Makes one node of type \p T from two with arcs, and schedules their values.
/// Returns it, or NoIndex after a clash.
Node Heap::merge(Node Into, Node From, TypeId T, bool CheckDefaults) {
  Node I = Into + 1, IEnd = I + Labels[Into];
  Node J = From + 1, JEnd = J + Labels[From];
  unsigned Shared = 0;
  ArrayRef<Slot> Defaults = CheckDefaults ? Sig.slots(T) : llvm::None;
  if (LLVM_UNLIKELY(std::max(Labels[IEnd - 1], Labels[JEnd - 1]) == SealSlot))
    BrokenSeal = true;
  for (; J != JEnd; ++J) {
    while (I != IEnd && Labels[I] < Labels[J])
      ++I;
    if (I != IEnd && Labels[I] == Labels[J]) {
      ++Shared;
      if (!unifyValues(I++, J))
        return NoIndex;
    } else if (Labels[J] < Defaults.size()) {
      TypeId Default = Defaults[Labels[J]].value(), Actual = type(J);
      if (Default != TypeId::Top && Default != Actual &&
          meet(Default, Actual) != Actual) {
        Node Value = make(Default);
        Agenda.emplace_back(J, Value);
      }
    }
  }

  Node Result = Shared == Labels[From]   ? Into
                : Shared == Labels[Into] ? From
                                         : NoIndex;
  if (Result == NoIndex) {
    unsigned Count = Labels[Into] + Labels[From] - Shared;
    Result = allocate(Count + 1);
    Labels[Result] = Count;
    I = Into + 1;
    J = From + 1;
    for (Node At = Result + 1; At <= Result + Count; ++At) {
      bool TakeLeft = J == JEnd || (I != IEnd && Labels[I] <= Labels[J]);
      J += TakeLeft && J != JEnd && Labels[I] == Labels[J];
      Node Arc = TakeLeft ? I++ : J++;
      putArc(At, Labels[Arc], Arc);
    }
  }
  set(Result, cell(word::Header, raw(T)));
  if (Result != Into)
    forward(Into, Result);
  if (Result != From)
    forward(From, Result);
  return Result;
}

inline bool Heap::unifyPair(Node A, Node B) {
  A = find(A);
  B = find(B);
  if (A == B)
    return true;
  auto Left = TypeId(Values[A] >> 2), Right = TypeId(Values[B] >> 2);
  TypeId Both = Left == Right ? Left : meet(Left, Right);
  if (Both == TypeId::None)
    return clash(A, B);
  // Let A be the side that needs less done to it.
  if (isBare(A) || (!isBare(B) && Left != Both)) {
    std::swap(A, B);
    std::swap(Left, Right);
  }
  if (isBare(B)) {
    forward(B, A);
    if (Left == Both)
      return true;
    if (!isBare(A))
      return impose(A, Both);
    set(A, cell(word::Bare, raw(Both)));
    return true;
  }
  Node Merged = merge(A, B, Both, Left == Both && Right != Both);
  return Merged != NoIndex && (Left == Both || impose(Merged, Both));
}

bool Heap::drain() {
  while (!Agenda.empty()) {
    auto [A, B] = Agenda.pop_back_val();
    if (!unifyPair(A, B)) {
      Agenda.clear();
      return false;
    }
  }
  return true;
}

bool Heap::unify(Node A, Node B) {
  Agenda.emplace_back(A, B);
  return drain();
}

bool Heap::expand(Node N) {
  N = find(N);
  if (!isBare(N))
    return true;
  Node Constraint = loadConstraint(type(N));
  if (Constraint == NoIndex)
    return false;
  forward(N, Constraint);
  return true;
}

/// Replaces \p N by a node that also has default arcs in the slots \p Wanted,
/// which are sorted and which it lacks.
Node Heap::addSlots(Node N, ArrayRef<uint16_t> Wanted) {
  TypeId T = type(N);
  BrokenSeal |= behindSeal(N) != NoIndex;
  Node Old = N + 1, OldEnd = Old + Labels[N];
  unsigned Count = Labels[N] + Wanted.size();
  Node Result = allocate(Count + 1);
  Values[Result] = Values[N];
  Labels[Result] = Count;
  for (Node At = Result + 1; At <= Result + Count; ++At) {
    if (Wanted.empty() || (Old != OldEnd && Labels[Old] < Wanted[0])) {
      putArc(At, Labels[Old], Old);
      ++Old;
      continue;
    }
    Values[At] = cell(word::Bare, raw(Sig.defaultValue(T, Wanted[0])));
    Labels[At] = Wanted[0];
    Wanted = Wanted.drop_front();
  }
  forward(N, Result);
  return Result;
}

bool Heap::values(Node N, ArrayRef<FeatureId> Features,
                  SmallVectorImpl<Node> &Out) {
  for (FeatureId F : Features)
    if (!Sig.isAppropriate(type(N), F) && !narrow(N, Sig.introducer(F)))
      return false;
  if (!expand(N))
    return false;
  N = find(N);
  SmallVector<uint16_t, 32> Lacking;
  for (FeatureId F : Features)
    if (writtenValue(N, Sig.slotOf(F)) == NoIndex)
      Lacking.push_back(Sig.slotOf(F));
  if (!Lacking.empty()) {
    std::sort(Lacking.begin(), Lacking.end());
    Lacking.erase(std::unique(Lacking.begin(), Lacking.end()), Lacking.end());
    N = addSlots(N, Lacking);
  }
  for (FeatureId F : Features)
    Out.push_back(writtenValue(N, Sig.slotOf(F)));
  return true;
}

Node Heap::value(Node N, FeatureId F) {
  SmallVector<Node, 1> Out;
  return values(N, F, Out) ? Out[0] : NoIndex;
}

void Heap::seal(Node Head, Node Tail) {
  Head = find(Head);
  Node Seal = allocate(2);
  Values[Seal] = Values[Head];
  Labels[Seal] = 1;
  putArc(Seal + 1, SealSlot, Tail);
  forward(Head, Seal);
}

Node Heap::copy(Node N) {
  N = find(N);
  unsigned Count = numArcs(N);
  Node Copy = allocate(Count + 1);
  Values[Copy] = Values[N];
  Labels[Copy] = Count;
  for (unsigned I = 1; I <= Count; ++I)
    putArc(Copy + I, Labels[N + I], N + I);
  return Copy;
}

Node Heap::without(Node N, ArrayRef<FeatureId> Features) {
  SmallVector<FeatureId> Present;
  for (FeatureId F : Features)
    if (Sig.isAppropriate(type(N), F))
      Present.push_back(F);
  SmallVector<Node> Dropped;
  if (Present.empty() || !values(N, Present, Dropped))
    return N;
  N = find(N);
  Node Copy = copy(N);
  // A left-out arc would mean the default, so a dropped one leads to top.
  for (Node Arc : Dropped)
    Values[Copy + Arc - N] = cell(word::Bare, raw(TypeId::Top));
  return Copy;
}
