//===- LineReader.h - Lines of a stream, as they arrive -------------------===//

#ifndef TUG_SUPPORT_LINEREADER_H
#define TUG_SUPPORT_LINEREADER_H

#include "tug/Support/Decoder.h"

namespace tug {

class LineReader {
public:
  explicit LineReader(int Descriptor) : Descriptor(Descriptor) {}

  /// Sets \p Line to the next line; false at the end. A line over the
  /// limit on sentences is cut a little past it.
  Expected<bool> next(std::string &Line);
  /// Whether next() can answer without waiting for input.
  bool hasLine() const {
    return AtEnd || Text.find('\n', Position) != std::string::npos;
  }
  size_t lineNumber() const { return LineNumber; }
  /// True once: when the line just read holds the first Windows-1252 byte.
  bool takeLegacyWarning();
  uint64_t bytesRead() const { return BytesRead; }
  /// An estimate of the input bytes that the lines so far took.
  uint64_t bytesUsed() const {
    return BytesRead - std::min<uint64_t>(BytesRead, Text.size() - Position);
  }

private:
  Error refill();

  int Descriptor;
  Decoder Decode;
  std::string Text;
  size_t Position = 0;
  size_t Discarded = 0;
  size_t LineNumber = 0;
  uint64_t BytesRead = 0;
  bool AtEnd = false;
  bool Warned = false;
};

} // namespace tug

#endif // TUG_SUPPORT_LINEREADER_H
