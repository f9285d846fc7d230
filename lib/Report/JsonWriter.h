//===- JsonWriter.h - JSON, written as it comes ---------------------------===//
//
// LLVM 14's own JSON.h does not compile as C++20 with Clang 14 and
// libstdc++ 12.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_REPORT_JSONWRITER_H
#define TUG_LIB_REPORT_JSONWRITER_H

#include "tug/Support/LLVM.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"
#include <array>

namespace tug {

class JsonWriter {
public:
  explicit JsonWriter(raw_ostream &OS) : OS(OS) {}

  void arrayBegin() { open('['); }
  void arrayEnd() { close(']'); }
  void objectBegin() { open('{'); }
  void objectEnd() { close('}'); }
  void object(function_ref<void()> Members) {
    objectBegin();
    Members();
    objectEnd();
  }

  /// The next value is that of \p Name.
  void key(StringRef Name) {
    value(Name);
    OS << ':';
    NeedsComma = false;
  }

  /// A Boolean, an integer, valid UTF-8, or a container of values.
  template <class T> void value(const T &Value) {
    if constexpr (std::is_same_v<T, bool>) {
      next() << (Value ? "true" : "false");
    } else if constexpr (std::is_integral_v<T>) {
      next() << Value;
    } else if constexpr (std::is_convertible_v<T, StringRef>) {
      writeString(Value);
    } else {
      arrayBegin();
      for (const auto &Each : Value)
        value(Each);
      arrayEnd();
    }
  }

  template <class T> void value(const std::pair<T, T> &Pair) {
    value(std::array{Pair.first, Pair.second});
  }

  /// \p Digits are a number already.
  void number(StringRef Name, StringRef Digits) {
    key(Name);
    next() << Digits;
  }
  template <class T> void attribute(StringRef Name, const T &Value) {
    key(Name);
    value(Value);
  }

private:
  raw_ostream &next() {
    return std::exchange(NeedsComma, true) ? OS << ',' : OS;
  }
  void open(char Bracket) {
    next() << Bracket;
    NeedsComma = false;
  }
  void close(char Bracket) {
    OS << Bracket;
    NeedsComma = true;
  }
  void writeString(StringRef Text) {
    next() << '"';
    for (unsigned char Byte : Text)
      if (Byte < ' ')
        OS << "\\u" << llvm::format_hex_no_prefix(Byte, 4);
      else if (Byte == '"' || Byte == '\\')
        OS << '\\' << Byte;
      else
        OS << Byte;
    OS << '"';
  }

  raw_ostream &OS;
  bool NeedsComma = false;
};

} // namespace tug

#endif // TUG_LIB_REPORT_JSONWRITER_H
