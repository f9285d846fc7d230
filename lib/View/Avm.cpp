//===- Avm.cpp - A feature graph as it is shown ---------------------------===//

#include "tug/View/Avm.h"
#include "ShownGraph.h"
#include "tug/Graph/Walk.h"
#include "tug/Logic/Names.h"

using namespace tug;

namespace {
class AvmBuilder {
public:
  AvmBuilder(Heap &H, ArrayRef<Node> Roots, const ValueNames &Names,
             AvmStyle Style)
      : H(H), S(Names.G.settings()), Names(Names),
        Graph(H, Roots, Names, Style) {}
  /// \p Todo has the last part first. One without a node is ready.
  Avm list(std::vector<AvmPart> Todo);

  Node Renamed = NoIndex;
  StringRef NewName;

private:
  AvmPart item(Node Cell, FeatureId F) const;
  AvmPart feature(Node Parent, FeatureId F, Node Value) const;
  void addItems(Node List, std::vector<AvmPart> &Out) const;
  void describe(AvmPart &Part, std::vector<AvmPart> &Inside) const;

  Heap &H;
  const Settings &S;
  const ValueNames &Names;
  const ShownGraph Graph;
};
} // namespace

AvmPart AvmBuilder::item(Node Cell, FeatureId F) const {
  AvmPart Part{.What = AvmPart::Type,
               .IsItem = true,
               .IsTail = F == S.Rest,
               .Parent = Cell,
               .Via = F};
  for (auto [Feature, Value] : Graph[Cell].Arcs)
    if (Feature == F)
      Part.At = Value;
  if (Part.At == NoIndex)
    Part.Text =
        Names(H.signature().defaultValue(S.ConsType, H.signature().slotOf(F)));
  return Part;
}

/// Nodes that show nothing but one feature become a path.
AvmPart AvmBuilder::feature(Node Parent, FeatureId F, Node Value) const {
  std::string Path = Names.G.name(F).str();
  while (Graph[Value].HidesType && Graph[Value].References == 1 &&
         Graph[Value].Arcs.size() == 1) {
    Parent = Value;
    std::tie(F, Value) = Graph[Parent].Arcs[0];
    (Path += '.') += Names.G.name(F);
  }
  return {.What = AvmPart::Type,
          .Feature = Path,
          .At = Value,
          .Parent = Parent,
          .Via = F};
}

void AvmBuilder::addItems(Node List, std::vector<AvmPart> &Out) const {
  if (Graph[List].IsDifference) {
    for (Node Item : llvm::make_second_range(Graph[List].Arcs))
      Out.push_back({.What = AvmPart::Type, .IsItem = true, .At = Item});
    if (Graph[List].HasOpenEnd)
      Out.push_back({.What = AvmPart::Type, .IsItem = true, .IsTail = true});
    return;
  }
  for (Node Cell = List; !Graph.isNil(Cell);) {
    Out.push_back(item(Cell, S.First));
    AvmPart Rest = item(Cell, S.Rest);
    Cell = Rest.At;
    if (Cell == NoIndex ||
        (Graph[Cell].References > 1 &&
         !(Graph.isDense() && Graph.isNil(Cell))) ||
        (!Graph.isCell(Cell) && !Graph.isNil(Cell)))
      return Out.push_back(std::move(Rest));
  }
}

void AvmBuilder::describe(AvmPart &Part, std::vector<AvmPart> &Inside) const {
  Node N = Part.At;
  const ShownGraph::Shown &Here = Graph[N];
  TypeId T = H.type(N);
  bool IsRenamed = Renamed != NoIndex && H.find(Renamed) == N;
  if (Here.Expression) {
    Part.What = AvmPart::Expression;
    Part.Text = *Here.Expression;
  } else if (Here.IsDifference ||
             (!IsRenamed && (Graph.isCell(N) || Graph.isNil(N)))) {
    Part.What = AvmPart::OpenList;
    Part.IsDifference = Here.IsDifference;
    addItems(N, Inside);
    Inside.push_back(
        {.What = AvmPart::CloseList, .IsDifference = Here.IsDifference});
  } else if (Here.Arcs.empty()) {
    Part.What = H.signature().isString(T) ? AvmPart::String : AvmPart::Type;
    Part.Text = IsRenamed                    ? NewName
                : Here.HidesType && Part.Tag ? ""
                                             : Names(T);
  } else {
    Part.What = AvmPart::Open;
    Part.Text = IsRenamed                                       ? NewName
                : Here.HidesType || Names(T) == expr::Structure ? ""
                                                                : Names(T);
    for (auto [F, Value] : Here.Arcs)
      Inside.push_back(feature(N, F, Value));
    Inside.push_back({AvmPart::Close});
  }
}

