//===- Positions.h - Places as the protocol counts them ---------*- C++ -*-===//
//
// The protocol counts lines from 0, and columns in UTF-16 units of the text as
// it was typed. The compiler counts the bytes of that text in NFC.
//
//===----------------------------------------------------------------------===//

#ifndef TUG_LIB_LSP_POSITIONS_H
#define TUG_LIB_LSP_POSITIONS_H

#include "Channel.h"
#include "tug/Syntax/Sources.h"

namespace tug::lsp {

/// The real path that a "file:" URI names; "" for any other.
std::string pathOf(StringRef Uri);
std::string uriOf(StringRef Path);

/// The offset in \p Text of a position, which may lie beyond its line or the
/// text.
size_t offsetOf(StringRef Text, const Json &Position);
size_t unitsIn(StringRef Text);

/// \p HasMark is whether the editor has a byte-order mark in its text.
uint32_t toSource(const SourceFile &File, bool HasMark, const Json &Position);
Json toRange(const Sources &Files, bool HasMark, SourceRange Range);

} // namespace tug::lsp

#endif // TUG_LIB_LSP_POSITIONS_H
