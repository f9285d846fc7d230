//===- Unicode.h - Characters and words -----------------------------------===//

#ifndef TUG_SUPPORT_UNICODE_H
#define TUG_SUPPORT_UNICODE_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Removes and returns the first character of non-empty \p Text. A byte that is
/// not UTF-8 reads as U+FFFD.
char32_t takeCodePoint(StringRef &Text);
void appendCodePoint(std::string &Out, char32_t C);
std::u32string toCodePoints(StringRef Text);
std::string fromCodePoints(std::u32string_view Text);

bool isWhiteSpace(char32_t C);
bool isPunctuation(char32_t C);
/// Letters, marks, digits and '_'.
bool isNameCharacter(char32_t C);

/// Composes accents, and drops the byte-order marks that pasting leaves.
std::string toNFC(StringRef Text);
std::string toNFD(StringRef Text);
std::string toUpperCase(StringRef Text);
std::string toLowerCase(StringRef Text);
/// The form that all letter cases of \p Text share, character by character.
std::string foldCase(StringRef Text);
char32_t foldCase(char32_t C);
/// The columns that \p Text fills in a terminal.
unsigned displayWidth(StringRef Text);

SmallVector<StringRef, 16> splitAtSpace(StringRef Text);
StringRef trimSpace(StringRef Text);
/// Whether there is nothing but white space and byte-order marks.
bool isBlank(StringRef Text);

} // namespace tug

#endif // TUG_SUPPORT_UNICODE_H
