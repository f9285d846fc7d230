//===- Sources.cpp - The files of a grammar, and places in them -----------===//

#include "tug/Syntax/Sources.h"
#include "tug/Support/Decoder.h"
#include "tug/Support/Files.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace tug;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

std::string tug::realPath(StringRef Path) {
  llvm::SmallString<128> Whole(Path), Real;
  fs::make_absolute(Whole);
  if (!fs::real_path(Whole, Real))
    return Real.str().str();
  path::remove_dots(Whole, /*remove_dot_dot=*/true);
  if (fs::real_path(path::parent_path(Whole), Real))
    return Whole.str().str();
  path::append(Real, path::filename(Whole));
  return Real.str().str();
}

Sources::Sources(StringRef RootPath, std::string RootBytes, Overlay Unsaved)
    : Unsaved(std::move(Unsaved)), RootFolder(path::parent_path(RootPath)) {
  add({path::filename(RootPath).str(), std::move(RootBytes)}, RootPath.str());
}

Sources::Sources(std::vector<StoredFile> Files) : Archive(std::move(Files)) {
  add({Archive[0].Name, Archive[0].Bytes}, Archive[0].Name);
}

static std::vector<uint32_t> findLineStarts(StringRef Text) {
  std::vector<uint32_t> Starts{0};
  for (size_t At = 0; (At = Text.find('\n', At)) != StringRef::npos;)
    Starts.push_back(++At);
  return Starts;
}

static void decode(StringRef Bytes, SourceFile &File) {
  Decoder Decode;
  std::string Text;
  Decode.feed(Bytes, Text);
  Decode.finish(Text);
  File.IsBinary = Text.find('\0') != std::string::npos;
  if (File.IsBinary)
    Text.clear();
  else if (std::optional<size_t> Offset = Decode.firstLegacyOffset())
    File.LegacyOffset = toNFC(StringRef(Text).take_front(*Offset)).size();
  File.Text = toNFC(Text);
  File.LineStarts = findLineStarts(File.Text);
  if (Text == File.Text)
    return;
  File.TypedLineStarts = findLineStarts(Text);
  File.Typed = std::move(Text);
}

StringRef SourceFile::asTyped(StringRef Part) const {
  if (Typed.empty() || Part.empty())
    return Part;
  // The place of the character at an offset: it is the Nth of its kind in its
  // line.
  auto Find = [&](size_t Offset) {
    size_t Line =
        llvm::upper_bound(LineStarts, Offset) - LineStarts.begin() - 1;
    size_t At = TypedLineStarts[Line];
    if (Offset == LineStarts[Line])
      return At;
    for (size_t Count = StringRef(Text)
                            .slice(LineStarts[Line], Offset)
                            .count(Text[Offset]);
         Count > 0; --Count)
      At = Typed.find(Text[Offset], At) + 1;
    return Typed.find(Text[Offset], At);
  };
  size_t Begin = Part.begin() - Text.data(), End = Begin + Part.size();
  return StringRef(Typed).slice(Find(Begin), End == Text.size() ? Typed.size()
                                             : Text[End] == '\n'
                                                 ? Find(End)
                                                 : Find(End - 1) + 1);
}

const SourceFile *Sources::add(StoredFile File, std::string Path) {
  StoredAt.push_back(Path);
  if (File.SameAs == NoIndex) {
    SourceFile New;
    New.Name = File.Name;
    New.Path = std::move(Path);
    New.Base =
        Files.empty() ? 1 : Files.back().Base + Files.back().Text.size() + 1;
    New.FirstLine =
        Files.empty() ? 1
                      : Files.back().FirstLine + Files.back().LineStarts.size();
    decode(File.Bytes, New);
    Files.push_back(std::move(New));
  }
  StoredAs.push_back(File.SameAs == NoIndex ? &Files.back()
                                            : StoredAs[File.SameAs]);
  Stored.push_back(std::move(File));
  return StoredAs.back();
}

