//===- Channel.cpp - The messages of the protocol, in their frames --------===//

#include "Channel.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/raw_ostream.h"
#include <poll.h>
#include <unistd.h>

using namespace tug;
using namespace tug::lsp;

const Json &lsp::field(const Json &Object, const char *Key) {
  static const Json Null;
  auto It = Object.find(Key);
  return It == Object.end() ? Null : *It;
}

std::string lsp::textOf(const Json &Value) {
  return Value.is_string() ? Value.get<std::string>() : "";
}

uint32_t lsp::numberOf(const Json &Value) {
  return Value.is_number()
             ? uint32_t(std::clamp(Value.get<double>(), 0.0, double(INT32_MAX)))
             : 0;
}

bool Channel::await(int Milliseconds) {
  pollfd Watched{In, POLLIN, 0};
  return !Buffer.empty() || ::poll(&Watched, 1, Milliseconds) != 0;
}

bool Channel::fill() {
  char Bytes[1 << 16];
  ssize_t Count =
      llvm::sys::RetryAfterSignal(-1, ::read, In, &Bytes[0], sizeof(Bytes));
  Buffer.append(Bytes, std::max<ssize_t>(Count, 0));
  return Count > 0;
}

/// Editors send their buffers as they are: with bytes that are no UTF-8, or
/// half of a surrogate pair.
static std::string mended(StringRef Bytes) {
  std::string Text = fromCodePoints(toCodePoints(Bytes));
  auto HalfAt = [&](size_t At) {
    unsigned Unit = 0;
    StringRef Escape = StringRef(Text).substr(At, 6);
    return Escape.consume_front("\\u") && Escape.size() == 4 &&
                   !Escape.getAsInteger(16, Unit)
               ? Unit & 0xFC00
               : 0;
  };
  for (size_t At = 0; (At = Text.find('\\', At)) != std::string::npos;
       At += 2) {
    if (HalfAt(At) == 0xD800 && HalfAt(At + 6) == 0xDC00)
      At += 6;
    else if (HalfAt(At) == 0xD800 || HalfAt(At) == 0xDC00)
      Text.replace(At + 2, 4, "FFFD");
  }
  return Text;
}

std::optional<Json> Channel::receive() {
  constexpr size_t MaxHeader = 1 << 16;
  const Json Unreadable(Json::value_t::discarded);
  size_t End = 0;
  while ((End = Buffer.find("\r\n\r\n")) == std::string::npos) {
    Buffer.erase(0, Buffer.size() - std::min(Buffer.size(), MaxHeader));
    if (!fill())
      return std::nullopt;
  }
  // What stands before it may be the rest of a message whose length was wrong.
  StringRef Key = "content-length:", Header = StringRef(Buffer).take_front(End);
  size_t At = Header.rfind_insensitive(Key), Length = 0;
  bool HasLength = At != StringRef::npos && !Header.drop_front(At + Key.size())
                                                 .split('\r')
                                                 .first.trim()
                                                 .getAsInteger(10, Length);
  Buffer.erase(0, End + 4);
  if (!HasLength)
    return Unreadable;
  bool IsTooLong = Length > limits::MessageBytes;
  while (Buffer.size() < Length) {
    if (IsTooLong)
      Length -= std::exchange(Buffer, {}).size();
    if (!fill())
      return std::nullopt;
  }
  std::string Body = Buffer.substr(0, Length);
  Buffer.erase(0, Length);
  if (IsTooLong)
    return Unreadable;
  Json Message = Json::parse(Body, nullptr, /*allow_exceptions=*/false);
  if (Message.is_discarded())
    Message = Json::parse(mended(Body), nullptr, /*allow_exceptions=*/false);
  return Message;
}

void Channel::send(Json Message) {
  Message["jsonrpc"] = "2.0";
  std::string Body =
      Message.dump(-1, ' ', false, Json::error_handler_t::replace);
  Out << "Content-Length: " << Body.size() << "\r\n\r\n" << Body;
  Out.flush();
}
