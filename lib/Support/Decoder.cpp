//===- Decoder.cpp - Bytes as people save them, to UTF-8 ------------------===//

#include "tug/Support/Decoder.h"
#include "tug/Support/Unicode.h"
#include <utf8proc.h>

using namespace tug;

static char32_t fromWindows1252(unsigned char Byte) {
  static constexpr char16_t High[] = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F"
                                     u"\u0090‘’“”•–—˜™š›œ\u009DžŸ";
  return Byte < 0xA0 ? High[Byte - 0x80] : Byte;
}

/// Whether \p Bytes could be the beginning of one UTF-8 character.
static bool isUnfinished(StringRef Bytes) {
  auto Lead = static_cast<unsigned char>(Bytes[0]);
  size_t Length = Lead >= 0xF0 ? 4 : Lead >= 0xE0 ? 3 : Lead >= 0xC2 ? 2 : 0;
  return Bytes.size() < Length && llvm::all_of(Bytes.drop_front(), [](char C) {
           return (C & 0xC0) == 0x80;
         });
}

void Decoder::put(char32_t C, std::string &Out) {
  bool Skip = (C == '\n' && AfterReturn) || (C == 0xFEFF && AtLineStart);
  AfterReturn = C == '\r';
  if (Skip)
    return;
  if (C == '\r' || C == 0x85 || C == 0x2028 || C == 0x2029)
    C = '\n';
  AtLineStart = C == '\n';
  SawNul |= C == 0;
  Suspicious += C < '\t' || (C > '\r' && C < ' ');
  size_t Before = Out.size();
  appendCodePoint(Out, C);
  Written += Out.size() - Before;
}

size_t Decoder::decodeUTF8(StringRef Bytes, std::string &Out, bool AtEnd) {
  size_t At = 0;
  while (At < Bytes.size()) {
    StringRef Rest = Bytes.drop_front(At);
    size_t Plain =
        Rest.take_while([](char C) { return C >= ' ' && C <= '~'; }).size();
    if (Plain) {
      Out.append(Rest.data(), Plain);
      Written += Plain;
      At += Plain;
      AfterReturn = AtLineStart = false;
      continue;
    }
    int32_t C = 0;
    auto Length = utf8proc_iterate(Rest.bytes_begin(), std::ssize(Rest), &C);
    if (Length > 0) {
      put(C, Out);
      At += Length;
      continue;
    }
    if (!AtEnd && isUnfinished(Rest))
      break;
    if (!FirstLegacy)
      FirstLegacy = Written;
    ++Suspicious;
    put(fromWindows1252(Bytes[At++]), Out);
  }
  return At;
}

size_t Decoder::decodeUTF16(StringRef Bytes, std::string &Out, bool AtEnd) {
  constexpr char32_t Replacement = 0xFFFD;
  auto UnitAt = [&](size_t At) -> char32_t {
    const unsigned char *P = Bytes.bytes_begin() + At;
    return Form == Encoding::UTF16LE ? P[0] | P[1] << 8 : P[1] | P[0] << 8;
  };
  size_t At = 0;
  for (; At + 2 <= Bytes.size(); At += 2) {
    char32_t C = UnitAt(At);
    bool IsHigh = (C & 0xFC00) == 0xD800;
    bool HasNext = At + 4 <= Bytes.size();
    if (IsHigh && !HasNext && !AtEnd)
      break;
    if (IsHigh && HasNext && (UnitAt(At + 2) & 0xFC00) == 0xDC00) {
      At += 2;
      C = 0x10000 + ((C & 0x3FF) << 10 | (UnitAt(At) & 0x3FF));
    } else if ((C & 0xF800) == 0xD800) {
      C = Replacement;
    }
    put(C, Out);
  }
  if (AtEnd && At < Bytes.size())
    put(Replacement, Out);
  return At;
}

void Decoder::decode(std::string &Out, bool AtEnd) {
  StringRef Bytes = Held;
  if (Form == Encoding::Unknown) {
    if (!AtEnd && (Bytes.empty() || Bytes == "\xFF" || Bytes == "\xFE"))
      return;
    Form = Bytes.startswith("\xFF\xFE")   ? Encoding::UTF16LE
           : Bytes.startswith("\xFE\xFF") ? Encoding::UTF16BE
                                          : Encoding::UTF8;
  }
  Held.erase(0, Form == Encoding::UTF8 ? decodeUTF8(Bytes, Out, AtEnd)
                                       : decodeUTF16(Bytes, Out, AtEnd));
}

void Decoder::feed(StringRef Bytes, std::string &Out) {
  Held += Bytes;
  decode(Out, /*AtEnd=*/false);
}

void Decoder::finish(std::string &Out) {
  decode(Out, /*AtEnd=*/true);
  Held.clear();
}

bool Decoder::looksBinary() const {
  return SawNul && Suspicious >= 4 && Suspicious * 8 > Written;
}
