//===- LineReader.cpp - Lines of a stream, as they arrive -----------------===//

#include "tug/Support/LineReader.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "llvm/Support/Errno.h"
#include <unistd.h>

using namespace tug;

Error LineReader::refill() {
  Discarded += Position;
  Text.erase(0, Position);
  Position = 0;
  char Buffer[1 << 14];
  ssize_t Size = llvm::sys::RetryAfterSignal(-1, ::read, Descriptor, &Buffer[0],
                                             sizeof(Buffer));
  if (Size < 0)
    return makeError("cannot be read: " + llvm::sys::StrError());
  AtEnd = Size == 0;
  BytesRead += Size;
  if (AtEnd)
    Decode.finish(Text);
  else
    Decode.feed(StringRef(Buffer, Size), Text);
  if (Decode.looksBinary())
    return makeError("is a binary file (or UTF-16 without a byte-order mark), "
                     "not text; give sentences as UTF-8, one a line");
  return Error::success();
}

Expected<bool> LineReader::next(std::string &Line) {
  Line.clear();
  for (;;) {
    size_t End = std::min(Text.find('\n', Position), Text.size());
    if (Line.size() <= limits::SentenceBytes)
      Line.append(Text, Position, End - Position);
    bool Ended = End < Text.size();
    Position = End + Ended;
    if (Ended || (AtEnd && !Line.empty()))
      break;
    if (AtEnd)
      return false;
    if (Error E = refill())
      return E;
  }
  ++LineNumber;
  return true;
}

bool LineReader::takeLegacyWarning() {
  std::optional<size_t> Offset = Decode.firstLegacyOffset();
  if (Warned || !Offset || *Offset >= Discarded + Position)
    return false;
  Warned = true;
  return true;
}