Expected<StoredFile> Sources::fetch(const std::string &Name,
                                    const std::string &Path) {
  if (!Archive.empty()) {
    auto It = llvm::find_if(
        Archive, [&](const StoredFile &F) { return F.Name == Name; });
    if (It == Archive.end() ||
        (It->SameAs != NoIndex && It->SameAs >= Stored.size()))
      return llvm::errorCodeToError(
          std::make_error_code(std::errc::no_such_file_or_directory));
    return *It;
  }
  // Hard links are not aliases: a copy of the folder would compile differently.
  llvm::SmallString<128> Real, Other;
  if (!fs::real_path(Path, Real))
    for (uint32_t I = 0; I < Stored.size(); ++I)
      if (fs::equivalent(StoredAs[I]->Path, Path) &&
          !fs::real_path(StoredAs[I]->Path, Other) && Other == Real)
        return StoredFile{Name, "", I};
  if (auto It = Unsaved.empty() ? Unsaved.end() : Unsaved.find(realPath(Path));
      It != Unsaved.end())
    return StoredFile{Name, It->second};
  Expected<std::string> Bytes = readSourceFile(Path);
  if (!Bytes)
    return Bytes.takeError();
  return StoredFile{Name, std::move(*Bytes)};
}

static std::string resolve(StringRef Folder, StringRef Path,
                           bool RemoveDotDot) {
  llvm::SmallString<128> Result(path::is_absolute(Path) ? "" : Folder);
  path::append(Result, Path);
  path::remove_dots(Result, RemoveDotDot);
  return Result.str().str();
}

Expected<const SourceFile *> Sources::open(StringRef Path,
                                           const SourceFile &From) {
  std::string Name =
      resolve(path::parent_path(From.Name), Path, /*RemoveDotDot=*/true);
  for (size_t I = 0; I < Stored.size(); ++I)
    if (Stored[I].Name == Name)
      return StoredAs[I];
  // Behind a symbolic link, ".." is not the folder that the path shows.
  std::string Exact =
      resolve(path::parent_path(From.Path), Path, /*RemoveDotDot=*/false);
  std::string Short = resolve(RootFolder, Name, /*RemoveDotDot=*/true);
  std::string Shown =
      !Archive.empty() || !fs::exists(Exact) || fs::equivalent(Exact, Short)
          ? Short
          : Exact;
  if (Files.back().Base > limits::AllFilesBytes)
    return llvm::createStringError(std::errc::file_too_large,
                                   "the grammar is over the limit on the size "
                                   "of all files together (1 GB)");
  Expected<StoredFile> File = fetch(Name, Shown);
  if (File)
    return add(std::move(*File), Shown);
  Missing.push_back(Exact);
  return File.takeError();
}

FileRecords Sources::record() const {
  FileRecords Records;
  for (auto [File, Path] : llvm::zip(Stored, StoredAt))
    Records.add(
        Path,
        StringRef((File.SameAs == NoIndex ? File : Stored[File.SameAs]).Bytes));
  for (const std::string &Path : Missing)
    Records.add(Path, std::nullopt);
  return Records;
}

Sources::Place Sources::place(uint32_t Position) const {
  const SourceFile &File = *std::prev(llvm::partition_point(
      Files, [&](const SourceFile &F) { return F.Base <= Position; }));
  size_t Offset = std::min<size_t>(Position - File.Base, File.Text.size());
  auto After = llvm::upper_bound(File.LineStarts, Offset);
  size_t End = After == File.LineStarts.end() ? File.Text.size() : *After - 1;
  return {&File, uint32_t(After - File.LineStarts.begin()),
          StringRef(File.Text).slice(After[-1], End), Offset - After[-1]};
}

uint32_t Sources::lineId(SourceRange Range) const {
  if (!Range)
    return 0;
  Place Where = place(Range.Begin);
  return Where.File->FirstLine + Where.Line - 1;
}
