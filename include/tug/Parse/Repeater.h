//===- Repeater.h - The copies of repeated daughters ----------------------===//
//
// A copy of 'd*' or 'd+' is made when a phrase comes for it.
//
// For 'each', a member of the list that is known has its copy made at once, and
// that waits like a plain daughter. So k members cost 2^k items, and k if they
// are alike. Where the list is still open, a phrase may be any of the members
// to come. Those that are found that way are kept aside. When the daughter
// is closed, the list is ended with them in each of their orders, of which most
// fail at once if the list has become known. Each assignment of phrases to
// members is thus reached exactly once.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_PARSE_REPEATER_H
#define TUG_PARSE_REPEATER_H

#include "tug/Graph/Freezer.h"
#include "tug/Parse/Store.h"
#include "tug/Runtime/Context.h"

namespace tug {

/// Stands for a copy that is made anew, not one that is pending.
inline constexpr uint32_t NewCopy = NoIndex;

/// The daughters of \p R that may end with the copies that they have. With \p
/// Lenient, a list may still have members.
uint64_t closableDaughters(const Rule &R, ArrayRef<Repetition> Repeats,
                           bool Lenient);

class Repeater {
public:
  Repeater(Context &C, Heap &H) : C(C), H(H) {}

  /// Takes the ties of a rule as written off the end of its \p Roots.
  void start(const Rule &R, SmallVectorImpl<Node> &Roots, Store &S);
  /// Makes a pending copy for each member of a list that has become known.
  /// False if one cannot be.
  bool expand(const Rule &R, Store &S);
  /// A new copy, with \p Member for 'each'. NoIndex if there can be none.
  Node makeCopy(const Rule &R, const Repetition &Of, Node Member);
  /// Appends the arguments that the goals of the daughter have for \p Copy.
  bool argumentsOf(const Rule &R, const Repetition &Of, Node Copy,
                   SmallVectorImpl<Node> &Arguments);
  /// Ends \p List with \p Members in each of their orders, and calls \p Then
  /// until it returns true. Only that order is not taken back.
  bool close(Node List, llvm::MutableArrayRef<Node> Members,
             function_ref<bool()> Then);

  /// Puts the members that are kept aside in an order that depends on them
  /// alone, so that items meet which have found them in different orders.
  void sortMembers(Repetition &Of, Freezer &Freeze);

  /// Whether the list has room for another member that is not known.
  bool hasRoom(const Repetition &Of);
  /// Whether there is nothing more to find.
  bool isExhausted(const Repetition &Of) const {
    return Of.Tail != NoIndex && Of.Pending.empty() && Of.Unplaced.empty() &&
           isNil(Of.Tail);
  }

private:
  bool describe(const Rule &R, const Repetition &Of, Node Copy, Node Member,
                SmallVectorImpl<Node> &Arguments);
  /// False if one that is kept aside can be no member of the list.
  bool mayPlaceAll(const Repetition &Of);
  bool isCons(Node List) const {
    return C.Sig.subsumes(C.G.settings().ConsType, H.type(List));
  }
  bool isNil(Node List) const {
    return C.Sig.subsumes(C.G.settings().NilType, H.type(List));
  }
  /// Makes \p List begin with a member, returns it, and moves on to the rest.
  Node takeFirst(Node &List);

  Context &C;
  Heap &H;
};

} // namespace tug

#endif // TUG_PARSE_REPEATER_H
