//===- Decoder.h - Bytes as people save them, to UTF-8 --------------------===//

#ifndef TUG_SUPPORT_DECODER_H
#define TUG_SUPPORT_DECODER_H

#include "tug/Support/LLVM.h"

namespace tug {

/// Decodes a stream piece by piece. The result is UTF-8 with '\n' line ends and
/// no byte-order mark at the start of a line; the rest is as it was typed.
class Decoder {
public:
  /// Appends to \p Out what \p Bytes complete.
  void feed(StringRef Bytes, std::string &Out);
  /// Appends what was held back for a character that never ended.
  void finish(std::string &Out);

  /// The offset, in all output so far, of the first Windows-1252 character.
  std::optional<size_t> firstLegacyOffset() const { return FirstLegacy; }
  /// Whether the input so far is too full of control bytes to be text.
  bool looksBinary() const;

private:
  enum class Encoding { Unknown, UTF8, UTF16LE, UTF16BE };

  void decode(std::string &Out, bool AtEnd);
  size_t decodeUTF8(StringRef Bytes, std::string &Out, bool AtEnd);
  size_t decodeUTF16(StringRef Bytes, std::string &Out, bool AtEnd);
  void put(char32_t C, std::string &Out);

  Encoding Form = Encoding::Unknown;
  std::string Held;
  std::optional<size_t> FirstLegacy;
  size_t Written = 0;
  size_t Suspicious = 0;
  bool SawNul = false;
  bool AfterReturn = false, AtLineStart = true;
};

} // namespace tug

#endif // TUG_SUPPORT_DECODER_H
