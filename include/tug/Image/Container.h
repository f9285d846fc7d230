//===- Container.h - The header and sections of an image ------------------===//
//
// This file alone knows the header. The header and the first section, which
// holds the sources, keep their form in every format version.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_IMAGE_CONTAINER_H
#define TUG_IMAGE_CONTAINER_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Raise this with any change to what Tables.h, Rule.h or Lexicon.h store.
inline constexpr uint32_t FormatVersion = 2;

struct Container {
  uint32_t Version;
  /// The sources come first.
  SmallVector<StringRef, 32> Sections;
};

/// Whether \p Bytes begin as an image does, sound or not.
bool looksLikeImage(StringRef Bytes);

/// Checks the header and checksum of an image of any version. \p Name is for
/// messages.
Expected<Container> readContainer(StringRef Bytes, StringRef Name);

std::string writeContainer(ArrayRef<StringRef> Sections,
                           uint32_t Version = FormatVersion);

/// Makes the size and checksum in the header fit the bytes.
void sealContainer(std::string &Bytes);

/// The error for an image in which \p Finding was found.
Error damagedImage(StringRef Name, const Twine &Finding);

} // namespace tug

#endif // TUG_IMAGE_CONTAINER_H
