//===- Semantics.h - What a grammar says of meanings ------------*- C++ -*-===//

#ifndef TUG_MEANING_SEMANTICS_H
#define TUG_MEANING_SEMANTICS_H

#include "tug/Image/MrsPaths.h"
#include "tug/Meaning/Mrs.h"
#include "tug/Runtime/Context.h"

namespace tug {

/// A part of a Context whose grammar has an MRS.
class Semantics {
public:
  explicit Semantics(Context &C);

  /// In any letter case. None if there is none.
  TypeId findType(StringRef Name);
  /// Empty unless the grammar has all its features.
  ArrayRef<FeatureId> findPath(StringRef Dotted);
  /// Whether the two are one name, or name a type and a subtype.
  bool subsumes(StringRef General, StringRef Specific);
  /// The types and strings that read as the predicate \p Name.
  ArrayRef<TypeId> predicates(StringRef Name) const;
  MrsVariable map(const MrsVariable &V, PropertyMap::Side To) {
    return Properties.apply(
        V, To, [&](StringRef A, StringRef B) { return subsumes(A, B); });
  }
  /// \p M, with its variables as the grammar has them.
  Mrs toInside(Mrs M) {
    for (MrsVariable &V : M.Variables)
      V = map(V, PropertyMap::Inside);
    return M;
  }

  Context &C;
  const MeaningRecord &Record;
  MrsPaths Paths;
  PropertyMap Properties;
  /// The predicate that says nothing, and its name among plain predicates.
  TypeId AnyPredicate = TypeId::Top;
  static constexpr StringRef AnyPredicateName = "semi-predicate";

private:
  llvm::StringMap<TypeId> Types;
  llvm::StringMap<SmallVector<FeatureId, 3>> FoundPaths;
};

} // namespace tug

#endif // TUG_MEANING_SEMANTICS_H
