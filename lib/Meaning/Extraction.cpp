//===- Extraction.cpp - Reading an MRS off a parse ------------------------===//

#include "tug/Meaning/Extraction.h"
#include "tug/Graph/Walk.h"

using namespace tug;

namespace {
class Extractor {
public:
  Extractor(Semantics &S, Heap &H)
      : S(S), C(S.C), Paths(S.Paths), H(H), Mapped(S.Properties.insidePaths()) {
  }
  Mrs run(ArrayRef<MeaningfulNode> Nodes);

private:
  StringRef nameOf(Node N) const { return C.typeName(H.type(N)); }
  bool isVariable(Node N) const {
    return !C.Sig.isString(H.type(N)) &&
           C.Sig.subsumes(S.Record.VariableType, H.type(N));
  }
  bool isLeaf(Node N) const {
    return llvm::all_of(C.Sig.slots(H.type(N)), [](const Slot &Each) {
      return Each.Feature == FeatureId::None;
    });
  }
  uint32_t makeHandle() {
    M.Variables.push_back({C.G.text(S.Record.HandleSort).str()});
    return M.Variables.size() - 1;
  }
  void addLeaves(Node From, SmallVectorImpl<FeatureId> &Path, MrsVariable &Out);
  uint32_t variable(Node N);
  void addRelation(Node N, const MeaningfulNode &Owner);
  void addConstraint(Node N, MrsPath Left, MrsPath Right,
                     std::vector<Mrs::Constraint> &Out);
  void forEachMember(ArrayRef<MeaningfulNode> Nodes, MrsPath List,
                     function_ref<void(Node, const MeaningfulNode &)> Visit);

  Semantics &S;
  Context &C;
  const MrsPaths &Paths;
  Heap &H;
  const SmallVector<StringRef> Mapped;
  Mrs M;
  /// Writing a node out may move it, so each is looked for anew.
  std::vector<std::pair<Node, uint32_t>> Known;
};
} // namespace

void Extractor::addLeaves(Node From, SmallVectorImpl<FeatureId> &Path,
                          MrsVariable &Out) {
  // Types may lead on without end.
  constexpr size_t MaxPath = 6;
  for (const Slot &Each : C.Sig.slots(H.type(From))) {
    Node Value = presentValue(H, From, Each.Feature);
    if (Value == NoIndex ||
        llvm::is_contained(Paths[MrsPath::Identity], Each.Feature) ||
        llvm::is_contained(Paths.Hidden, Each.Feature) || !C.Allowance.tick(8))
      continue;
    Path.push_back(Each.Feature);
    if (!isLeaf(Value) && Path.size() < MaxPath)
      addLeaves(Value, Path, Out);
    else
      Out.Properties.emplace_back(C.G.name(Path), nameOf(Value));
    Path.pop_back();
  }
}

/// One is made up where the grammar has none.
uint32_t Extractor::variable(Node N) {
  if (N == NoIndex)
    return makeHandle();
  C.Allowance.tick(Known.size() / 4);
  for (auto [Other, Index] : Known)
    if (H.find(Other) == H.find(N))
      return Index;
  MrsVariable Inside{nameOf(N).str()};
  if (SmallVector<FeatureId> Path; S.Properties.empty())
    addLeaves(N, Path, Inside);
  for (StringRef Name : Mapped)
    if (ArrayRef<FeatureId> Path = S.findPath(Name); !Path.empty())
      if (Node Value = presentValue(H, N, Path);
          Value != NoIndex && isLeaf(Value))
        Inside.Properties.emplace_back(Name, nameOf(Value));
  M.Variables.push_back(S.map(Inside, PropertyMap::Outside));
  return Known.emplace_back(N, M.Variables.size() - 1).second;
}

