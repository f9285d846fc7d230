//===- Lookup.cpp - The entries and rules for a meaning -------------------===//

#include "tug/Generate/Lookup.h"
#include "tug/Generate/Triggers.h"
#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Image/Choices.h"
#include "tug/Image/Lexicon.h"
#include "tug/Image/Mapping.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Error.h"

using namespace tug;

namespace {
class Lookup {
public:
  Lookup(const Target &T, bool WithProperties)
      : T(T), WithProperties(WithProperties), S(T.S), C(S.C), H(C.Meets),
        Freeze(H) {}
  std::vector<Use> run();

private:
  /// A relation of the target, and what its predicate is taken to be.
  using Choice = std::pair<uint32_t, TypeId>;

  ArrayRef<SenseRecord> sensesOf(TypeId Key) const {
    const SenseRecord *First = llvm::partition_point(
        C.G.Senses, [&](const SenseRecord &Each) { return Each.Key < Key; });
    return {First, std::partition_point(First, C.G.Senses.end(),
                                        [&](const SenseRecord &Each) {
                                          return Each.Key == Key;
                                        })};
  }
  const Rule *ruleOf(const SenseRecord &Sense) {
    return C.rule(Sense.Rule, {RuleKind::Phrase, RuleKind::Entry,
                               RuleKind::Lexical, RuleKind::Spelling});
  }
  const GenericRecord *genericOf(const SenseRecord &Sense) const;
  llvm::SetVector<const SenseRecord *> findCandidates();
  void emit(Use New);
  bool lacksConstant(Node Relation, uint32_t Index);
  void align(Use So);
  void add(const SenseRecord &Sense, StringRef Spelling,
           uint32_t MustCover = NoIndex);
  void addGeneric(const SenseRecord &Sense, const RelationSet &Listed);
  void addMeaningless();

  const Target &T;
  const bool WithProperties;
  Semantics &S;
  Context &C;
  Heap H;
  Freezer Freeze;
  /// Of the rule that is being aligned: its mother if that shows a choice,
  /// which has to be made the same way again; and its relations.
  Node Chosen = NoIndex;
  SmallVector<Node> Own;
  SmallVector<Choice> Choices;
  uint32_t Required = NoIndex;
  std::vector<Use> Uses;
  llvm::DenseSet<std::pair<const Rule *, StringRef>> Emitted;
};
} // namespace

const GenericRecord *Lookup::genericOf(const SenseRecord &Sense) const {
  const GenericRecord *It =
      C.G.text(Sense.Spelling).empty()
          ? llvm::find_if(C.G.Generics,
                          [&](const GenericRecord &Each) {
                            return Each.Entry == Sense.Rule;
                          })
          : C.G.Generics.end();
  return It == C.G.Generics.end() ? nullptr : It;
}

llvm::SetVector<const SenseRecord *> Lookup::findCandidates() {
  llvm::SetVector<const SenseRecord *> Found;
  auto Add = [&](TypeId Key) {
    for (const SenseRecord &Each : sensesOf(Key))
      Found.insert(&Each);
  };
  for (const SenseRecord *Next = C.G.Senses.begin();
       Next != C.G.Senses.end() && !C.Sig.isString(Next->Key) &&
       C.Allowance.tick(T.size());
       Next = std::max(Next + 1, sensesOf(Next->Key).end()))
    if (llvm::any_of(T.Predicates, [&](ArrayRef<TypeId> Some) {
          return llvm::any_of(Some, [&](TypeId Each) {
            return H.meet(Next->Key, Each) != TypeId::None;
          });
        }))
      Add(Next->Key);
  for (uint32_t Index = 0; Index < T.size(); ++Index) {
    llvm::for_each(T.Predicates[Index], Add);
    for (const Mrs::Argument &Each : T.M.Relations[Index].Arguments)
      if (std::optional<TypeId> Key = Each.Variable == NoIndex
                                          ? C.G.findString(Each.Constant.Text)
                                          : std::nullopt)
        Add(*Key);
  }
  return Found;
}

void Lookup::emit(Use New) {
  Node Mother = Chosen == NoIndex ? H.make(TypeId::Top) : Chosen,
       At = H.follow(Mother, S.Paths[S.Paths.ownList(New.R->arity() == 0)]);
  for (auto [Index, Predicate] : Choices) {
    Node Member = H.follow(At, S.Paths.First);
    if (Member == NoIndex ||
        (Index != NoIndex &&
         !T.impose(H, Member, Index, Predicate, WithProperties)))
      return;
    At = H.follow(At, S.Paths.Rest);
  }
  // This rules out the alternatives with more relations.
  if (Chosen != NoIndex && At != NoIndex && !New.R->arity() &&
      H.meet(H.type(At), C.G.settings().NilType) != TypeId::None)
    H.narrow(At, C.G.settings().NilType);
  std::vector<Word> Given;
  if (!Freeze.freeze(Mother, Given))
    return;
  if (Chosen != NoIndex || New.Covered.any())
    New.R = &C.specialise(*New.R, Given);
  if (Chosen == NoIndex || Emitted.insert({New.R, New.Spelling}).second)
    Uses.push_back(New);
  if (bytesOf(Uses) > C.Allowance.allowedBytes())
    C.Allowance.stop(Stop::Memory);
}

