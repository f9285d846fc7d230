//===- Constraints.cpp - Appropriateness and type constraints -------------===//
//
// A type's constraint is those of its supertypes unified with its own AVM, by
// the same unifier as at run time. That needs the constraint of each type that
// gets arcs on the way, so a type is set aside until those are there. A type
// that waits for itself has a path through a loop.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Resolver.h"
#include "tug/Passes/Lowering.h"
#include "tug/Support/Digraph.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace tug;
using namespace tug::ast;

namespace {
class ConstraintBuilder {
public:
  ConstraintBuilder(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Tables(G.Tables), Diags(Diags), H(G.Sig), Freeze(H) {}
  bool run();

private:
  bool assignSlots();
  TypeId compute(TypeId T);
  std::vector<Slot> blankSlots(TypeId T) const;
  bool inherit(Node Root, TypeId T);
  bool applyOwn(Node Root, TypeId T);
  void store(Node Root, TypeId T, std::vector<Slot> Slots);
  void setLayout(TypeId T, ArrayRef<Slot> Slots, std::vector<Word> Graph);
  void giveUp(TypeId T);
  void checkLoops();
  void checkLoop(TypeId T, const llvm::DenseSet<uint32_t> &Component);
  void checkVarieties();
  Name nameOf(TypeId T) const;
  std::string context(TypeId T) const {
    return "the constraint of type " + G.describe(T) + " is contradictory: ";
  }
  bool isQuiet(TypeId T) const {
    return G.Suspect[raw(T)] || G.Declarations[raw(T)].empty();
  }

  CheckedGrammar &G;
  TableBuilder &Tables;
  Diagnostics &Diags;
  Heap H;
  Freezer Freeze;
  /// For each type, the features that it introduces.
  std::vector<SmallVector<FeatureId, 1>> Introduced;
  llvm::BitVector Deferred, UnderWay;
  Interner SlotLists, Layouts;
  std::vector<uint32_t> FirstSlots;
};
} // namespace

/// The declaration to blame for \p T: its own, or one just below it.
Name ConstraintBuilder::nameOf(TypeId T) const {
  for (TypeId Sub : G.Sig.subtypes(T))
    for (uint32_t Declared : llvm::reverse(G.Declarations[raw(Sub)]))
      if (G.Types[Declared].Decl.Id.Range)
        return G.Types[Declared].Decl.Id;
  return {};
}

/// Each feature takes the first slot that is free in all types that have it.
bool ConstraintBuilder::assignSlots() {
  std::vector<llvm::SmallBitVector> Taken(Tables.Types.size());
  Introduced.resize(Tables.Types.size());
  for (uint32_t F = 0; F < Tables.Features.size(); ++F) {
    FeatureRecord &Feature = Tables.Features[F];
    Introduced[raw(Feature.Introducer)].push_back(FeatureId(F));
    auto Holders = G.Sig.subtypes(Feature.Introducer);
    llvm::SmallBitVector Any;
    for (TypeId T : Holders)
      Any |= Taken[raw(T)];
    Feature.Slot = Any.all() ? Any.size() : Any.find_first_unset();
    if (Feature.Slot >= limits::FeaturesPerType) {
      Diags.error(nameOf(Feature.Introducer).Range,
                  "feature '" + Tables.name(FeatureId(F)) +
                      "' is over the limit of " +
                      Twine(limits::FeaturesPerType) + " features of one type");
      return false;
    }
    for (TypeId T : Holders) {
      llvm::SmallBitVector &Slots = Taken[raw(T)];
      Slots.resize(std::max<size_t>(Slots.size(), Feature.Slot + 1));
      Slots.set(Feature.Slot);
    }
  }
  return true;
}

static SmallVector<FeatureId> featuresIn(ArrayRef<Slot> Slots) {
  SmallVector<FeatureId> Features;
  for (const Slot &S : Slots)
    if (S.Feature != FeatureId::None)
      Features.push_back(S.Feature);
  return Features;
}

/// The slots of \p T, with top for every value.
std::vector<Slot> ConstraintBuilder::blankSlots(TypeId T) const {
  SmallVector<FeatureId> Features(Introduced[raw(T)].begin(),
                                  Introduced[raw(T)].end());
  for (TypeId Super : G.Supertypes[raw(T)])
    Features.append(featuresIn(G.Sig.slots(Super)));
  std::vector<Slot> Slots;
  for (FeatureId F : Features) {
    Slots.resize(std::max<size_t>(Slots.size(), G.Sig.slotOf(F) + 1),
                 {FeatureId::None, 0});
    Slots[G.Sig.slotOf(F)] = {F, Deferred[raw(F)] ? Slot::DeferredBit : 0};
  }
  return Slots;
}

void ConstraintBuilder::setLayout(TypeId T, ArrayRef<Slot> Slots,
                                  std::vector<Word> Graph) {
  std::vector<uint32_t> Key;
  for (const Slot &S : Slots)
    Key.insert(Key.end(), {raw(S.Feature), S.Bits});
  auto [SlotList, IsNewList] = SlotLists.intern(Key);
  if (IsNewList) {
    FirstSlots.push_back(Tables.Slots.size());
    llvm::append_range(Tables.Slots, Slots);
  }
  // Without its type in the root's header, a constraint can serve several
  // types.
  if (Graph.size() > 1) {
    Word &Header = Graph[word::payload(Graph.back())];
    Header = word::make(word::Header, 0, word::aux(Header));
  } else {
    Graph.clear();
  }
  Key = Graph;
  Key.push_back(SlotList);
  auto [Index, IsNew] = Layouts.intern(Key);
  if (IsNew) {
    Tables.Layouts.push_back(
        {FirstSlots[SlotList], uint32_t(Slots.size()),
         Graph.empty() ? 0 : uint32_t(Tables.Constraints.size()),
         Graph.empty() ? 0 : uint32_t(Graph.size() - 1)});
    llvm::append_range(Tables.Constraints, Graph);
  }
  Tables.Types[raw(T)].Layout = Index + 1;
  G.updateSignature();
}

/// After an error, \p T keeps its features and says nothing of them.
void ConstraintBuilder::giveUp(TypeId T) {
  setLayout(T, blankSlots(T), {});
  if (!G.Declarations[raw(T)].empty())
    for (TypeId Sub : G.Sig.subtypes(T))
      G.Suspect.set(raw(Sub));
}

bool ConstraintBuilder::inherit(Node Root, TypeId T) {
  for (TypeId Super : G.Supertypes[raw(T)]) {
    SmallVector<FeatureId> Features = featuresIn(G.Sig.slots(Super));
    SmallVector<Node> Theirs, Ours;
    if (!H.values(H.make(Super), Features, Theirs) ||
        !H.values(Root, Features, Ours))
      return false;
    for (auto [A, B] : llvm::zip(Ours, Theirs))
      if (!H.unify(A, B))
        return false;
  }
  return llvm::all_of(Introduced[raw(T)], [&](FeatureId F) {
    return H.narrow(H.value(Root, F),
                    (G.Features.begin() + raw(F))->second.SharedValue);
  });
}

bool ConstraintBuilder::applyOwn(Node Root, TypeId T) {
  for (uint32_t Declared : G.Declarations[raw(T)]) {
    Lowering Own(G);
    Own.addRoot(G.Types[Declared].Decl.Constraint);
    if (BuildResult Result = buildDescription(H, Own.code(), Root); !Result) {
      if (H.missingConstraint() == TypeId::None && !isQuiet(T))
        Own.report(H, Result, Diags, context(T));
      return false;
    }
  }
  return true;
}

void ConstraintBuilder::store(Node Root, TypeId T, std::vector<Slot> Slots) {
  for (Slot &S : Slots)
    if (S.Feature != FeatureId::None)
      S.Bits |= raw(H.type(H.value(Root, S.Feature)));
  // Freezing leaves out the arcs that these slots make redundant.
  setLayout(T, Slots, {});
  std::vector<Word> Graph;
  bool Fits = Freeze.freeze(Root, Graph) &&
              Tables.Constraints.size() <= limits::ConstraintWords;
  if (Fits && !(Freeze.sawCycle() && G.Options.RefuseCycles))
    return setLayout(T, Slots, std::move(Graph));
  if (!isQuiet(T))
    Diags.error(nameOf(T).Range,
                "the constraint of type " + G.describe(T) +
                    (Fits
                         ? " is cyclic, which this grammar refuses"
                         : " is over the limit on the size of feature graphs"));
  giveUp(T);
}

/// Returns the type whose constraint has to be computed first, if any.
TypeId ConstraintBuilder::compute(TypeId T) {
  ArrayRef<TypeId> Supertypes = G.Supertypes[raw(T)];
  for (TypeId Super : Supertypes)
    if (G.Sig.layoutIndex(Super) == UnknownLayout)
      return Super;
  bool AddsNothing = Supertypes.size() == 1 && Introduced[raw(T)].empty() &&
                     llvm::all_of(G.Declarations[raw(T)], [&](uint32_t D) {
                       return G.Types[D].Decl.Constraint.Parts.empty();
                     });
  if (AddsNothing) {
    Tables.Types[raw(T)].Layout = G.Sig.layoutIndex(Supertypes[0]);
    return TypeId::None;
  }

  std::vector<Slot> Slots = blankSlots(T);
  setLayout(T, Slots, {});
  H.clear();
  Node Root = H.make(T);
  bool Inherited = inherit(Root, T);
  if (Inherited && applyOwn(Root, T)) {
    store(Root, T, std::move(Slots));
    return TypeId::None;
  }
  if (H.missingConstraint() != TypeId::None) {
    Tables.Types[raw(T)].Layout = UnknownLayout;
    return H.missingConstraint();
  }
  // An added type has no declaration, so those just below it take the blame.
  if (!Inherited && !G.Suspect[raw(T)] &&
      (H.overflowed() || !isSuspect(G, H.lastClash()))) {
    Name Blamed = nameOf(T);
    Diags.error(Blamed.Range,
                "type '" + Blamed.Text +
                    "' inherits contradictory constraints: " +
                    (H.overflowed() ? "together they grow without end"
                                    : describeClash(G, H, Root)));
    for (uint32_t Parent : G.Types[G.TypeIndex.lookup(Blamed.Text)].Parents)
      noteDeclaration(G, G.Types[Parent].Id, Diags);
    for (TypeId Sub : G.Sig.subtypes(T))
      G.Suspect.set(raw(Sub));
  }
  giveUp(T);
  return TypeId::None;
}

static constexpr const char *LoopRule =
    "; a feature on a loop may only have a plain type as its value";

void ConstraintBuilder::checkLoop(TypeId T,
                                  const llvm::DenseSet<uint32_t> &Component) {
  ArrayRef<Word> Graph = G.Sig.constraint(T);
  if (Graph.empty() || G.Suspect[raw(T)])
    return;
  H.clear();
  Node Root = H.make(T);
  H.expand(Root);
  const Word *Header = &Graph[word::payload(*Graph.end())];
  for (Word Arc : ArrayRef<Word>(Header + 1, word::aux(*Header))) {
    NodeSet Reached;
    addReachable(H, H.writtenValue(Root, word::aux(Arc)), Reached);
    if (llvm::none_of(Reached,
                      [&](Node N) { return Component.count(raw(H.type(N))); }))
      continue;
    StringRef Feature = Tables.name(G.Sig.slots(T)[word::aux(Arc)].Feature);
    Name Blamed = nameOf(T);
    for (const Term &Written :
         G.Types[G.TypeIndex.lookup(Blamed.Text)].Decl.Constraint.Parts)
      if (Written.Text == Feature)
        Blamed.Range = Written.Range;
    Diags.error(Blamed.Range,
                "type '" + Blamed.Text + "' is recursive through feature '" +
                    Feature + "', which has a tag or a longer path" + LoopRule);
    return giveUp(T);
  }
}

void ConstraintBuilder::checkLoops() {
  // Types that share a layout mention the same types, so layouts are vertices
  // too.
  size_t NumTypes = Tables.Types.size();
  Digraph Mentions(NumTypes + Tables.Layouts.size());
  for (uint32_t T = 0; T < NumTypes; ++T) {
    uint32_t Vertex = NumTypes + Tables.Types[T].Layout;
    Mentions[T].push_back(Vertex);
    std::vector<uint32_t> &Types = Mentions[Vertex];
    if (!Types.empty())
      continue;
    for (const Slot &S : G.Sig.slots(TypeId(T)))
      Types.push_back(raw(S.value()));
    for (Word W : G.Sig.constraint(TypeId(T)))
      if (word::kind(W) != word::Ref)
        Types.push_back(word::payload(W));
    llvm::erase_if(
        Types, [&](uint32_t Other) { return Other == 0 || Other >= NumTypes; });
    llvm::sort(Types);
    Types.erase(std::unique(Types.begin(), Types.end()), Types.end());
  }
  forEachComponent(Mentions, [&](ArrayRef<uint32_t> Vertices) {
    if (Vertices.size() == 1)
      return;
    Vertices = Vertices.take_while([&](uint32_t V) { return V < NumTypes; });
    llvm::DenseSet<uint32_t> Component(Vertices.begin(), Vertices.end());
    for (uint32_t T : Vertices)
      checkLoop(TypeId(T), Component);
  });
}

/// A bare node is taken to be satisfiable, so every variety has to be.
void ConstraintBuilder::checkVarieties() {
  size_t Steps = 0;
  Resolver Resolve(H, [&] { return ++Steps < limits::SearchSteps; });
  for (TypeId T : G.Sig.varieties(TypeId::Top)) {
    H.clear();
    Steps = 0;
    Node Root = H.make(T);
    if (!isQuiet(T) && H.expand(Root) && !Resolve.isSatisfiable(Root) &&
        Steps < limits::SearchSteps)
      Diags.error(nameOf(T).Range,
                  context(T) +
                      "in the closed world, its values fit no varieties");
  }
}

bool ConstraintBuilder::run() {
  if (!assignSlots())
    return false;
  Deferred.resize(Tables.Features.size());
  for (FeatureId F : G.listedFeatures(PathsDecl::Defer))
    Deferred.set(raw(F));
  Tables.Layouts.push_back({});
  Tables.Constraints.push_back(0);
  G.updateSignature();
  H.setCellLimit(4 * limits::GraphWords);

  UnderWay.resize(Tables.Types.size());
  for (uint32_t Next = 0; Next < Tables.Types.size(); ++Next) {
    for (SmallVector<TypeId> Stack{TypeId(Next)}; !Stack.empty();) {
      TypeId T = Stack.back();
      UnderWay.set(raw(T));
      TypeId Needed =
          G.Sig.layoutIndex(T) == UnknownLayout ? compute(T) : TypeId::None;
      if (Needed == TypeId::None) {
        UnderWay.reset(raw(Stack.pop_back_val()));
        continue;
      }
      if (G.Sig.isString(Needed))
        Needed = G.Sig.StringType;
      if (!UnderWay[raw(Needed)]) {
        Stack.push_back(Needed);
        continue;
      }
      // Blame a type on the loop that waits for a value, not for a supertype.
      while (llvm::any_of(G.Supertypes[raw(Stack.back())], [&](TypeId S) {
        return G.Sig.layoutIndex(S) == UnknownLayout;
      }))
        UnderWay.reset(raw(Stack.pop_back_val()));
      Name Blamed = nameOf(Stack.back());
      if (!G.Suspect[raw(Stack.back())])
        Diags.error(Blamed.Range,
                    "type '" + Blamed.Text +
                        "' is recursive, with a longer path through the loop" +
                        LoopRule);
      if (Needed != Stack.back() && !G.Suspect[raw(Stack.back())])
        Diags.note(nameOf(Needed).Range,
                   "the loop goes through " + G.describe(Needed));
      giveUp(Stack.back());
    }
  }
  checkLoops();
  if (G.Options.ClosedWorld)
    checkVarieties();
  return true;
}

bool tug::computeConstraints(CheckedGrammar &G, Diagnostics &Diags) {
  return ConstraintBuilder(G, Diags).run();
}
