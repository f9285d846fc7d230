//===- Inheritance.cpp - Keeping what is hot, and no more -----------------===//

#include "tug/Parse/Inheritance.h"
#include "llvm/ADT/BitVector.h"

using namespace tug;

/// The fewest uses that make something hot: two at least, and so many that no
/// more than half of \p All is.
template <class Range, class Fn>
static unsigned threshold(const Range &All, Fn UsesOf) {
  std::vector<size_t> Counts(256);
  for (const auto &Each : All)
    ++Counts[std::min<size_t>(UsesOf(Each), Counts.size() - 1)];
  unsigned Least = Counts.size() - 1;
  for (size_t Hot = Counts.back();
       Least > 2 && 2 * (Hot += Counts[Least - 1]) <= All.size();)
    --Least;
  return Least;
}

namespace tug {
class Inheritance {
public:
  Inheritance(ItemTable &Heir, const ItemTable &Old)
      : Heir(Heir), Old(Old), HotCategories(Old.Shapes.size()),
        HotItems(Old.Items.size()),
        Categories(HotCategories.size(), CategoryId::None),
        Items(HotItems.size(), ItemId::None), Wants(Old.NumWants, nullptr) {}

  void markCategories();
  void markStates(ArrayRef<State> States);
  void markWords(const LexicalParser &Words, const Forest &Edges);
  void copyItems();
  void copySteps();

private:
  CategoryId category(uint32_t Id);
  bool isHot(ItemId Id) const;
  void pair(ItemId Id, ItemId New);
  uint32_t copyOutcomes(uint32_t Index);

  ItemTable &Heir;
  const ItemTable &Old;
  llvm::BitVector HotCategories, HotItems;
  /// From the old numbers.
  std::vector<CategoryId> Categories;
  std::vector<ItemId> Items;
  std::vector<const Want *> Wants;
};
} // namespace tug

void Inheritance::markCategories() {
  auto UsesOf = [](const Category *Each) {
    return Each ? Each->Used.Count : 0U;
  };
  unsigned Least = threshold(Old.Categories, UsesOf);
  for (size_t Id = 0; Id < Old.Categories.size(); ++Id)
    if (UsesOf(Old.Categories[Id]) >= Least)
      HotCategories.set(Id);
}

void Inheritance::markStates(ArrayRef<State> States) {
  unsigned Least =
      threshold(States, [](const State &Each) { return Each.Used.Count; });
  for (const State &Each : States)
    for (const Member &M : Each.Used.Count >= Least ? Each.Active : llvm::None)
      HotItems.set(raw(M.Item));
}

void Inheritance::markWords(const LexicalParser &Words, const Forest &Edges) {
  unsigned Least = threshold(Words.built(),
                             [](const auto &Each) { return Each.Used.Count; });
  for (const LexicalParser::Built &Each : Words.built())
    for (EdgeId E = Each.First; Each.Used.Count >= Least && E != Each.End; ++E)
      HotCategories.set(Edges.Edges[E].Id);
}

/// None if it is cold.
CategoryId Inheritance::category(uint32_t Id) {
  if (Categories[Id] == CategoryId::None && HotCategories[Id])
    Categories[Id] = Heir.intern(Old.Shapes[Id]);
  return Categories[Id];
}

bool Inheritance::isHot(ItemId Id) const {
  const Item &Each = Old.item(Id);
  // The numbers of readings are the old completer's.
  return Each.Reading == NoIndex &&
         (Each.isComplete() ? HotCategories[Each.ShapeId]
          : Each.Taken == CategoryId::None
              ? Each.IsFresh || HotItems[raw(Id)]
              : HotItems[raw(Id)] && HotCategories[raw(Each.Taken)]);
}

/// The vectors of an item that postpones would cost a unification.
void Inheritance::pair(ItemId Id, ItemId New) {
  Items[raw(Id)] = New;
  for (auto [From, To] : llvm::zip(Old.item(Id).Wants, Heir.item(New).Wants)) {
    Wants[From.Id] = &To;
    if (!From.Vector)
      continue;
    To.Vector = Heir.Vectors.keep({From.Vector, Heir.C.Check.width()}).data();
    To.Types = Heir.Vectors.keep(From.Types);
  }
}

