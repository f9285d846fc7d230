//===- Flags.h - ACE's command line -----------------------------*- C++ -*-===//

#ifndef TUG_TOOLS_TUG_ACE_FLAGS_H
#define TUG_TOOLS_TUG_ACE_FLAGS_H

#include "tug/Report/AceProtocol.h"

namespace tug {

struct AceFlags {
  bool AsksVersion = false, AsksHelp = false;
  /// The image; or the source, if there is an image to write.
  std::string Grammar, Output;
  std::vector<std::string> Files;
  ParserOptions Parsing;
  AceOptions Reporting;
};

/// An error names the flag that is unknown or misused.
Expected<AceFlags> readAceFlags(int Argc, char **Argv);
void printAceUsage(raw_ostream &OS);

} // namespace tug

#endif // TUG_TOOLS_TUG_ACE_FLAGS_H
