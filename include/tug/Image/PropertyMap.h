//===- PropertyMap.h - A variable property mapping --------------*- C++ -*-===//
//
// DELPH-IN's VPM files say how the types and features that a grammar gives its
// variables read in an MRS, and the other way round. The lines before the first
// section are for the sorts of variables. In each section the first rule that
// fits decides.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_PROPERTYMAP_H
#define TUG_IMAGE_PROPERTYMAP_H

#include "tug/Support/LLVM.h"
#include <array>

namespace tug {

struct MrsVariable {
  std::string Sort;
  /// Names, which may be paths, with their values.
  std::vector<std::pair<std::string, std::string>> Properties = {};

  /// Null if it lacks the property.
  const std::string *find(StringRef Name) const {
    for (const auto &[Each, Value] : Properties)
      if (Name.equals_insensitive(Each))
        return &Value;
    return nullptr;
  }
};

class PropertyMap {
public:
  enum Side : uint8_t { Inside, Outside };
  using Subsumes = function_ref<bool(StringRef General, StringRef Specific)>;

  /// Takes the next line, which has to last. Returns what is wrong with it, or
  /// "".
  std::string addLine(StringRef Line);
  bool empty() const {
    return Sections.size() == 1 && Sections[0].Rules.empty();
  }
  /// The paths of a variable that the mapping looks at.
  SmallVector<StringRef> insidePaths() const;
  MrsVariable apply(const MrsVariable &From, Side To, Subsumes Test) const;

private:
  using Sides = std::array<SmallVector<StringRef, 2>, 2>;
  struct Rule {
    Sides Values;
    std::array<bool, 2> LeadsTo;
    bool AsksEquality;
  };
  struct Section {
    Sides Names;
    std::vector<Rule> Rules = {};
  };
  static SmallVector<StringRef, 2> map(const Section &In,
                                       ArrayRef<const std::string *> Values,
                                       StringRef Sort, Side To, Subsumes Test);

  std::vector<Section> Sections{{{{{""}, {""}}}}};
};

} // namespace tug

#endif // TUG_IMAGE_PROPERTYMAP_H
