//===- Triggers.cpp - Which words without meaning to try ------------------===//

#include "tug/Generate/Triggers.h"
#include "tug/Graph/Freezer.h"
#include "llvm/Support/Error.h"

using namespace tug;

void Triggers::addPlan(const Rule &R) {
  H.clear();
  SmallVector<Node, 1> Roots;
  if (!C.instantiate(R, H, Roots))
    return;
  Node Entry = S.Paths.follow(H, Roots[0], MrsPath::TriggerEntry);
  Plan New{(Entry == NoIndex ? R.Name : C.typeName(H.type(Entry))).lower()};
  SmallVector<Node> Members =
      S.Paths.members(H, Roots[0], MrsPath::TriggerRelations);
  for (Node Member : Members) {
    Item &Each = New.Items.emplace_back();
    for (FeatureId Role : S.Paths.roles(C.Sig, H.type(Member)))
      if (H.writtenValue(Member, C.Sig.slotOf(Role)) != NoIndex)
        Each.Roles.push_back(Role);
    Node Predicate = S.Paths.follow(H, Member, MrsPath::Predicate);
    Each.Predicate = Predicate == NoIndex ? TypeId::Top : H.type(Predicate);
    StringRef Text = C.typeName(Each.Predicate);
    if (!C.Sig.isString(Each.Predicate))
      continue;
    H.replace(Predicate, H.make(TypeId::Top));
    if (!Text.consume_front("~"))
      continue;
    if ((Each.Pattern = PatternIndices.insert(
             raw(Each.Predicate), 0, Patterns.size())) < Patterns.size())
      continue;
    auto Compiled = llvm::expectedToOptional(Regex::compile(Text));
    Patterns.push_back(Compiled ? std::optional(*Compiled) : std::nullopt);
  }
  if (Freezer(H).freeze(Members, New.Graph))
    Plans.push_back(std::move(New));
}

Triggers::Triggers(Context &C) : C(C), S(C.part<Semantics>()), H(C.Meets) {
  for (const Rule *R : C.rules(S.Record.Triggers, RuleKind::Label))
    addPlan(*R);
}

bool Triggers::mayFit(const Item &Wanted, const Target &T, uint32_t Index,
                      TypeId Predicate) {
  if (Wanted.Pattern != NoIndex) {
    uint32_t Known = Matched.lookup(Wanted.Pattern, raw(Predicate));
    auto Matches = [&](StringRef Text) {
      return Patterns[Wanted.Pattern] &&
             !llvm::expectedToOptional(Patterns[Wanted.Pattern]->match(Text))
                  .getValueOr(Regex::Offsets())
                  .empty();
    };
    if (Known == NoIndex)
      Known =
          Matched.insert(Wanted.Pattern, raw(Predicate),
                         Matches(C.typeName(Predicate)) ||
                             Matches(plainPredicate(C.typeName(Predicate))));
    if (!Known)
      return false;
  } else if (H.meet(Wanted.Predicate, Predicate) == TypeId::None &&
             !(C.Sig.isString(Wanted.Predicate) &&
               llvm::is_contained(T.Predicates[Index], Wanted.Predicate))) {
    return false;
  }
  return llvm::all_of(Wanted.Roles, [&](FeatureId Role) {
    return llvm::any_of(T.M.Relations[Index].Arguments,
                        [&](const Mrs::Argument &Each) {
                          return C.G.name(Role).equals_insensitive(Each.Role);
                        });
  });
}

bool Triggers::match(const Plan &P, const Target &T, Node First, size_t Next,
                     RelationSet Taken) {
  if (Next == P.Items.size())
    return true;
  for (uint32_t Index = 0; Index < T.size() && C.Allowance.tick(); ++Index)
    for (TypeId Predicate : Taken[Index] ? llvm::None : T.Predicates[Index])
      if (mayFit(P.Items[Next], T, Index, Predicate) && H.trial([&] {
            Node Items = Next ? First : H.load(P.Graph, P.Items.size());
            return C.Allowance.tick(32) &&
                   T.impose(H, Items + Next, Index, Predicate) &&
                   match(P, T, Items, Next + 1, RelationSet(Taken).set(Index));
          }))
        return true;
  return false;
}

llvm::StringSet<> Triggers::fire(const Target &T) {
  llvm::StringSet<> Entries;
  H.clear();
  for (const Plan &P : Plans)
    if (!Entries.count(P.Entry) && match(P, T, 0, 0, {}))
      Entries.insert(P.Entry);
  return Entries;
}