bool Lookup::lacksConstant(Node Relation, uint32_t Index) {
  return llvm::any_of(
      T.M.Relations[Index].Arguments, [&](const Mrs::Argument &Each) {
        if (!Each.Constant.IsString)
          return false;
        Node Value = presentValue(H, Relation, S.findPath(Each.Role));
        return Value == NoIndex || !C.Sig.isString(H.type(Value));
      });
}

void Lookup::align(Use So) {
  if (Choices.size() == Own.size()) {
    if (Required == NoIndex || So.Covered[Required])
      H.trial([&] {
        emit(So);
        return true;
      });
    return;
  }
  auto GoOn = [&](Choice Next, bool IsVague = false) {
    Use With = So;
    if (Next.first != NoIndex)
      With.Covered.set(Next.first);
    if (Next.first != NoIndex && IsVague)
      With.Vague.set(Next.first);
    Choices.push_back(Next);
    align(With);
    Choices.pop_back();
    return true;
  };
  Node Relation = Own[Choices.size()];
  if (Relation == NoIndex)
    return void(GoOn({NoIndex, TypeId::Top}));
  TypeId Written = H.type(S.Paths.follow(H, Relation, MrsPath::Predicate));
  for (uint32_t Index = 0; Index < T.size(); ++Index)
    for (TypeId Predicate :
         So.Covered[Index] ? llvm::None : T.Predicates[Index])
      if (H.meet(Written, Predicate) != TypeId::None && C.Allowance.tick(32))
        H.trial([&] {
          bool IsVague = lacksConstant(Relation, Index);
          return T.impose(H, Relation, Index, Predicate, WithProperties) &&
                 GoOn({Index, Predicate}, IsVague);
        });
}

void Lookup::add(const SenseRecord &Sense, StringRef Spelling,
                 uint32_t MustCover) {
  H.clear();
  SmallVector<Node> Roots;
  const Rule *R = ruleOf(Sense);
  if (!R || !C.load(*R, H, Roots))
    return;
  Required = MustCover;
  auto Load =
      [&](uint32_t Relation, uint32_t Number,
          SmallVectorImpl<Node> &Out) -> std::optional<ArrayRef<RuleGoal>> {
    auto Clauses = C.rules(C.G.Relations[Relation].Clauses, RuleKind::Clause);
    if (Number >= Clauses.size() || !C.Allowance.tick(32) ||
        !C.load(*Clauses[Number], H, Out))
      return std::nullopt;
    return Clauses[Number]->Goals;
  };
  ChoiceWalker(S.Paths, C.G.Relations, H, Load)
      .run(Roots, R->arity(), R->Goals, [&](bool HasChosen) {
        Chosen = HasChosen ? Roots[0] : NoIndex;
        Own = S.Paths.ownRelations(
            H, ArrayRef<Node>(Roots).take_front(1 + R->arity()));
        // A rule is filed under the key of each of its alternatives.
        bool IsMeaningless =
            llvm::all_of(Own, [](Node N) { return N == NoIndex; });
        if (Own.size() <= limits::Relations &&
            IsMeaningless == (Sense.Key == TypeId::None))
          align({R, {}, Spelling, Sense.Line});
      });
}

/// A generic entry is spelt as the constant of a relation.
void Lookup::addGeneric(const SenseRecord &Sense, const RelationSet &Listed) {
  StringRef Pattern = C.G.text(genericOf(Sense)->Pattern);
  auto Matches = [&](StringRef Text) {
    auto Compiled = llvm::expectedToOptional(compileWhole(Pattern));
    return Compiled && !llvm::expectedToOptional(Compiled->match(Text))
                            .getValueOr(Regex::Offsets())
                            .empty();
  };
  for (uint32_t Index = 0; Index < T.size(); ++Index)
    for (const Mrs::Argument &Each : T.M.Relations[Index].Arguments)
      if (StringRef Text = Each.Constant.Text;
          !Listed[Index] && Each.Constant.IsString && !isBlank(Text) &&
          (Pattern.empty() || Matches(Text)))
        add(Sense, Text, Index);
}

void Lookup::addMeaningless() {
  Triggers &Rules = C.part<Triggers>();
  llvm::StringSet<> Triggered = Rules.fire(T);
  for (const SenseRecord &Sense : sensesOf(TypeId::None)) {
    StringRef Spelling = C.G.text(Sense.Spelling);
    if (const Rule *R = genericOf(Sense) ? nullptr : ruleOf(Sense);
        R && (Spelling.empty() || Rules.empty() ||
              Triggered.count(R->Name.lower()))) {
      if (R->Goals.empty())
        Uses.push_back({R, {}, Spelling, Sense.Line});
      else
        add(Sense, Spelling);
    }
  }
}

std::vector<Use> Lookup::run() {
  llvm::SetVector<const SenseRecord *> Candidates = findCandidates();
  for (const SenseRecord *Sense : Candidates)
    if (!genericOf(*Sense))
      add(*Sense, C.G.text(Sense->Spelling));
  // Where a word has the very constant, no word that takes any is tried.
  RelationSet Listed;
  for (const Use &Each : Uses)
    Listed |= Each.Covered & ~Each.Vague;
  llvm::erase_if(Uses, [&](const Use &Each) {
    return !Each.Spelling.empty() && (Each.Vague & Listed).any();
  });
  for (const SenseRecord *Sense : Candidates)
    if (genericOf(*Sense))
      addGeneric(*Sense, Listed);
  addMeaningless();
  return std::move(Uses);
}

std::vector<Use> tug::lookUpUses(const Target &T, bool WithProperties) {
  return Lookup(T, WithProperties).run();
}
