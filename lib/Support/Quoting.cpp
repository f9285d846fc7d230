//===- Quoting.cpp - Names and strings as .tug writes them ----------------===//

#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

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
  // Reading the text back must not change it.
  bool IsStable = toNFC(Text) == Text;
  std::string Out = "\"";
  while (!Text.empty()) {
    char32_t C = takeCodePoint(Text);
    bool EndsLine =
        C == '\n' || C == '\r' || C == 0x85 || C == 0x2028 || C == 0x2029;
    if (EndsLine || C == 0 || (!IsStable && C >= 0x300))
      Out += "\\u{" + llvm::utohexstr(C) + "}";
    else
      appendCodePoint(Out.append(C == '"' || C == '\\', '\\'), C);
  }
  return Out + '"';
}
