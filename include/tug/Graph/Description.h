//===- Description.h - Descriptions as byte code --------------------------===//
//
// Rules and entries are stored as what was written, not as what follows from
// it: an HPSG entry is a dozen bytes of code and a thousand nodes of graph.
//
// The code works on a stack of nodes, which starts as the roots, first on top.
// Each operation constrains the top node, and the last one for a node pops it.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_GRAPH_DESCRIPTION_H
#define TUG_GRAPH_DESCRIPTION_H

#include "tug/Graph/Heap.h"

namespace tug {

class DescriptionWriter {
public:
  void type(TypeId T, bool Last);
  /// Tags are numbered from 0 in the order of their first use.
  void tag(uint32_t Number, bool Last);
  /// The descriptions of the values have to follow, in this order.
  void features(ArrayRef<FeatureId> Features, bool Last);
  std::string take() { return std::exchange(Code, {}); }

private:
  std::string Code;
};

struct BuildResult {
  enum Status { Built, Clashed, Malformed };
  Status What = Built;
  /// The operation that clashed, counted from 0, and the node it was about.
  uint32_t Operation = 0;
  Node At = 0;

  explicit operator bool() const { return What == Built; }
};

/// Constrains \p Roots by \p Code, which need not be trusted.
BuildResult buildDescription(Heap &H, StringRef Code, ArrayRef<Node> Roots);

/// As above, on \p NumRoots new nodes, which are appended to \p Roots.
BuildResult buildDescription(Heap &H, StringRef Code, unsigned NumRoots,
                             SmallVectorImpl<Node> &Roots);

/// Follows \p Code without a graph. Places are numbered as they are reached,
/// the roots first.
struct DescriptionVisitor {
  function_ref<void(uint32_t Place, TypeId)> OnType;
  function_ref<void(uint32_t Place, uint32_t Tag)> OnTag;
  /// Announces the next place, as the value of a feature at an earlier one.
  function_ref<void(uint32_t Place, FeatureId)> OnValue;
};
void visitDescription(StringRef Code, unsigned NumRoots,
                      const DescriptionVisitor &Visitor);

} // namespace tug

#endif // TUG_GRAPH_DESCRIPTION_H
