//===- ShownGraph.cpp - The nodes and arcs that an AVM shows --------------===//

#include "ShownGraph.h"
#include "tug/Graph/Walk.h"
#include "tug/Logic/Names.h"

using namespace tug;

/// A graph of more nodes is large.
static constexpr size_t FewNodes = 40;

/// Writes out the values that a node has only by its type. Types can loop, so
/// this stops at a type that is already being written out, and in the end
/// anyway.
void ShownGraph::writeOut(Node Root) {
  struct Visit {
    Node At;
    TypeId Least;
    /// The visit that wrote this node out, if one did.
    uint32_t Maker;
  };
  std::vector<Visit> Visits{{Root, TypeId::Top, NoIndex}};
  llvm::DenseSet<Node> Seen;
  bool Expands = Style == AvmStyle::Expanded;
  for (uint32_t Size = H.size(), I = 0;
       I < Visits.size() && H.size() < Size + (Expands ? 20'000 : 100'000);
       ++I) {
    Visit Here = Visits[I];
    TypeId T = H.type(Here.At);
    bool IsBare = H.numArcs(H.find(Here.At)) == 0, Loops = false;
    for (uint32_t Maker = Here.Maker; Maker != NoIndex && IsBare;
         Maker = Visits[Maker].Maker)
      Loops |= H.type(Visits[Maker].At) == T;
    if (Loops ||
        (IsBare && !Expands &&
         Sig.layoutIndex(T) == Sig.layoutIndex(Here.Least)) ||
        Seen.count(H.find(Here.At)))
      continue;
    SmallVector<FeatureId> Narrowed;
    for (const Slot &Each : Sig.slots(T))
      if (Each.Feature != FeatureId::None &&
          (Expands || Each.value() != leastValue(Each.Feature)))
        Narrowed.push_back(Each.Feature);
    SmallVector<Node> Values;
    uint32_t OldSize = H.size();
    if (!H.values(Here.At, Narrowed, Values))
      continue;
    Node N = H.find(Here.At);
    Seen.insert(N);
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc)
      if (FeatureId F = featureAt(H, N, Arc); F != FeatureId::None)
        Visits.push_back(
            {Arc, leastValue(F), H.find(Arc) >= OldSize ? I : Here.Maker});
  }
}

/// Dropped features, and what the NLTK front end adds to every category.
bool ShownGraph::isHidden(Node Parent, FeatureId F, Node Value) {
  StringRef Name = Names.G.name(F), Text = Names(H.type(Value));
  return (H.type(Value) == TypeId::Top &&
          Sig.defaultValue(H.type(Parent), Sig.slotOf(F)) != TypeId::Top) ||
         (Name == expr::Slash && Text == "-") ||
         (Name == expr::Category && Text == Names(H.type(Parent)));
}

bool ShownGraph::isList(TypeId T) const {
  if (S.Rest == FeatureId::None)
    return false;
  TypeId List = Sig.defaultValue(S.ConsType, Sig.slotOf(S.Rest));
  return Sig.subsumes(S.ConsType, T) || Sig.subsumes(S.NilType, T) ||
         (List != TypeId::Top && Sig.subsumes(List, T));
}

bool ShownGraph::isCell(Node N) const {
  TypeId T = H.type(N);
  return S.First != FeatureId::None &&
         (IsDense ? Sig.subsumes(S.ConsType, T) : T == S.ConsType) &&
         Sig.slots(T).size() > 1 &&
         llvm::all_of((*this)[N].Arcs, [&](auto Arc) {
           return Arc.first == S.First || Arc.first == S.Rest;
         });
}

bool ShownGraph::isNil(Node N) const {
  return S.First != FeatureId::None && (*this)[N].Arcs.empty() &&
         (IsDense ? Sig.subsumes(S.NilType, H.type(N))
                  : H.type(N) == S.NilType);
}

/// Grammars without relations append lists and combine truth values by means of
/// a list with one more feature, whose value is the result.
bool ShownGraph::computesSister(Node Parent, Node Value) {
  for (Node Arc = Value + 1;
       isList(H.type(Value)) && Arc <= Value + H.numArcs(Value); ++Arc)
    if (FeatureId F = featureAt(H, Value, Arc); F != S.First && F != S.Rest)
      for (Node Sister = Parent + 1; Sister <= Parent + H.numArcs(Parent);
           ++Sister)
        if (H.find(Sister) == H.find(Arc) && H.find(Sister) != Value)
          return true;
  return false;
}

