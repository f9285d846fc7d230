//===- Target.cpp - A meaning that is to be put into words ----------------===//

#include "tug/Generate/Target.h"
#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Support/NearestWord.h"
#include "llvm/ADT/IntEqClasses.h"

using namespace tug;

namespace {
/// The same strings serve every meaning, so that its steps are remembered.
struct IdentityPool {
  explicit IdentityPool(Context &) {}
  std::vector<TypeId> Strings;
};
} // namespace

void Target::identify() {
  llvm::IntEqClasses Linked(M.Variables.size());
  for (const Mrs::Constraint &Each : M.Hcons)
    Linked.join(Each.Left, Each.Right);
  Linked.compress();
  std::vector<TypeId> &Pool = S.C.part<IdentityPool>().Strings;
  while (Pool.size() < Linked.getNumClasses())
    Pool.push_back(S.C.newString("?"));
  for (uint32_t V = 0; V < M.Variables.size(); ++V)
    Identities.push_back(Pool[Linked[V]]);
}

bool Target::describe(uint32_t Variable, const Mrs::Relation &In,
                      const MrsVariable &AsGiven) {
  if (!Graphs[Variable].empty())
    return true;
  auto Refuse = [&](const Twine &Why) {
    Problem = ("a variable of " + describeRelation(In) + " " + Why).str();
    return false;
  };
  H.clear();
  Node Root = H.make(S.Record.VariableType),
       Own = H.follow(Root, S.Paths[MrsPath::Identity]);
  if (TypeId Sort = S.findType(M.Variables[Variable].Sort);
      Sort == TypeId::None || !H.narrow(Root, Sort))
    return Refuse("has the unknown sort '" + AsGiven.Sort + "'");
  if (Own == NoIndex || !H.narrow(Own, Identities[Variable]))
    return Refuse("cannot be told from others: its " +
                  S.C.G.name(S.Paths[MrsPath::Identity]) +
                  " does not take a string");
  for (const auto &[Name, Value] : M.Variables[Variable].Properties) {
    ArrayRef<FeatureId> Path = S.findPath(Name);
    Node At = Path.empty() ? NoIndex : H.follow(Root, Path);
    if (At == NoIndex)
      return Refuse("has the property " + Name + ", which its sort '" +
                    AsGiven.Sort + "' lacks");
    if (!H.narrow(At, valueOf({Value})))
      return Refuse("cannot have '" + Value + "' as its " + Name);
  }
  if (!Freezer(H).freeze(Root, Graphs[Variable]))
    return Refuse("is over the limit on the size of feature graphs");
  return true;
}

bool Target::read(uint32_t Index, const Mrs &Given) {
  const Mrs::Relation &R = M.Relations[Index];
  if (Predicates.emplace_back(S.predicates(R.Predicate.Text)).empty()) {
    NearestWord Nearest(plainPredicate(R.Predicate.Text));
    for (TypeId Each : S.C.G.Predicates)
      Nearest.consider(plainPredicate(S.C.G.name(Each)));
    Problem =
        "unknown predicate '" + R.Predicate.Text + "'" +
        (Nearest.best().empty() ? ""
                                : "; did you mean '" + Nearest.best() + "'?");
    return false;
  }
  auto Mention = [&](uint32_t V) {
    Mentions[V].set(Index);
    return describe(V, R, Given.Variables[V]);
  };
  return (!S.Paths.has(MrsPath::Label) || Mention(R.Label)) &&
         llvm::all_of(R.Arguments, [&](const Mrs::Argument &Each) {
           if (S.findPath(Each.Role).size() != 1)
             Problem =
                 describeRelation(R) + " has the unknown role " + Each.Role;
           return Problem.empty() &&
                  (Each.Variable == NoIndex || Mention(Each.Variable));
         });
}

Target::Target(Context &C, const Mrs &Given)
    : S(C.part<Semantics>()), M(S.toInside(Given)), H(C.Meets),
      Graphs(M.Variables.size()), Mentions(M.Variables.size()) {
  if (size() > limits::Relations ||
      M.Hcons.size() + M.Icons.size() > limits::Constraints) {
    Problem = "the MRS is over the limit of " +
              std::to_string(limits::Relations) + " relations and " +
              std::to_string(limits::Constraints) + " constraints";
    return;
  }
  identify();
  for (uint32_t Index = 0; Index < size() && read(Index, Given); ++Index)
    All.set(Index);
}

/// Each mention is a node of its own, so that only the grammar can link them.
bool Target::impose(Heap &On, Node Relation, uint32_t Index, TypeId Predicate,
                    bool WithProperties) const {
  auto Make = [&](uint32_t Variable) {
    if (WithProperties)
      return On.load(Graphs[Variable], 1);
    Node Bare = On.make(S.Record.VariableType),
         Own = On.follow(Bare, S.Paths[MrsPath::Identity]);
    if (Own != NoIndex)
      On.narrow(Own, Identities[Variable]);
    return Bare;
  };
  auto Put = [&](ArrayRef<FeatureId> Path, Node Value) {
    Node At = On.follow(Relation, Path);
    return At != NoIndex && On.unify(At, Value);
  };
  const Mrs::Relation &R = M.Relations[Index];
  return Put(S.Paths[MrsPath::Predicate], On.make(Predicate)) &&
         llvm::all_of(R.Arguments,
                      [&](const Mrs::Argument &Each) {
                        Node Value = Each.Variable == NoIndex
                                         ? On.make(valueOf(Each.Constant))
                                         : Make(Each.Variable);
                        return Put(S.findPath(Each.Role), Value);
                      }) &&
         (!S.Paths.has(MrsPath::Label) ||
          Put(S.Paths[MrsPath::Label], Make(R.Label)));
}

bool Target::admits(Heap &On, ArrayRef<Word> Graph, unsigned NumRoots) const {
  On.clear();
  NodeSet Reached;
  addReachable(On, On.load(Graph, NumRoots), Reached);
  for (Node N : Reached) {
    if (!S.C.Sig.subsumes(S.Record.VariableType, On.type(N)))
      continue;
    Node Own = presentValue(On, N, S.Paths[MrsPath::Identity]);
    size_t Variable =
        llvm::find(Identities, Own == NoIndex ? TypeId::None : On.type(Own)) -
        Identities.begin();
    if (Variable < Graphs.size() && !Graphs[Variable].empty() &&
        !On.unify(N, On.load(Graphs[Variable], 1)))
      return false;
  }
  return true;
}

SmallVector<uint32_t, 0> Target::hiddenIn(ArrayRef<Word> Graph) const {
  SmallVector<TypeId, 32> Strings;
  for (Word W : Graph)
    if (word::payload(W) >= S.C.Sig.NumValues && word::kind(W) == word::Bare)
      Strings.push_back(TypeId(word::payload(W)));
  SmallVector<uint32_t, 0> Hidden;
  for (uint32_t V = 0; V < Identities.size(); ++V)
    if (Mentions[V].count() > 1 && !llvm::is_contained(Strings, Identities[V]))
      Hidden.push_back(V);
  return Hidden;
}
