//===- GraphTable.h - The graphs of a sentence, each part once --*- C++ -*-===//
//
// The nodes of a tree mostly repeat each other's values, but number their tags
// differently. So the parts are shared without those numbers, and each graph
// lists the ones that it repeats.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_REPORT_GRAPHTABLE_H
#define TUG_LIB_REPORT_GRAPHTABLE_H

#include "tug/View/Avm.h"
#include "llvm/ADT/StringMap.h"

namespace tug {

class GraphTable {
public:
  /// Returns its number among the graphs.
  uint32_t add(const Avm &Shown);
  bool empty() const { return Graphs.Keys.empty(); }
  /// As JSON that can stand in a script element. It has texts; parts, each as
  /// [flags, feature, text, the parts inside it]; and graphs, each as [its
  /// root, the tags that it repeats].
  void write(raw_ostream &OS) const;

private:
  struct Numbering {
    uint32_t operator()(StringRef Key);
    llvm::StringMap<uint32_t> Numbers;
    std::vector<StringRef> Keys;
  };
  Numbering Texts, Parts, Graphs;
};

} // namespace tug

#endif // TUG_LIB_REPORT_GRAPHTABLE_H
