//===- Avm.cpp - A feature graph as it is shown ---------------------------===//

#include "tug/Report/Avm.h"
#include "tug/Graph/Walk.h"
#include "tug/Logic/Names.h"
#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/DenseMap.h"

using namespace tug;

namespace {
class AvmBuilder {
public:
  AvmBuilder(Heap &H, const ValueNames &Names)
      : H(H), Sig(H.signature()), Names(Names) {}
  void unfold(Node Root);
  Avm list(Node Root, Node Renamed, StringRef NewName);

private:
  struct Shown {
    SmallVector<std::pair<FeatureId, Node>, 2> Arcs;
    std::optional<std::string> Expression;
    uint32_t References = 0, Tag = 0;
  };
  /// What a feature's value is on any node.
  TypeId leastValue(FeatureId F) const {
    return Sig.defaultValue(Sig.introducer(F), Sig.slotOf(F));
  }
  void writeOut(Node Root);
  bool isHidden(Node Parent, FeatureId F, Node Value);
  bool isListCell(Node N) const {
    return H.type(N) == Names.G.settings().ConsType &&
           Sig.slots(H.type(N)).size() > 1;
  }

  Heap &H;
  const Signature &Sig;
  const ValueNames &Names;
  llvm::DenseMap<Node, Shown> Nodes;
};
} // namespace

