//===- Unifier.cpp - Unifying two nodes of a heap -------------------------===//
//
// A step of a large grammar merges some forty nodes of two or three arcs each,
// so calls and reloaded pointers would be most of the work. All of it is
// therefore inlined into one loop, whose state stays in registers.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Heap.h"

using namespace tug;

/// Unless it \p IsCareful, there is no choice point and no clash may pass.
template <bool IsCareful> class Heap::Unifier {
public:
  explicit Unifier(Heap &H)
      : H(H), Values(H.Values.get()), Labels(H.Labels.get()),
        Top(H.Agenda.get()) {}

  LLVM_ATTRIBUTE_ALWAYS_INLINE bool run(Node A, Node B) {
    for (; unifyPair(A, B); A = *--Top) {
      if (Top == H.Agenda.get())
        return true;
      B = *--Top;
    }
    return false;
  }

private:
  /// Moves \p N to the cell that stands for it, and returns what that holds.
  LLVM_ATTRIBUTE_ALWAYS_INLINE uint32_t find(Node &N) const {
    uint32_t Cell = Values[N];
    for (; Cell & word::Ref; Cell = Values[N])
      N = Cell >> 2;
    return Cell;
  }
  static bool hasArcs(uint32_t Cell) { return Cell & word::Header; }
  static TypeId typeOf(uint32_t Cell) { return TypeId(Cell >> 2); }
  LLVM_ATTRIBUTE_ALWAYS_INLINE void set(Node At, word::Kind K,
                                        uint32_t Payload) {
    if (IsCareful && At < H.Protected)
      H.trail(At);
    Values[At] = cell(K, Payload);
  }
  LLVM_ATTRIBUTE_ALWAYS_INLINE void schedule(Node A, Node B) {
    *Top++ = A;
    *Top++ = B;
  }
  /// Runs \p Allocate, which may move the heap.
  template <class Fn> LLVM_ATTRIBUTE_ALWAYS_INLINE Node growing(Fn Allocate) {
    H.AgendaSize = Top - H.Agenda.get();
    Node New = Allocate();
    Values = H.Values.get();
    Labels = H.Labels.get();
    Top = H.Agenda.get() + H.AgendaSize;
    return New;
  }

  LLVM_ATTRIBUTE_ALWAYS_INLINE bool clash(Node A, Node B) {
    H.LastClash = {typeOf(Values[A]), typeOf(Values[B]), A, B};
    if (!IsCareful || H.Tolerance == 0)
      return false;
    --H.Tolerance;
    H.Tolerated.push_back(H.LastClash);
    set(A, word::Bare, raw(TypeId::Top));
    set(B, word::Ref, A);
    return true;
  }

  /// Unifies two values of a feature. Most are bare, and are dealt with at
  /// once.
  LLVM_ATTRIBUTE_ALWAYS_INLINE bool unifyValues(Node A, Node B) {
    uint32_t Left = find(A), Right = find(B);
    if (Left == Right) {
      if (hasArcs(Left))
        schedule(A, B);
      else if (A != B)
        set(B, word::Ref, A);
      return true;
    }
    if (!IsCareful || H.Tolerance == 0) {
      TypeId Both = H.meet(typeOf(Left), typeOf(Right));
      if (LLVM_UNLIKELY(Both == TypeId::None))
        return clash(A, B);
      if (!hasArcs(Left | Right)) {
        set(B, word::Bare, raw(Both));
        set(A, word::Ref, B);
        return true;
      }
      if (!hasArcs(Left)) {
        std::swap(A, B);
        std::swap(Left, Right);
      }
      if (!hasArcs(Right) && Both == typeOf(Left)) {
        set(B, word::Ref, A);
        return true;
      }
    }
    schedule(A, B);
    return true;
  }

  /// Narrows the values that only \p From has to what \p T asks of them.
  LLVM_ATTRIBUTE_ALWAYS_INLINE void checkDefaults(Node Into, Node From,
                                                  TypeId T) {
    ArrayRef<Slot> Defaults = H.Sig.slots(T);
    Node I = Into + 1, IEnd = I + Labels[Into];
    for (Node J = From + 1, JEnd = J + Labels[From]; J != JEnd; ++J) {
      while (I != IEnd && Labels[I] < Labels[J])
        ++I;
      if ((I != IEnd && Labels[I] == Labels[J]) || Labels[J] >= Defaults.size())
        continue;
      Node Value = J;
      TypeId Default = Defaults[Labels[J]].value(),
             Actual = typeOf(find(Value));
      if (Default != TypeId::Top && Default != Actual &&
          H.meet(Default, Actual) != Actual) {
        Node Narrower = growing([&] { return H.make(Default); });
        schedule(J, Narrower);
      }
    }
  }

  /// A node with the arcs of both, which are \p Count.
  LLVM_ATTRIBUTE_ALWAYS_INLINE Node unite(Node Into, Node From,
                                          unsigned Count) {
    Node Result = growing([&] { return H.allocate(Count + 1); });
    Labels[Result] = Count;
    Node I = Into + 1, IEnd = I + Labels[Into];
    Node J = From + 1, JEnd = J + Labels[From];
    for (Node At = Result + 1; At <= Result + Count; ++At) {
      // The cell after a node's last arc may be read, as Result lies beyond it.
      uint32_t Left = Labels[I] | -uint32_t(I == IEnd),
               Right = Labels[J] | -uint32_t(J == JEnd);
      Values[At] = cell(word::Ref, Left <= Right ? I : J);
      Labels[At] = std::min(Left, Right);
      I += Left <= Right;
      J += Right <= Left;
    }
    return Result;
  }

  /// Makes one node of type \p T from two with arcs, and schedules their
  /// values. Returns it, or NoIndex after a clash.
  LLVM_ATTRIBUTE_ALWAYS_INLINE Node merge(Node Into, Node From, TypeId T,
                                          bool ChecksDefaults) {
    static_assert(std::has_single_bit(SealSlot + 1));
    const unsigned NumInto = Labels[Into], NumFrom = Labels[From];
    Node I = Into, ILast = Into + NumInto, J = From, JLast = From + NumFrom;
    if (LLVM_UNLIKELY((Labels[ILast] | Labels[JLast]) == SealSlot) &&
        H.mergesSeals(Into, From, T))
      return Into;
    unsigned Shared = 0;
    while (I != ILast && J != JLast) {
      unsigned Left = Labels[I + 1], Right = Labels[J + 1];
      I += Left <= Right;
      J += Right <= Left;
      if (Left != Right)
        continue;
      ++Shared;
      if (!unifyValues(I, J))
        return NoIndex;
    }
    Node Result = Into;
    if (Shared != NumFrom) {
      if (ChecksDefaults)
        checkDefaults(Into, From, T);
      Result = Shared == NumInto
                   ? From
                   : unite(Into, From, NumInto + NumFrom - Shared);
      set(Into, word::Ref, Result);
    }
    set(From, word::Ref, Result);
    set(Result, word::Header, raw(T));
    return Result;
  }

  LLVM_ATTRIBUTE_ALWAYS_INLINE bool unifyPair(Node A, Node B) {
    uint32_t Left = find(A), Right = find(B);
    if (A == B)
      return true;
    TypeId Both = typeOf(Left);
    if (Both != typeOf(Right) &&
        (Both = H.meet(Both, typeOf(Right))) == TypeId::None)
      return clash(A, B);
    // Let A be the side that needs less done to it.
    if (!hasArcs(Left) || (hasArcs(Right) && typeOf(Left) != Both)) {
      std::swap(A, B);
      std::swap(Left, Right);
    }
    bool LacksConstraint = typeOf(Left) != Both;
    if (!hasArcs(Right)) {
      set(B, word::Ref, A);
      if (!LacksConstraint || !hasArcs(Left)) {
        set(A, word::Kind(word::kind(Left)), raw(Both));
        return true;
      }
    }
    for (bool HasTwo = hasArcs(Right);; HasTwo = false) {
      if (!HasTwo) {
        B = A;
        A = growing([&] { return H.loadConstraint(Both); });
      }
      if (A != NoIndex)
        A = merge(A, B, Both,
                  !HasTwo || (!LacksConstraint && typeOf(Right) != Both));
      if (A == NoIndex || !HasTwo || !LacksConstraint)
        return A != NoIndex;
    }
  }

  Heap &H;
  uint32_t *Values;
  uint16_t *Labels;
  Node *Top;
};

/// Notes whether merging two nodes with arcs needs what a seal hides. True if
/// both are seals, whose arcs cannot be paired: \p Into then stands for both.
bool Heap::mergesSeals(Node Into, Node From, TypeId T) {
  auto Breaks = [&](Node Seal, Node Other) {
    const uint16_t *Own = &Labels[Seal] + 1, *Asked = &Labels[Other] + 1;
    return isSeal(Seal) && (isSeal(Other) || type(Seal) != T ||
                            !std::includes(Own, Own + Labels[Seal], Asked,
                                           Asked + Labels[Other]));
  };
  BrokenSeal |= Breaks(Into, From) || Breaks(From, Into);
  if (!isSeal(Into) || !isSeal(From))
    return false;
  forward(From, Into);
  return true;
}

bool Heap::unify(Node A, Node B) {
  bool Holds = Protected || Tolerance ? Unifier<true>(*this).run(A, B)
                                      : Unifier<false>(*this).run(A, B);
  AgendaSize = 0;
  return Holds;
}
