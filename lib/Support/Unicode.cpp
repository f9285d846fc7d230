//===- Unicode.cpp - Characters and words ---------------------------------===//

#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include <cstdlib>
#include <utf8proc.h>

using namespace tug;

char32_t tug::takeCodePoint(StringRef &Text) {
  int32_t C = static_cast<unsigned char>(Text[0]);
  ssize_t Length =
      C < 0x80 ? 1 : utf8proc_iterate(Text.bytes_begin(), std::ssize(Text), &C);
  Text = Text.drop_front(Length > 0 ? Length : 1);
  return Length > 0 ? C : 0xFFFD;
}

void tug::appendCodePoint(std::string &Out, char32_t C) {
  if (C < 0x80) {
    Out += static_cast<char>(C);
    return;
  }
  uint8_t Bytes[4];
  Out.append(Bytes, Bytes + utf8proc_encode_char(int32_t(C), Bytes));
}

std::u32string tug::toCodePoints(StringRef Text) {
  std::u32string Out;
  while (!Text.empty())
    Out += takeCodePoint(Text);
  return Out;
}

std::string tug::fromCodePoints(std::u32string_view Text) {
  std::string Out;
  for (char32_t C : Text)
    appendCodePoint(Out, C);
  return Out;
}

static bool inCategories(char32_t C, utf8proc_category_t First,
                         utf8proc_category_t Last) {
  utf8proc_category_t Category = utf8proc_category(int32_t(C));
  return Category >= First && Category <= Last;
}

bool tug::isWhiteSpace(char32_t C) {
  if (C < 0x80)
    return C == ' ' || (C >= '\t' && C <= '\r');
  return C == 0x85 ||
         inCategories(C, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

bool tug::isPunctuation(char32_t C) {
  return inCategories(C, UTF8PROC_CATEGORY_PC, UTF8PROC_CATEGORY_PO);
}

bool tug::isNameCharacter(char32_t C) {
  return C == '_' ||
         inCategories(C, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_ND);
}

/// No character below this changes in NFC, or combines with the one before it.
static constexpr char32_t FirstCombining = 0x300;

/// A quick test that most characters fail: whether NFC might change it.
static bool mayCompose(char32_t C) {
  if (C < FirstCombining)
    return false;
  const utf8proc_property_t &Of = *utf8proc_get_property(int32_t(C));
  bool Decomposes = Of.decomp_seqindex != UINT16_MAX && Of.decomp_type == 0;
  bool IsJamo = C >= 0x1160 && C < 0x1200;
  return Decomposes || IsJamo || C == 0xFEFF ||
         inCategories(C, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}

static std::string normalise(StringRef Text, utf8proc_option_t Form) {
  // utf8proc takes this vowel for a final consonant, and loses it.
  constexpr StringRef Vowel = "\u11A7";
  std::string Out;
  while (!Text.empty()) {
    // A line at a time keeps utf8proc's buffer of code points small.
    StringRef Piece =
        Text.substr(0, std::min(Text.find('\n'), Text.size() - 1) + 1);
    Piece = Piece.substr(0, Piece.find(Vowel, 1));
    Text = Text.drop_front(Piece.size());
    uint8_t *Mapped = nullptr;
    ssize_t Size =
        llvm::isASCII(Piece)
            ? -1
            : utf8proc_map(Piece.bytes_begin(), std::ssize(Piece), &Mapped,
                           utf8proc_option_t(UTF8PROC_STABLE | Form));
    if (Size < 0)
      Out += Piece;
    else
      Out.append(Mapped, Mapped + Size);
    std::free(Mapped);
  }
  return Out;
}

std::string tug::toNFC(StringRef Text) {
  std::string Out;
  // Where Out has come to, and where the last character below FirstCombining
  // begins.
  const char *Copied = Text.begin(), *Stable = Copied;
  for (StringRef Rest = Text; !Rest.empty();) {
    const char *Begin = Rest.begin();
    char32_t C = takeCodePoint(Rest);
    Stable = C < FirstCombining ? Begin : Stable;
    if (!mayCompose(C))
      continue;
    for (StringRef After = Rest;
         !After.empty() && takeCodePoint(After) >= FirstCombining;)
      Rest = After;
    SmallVector<StringRef> Parts;
    StringRef(Stable, Rest.begin() - Stable).split(Parts, "\uFEFF");
    Out.append(Copied, Stable);
    Out += normalise(llvm::join(Parts, ""), UTF8PROC_COMPOSE);
    Copied = Rest.begin();
  }
  return std::move(Out.append(Copied, Text.end()));
}

std::string tug::toNFD(StringRef Text) {
  return normalise(Text, UTF8PROC_DECOMPOSE);
}

static std::string mapCharacters(StringRef Text, int32_t (*Map)(int32_t)) {
  std::string Out;
  while (!Text.empty())
    appendCodePoint(Out, Map(int32_t(takeCodePoint(Text))));
  return Out;
}

std::string tug::toUpperCase(StringRef Text) {
  return mapCharacters(Text, utf8proc_toupper);
}

std::string tug::toLowerCase(StringRef Text) {
  return mapCharacters(Text, utf8proc_tolower);
}

char32_t tug::foldCase(char32_t C) {
  // Capital sigma has two lower cases.
  return C == U'ς' ? U'σ' : utf8proc_tolower(int32_t(C));
}

std::string tug::foldCase(StringRef Text) {
  if (llvm::isASCII(Text))
    return Text.lower();
  return mapCharacters(
      Text, [](int32_t C) { return int32_t(foldCase(char32_t(C))); });
}

unsigned tug::displayWidth(StringRef Text) {
  unsigned Width = 0;
  while (!Text.empty())
    Width += utf8proc_charwidth(int32_t(takeCodePoint(Text)));
  return Width;
}

SmallVector<StringRef, 16> tug::splitAtSpace(StringRef Text) {
  SmallVector<StringRef, 16> Words;
  const char *Begin = Text.begin();
  while (!Text.empty()) {
    const char *Here = Text.begin();
    if (!isWhiteSpace(takeCodePoint(Text)))
      continue;
    if (Here != Begin)
      Words.emplace_back(Begin, Here - Begin);
    Begin = Text.begin();
  }
  if (Begin != Text.end())
    Words.emplace_back(Begin, Text.end() - Begin);
  return Words;
}

StringRef tug::trimSpace(StringRef Text) {
  auto Words = splitAtSpace(Text);
  if (Words.empty())
    return Text.take_front(0);
  return {Words.front().begin(),
          size_t(Words.back().end() - Words.front().begin())};
}

bool tug::isBlank(StringRef Text) {
  while (!Text.empty())
    if (char32_t C = takeCodePoint(Text); !isWhiteSpace(C) && C != 0xFEFF)
      return false;
  return true;
}
