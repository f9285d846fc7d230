//===- Verifier.h - Checking the tables of an image -----------------------===//

#ifndef TUG_IMAGE_VERIFIER_H
#define TUG_IMAGE_VERIFIER_H

#include "tug/Image/Tables.h"

namespace tug {

/// The name of the first table whose contents could lead a reader astray, or
/// null if there is none.
const char *findDamage(const Tables &T);

} // namespace tug

#endif // TUG_IMAGE_VERIFIER_H
