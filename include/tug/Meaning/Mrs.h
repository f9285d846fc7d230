//===- Mrs.h - Minimal Recursion Semantics ----------------------*- C++ -*-===//

#ifndef TUG_MEANING_MRS_H
#define TUG_MEANING_MRS_H

#include "tug/Image/PropertyMap.h"
#include "tug/Support/Bits.h"

namespace tug {

/// Variables are indices into Variables; NoIndex is none.
struct Mrs {
  /// A predicate or a constant: the name of a type, or the text of a string.
  struct Symbol {
    std::string Text;
    bool IsString = false;
  };
  struct Argument {
    std::string Role;
    uint32_t Variable = NoIndex;
    Symbol Constant = {};
  };
  struct Relation {
    Symbol Predicate;
    /// Characters of the sentence, or -1.
    int64_t From = -1, To = -1;
    uint32_t Label = NoIndex;
    std::vector<Argument> Arguments = {};
  };
  struct Constraint {
    uint32_t Left;
    std::string Kind;
    uint32_t Right;
  };

  uint32_t Top = NoIndex, Index = NoIndex;
  std::vector<MrsVariable> Variables;
  std::vector<Relation> Relations;
  std::vector<Constraint> Hcons, Icons;
  /// Whether it has that list, be it empty.
  bool HasIcons = false;
};

} // namespace tug

#endif // TUG_MEANING_MRS_H
