//===- Ancestry.h - What TDL types inherit, before there is a lattice -----===//

#ifndef TUG_LIB_SYNTAX_TDL_ANCESTRY_H
#define TUG_LIB_SYNTAX_TDL_ANCESTRY_H

#include "tug/Syntax/AST.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringSet.h"

namespace tug::tdl {

class Ancestry {
public:
  using Types = llvm::SetVector<const ast::TypeDecl *>;
  explicit Ancestry(ArrayRef<ast::TypeDecl> All);

  /// The types that \p Root is written with and, unless \p Direct, then their
  /// ancestors.
  Types ancestors(const ast::Term &Root, bool Direct = false) const;
  /// The features that those types are written with.
  const llvm::StringSet<> &features(const ast::Term &Root);
  /// Whether some subtype of the types of \p Root has \p Feature. Nothing if no
  /// type at all has it.
  std::optional<bool> canHave(const ast::Term &Root, StringRef Feature);
  /// The one type that introduces \p Feature, if some leaves under the types of
  /// \p Root have it and some do not; or null.
  const ast::TypeDecl *partialHolder(const ast::Term &Root, StringRef Feature);

private:
  Types descendants(Types Found) const;

  ArrayRef<ast::TypeDecl> All;
  llvm::StringMap<const ast::TypeDecl *> Index;
  llvm::StringMap<SmallVector<const ast::TypeDecl *, 2>> Children;
  /// By the names of the types, and for the second then the feature.
  llvm::StringMap<llvm::StringSet<>> Features;
  llvm::StringMap<std::optional<bool>> Fitting;
};

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_ANCESTRY_H