void Inheritance::copyItems() {
  for (uint32_t Id = 0; Id < Items.size(); ++Id) {
    const Item &Each = Old.item(ItemId(Id));
    if (Each.postpones() || !isHot(ItemId(Id)))
      continue;
    Item New{Each.R,  Each.Found, Each.ShapeId,
             NoIndex, Each.Taken, Each.IsFresh};
    if (Each.ShapeId != NoIndex)
      New.ShapeId = raw(Heir.intern(Old.Shapes[Each.ShapeId]));
    if (Each.foresees())
      New.Taken = category(raw(Each.Taken));
    pair(ItemId(Id), Heir.internItem(New));
  }
  for (unsigned Id : HotCategories.set_bits()) {
    const Category *Each =
        Id < Old.Categories.size() ? Old.Categories[Id] : nullptr;
    for (uint32_t I = 0; Each && I < Each->NumPostponers; ++I)
      if (auto [Filled, Postponer] = Each->Postponers[I];
          Wants[Filled] && isHot(Postponer))
        pair(Postponer, Heir.postpone(*Wants[Filled], category(Id)));
  }
}

/// NoIndex if one of them is cold.
uint32_t Inheritance::copyOutcomes(uint32_t Index) {
  ArrayRef<ItemId> All = Old.outcomes(Index);
  if (All.empty())
    return 0;
  if (llvm::any_of(
          All, [&](ItemId Each) { return Items[raw(Each)] == ItemId::None; }))
    return NoIndex;
  uint32_t New = Heir.Outcomes.size();
  Heir.Outcomes.push_back(ItemId(All.size()));
  for (ItemId Each : All)
    Heir.Outcomes.push_back(Items[raw(Each)]);
  if (!Old.OutcomeCosts.empty()) {
    Heir.OutcomeCosts.resize(New + 1);
    llvm::append_range(
        Heir.OutcomeCosts,
        ArrayRef<Weight>(Old.OutcomeCosts).slice(Index + 1, All.size()));
  }
  return New;
}

void Inheritance::copySteps() {
  Old.Beginnings.forEach([&](uint32_t R, uint32_t Key, uint32_t Index) {
    // An entry that has failed has nothing to show whether it is hot.
    if (uint32_t New = Index ? copyOutcomes(Index) : NoIndex; New != NoIndex)
      Heir.Beginnings.insert(
          R,
          Key ? 1 + Heir.Circumstances.intern(Old.Circumstances[Key - 1]).first
              : 0,
          New);
  });
  Old.Foreseen.forEach([&](uint32_t R, uint32_t Key, uint32_t Index) {
    if (uint32_t New = HotCategories[Key] ? copyOutcomes(Index) : NoIndex;
        New != NoIndex)
      Heir.Foreseen.insert(R, raw(category(Key)), New);
  });
  auto OutcomesOf = [&](uint32_t Filled, uint32_t Next, uint32_t Index) {
    return Wants[Filled] && HotCategories[Next] ? copyOutcomes(Index) : NoIndex;
  };
  Old.Advances.forEach([&](uint32_t Filled, uint32_t Next, uint32_t Index) {
    if (uint32_t New = OutcomesOf(Filled, Next, Index); New != NoIndex)
      Heir.Advances.insert(Wants[Filled]->Id, raw(category(Next)), New);
  });
  Old.SpecialAdvances.forEach([&](uint32_t Filled, uint32_t Key,
                                  uint32_t Index) {
    ArrayRef<uint32_t> Given = Old.Circumstances[Key];
    uint32_t New = OutcomesOf(Filled, Given[0], Index);
    if (New == NoIndex)
      return;
    SmallVector<uint32_t> Words{
        raw(category(Given[0])),
        Heir.Placements.intern(Old.Placements[Given[1]]).first};
    llvm::append_range(Words, Given.drop_front(2));
    Heir.SpecialAdvances.insert(Wants[Filled]->Id,
                                Heir.Circumstances.intern(Words).first, New);
  });
}

void tug::inherit(Automaton &Heir, const Automaton &Old,
                  const LexicalParser &Words, const Forest &Edges) {
  Inheritance Estate(Heir, Old);
  Estate.markCategories();
  Estate.markStates(Old.states());
  Estate.markWords(Words, Edges);
  Estate.copyItems();
  Estate.copySteps();
}
