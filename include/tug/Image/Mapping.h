//===- Mapping.h - Patterns and substitutions of a mapping rule -*- C++ -*-===//
//
// In the items that a mapping rule looks for, a string "^...$" is a pattern. In
// its outputs, "${I1:FORM:2}" is what a group of such a pattern has matched.
// Types may supply either, so they are looked for in the rule's graph. The
// compiler does that to find errors, and the parser when it first needs the
// rule.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_MAPPING_H
#define TUG_IMAGE_MAPPING_H

#include "tug/Graph/Heap.h"
#include "tug/Image/Tables.h"
#include "tug/Support/Regex.h"
#include "llvm/ADT/DenseMap.h"
#include <functional>

namespace tug {

/// A pattern that has to match all of a text.
Expected<Regex> compileWhole(StringRef Pattern);

struct MappingPlan {
  struct Test {
    uint32_t Item;
    SmallVector<FeatureId, 2> Path;
    Regex Pattern;
  };
  /// Some text, and then what a group of a test has matched, if Test is one.
  struct Piece {
    enum Case : uint8_t { Keep, Lower, Upper };
    StringRef Text;
    uint32_t Test = NoIndex, Group = 0;
    Case As = Keep;
  };

  /// Its roots are the items, and a node for each substitution. It says nothing
  /// where those and the patterns stood.
  std::vector<Word> Graph;
  uint32_t NumRoots = 0;
  std::vector<Test> Tests;
  std::vector<std::vector<Piece>> Substitutions;
  /// The items that are looked for share some node.
  bool IsLinked = false;
  /// Why a substitution cannot be made, if one cannot.
  std::string Flaw;
};

class MappingPlanner {
public:
  using Namer = std::function<StringRef(TypeId)>;
  using Finder = std::function<FeatureId(StringRef)>;
  MappingPlanner(Heap &H, Namer NameOf, Finder FeatureOf)
      : H(H), NameOf(std::move(NameOf)), FeatureOf(std::move(FeatureOf)) {}

  /// Changes the \p Items of \p Of, which are on the heap.
  Expected<MappingPlan> plan(const MappingRecord &Of, ArrayRef<Node> Items);

private:
  using Visitor = function_ref<void(Node, ArrayRef<FeatureId>)>;
  bool isSpecial(TypeId T) const;
  bool leadsToSpecial(TypeId T);
  void forEachSpecial(Node Item, Visitor Visit);
  std::optional<MappingPlan::Piece> readReference(StringRef Text,
                                                  const MappingRecord &Of,
                                                  ArrayRef<Node> Items,
                                                  ArrayRef<Node> Tested);

  Heap &H;
  Namer NameOf;
  Finder FeatureOf;
  llvm::DenseMap<uint32_t, bool> Leads;
};

/// Takes "I1", "C2" or "O1" off \p Text, and gives the index of that item;
/// NoIndex if \p Of lacks it.
std::optional<uint32_t> takeItemName(StringRef &Text, const MappingRecord &Of);

} // namespace tug

#endif // TUG_IMAGE_MAPPING_H
