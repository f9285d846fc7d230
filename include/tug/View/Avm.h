//===- Avm.h - A feature graph as it is shown -----------------------------===//
//
// An AVM is a flat list of parts, so that no format has to recurse on its
// depth.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_VIEW_AVM_H
#define TUG_VIEW_AVM_H

#include "tug/View/Expressions.h"

namespace tug {

enum class AvmStyle : uint8_t {
  /// Difference lists are lists. A large graph also goes without the structure
  /// that is empty, the features that compute lists, and the types that follow
  /// from its features.
  Short,
  /// The same, with any graph taken for a large one.
  Dense,
  /// A feature is left out if its value is no more than what the feature always
  /// has.
  Full,
  /// Each node has all its features, until a type comes again inside itself.
  Expanded,
};

struct AvmPart {
  enum Kind : uint8_t {
    Type,
    String,
    /// One of NLTK's, with its variables filled in.
    Expression,
    /// A node that was shown before, under this tag.
    Repeat,
    /// These run to the matching Close or CloseList.
    Open,
    OpenList,
    Close,
    CloseList,
  };
  Kind What;
  /// It may be a path. Empty for the root and for the items of a list.
  std::string Feature = {};
  /// Whether it stands in a list, and whether as its rest.
  bool IsItem = false, IsTail = false;
  /// From 1, if the node is shared.
  uint32_t Tag = 0;
  /// A type that goes without saying is empty.
  std::string Text = {};
  /// For both ends of a list.
  bool IsDifference = false;
  /// Its node on the heap, and the arc to that, as far as there are any.
  Node At = NoIndex, Parent = NoIndex;
  FeatureId Via = FeatureId::None;

  bool opens() const { return What == Open || What == OpenList; }
  bool closes() const { return What == Close || What == CloseList; }
};

struct Avm {
  std::vector<AvmPart> Parts;
  /// It is the short view of a large graph, so its lines are filled.
  bool IsDense = false;

  /// The features or items of the root, each with its value.
  std::vector<Avm> members() const;
};

/// The graph under \p Root. If there is a node \p Renamed, its type reads
/// \p NewName.
Avm makeAvm(Heap &H, Node Root, const ValueNames &Names,
            AvmStyle Style = AvmStyle::Full, Node Renamed = NoIndex,
            StringRef NewName = {});
/// An AVM without a type, whose features are the names of \p Roots.
Avm makeAvm(Heap &H, ArrayRef<std::pair<std::string, Node>> Roots,
            const ValueNames &Names, AvmStyle Style);

/// What is to be shown of each node of a tree.
struct GraphView {
  /// Nothing if the whole graph is not asked for.
  std::optional<AvmStyle> Style = {};
  /// If there are any, their values are shown in place of the whole.
  std::vector<SmallVector<FeatureId>> Paths = {};

  explicit operator bool() const { return Style || !Paths.empty(); }
  /// Of a frozen graph with one root. With paths, it has those that the graph
  /// has for features.
  Avm of(ArrayRef<Word> Graph, const ValueNames &Names) const;
};

/// In the notation of .tug, but for difference lists, which are as in TDL. With
/// a \p Width, what does not fit in it gets a line for each feature. With a
/// width of 0, each part that does not close begins a line.
std::string printAvm(const Avm &Shown, size_t Width = SIZE_MAX);

} // namespace tug

#endif // TUG_VIEW_AVM_H
