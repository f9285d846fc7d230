//===- Varint.h - Numbers and strings in few bytes ------------------------===//

#ifndef TUG_SUPPORT_VARINT_H
#define TUG_SUPPORT_VARINT_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Appends \p Value as unsigned LEB128.
inline void writeVarint(std::string &Out, uint64_t Value) {
  for (; Value >= 0x80; Value >>= 7)
    Out += static_cast<char>(Value | 0x80);
  Out += static_cast<char>(Value);
}

inline void writeString(std::string &Out, StringRef Text) {
  writeVarint(Out, Text.size());
  Out += Text;
}

/// Reads untrusted bytes. After the first fault every read gives zero, so a
/// caller may check once, at the end.
class ByteReader {
public:
  explicit ByteReader(StringRef Bytes, size_t Offset = 0)
      : Rest(Bytes.substr(Offset)), Failed(Offset > Bytes.size()) {}

  uint64_t varint() {
    uint64_t Value = 0;
    for (unsigned Shift = 0; Shift < 64 && !Rest.empty(); Shift += 7) {
      auto Byte = static_cast<unsigned char>(Rest.front());
      Rest = Rest.drop_front();
      Value |= uint64_t(Byte & 0x7F) << Shift;
      if (Byte < 0x80)
        return Value;
    }
    return fail();
  }

  /// A number that has to be less than \p Bound.
  uint32_t below(uint64_t Bound) {
    uint64_t Value = varint();
    return Value < Bound ? Value : fail();
  }

  /// The length of a sequence whose items follow, each in a byte or more.
  uint32_t count() { return below(Rest.size()); }

  StringRef string() {
    uint32_t Size = count();
    if (Size > Rest.size())
      Size = fail();
    StringRef Text = Rest.take_front(Size);
    Rest = Rest.drop_front(Size);
    return Text;
  }

  uint32_t fail() {
    Failed = true;
    Rest = {};
    return 0;
  }
  bool failed() const { return Failed; }
  bool atEnd() const { return Rest.empty(); }

private:
  StringRef Rest;
  bool Failed;
};

} // namespace tug

#endif // TUG_SUPPORT_VARINT_H
