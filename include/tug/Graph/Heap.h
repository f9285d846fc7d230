//===- Heap.h - The unifier -----------------------------------------------===//
//
// Frozen graphs are never changed. To unify them we copy them onto a heap,
// which is one pass over a few hundred words, and work destructively there, as
// a Prolog machine does. A failure is cleaned up by forgetting the heap, and a
// choice point by a trail.
//
// The heap keeps every node well-typed, and does so lazily:
//
//  - A bare node stands for the whole constraint of its type. Two bare nodes
//    unify by one meet, and `person [FATHER person]` stays finite.
//  - A node with arcs has all of its type's constraint in them, except arcs
//    that would lead to an unshared bare node of the default type.
//
// So a constraint is unified in only when a node with arcs gets a type that
// neither side had arcs for, and an arc on one side only is checked against the
// default of the other. Unifier.cpp does that, and Heap.cpp the rest.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_HEAP_H
#define TUG_GRAPH_HEAP_H

#include "tug/Graph/Frozen.h"
#include "tug/Graph/MeetCache.h"
#include "tug/Support/Limits.h"
#include <memory>

namespace tug {

/// A cell of a Heap. It stays a valid name of its node across unifications.
using Node = uint32_t;

class Heap {
public:
  struct Clash {
    TypeId Left = TypeId::None, Right = TypeId::None;
    /// After a failure, only one of the two may be reachable.
    Node At = 0, Other = 0;
  };
  struct Mark {
    uint32_t Size, TrailSize, Protected;
  };

  explicit Heap(const MeetCache &Meets);
  explicit Heap(const Signature &Sig) : Heap(MeetCache(Sig)) {}
  const Signature &signature() const { return Sig; }

  void clear();
  /// Copies a frozen graph in. Returns the first root; the others follow it.
  Node load(ArrayRef<Word> Graph, unsigned NumRoots);
  Node make(TypeId T) {
    Node N = allocate(1);
    Values[N] = cell(word::Bare, raw(T));
    return N;
  }

  /// The one cell that stands for all that have been unified with \p N.
  Node find(Node N) const {
    while (word::kind(Values[N]) == word::Ref)
      N = Values[N] >> 2;
    return N;
  }
  TypeId type(Node N) const { return TypeId(Values[find(N)] >> 2); }
  /// The arcs of a node that find() returned are the cells just after it.
  unsigned numArcs(Node Found) const {
    return isBare(Found) ? 0 : Labels[Found];
  }
  uint32_t slotAt(Node Arc) const { return Labels[Arc]; }
  /// The value in a slot of \p N, or NoIndex if the arc is left out.
  Node writtenValue(Node N, uint32_t SlotIndex) const;

  // After one of these fails, the heap is good only for undo() and clear().
  bool unify(Node A, Node B);
  bool narrow(Node N, TypeId T) { return type(N) == T || unify(N, make(T)); }
  /// Narrows \p N until it has \p Features, and appends their values.
  bool values(Node N, ArrayRef<FeatureId> Features, SmallVectorImpl<Node> &Out);
  /// As values(), for one feature. NoIndex on failure.
  Node value(Node N, FeatureId F);
  /// The same for a path. \p N may be NoIndex itself.
  Node follow(Node N, ArrayRef<FeatureId> Path) {
    for (FeatureId F : Path)
      N = N == NoIndex ? N : value(N, F);
    return N;
  }

  /// Writes the constraint of a bare node out. Its meaning does not change.
  bool expand(Node N);
  /// A new node with the type and the values of \p N.
  Node copy(Node N);
  /// A new node that is \p N with nothing known under \p Features.
  Node without(Node N, ArrayRef<FeatureId> Features);
  /// Lets all that leads to \p N lead to \p By, and forgets what \p N was.
  void replace(Node N, Node By) {
    if (find(N) != find(By))
      forward(find(N), find(By));
  }

