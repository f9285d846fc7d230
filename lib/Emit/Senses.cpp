//===- Senses.cpp - The semantic index ------------------------------------===//

#include "Senses.h"
#include "tug/Graph/Walk.h"
#include "tug/Image/Choices.h"
#include "llvm/ADT/StringMap.h"

using namespace tug;

/// A constant is rarer than a predicate that is a string, and that than a type
/// with subtypes.
static TypeId findKey(const CheckedGrammar &G, ArrayRef<Node> Roots, Heap &H,
                      llvm::BitVector &IsPredicate) {
  TypeId Key = TypeId::None;
  int Best = -1;
  auto Offer = [&](TypeId Value, int Rank) {
    if (Rank > Best)
      std::tie(Key, Best) = std::pair(Value, Rank);
  };
  for (Node Relation : G.Mrs.ownRelations(H, Roots)) {
    if (Relation == NoIndex)
      continue;
    TypeId Predicate = H.type(G.Mrs.follow(H, Relation, MrsPath::Predicate));
    IsPredicate.set(raw(Predicate));
    Offer(Predicate, G.Sig.isString(Predicate) + G.Sig.isLeaf(Predicate));
    for (FeatureId Role : G.Mrs.roles(G.Sig, H.type(Relation)))
      if (Node Value = H.writtenValue(Relation, G.Sig.slotOf(Role));
          Value != NoIndex && G.Sig.isString(H.type(Value)))
        Offer(H.type(Value), 3);
  }
  return Key;
}

void tug::writeSenses(CheckedGrammar &G, ArrayRef<uint32_t> Ids) {
  TableBuilder &Tables = G.Tables;
  if (!Tables.hasMrs())
    return;
  Heap H(G.Sig);
  llvm::BitVector IsPredicate(G.Sig.NumValues);
  TextId Nothing = Tables.addText("");
  llvm::StringMap<std::vector<const CheckedRule *>> Clauses;
  for (const CheckedRule &R : G.Rules)
    if (R.is(ast::RuleDecl::Clause))
      Clauses[R.Decl.Id.Text].push_back(&R);
  auto Load =
      [&](uint32_t Relation, uint32_t Number,
          SmallVectorImpl<Node> &Roots) -> std::optional<ArrayRef<RuleGoal>> {
    auto &All = Clauses[G.firstClause(Relation).Decl.Id.Text];
    if (Number >= All.size())
      return std::nullopt;
    Roots = G.load(*All[Number], H);
    return All[Number]->Goals;
  };
  ChoiceWalker Choices(G.Mrs, Tables.Relations, H, Load);
  for (size_t Index = 0; Index < G.Rules.size(); ++Index) {
    const CheckedRule &R = G.Rules[Index];
    if (Ids[Index] == NoIndex || !R.buildsNode())
      continue;
    H.clear();
    SmallVector<Node> Roots = G.load(R, H);
    SmallVector<TypeId, 2> Keys;
    Choices.run(Roots, R.arity(), R.Goals, [&](bool) {
      TypeId Key = findKey(G, ArrayRef<Node>(Roots).take_front(1 + R.arity()),
                           H, IsPredicate);
      if (!R.Decl.OmittedInRealizing && !llvm::is_contained(Keys, Key))
        Keys.push_back(Key);
    });
    for (TypeId Key : Keys) {
      SenseRecord Sense{Key, RuleId(Ids[Index]), Nothing,
                        G.Files.lineId(R.Decl.Range)};
      if (!R.is(ast::RuleDecl::Word) || R.Decl.For != ast::RuleDecl::Listed) {
        Tables.Senses.push_back(Sense);
        continue;
      }
      for (const Spelling &Each : R.Spellings) {
        Sense.Spelling = Tables.addText(Each.Text);
        Tables.Senses.push_back(Sense);
      }
    }
  }
  llvm::stable_sort(
      Tables.Senses,
      [](const SenseRecord &A, const SenseRecord &B) { return A.Key < B.Key; });

  // An MRS may name a type above or below those that are written.
  FeatureId Feature = G.Mrs[MrsPath::Predicate].back();
  if (TypeId All =
          G.Sig.defaultValue(G.Sig.introducer(Feature), G.Sig.slotOf(Feature));
      All != TypeId::Top)
    for (TypeId T : G.Sig.subtypes(All))
      IsPredicate.set(raw(T));
  std::vector<std::pair<std::string, TypeId>> Named;
  for (unsigned T : IsPredicate.set_bits())
    Named.emplace_back(plainPredicate(Tables.name(TypeId(T))), TypeId(T));
  llvm::sort(Named);
  llvm::append_range(Tables.Predicates, llvm::make_second_range(Named));
}