/// False unless \p N is a difference list, or in a large graph another node
/// that is only there to hold a LIST.
bool ShownGraph::addItems(Node N, Shown &Out) {
  Node At = NoIndex, Last = NoIndex;
  for (const Slot &Each : Sig.slots(H.type(N))) {
    if (Each.Feature == FeatureId::None)
      continue;
    StringRef Name = Names.G.name(Each.Feature);
    if (Name == "LIST" || Name == "LAST")
      (Name == "LIST" ? At : Last) =
          H.writtenValue(N, Sig.slotOf(Each.Feature));
    else if (!IsDense || !isList(Each.value()))
      return false;
  }
  if (At == NoIndex || S.First == FeatureId::None ||
      (Last == NoIndex && !IsDense))
    return false;
  auto IsEnd = [&] {
    return Last != NoIndex ? H.find(At) == H.find(Last)
                           : Sig.subsumes(S.NilType, H.type(At));
  };
  for (llvm::SmallDenseSet<Node, 16> Seen;
       At != NoIndex && !IsEnd() && Seen.insert(H.find(At)).second;
       At = H.writtenValue(H.find(At), Sig.slotOf(S.Rest))) {
    if (!Sig.subsumes(S.ConsType, H.type(At)))
      break;
    Node Item = H.writtenValue(H.find(At), Sig.slotOf(S.First));
    Out.Arcs.emplace_back(
        S.First, H.find(Item != NoIndex
                            ? Item
                            : H.make(Sig.defaultValue(H.type(At),
                                                      Sig.slotOf(S.First)))));
  }
  Out.HasOpenEnd = At == NoIndex || !IsEnd();
  Out.IsDifference = !Out.HasOpenEnd || !Out.Arcs.empty();
  return Out.IsDifference;
}

void ShownGraph::addArcs(Node N, Shown &Out) {
  if (Style <= AvmStyle::Dense && addItems(N, Out))
    return;
  for (Node Arc = N + 1; Arc <= N + H.numArcs(N); ++Arc) {
    FeatureId F = featureAt(H, N, Arc);
    if (F == FeatureId::None || isHidden(N, F, Arc))
      continue;
    if (!IsDense || (isList(H.type(N)) ? F == S.First || F == S.Rest
                                       : !computesSister(N, H.find(Arc))))
      Out.Arcs.emplace_back(F, H.find(Arc));
  }
  llvm::sort(Out.Arcs);
}

void ShownGraph::collect(ArrayRef<Node> Roots) {
  Nodes.clear();
  Order.clear();
  for (Node Root : Roots)
    for (auto &[N, Text] : printExpressions(H, Root, Names))
      Nodes[H.find(N)].Expression = std::move(Text);
  auto Reach = [&](Node N, TypeId Least) {
    if (Nodes[N].References++ == 0)
      Order.emplace_back(N, Least);
  };
  for (Node Root : Roots)
    Reach(H.find(Root), TypeId::None);
  for (size_t I = 0; I < Order.size(); ++I) {
    Node N = Order[I].first;
    if (!Nodes[N].Expression)
      addArcs(N, Nodes[N]);
    for (auto [F, Value] : decltype(Shown::Arcs)(Nodes[N].Arcs))
      Reach(Value, leastValue(F));
  }
}

/// Whether \p T rules out any of the types below \p Known.
bool ShownGraph::adds(TypeId T, TypeId Known) {
  if (T == Known || Known == TypeId::None || Sig.isLeaf(Known) ||
      Sig.slots(T).empty())
    return T != Known;
  auto [It, IsNew] = Adds.try_emplace({raw(T), raw(Known)});
  if (IsNew)
    It->second = Known == TypeId::Top ||
                 llvm::any_of(Sig.subtypes(Known), [&](TypeId Other) {
                   return Sig.meet(Other, T) == TypeId::None;
                 });
  return It->second;
}

void ShownGraph::fold() {
  for (auto [N, Least] : llvm::reverse(Order)) {
    Shown &Here = Nodes[N];
    if (Here.Expression || Here.IsDifference || isCell(N) || isNil(N))
      continue;
    llvm::erase_if(Here.Arcs, [&](auto Arc) {
      const Shown &Value = (*this)[Arc.second];
      return Value.References == 1 && Value.HidesType && Value.Arcs.empty();
    });
    TypeId Known = Least;
    for (FeatureId F : llvm::make_first_range(Here.Arcs))
      Known =
          Known == TypeId::None ? Known : Sig.meet(Known, Sig.introducer(F));
    Here.HidesType = !adds(H.type(N), Known);
  }
}

ShownGraph::ShownGraph(Heap &H, ArrayRef<Node> Roots, const ValueNames &Names,
                       AvmStyle Style)
    : H(H), Sig(H.signature()), S(Names.G.settings()), Names(Names),
      Style(Style) {
  for (Node Root : Roots)
    writeOut(Root);
  collect(Roots);
  IsDense = Style == AvmStyle::Dense ||
            (Style == AvmStyle::Short && Order.size() > FewNodes);
  if (!IsDense)
    return;
  collect(Roots);
  fold();
}