Avm AvmBuilder::list(std::vector<AvmPart> Todo) {
  Avm Result{{}, Graph.isDense()};
  llvm::DenseMap<Node, uint32_t> Tags;
  for (std::vector<AvmPart> Inside; !Todo.empty(); Inside.clear()) {
    AvmPart &Part = Result.Parts.emplace_back(std::move(Todo.back()));
    Todo.pop_back();
    if (Part.At == NoIndex)
      continue;
    const ShownGraph::Shown &Here = Graph[Part.At = H.find(Part.At)];
    // That two empty lists are one says nothing.
    bool IsEmpty =
        Graph.isNil(Part.At) || (Here.IsDifference && Here.Arcs.empty());
    if (Here.References > 1 && !(IsEmpty && Graph.isDense())) {
      auto [It, IsNew] = Tags.try_emplace(Part.At, Tags.size() + 1);
      Part.Tag = It->second;
      if (!IsNew) {
        Part.What = AvmPart::Repeat;
        continue;
      }
    }
    describe(Part, Inside);
    llvm::move(llvm::reverse(Inside), std::back_inserter(Todo));
  }
  return Result;
}

Avm tug::makeAvm(Heap &H, Node Root, const ValueNames &Names, AvmStyle Style,
                 Node Renamed, StringRef NewName) {
  AvmBuilder Builder(H, Root, Names, Style);
  Builder.Renamed = Renamed;
  Builder.NewName = NewName;
  return Builder.list({{.What = AvmPart::Type, .At = Root}});
}

Avm tug::makeAvm(Heap &H, ArrayRef<std::pair<std::string, Node>> Roots,
                 const ValueNames &Names, AvmStyle Style) {
  std::vector<AvmPart> Todo{{AvmPart::Close}};
  for (const auto &[Name, Root] : llvm::reverse(Roots))
    Todo.push_back({.What = AvmPart::Type, .Feature = Name, .At = Root});
  Todo.push_back({AvmPart::Open});
  return AvmBuilder(H, llvm::to_vector(llvm::make_second_range(Roots)), Names,
                    Style)
      .list(std::move(Todo));
}

std::vector<Avm> Avm::members() const {
  std::vector<Avm> Members;
  size_t Depth = 0;
  for (size_t I = 1; I + 1 < Parts.size(); ++I) {
    if (Depth == 0)
      Members.push_back({{}, IsDense});
    Members.back().Parts.push_back(Parts[I]);
    Depth += Parts[I].opens() - Parts[I].closes();
  }
  return Members;
}

Avm GraphView::of(ArrayRef<Word> Graph, const ValueNames &Names) const {
  Heap H(Names.G.sig());
  Node Root = H.load(Graph, 1);
  AvmStyle How = Style.value_or(AvmStyle::Short);
  if (Paths.empty())
    return makeAvm(H, Root, Names, How);
  // A small part of a large graph is shown as it is in the whole.
  if (How == AvmStyle::Short && ShownGraph(H, Root, Names, How).isDense())
    How = AvmStyle::Dense;
  std::vector<std::pair<std::string, Node>> Values;
  for (ArrayRef<FeatureId> Path : Paths)
    if (Node Value = presentValue(H, Root, Path); Value != NoIndex)
      Values.emplace_back(Names.G.name(Path), Value);
  return makeAvm(H, Values, Names, How);
}
