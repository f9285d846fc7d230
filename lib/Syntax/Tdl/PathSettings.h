//===- PathSettings.h - The paths that an ACE config gives ------*- C++ -*-===//
//
// Configs are copied between grammars, so a setting may name a feature or a
// rule that the grammar lacks. ACE passes over those, and so do we.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_SYNTAX_TDL_PATHSETTINGS_H
#define TUG_LIB_SYNTAX_TDL_PATHSETTINGS_H

#include "Definitions.h"
#include "llvm/ADT/StringSet.h"

namespace tug::tdl {

class PathSettings {
public:
  /// The types have to be in the grammar already.
  PathSettings(Loader &L, Definitions &Defs);

protected:
  using Path = std::vector<ast::Name>;
  SourceRange placeOf(StringRef Key) const {
    return Defs.setting(Defs.setting(Key) ? Key : "grammar-top")->Key.Range;
  }
  /// The path that \p Key gives, or else \p Default, and then \p Rest.
  Path path(StringRef Key, StringRef Default = "", StringRef Rest = "") const;
  bool isKnown(const Path &Features) const {
    return !Features.empty() &&
           llvm::all_of(Features, [&](const ast::Name &Feature) {
             return Known.count(Feature.Text);
           });
  }
  bool add(ast::PathsDecl::Kind What, Path Features);
  bool has(ast::RuleDecl::Kind What) const {
    return llvm::any_of(Out.Rules, [&](const ast::RuleDecl &Decl) {
      return Decl.What == What;
    });
  }

  Loader &L;
  ast::Grammar &Out;
  Definitions &Defs;
  llvm::StringSet<> Known;
};

} // namespace tug::tdl

#endif // TUG_LIB_SYNTAX_TDL_PATHSETTINGS_H
