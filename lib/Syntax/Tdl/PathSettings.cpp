//===- PathSettings.cpp - The paths that an ACE config gives --------------===//

#include "PathSettings.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

PathSettings::PathSettings(Loader &L, Definitions &Defs)
    : L(L), Out(L.Out), Defs(Defs) {
  for (const TypeDecl &Type : Out.Types)
    for (const Term &Feature : Type.Constraint.Parts)
      Known.insert(Feature.Text);
}

PathSettings::Path PathSettings::path(StringRef Key, StringRef Default,
                                      StringRef Rest) const {
  Path Features = Defs.features(Defs.values(Key));
  if (Features.empty())
    Features = Defs.features(Name{Default, placeOf(Key)});
  if (!Features.empty())
    llvm::append_range(Features, Defs.features(Name{Rest, placeOf(Key)}));
  return Features;
}

bool PathSettings::add(PathsDecl::Kind What, Path Features) {
  if (!isKnown(Features))
    return false;
  Out.PathLists.push_back({What, Features[0].Range, {std::move(Features)}});
  return true;
}