void Extractor::addRelation(Node N, const MeaningfulNode &Owner) {
  auto SymbolAt = [&](Node At) {
    return Mrs::Symbol{nameOf(At).str(), C.Sig.isString(H.type(At))};
  };
  Node Predicate = Paths.follow(H, N, MrsPath::Predicate);
  Mrs::Relation R{Predicate == NoIndex
                      ? Mrs::Symbol{C.G.name(TypeId::Top).str()}
                      : SymbolAt(Predicate),
                  Owner.From, Owner.To};
  if (StringRef Name = R.Predicate.Text; S.Record.PlainPredicates) {
    Name.consume_back("_rel");
    R.Predicate = {(Predicate != NoIndex && H.type(Predicate) == S.AnyPredicate
                        ? Semantics::AnyPredicateName
                        : Name)
                       .str()};
  }
  if (Node From = Paths.follow(H, N, MrsPath::From),
      To = Paths.follow(H, N, MrsPath::To);
      From != NoIndex && To != NoIndex)
    if (nameOf(From).getAsInteger(10, R.From) ||
        nameOf(To).getAsInteger(10, R.To))
      R.From = R.To = -1;
  R.Label = variable(Paths.follow(H, N, MrsPath::Label));
  for (FeatureId Role : Paths.roles(C.Sig, H.type(N))) {
    Node Value = presentValue(H, N, Role);
    if (Value != NoIndex)
      R.Arguments.push_back(
          isVariable(Value)
              ? Mrs::Argument{C.G.name(Role).str(), variable(Value)}
              : Mrs::Argument{C.G.name(Role).str(), NoIndex, SymbolAt(Value)});
  }
  M.Relations.push_back(std::move(R));
}

void Extractor::addConstraint(Node N, MrsPath Left, MrsPath Right,
                              std::vector<Mrs::Constraint> &Out) {
  Out.push_back({variable(Paths.follow(H, N, Left)), nameOf(N).str(),
                 variable(Paths.follow(H, N, Right))});
}

/// A member that several nodes have belongs to the first.
void Extractor::forEachMember(
    ArrayRef<MeaningfulNode> Nodes, MrsPath List,
    function_ref<void(Node, const MeaningfulNode &)> Visit) {
  SmallVector<std::pair<Node, const MeaningfulNode *>> All;
  for (const MeaningfulNode &Each :
       S.Record.ListsAreWhole ? Nodes.take_back() : Nodes)
    for (Node Member : C.Allowance.tick(All.size())
                           ? Paths.members(H, Each.Label, List)
                           : SmallVector<Node>())
      All.emplace_back(Member, &Each);
  NodeSet Seen;
  llvm::erase_if(All, [&](auto Each) {
    return !S.Record.ListsAreWhole && !Seen.insert(H.find(Each.first));
  });
  for (auto [Member, Owner] : All)
    if (C.Allowance.tick(32))
      Visit(Member, *Owner);
}

Mrs Extractor::run(ArrayRef<MeaningfulNode> Nodes) {
  Node Sentence = Nodes.back().Label,
       Top = Paths.follow(H, Sentence, MrsPath::Top);
  MeaningRecord::TopKind Kind = S.Record.Top;
  if (Top != NoIndex)
    M.Top = Kind == MeaningRecord::Own ? variable(Top) : makeHandle();
  if (Top != NoIndex &&
      (Kind == MeaningRecord::Qeq || Kind == MeaningRecord::Leq))
    M.Hcons.push_back(
        {M.Top, Kind == MeaningRecord::Qeq ? "qeq" : "leq", variable(Top)});
  if (Node Index = Paths.follow(H, Sentence, MrsPath::Index); Index != NoIndex)
    M.Index = variable(Index);
  forEachMember(
      Nodes, MrsPath::Relations,
      [&](Node N, const MeaningfulNode &Owner) { addRelation(N, Owner); });
  forEachMember(Nodes, MrsPath::Hcons, [&](Node N, const MeaningfulNode &) {
    addConstraint(N, MrsPath::High, MrsPath::Low, M.Hcons);
  });
  forEachMember(Nodes, MrsPath::Icons, [&](Node N, const MeaningfulNode &) {
    addConstraint(N, MrsPath::Left, MrsPath::Right, M.Icons);
  });
  M.HasIcons = Paths.has(MrsPath::Icons);
  return std::move(M);
}

Mrs tug::extractMrs(Semantics &S, Heap &H, ArrayRef<MeaningfulNode> Nodes) {
  return Extractor(S, H).run(Nodes);
}