/// Writes out the values that a node has only by its type. Types can loop, so
/// this stops at a type that is already being written out, and in the end
/// anyway.
void AvmBuilder::writeOut(Node Root) {
  struct Visit {
    Node At;
    TypeId Least;
    /// The visit that wrote this node out, if one did.
    uint32_t Maker;
  };
  std::vector<Visit> Visits{{Root, TypeId::Top, NoIndex}};
  llvm::DenseSet<Node> Seen;
  for (uint32_t Size = H.size(), I = 0;
       I < Visits.size() && H.size() < Size + 100'000; ++I) {
    Visit Here = Visits[I];
    TypeId T = H.type(Here.At);
    bool IsBare = H.numArcs(H.find(Here.At)) == 0, Loops = false;
    for (uint32_t Maker = Here.Maker; Maker != NoIndex && IsBare;
         Maker = Visits[Maker].Maker)
      Loops |= H.type(Visits[Maker].At) == T;
    if (Loops ||
        (IsBare && Sig.layoutIndex(T) == Sig.layoutIndex(Here.Least)) ||
        Seen.count(H.find(Here.At)))
      continue;
    SmallVector<FeatureId> Narrowed;
    for (const Slot &S : Sig.slots(T))
      if (S.Feature != FeatureId::None && S.value() != leastValue(S.Feature))
        Narrowed.push_back(S.Feature);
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
bool AvmBuilder::isHidden(Node Parent, FeatureId F, Node Value) {
  StringRef Name = Names.G.name(F), Text = Names(H.type(Value));
  return (H.type(Value) == TypeId::Top &&
          Sig.defaultValue(H.type(Parent), Sig.slotOf(F)) != TypeId::Top) ||
         (Name == expr::Slash && Text == "-") ||
         (Name == expr::Category && Text == Names(H.type(Parent)));
}

void AvmBuilder::unfold(Node Root) {
  writeOut(Root);

  for (auto &[N, Text] : printExpressions(H, Root, Names))
    Nodes[H.find(N)].Expression = std::move(Text);

  Nodes[H.find(Root)].References = 1;
  for (SmallVector<Node> Todo{H.find(Root)}; !Todo.empty();) {
    Node N = Todo.pop_back_val();
    for (Node Arc = N + 1; Arc <= N + H.numArcs(N) && !Nodes[N].Expression;
         ++Arc) {
      FeatureId F = featureAt(H, N, Arc);
      if (F == FeatureId::None || isHidden(N, F, Arc))
        continue;
      Nodes[N].Arcs.emplace_back(F, H.find(Arc));
      if (Nodes[H.find(Arc)].References++ == 0)
        Todo.push_back(H.find(Arc));
    }
    llvm::sort(Nodes[N].Arcs);
  }
}

Avm AvmBuilder::list(Node Root, Node Renamed, StringRef NewName) {
  const Settings &S = Names.G.settings();
  struct Task {
    AvmPart Part;
    /// NoIndex for a part that is ready, or a default value named in its text.
    Node At;
  };
  auto ValueOf = [&](Node Cell, FeatureId F, bool IsTail) -> Task {
    for (auto [Feature, Value] : Nodes[Cell].Arcs)
      if (Feature == F)
        return {{AvmPart::Type, {}, true, IsTail}, Value};
    return {{AvmPart::Type,
             {},
             true,
             IsTail,
             0,
             Names(Sig.defaultValue(S.ConsType, Sig.slotOf(F))).str()},
            NoIndex};
  };
  Avm Parts;
  uint32_t NumTags = 0;
  for (std::vector<Task> Todo{{{AvmPart::Type}, H.find(Root)}};
       !Todo.empty();) {
    auto [Part, N] = std::move(Todo.back());
    Todo.pop_back();
    if (N == NoIndex) {
      Parts.push_back(std::move(Part));
      continue;
    }
    Shown &Here = Nodes[N];
    TypeId T = H.type(N);
    bool IsRenamed = Renamed != NoIndex && H.find(Renamed) == N,
         WasShown = Here.Tag != 0;
    if (Here.References > 1 && !WasShown)
      Here.Tag = ++NumTags;
    Part.Tag = Here.Tag;
    if (WasShown) {
      Part.What = AvmPart::Repeat;
    } else if (Here.Expression) {
      Part.What = AvmPart::Expression;
      Part.Text = *Here.Expression;
    } else if (!IsRenamed && S.First != FeatureId::None &&
               (isListCell(N) || T == S.NilType) && Here.Arcs.size() <= 2) {
      Part.What = AvmPart::OpenList;
      Todo.push_back({{AvmPart::CloseList}, NoIndex});
      size_t First = Todo.size();
      for (Node Cell = N; H.type(Cell) != S.NilType;) {
        Todo.push_back(ValueOf(Cell, S.First, false));
        Task Rest = ValueOf(Cell, S.Rest, true);
        Cell = Rest.At;
        if (Cell == NoIndex || Nodes[Cell].References > 1 ||
            (!isListCell(Cell) && H.type(Cell) != S.NilType)) {
          Todo.push_back(std::move(Rest));
          break;
        }
      }
      std::reverse(Todo.begin() + ptrdiff_t(First), Todo.end());
    } else {
      Part.What = Sig.isString(T)     ? AvmPart::String
                  : Here.Arcs.empty() ? AvmPart::Type
                                      : AvmPart::Open;
      Part.Text = IsRenamed ? NewName
                  : Part.What == AvmPart::Open && Names(T) == expr::Structure
                      ? ""
                      : Names(T);
      if (Part.What == AvmPart::Open) {
        Todo.push_back({{AvmPart::Close}, NoIndex});
        for (auto [F, Value] : llvm::reverse(Here.Arcs))
          Todo.push_back({{AvmPart::Type, Names.G.name(F)}, Value});
      }
    }
    Parts.push_back(std::move(Part));
  }
  return Parts;
}

Avm tug::makeAvm(Heap &H, Node Root, const ValueNames &Names, Node Renamed,
                 StringRef NewName) {
  AvmBuilder Builder(H, Names);
  Builder.unfold(Root);
  return Builder.list(Root, Renamed, NewName);
}

Avm tug::makeAvm(ArrayRef<Word> Graph, const ValueNames &Names,
                 std::optional<StringRef> NewName) {
  Heap H(Names.G.sig());
  Node Root = H.load(Graph, NewName ? 2 : 1);
  return NewName ? makeAvm(H, Root, Names, Root + 1, *NewName)
                 : makeAvm(H, Root, Names);
}

static std::string printPart(const AvmPart &Part) {
  if (Part.closes())
    return Part.What == AvmPart::Close ? "]" : ">";
  std::string Text = Part.IsTail            ? "..."
                     : Part.Feature.empty() ? ""
                                            : Part.Feature.str() + " ";
  if (Part.Tag)
    Text += "#" + std::to_string(Part.Tag) +
            (Part.What == AvmPart::Repeat ? "" : " & ");
  return Text +
         (Part.What == AvmPart::String ? quoteString(Part.Text) : Part.Text) +
         (Part.What == AvmPart::Open       ? "["
          : Part.What == AvmPart::OpenList ? "<"
                                           : "");
}

std::string tug::printAvm(ArrayRef<AvmPart> Parts, size_t Width) {
  std::vector<std::string> Texts;
  // For a part that opens, the width of all up to its close.
  std::vector<size_t> Extents(Parts.size());
  SmallVector<size_t> Open;
  size_t Total = 0;
  for (size_t I = 0; I < Parts.size(); ++I) {
    if (Parts[I].opens()) {
      Open.push_back(I);
      Extents[I] = Total;
    }
    Total += displayWidth(Texts.emplace_back(printPart(Parts[I]))) +
             (Parts[I].opens() ? 0 : 2);
    if (Parts[I].closes()) {
      size_t First = Open.pop_back_val();
      Extents[First] = Total - Extents[First];
    }
  }
  constexpr size_t MaxIndent = 120;
  std::string Out;
  SmallVector<bool> Broken;
  for (size_t I = 0; I < Parts.size(); ++I) {
    size_t Indent = std::min(2 * Broken.size(), MaxIndent);
    if (Parts[I].closes())
      Broken.pop_back();
    else if (I > 0)
      Out.append(!Parts[I - 1].opens(), ',') +=
          Broken.back()          ? "\n" + std::string(Indent, ' ')
          : Parts[I - 1].opens() ? ""
                                 : " ";
    Out += Texts[I];
    if (Parts[I].opens())
      Broken.push_back(Indent + Extents[I] > Width &&
                       (Broken.empty() || Broken.back()) &&
                       !Parts[I + 1].closes());
  }
  return Out;
}