  /// Lets a *seal* stand for \p N. It has the same type, and of the arcs only
  /// \p Kept. For all that the others led to, it has an arc in a slot of no
  /// feature to each of \p Behind, of which there is at least one.
  void seal(Node N, ArrayRef<Node> Kept, ArrayRef<Node> Behind);
  /// Of a node that find() returned.
  bool isSeal(Node Found) const {
    return !isBare(Found) && Labels[Found + Labels[Found]] == SealSlot &&
           Labels[Found];
  }
  /// Whether anything has needed what a seal hides since this was last asked.
  /// Failures are still real then, but what succeeds may say too little.
  bool takeBrokenSeal() { return std::exchange(BrokenSeal, false); }

  /// Opens a choice point, for undo() to return to any number of times.
  Mark mark();
  void undo(const Mark &To);
  /// Closes the choice point and keeps what was done since.
  void release(const Mark &Choice) { Protected = Choice.Protected; }
  /// Runs \p Attempt, takes back all it did, and returns its answer.
  template <class Fn> bool trial(Fn Attempt) {
    Mark Before = mark();
    bool Result = Attempt();
    undo(Before);
    release(Before);
    return Result;
  }

  /// Lets the next \p Count clashes pass: the nodes merge into a bare top.
  void tolerate(unsigned Count) {
    Tolerance = Count;
    Tolerated.clear();
  }
  void stopTolerating() { Tolerance = 0; }
  ArrayRef<Clash> tolerated() const { return Tolerated; }
  const Clash &lastClash() const { return LastClash; }

  /// The type whose constraint was needed before the compiler had it, if any.
  TypeId missingConstraint() const { return Missing; }
  /// Whether constraints kept adding nodes until unification gave up.
  bool overflowed() const { return Overflowed; }
  void setCellLimit(size_t Cells) {
    CellLimit = std::min<size_t>(Cells, 1U << 28);
  }

  uint32_t size() const { return Size; }
  size_t bytes() const {
    return size_t(Capacity) * 14 + Trail.capacity() * sizeof(Change);
  }

  LLVM_ATTRIBUTE_ALWAYS_INLINE TypeId meet(TypeId A, TypeId B) const {
    return Meets.meet(A, B);
  }

private:
  friend class Freezer;
  struct Change {
    Node At;
    uint32_t Old;
  };
  static constexpr unsigned SealSlot = limits::FeaturesPerType;

  static uint32_t cell(word::Kind K, uint32_t Payload) {
    return Payload << 2 | K;
  }
  bool isBare(Node Found) const {
    return word::kind(Values[Found]) == word::Bare;
  }
  void trail(Node At);
  void set(Node At, uint32_t Value) {
    if (LLVM_UNLIKELY(At < Protected))
      trail(At);
    Values[At] = Value;
  }
  void forward(Node From, Node To) { set(From, cell(word::Ref, To)); }
  Node allocate(size_t Count) {
    if (Size + Count > Capacity)
      grow(Size + Count);
    Size += Count;
    return Size - Count;
  }
  void grow(size_t Needed);
  void putArc(Node At, uint32_t SlotIndex, Node Target) {
    Values[At] = cell(word::Ref, Target);
    Labels[At] = SlotIndex;
  }

  template <bool IsCareful> class Unifier;
  bool mergesSeals(Node Into, Node From, TypeId T);
  Node loadConstraint(TypeId T);
  Node addSlots(Node N, ArrayRef<uint16_t> Wanted);

  const Signature &Sig;
  std::unique_ptr<uint32_t[]> Values;
  /// The slot of an arc, or the number of arcs of a header.
  std::unique_ptr<uint16_t[]> Labels;
  uint32_t Size = 0, Capacity = 0, AgendaSize = 0;
  /// Changes to cells below this are trailed.
  uint32_t Protected = 0;
  size_t CellLimit = 1 << 24;
  std::vector<Change> Trail;
  /// The pairs of nodes that are yet to be unified. Each uses up an arc, so
  /// there are never more of them than cells.
  std::unique_ptr<Node[]> Agenda;
  MeetCache Meets;
  Clash LastClash;
  unsigned Tolerance = 0;
  SmallVector<Clash, 2> Tolerated;
  TypeId Missing = TypeId::None;
  bool Overflowed = false, BrokenSeal = false;
};

} // namespace tug

#endif // TUG_GRAPH_HEAP_H
