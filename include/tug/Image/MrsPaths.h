//===- MrsPaths.h - Where graphs have their meanings ------------*- C++ -*-===//

#ifndef TUG_IMAGE_MRSPATHS_H
#define TUG_IMAGE_MRSPATHS_H

#include "tug/Image/Tables.h"

namespace tug {

/// A predicate without its "_rel", and in lower case.
std::string plainPredicate(StringRef Name);

/// These only write out what a graph has already.
struct MrsPaths {
  const SmallVector<FeatureId> &operator[](MrsPath Which) const {
    return Of[raw(Which)];
  }
  bool has(MrsPath Which) const { return !(*this)[Which].empty(); }
  /// NoIndex if \p From is, or lacks the path, or the grammar does.
  Node follow(Heap &H, Node From, MrsPath Which) const;
  /// The known members of the list at \p Which.
  SmallVector<Node> members(Heap &H, Node From, MrsPath Which) const;
  /// The features of a relation of type \p T that are its roles.
  SmallVector<FeatureId> roles(const Signature &Sig, TypeId T) const;
  MrsPath ownList(bool OfEntry) const {
    MrsPath Special = OfEntry ? MrsPath::OfWords : MrsPath::OfRules;
    return has(Special) ? Special : MrsPath::Relations;
  }
  /// The members of that list, with NoIndex for those that a daughter brings.
  /// \p Roots are the mother and the daughters.
  SmallVector<Node> ownRelations(Heap &H, ArrayRef<Node> Roots) const;

  SmallVector<FeatureId> Of[raw(MrsPath::Count)], Hidden;
  FeatureId First = FeatureId::None, Rest = FeatureId::None;
};

} // namespace tug

#endif // TUG_IMAGE_MRSPATHS_H
