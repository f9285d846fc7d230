//===- Avm.h - A feature graph as it is shown -----------------------------===//
//
// An AVM is a flat list of parts, so that no format has to recurse on its
// depth. It has what a reader needs: a feature is left out if its value is no
// more than what the feature always has.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_REPORT_AVM_H
#define TUG_REPORT_AVM_H

#include "tug/Meaning/Expressions.h"

namespace tug {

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
  /// Empty for the root and for the items of a list.
  StringRef Feature = {};
  /// Whether it stands in a list, and whether as its rest.
  bool IsItem = false, IsTail = false;
  /// From 1, if the node is shared.
  uint32_t Tag = 0;
  std::string Text = {};

  bool opens() const { return What == Open || What == OpenList; }
  bool closes() const { return What == Close || What == CloseList; }
};

using Avm = std::vector<AvmPart>;

/// The graph under \p Root. If there is a node \p Renamed, its type reads
/// \p NewName.
Avm makeAvm(Heap &H, Node Root, const ValueNames &Names, Node Renamed = NoIndex,
            StringRef NewName = {});
/// The same for the first root of a frozen graph. A second one is renamed.
Avm makeAvm(ArrayRef<Word> Graph, const ValueNames &Names,
            std::optional<StringRef> NewName = std::nullopt);

/// In the notation of .tug. With a \p Width, what does not fit in it gets a
/// line for each feature.
std::string printAvm(ArrayRef<AvmPart> Parts, size_t Width = SIZE_MAX);

} // namespace tug

#endif // TUG_REPORT_AVM_H
