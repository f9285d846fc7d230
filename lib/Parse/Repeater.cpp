//===- Repeater.cpp - The copies of repeated daughters --------------------===//

#include "tug/Parse/Repeater.h"
#include "tug/Graph/Description.h"
#include "tug/Support/Limits.h"

using namespace tug;

uint64_t tug::closableDaughters(const Rule &R, ArrayRef<Repetition> Repeats,
                                bool Lenient) {
  uint64_t Closable = R.optional();
  for (const Repetition &Each : Repeats) {
    if (!Each.Pending.empty() && !Lenient)
      Closable &= ~bit(Each.Daughter);
    else if (Each.HasCopy)
      Closable |= bit(Each.Daughter);
  }
  return Closable;
}

void Repeater::start(const Rule &R, SmallVectorImpl<Node> &Roots, Store &S) {
  size_t First = Roots.size();
  for (unsigned D : BitsOf(R.Open->Repeated))
    First -= R.Open->numTies(D);
  const Node *Next = Roots.begin() + First;
  for (unsigned D : BitsOf(R.Open->Repeated)) {
    Repetition &New = S.Repeats.emplace_back(Repetition{D});
    New.Ties.assign(Next, Next + R.Open->Copies[D].NumTies);
    Next += New.Ties.size();
    if (hasBit(R.Open->Each, D))
      New.Tail = *Next++;
  }
  Roots.truncate(First);
}

bool Repeater::describe(const Rule &R, const Repetition &Of, Node Copy,
                        Node Member, SmallVectorImpl<Node> &Arguments) {
  SmallVector<Node> Roots{Copy};
  Roots.append(Of.Ties);
  if (Of.Tail != NoIndex)
    Roots.push_back(Member);
  for (const RuleGoal &Each : R.Goals)
    for (uint32_t I = 0;
         Each.Daughter == Of.Daughter && I < C.G.Relations[Each.Relation].Arity;
         ++I)
      Roots.push_back(Arguments.emplace_back(H.make(TypeId::Top)));
  BuildResult Result =
      buildDescription(H, R.Open->Copies[Of.Daughter].Code, Roots);
  if (Result.What == BuildResult::Malformed)
    C.Allowance.stop(Stop::Damage);
  return bool(Result);
}

Node Repeater::makeCopy(const Rule &R, const Repetition &Of, Node Member) {
  Node Copy = H.make(TypeId::Top);
  SmallVector<Node> Unused;
  return describe(R, Of, Copy, Member, Unused) ? Copy : NoIndex;
}

bool Repeater::argumentsOf(const Rule &R, const Repetition &Of, Node Copy,
                           SmallVectorImpl<Node> &Arguments) {
  return describe(R, Of, Copy, H.make(TypeId::Top), Arguments);
}

Node Repeater::takeFirst(Node &List) {
  const Settings &S = C.G.settings();
  SmallVector<Node, 2> Values;
  if (!H.narrow(List, S.ConsType) || !H.values(List, {S.First, S.Rest}, Values))
    return NoIndex;
  List = Values[1];
  return Values[0];
}

bool Repeater::mayPlaceAll(const Repetition &Of) {
  SmallVector<Node> Members;
  Node List = Of.Tail;
  for (llvm::SmallDenseSet<Node, 16> Seen; isCons(List);)
    if (!Seen.insert(H.find(List)).second || !C.Allowance.tick(8) ||
        Members.emplace_back(takeFirst(List)) == NoIndex)
      return false;
  return !isNil(List) || llvm::all_of(Of.Unplaced, [&](Node Found) {
    return llvm::any_of(Members, [&](Node Member) {
      return C.Allowance.tick(8) &&
             H.trial([&] { return H.unify(Member, Found); });
    });
  });
}

void Repeater::sortMembers(Repetition &Of, Freezer &Freeze) {
  SmallVector<std::pair<std::vector<Word>, Node>> Keyed;
  for (Node Member : Of.Unplaced)
    Freeze.freeze(Member,
                  Keyed.emplace_back(std::vector<Word>(), Member).first);
  llvm::stable_sort(Keyed, llvm::less_first());
  llvm::copy(llvm::make_second_range(Keyed), Of.Unplaced.begin());
}

bool Repeater::expand(const Rule &R, Store &S) {
  // A copy can say more of another list.
  for (bool Grew = true; std::exchange(Grew, false);)
    for (Repetition &Each : S.Repeats) {
      if (!Each.Unplaced.empty() && !H.trial([&] { return mayPlaceAll(Each); }))
        return false;
      if (Each.Tail == NoIndex || !Each.Unplaced.empty())
        continue;
      // A list that leads back into itself has more members than any sentence.
      for (llvm::SmallDenseSet<Node, 16> Seen; isCons(Each.Tail); Grew = true) {
        if (Each.Pending.size() > limits::SentenceTokens)
          C.Allowance.stop(Stop::GraphSize);
        if (!Seen.insert(H.find(Each.Tail)).second || !C.Allowance.tick(8))
          return false;
        Node Member = takeFirst(Each.Tail);
        Each.Pending.push_back(Member == NoIndex ? NoIndex
                                                 : makeCopy(R, Each, Member));
        if (Each.Pending.back() == NoIndex)
          return false;
      }
    }
  return true;
}

bool Repeater::hasRoom(const Repetition &Of) {
  return H.trial([&] {
    Node List = Of.Tail;
    for (size_t I = 0; I <= Of.Unplaced.size(); ++I)
      if (takeFirst(List) == NoIndex)
        return false;
    return true;
  });
}

bool Repeater::close(Node List, llvm::MutableArrayRef<Node> Members,
                     function_ref<bool()> Then) {
  if (Members.empty())
    return H.narrow(List, C.G.settings().NilType) && Then();
  Node First = takeFirst(List);
  for (size_t I = 0;
       First != NoIndex && I < Members.size() && C.Allowance.tick(8); ++I) {
    Heap::Mark Start = H.mark();
    std::swap(Members[0], Members[I]);
    bool Ends =
        H.unify(First, Members[0]) && close(List, Members.drop_front(), Then);
    std::swap(Members[0], Members[I]);
    if (!Ends)
      H.undo(Start);
    H.release(Start);
    if (Ends)
      return true;
  }
  return false;
}
