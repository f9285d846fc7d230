//===- Heap.cpp - Making and changing nodes -------------------------------===//

#include "tug/Graph/Heap.h"

using namespace tug;

Heap::Heap(const MeetCache &Meets) : Sig(Meets.signature()), Meets(Meets) {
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
  auto NewAgenda = std::make_unique_for_overwrite<Node[]>(2 * size_t(Capacity));
  std::copy_n(Agenda.get(), AgendaSize, NewAgenda.get());
  Agenda = std::move(NewAgenda);
  Values = std::move(NewValues);
  Labels = std::move(NewLabels);
}

/// Free of branches, so that it is vectorised. Only a Ref has the low bit set.
static LLVM_ATTRIBUTE_ALWAYS_INLINE void thaw(ArrayRef<Word> Graph, Node Base,
                                              uint32_t *__restrict Values,
                                              uint16_t *__restrict Labels) {
  const Word *__restrict From = Graph.data();
  for (size_t I = 0, End = Graph.size(); I < End; ++I) {
    Values[I] = (From[I] & 0x3FFFFF) + (-(From[I] & 1) & Base << 2);
    Labels[I] = word::aux(From[I]);
  }
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static void thawWithAVX2(ArrayRef<Word> Graph,
                                                         Node Base,
                                                         uint32_t *Values,
                                                         uint16_t *Labels) {
  thaw(Graph, Base, Values, Labels);
}
#endif

Node Heap::load(ArrayRef<Word> Graph, unsigned NumRoots) {
  Node Base = allocate(Graph.size());
#if defined(__x86_64__)
  if (Graph.size() >= 32 && __builtin_cpu_supports("avx2")) {
    thawWithAVX2(Graph, Base, &Values[Base], &Labels[Base]);
    return Size - NumRoots;
  }
#endif
  thaw(Graph, Base, &Values[Base], &Labels[Base]);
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
  BrokenSeal |= isSeal(N);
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
  size_t First = Out.size();
  for (FeatureId F : Features)
    if (Out.emplace_back(writtenValue(N, Sig.slotOf(F))) == NoIndex)
      Lacking.push_back(Sig.slotOf(F));
  if (Lacking.empty())
    return true;
  std::sort(Lacking.begin(), Lacking.end());
  Lacking.erase(std::unique(Lacking.begin(), Lacking.end()), Lacking.end());
  N = addSlots(N, Lacking);
  for (FeatureId F : Features)
    Out[First++] = writtenValue(N, Sig.slotOf(F));
  return true;
}

Node Heap::value(Node N, FeatureId F) {
  if (Sig.isAppropriate(type(N), F))
    if (Node Written = writtenValue(N, Sig.slotOf(F)); Written != NoIndex)
      return Written;
  SmallVector<Node, 1> Out;
  return values(N, F, Out) ? Out[0] : NoIndex;
}

void Heap::seal(Node N, ArrayRef<Node> Kept, ArrayRef<Node> Behind) {
  N = find(N);
  Node Seal = allocate(1 + Kept.size() + Behind.size()), At = Seal;
  Values[Seal] = Values[N];
  Labels[Seal] = Kept.size() + Behind.size();
  for (Node Arc : Kept)
    putArc(++At, Labels[Arc], Arc);
  for (Node Target : Behind)
    putArc(++At, SealSlot, Target);
  forward(N, Seal);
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
