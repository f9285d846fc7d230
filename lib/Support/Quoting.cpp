//===- Quoting.cpp - Names and strings as .tug writes them ----------------===//

#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"

using namespace tug;

static bool isPlainName(StringRef Name) {
  if (Name == "+" || Name == "-")
    return true;
  return !Name.empty() && !Name.startswith("-") && !Name.endswith("-") &&
         !Name.contains("--") &&
         llvm::all_of(toCodePoints(Name), [](char32_t C) {
           return C == '-' || isNameCharacter(C);
         });
}

std::string tug::quoteName(StringRef Name) {
  if (isPlainName(Name))
    return Name.str();
  std::string Out = "`";
  for (char C : Name)
    Out.append(1 + (C == '`'), C);
  return Out + '`';
}

std::string tug::quoteString(StringRef Text) {
  std::string Out = "\"";
  for (char C : Text)
    Out.append(C == '"' || C == '\\', '\\') += C;
  return Out + '"';
}
