//===- Gathering.cpp - Rules that wait for their key daughter -------------===//
//
// In `clause -> verb[ARGS <#1, #2, #3>], #1, #2, #3` nothing but the verb says
// which daughter is which. Taken from the left, k phrases before the verb would
// make k! items, nearly all of them wrong. So until its key comes, such a rule
// only gathers the categories. It then unifies the key first, and takes them in
// their order by ordinary steps, most of which the quick check now refuses. The
// finished items are those that it would have had anyway.
//
//===----------------------------------------------------------------------===//

#include "tug/Parse/Automaton.h"

using namespace tug;

SmallVector<CategoryId> Automaton::gathered(const Item &From) const {
  SmallVector<CategoryId> Sequence;
  for (const Item *At = &From; At->Earlier != ItemId::None;
       At = &item(At->Earlier))
    Sequence.push_back(At->Taken);
  std::reverse(Sequence.begin(), Sequence.end());
  return Sequence;
}

/// One want stands for all daughters that have its need.
void Automaton::addGatheringWants(Item &New, ItemId Id,
                                  SmallVectorImpl<Want> &Wants) {
  const Rule &R = *New.R;
  uint32_t Count = gathered(New).size();
  New.MinTokens -= std::min(New.MinTokens, Count);
  for (unsigned D = 0; D < R.arity(); ++D) {
    bool IsNew = llvm::none_of(Wants, [&](const Want &W) {
      return W.Daughter != R.Key && R.Needs[W.Daughter] == R.Needs[D];
    });
    if (D == R.Key
            ? Count || mayComeNext(R, D, 0)
            : IsNew && Count + 1 < R.arity() && (Count || mayComeNext(R, D, 0)))
      Wants.push_back(
          {Id, NumWants++, C.G.bitOf(R.Needs[D]), uint8_t(D), false});
  }
}

/// The rule with nothing found, but with \p Key unified into its key daughter.
std::optional<ItemId> Automaton::foresee(const Item &From, CategoryId Key) {
  uint32_t Known = Foreseen.lookup(raw(From.R->Id), raw(Key));
  if (Known == NoIndex) {
    Step Ahead{From.R, shape(From.ShapeId)};
    Ahead.KeyFiller = category(Key).Form;
    Known = Foreseen.insert(raw(From.R->Id), raw(Key), record(Ahead, Key));
  }
  return outcomes(Known).empty() ? std::nullopt
                                 : std::optional(outcomes(Known)[0]);
}

std::vector<std::vector<Member>> Automaton::takeKey(const Item &From,
                                                    CategoryId Key) {
  std::optional<ItemId> First =
      category(Key).Form ? foresee(From, Key) : std::nullopt;
  if (!First)
    return {{}};
  SmallVector<CategoryId> Sequence = gathered(From);
  Sequence.push_back(Key);
  std::vector<std::vector<Member>> Layers{{{*First, 1}}};
  for (size_t I = 0; I < Sequence.size() && !Layers.back().empty(); ++I) {
    std::vector<Member> Next;
    const Category &Filler = category(Sequence[I]);
    for (const Member &M : Layers.back())
      for (Want &W : item(M.Item).Wants)
        if ((W.Daughter == From.R->Key) == (I + 1 == Sequence.size()) &&
            rowHas(Filler.Meets, W.Bit) && C.Allowance.tick())
          for (ItemId Id : advance(W, Sequence[I]))
            addMember(Next, {Id, M.Ways});
    Layers.push_back(std::move(Next));
  }
  return Layers;
}
