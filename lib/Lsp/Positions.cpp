//===- Positions.cpp - Places as the protocol counts them -----------------===//

#include "Positions.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::lsp;

std::string lsp::pathOf(StringRef Uri) {
  if (!Uri.consume_front_insensitive("file:"))
    return "";
  if (Uri.consume_front("//"))
    Uri = Uri.substr(Uri.find('/'));
  std::string Path;
  for (size_t I = 0; I < Uri.size(); ++I) {
    bool IsEscape = Uri[I] == '%' && I + 2 < Uri.size() &&
                    llvm::isHexDigit(Uri[I + 1]) &&
                    llvm::isHexDigit(Uri[I + 2]);
    Path +=
        IsEscape ? char(llvm::hexFromNibbles(Uri[I + 1], Uri[I + 2])) : Uri[I];
    I += IsEscape ? 2 : 0;
  }
  return Path.empty() || Path.find('\0') != std::string::npos ? ""
                                                              : realPath(Path);
}

std::string lsp::uriOf(StringRef Path) {
  std::string Uri = "file://";
  for (const char &C : Path)
    Uri += llvm::isAlnum(C) || StringRef("/-._~").contains(C)
               ? std::string(1, C)
               : "%" + llvm::toHex(StringRef(&C, 1));
  return Uri;
}

size_t lsp::unitsIn(StringRef Text) {
  size_t Units = 0;
  while (!Text.empty())
    Units += 1 + (takeCodePoint(Text) > 0xFFFF);
  return Units;
}

static StringRef takeUnits(StringRef Line, int64_t Units) {
  StringRef Rest = Line;
  while (!Rest.empty() && Units > 0)
    Units -= 1 + (takeCodePoint(Rest) > 0xFFFF);
  return Line.drop_back(Rest.size());
}

size_t lsp::offsetOf(StringRef Text, const Json &Position) {
  size_t Begin = 0;
  for (uint32_t Line = numberOf(field(Position, "line")); Line > 0; --Line) {
    if ((Begin = Text.find_first_of("\r\n", Begin)) == StringRef::npos)
      return Text.size();
    Begin += 1 + Text.substr(Begin).startswith("\r\n");
  }
  return Begin + takeUnits(Text.slice(Begin, Text.find_first_of("\r\n", Begin)),
                           numberOf(field(Position, "character")))
                     .size();
}

static StringRef typedLine(const SourceFile &File, size_t Line) {
  StringRef Text = File.Typed.empty() ? File.Text : File.Typed;
  size_t Begin =
      (File.Typed.empty() ? File.LineStarts : File.TypedLineStarts)[Line];
  return Text.slice(Begin, Text.find('\n', Begin));
}

uint32_t lsp::toSource(const SourceFile &File, bool HasMark,
                       const Json &Position) {
  uint32_t Line = numberOf(field(Position, "line"));
  if (Line >= File.LineStarts.size())
    return File.Base + File.Text.size();
  StringRef Before = takeUnits(typedLine(File, Line),
                               int64_t(numberOf(field(Position, "character"))) -
                                   (HasMark && Line == 0));
  return File.Base + std::min(File.LineStarts[Line] + toNFC(Before).size(),
                              File.Text.size());
}

static Json toPosition(const Sources &Files, bool HasMark, uint32_t Position) {
  Sources::Place At = Files.place(Position);
  StringRef Typed = typedLine(*At.File, At.Line - 1);
  size_t Length = At.OffsetInLine;
  if (Typed != At.LineText) {
    // The longest beginning of the typed line that composes to no more.
    std::vector<size_t> Ends{0};
    for (StringRef Rest = Typed; !Rest.empty();
         Ends.push_back(Typed.size() - Rest.size()))
      takeCodePoint(Rest);
    Length = llvm::partition_point(Ends, [&](size_t End) {
      return toNFC(Typed.take_front(End)).size() <= At.OffsetInLine;
    })[-1];
  }
  return {{"line", At.Line - 1},
          {"character",
           unitsIn(Typed.take_front(Length)) + (HasMark && At.Line == 1)}};
}

Json lsp::toRange(const Sources &Files, bool HasMark, SourceRange Range) {
  const SourceFile &File = *Files.place(Range.Begin).File;
  uint32_t End = std::clamp<uint32_t>(
      Range.End, Range.Begin,
      std::max<uint32_t>(Range.Begin, File.Base + File.Text.size()));
  return {{"start", toPosition(Files, HasMark, Range.Begin)},
          {"end", toPosition(Files, HasMark, End)}};
}
