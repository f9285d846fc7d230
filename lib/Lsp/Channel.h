//===- Channel.h - The messages of the protocol, in their frames ----------===//

#ifndef TUG_LIB_LSP_CHANNEL_H
#define TUG_LIB_LSP_CHANNEL_H

#include "tug/Support/LLVM.h"
#include <nlohmann/json.hpp>

namespace tug::lsp {

using Json = nlohmann::json;

// A client may leave anything out or give it another type, so these never fail.
const Json &field(const Json &Object, const char *Key);
std::string textOf(const Json &Value);
uint32_t numberOf(const Json &Value);

class Channel {
public:
  Channel(int In, raw_ostream &Out) : In(In), Out(Out) {}
  /// Whether input or its end arrives within the time.
  bool await(int Milliseconds);
  /// Nothing at the end of the input. What is no JSON, or over the limit, is a
  /// discarded value.
  std::optional<Json> receive();
  void send(Json Message);

private:
  bool fill();

  int In;
  raw_ostream &Out;
  std::string Buffer;
};

} // namespace tug::lsp

#endif // TUG_LIB_LSP_CHANNEL_H
