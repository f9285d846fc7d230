//===- Sources.h - The files of a grammar, and places in them -------------===//

#ifndef TUG_SYNTAX_SOURCES_H
#define TUG_SYNTAX_SOURCES_H

#include "tug/Support/Files.h"
#include "tug/Support/LLVM.h"
#include <deque>
#include <map>

namespace tug {

/// Byte positions, counted through all files as if they were one. 0 is nowhere.
struct SourceRange {
  uint32_t Begin = 0, End = 0;
  explicit operator bool() const { return Begin != 0; }
};

/// A file as an image stores it.
struct StoredFile {
  /// Relative to the folder of the first file, unless it was named absolutely.
  std::string Name;
  std::string Bytes;
  /// The index of the file that this is another name for, or NoIndex.
  uint32_t SameAs = NoIndex;
};

struct SourceFile {
  std::string Name;
  /// The name to show, which leads to the file from the working directory.
  std::string Path;
  /// Decoded and in NFC.
  std::string Text;
  /// Only decoded, with the starts of its lines; empty if that is the same.
  std::string Typed;
  std::vector<uint32_t> TypedLineStarts;
  uint32_t Base = 0;
  /// The number of its first line among the lines of all files.
  uint32_t FirstLine = 0;
  std::vector<uint32_t> LineStarts;
  /// The offset of the first character that was read as Windows-1252.
  std::optional<size_t> LegacyOffset;
  bool IsBinary = false;

  SourceRange range(size_t Begin, size_t End) const {
    return {uint32_t(Base + Begin), uint32_t(Base + End)};
  }
  /// The place of \p Part, which points into Text.
  SourceRange range(StringRef Part) const {
    return range(Part.begin() - Text.data(), Part.end() - Text.data());
  }
  /// \p Part of Text as it was typed. It begins and ends at the ends of lines,
  /// or with characters that no accent composes with, such as quotes.
  StringRef asTyped(StringRef Part) const;
};

/// The texts that an editor has for some files, by their real paths.
using Overlay = std::map<std::string, std::string>;

/// The absolute path of a file without symbolic links, even if it is not there.
std::string realPath(StringRef Path);

class Sources {
public:
  /// Reads from disk, beginning with \p RootPath, which holds \p RootBytes.
  Sources(StringRef RootPath, std::string RootBytes, Overlay Unsaved = {});
  /// Reads from \p Archive alone, beginning with its first file.
  explicit Sources(std::vector<StoredFile> Archive);

  const SourceFile &root() const { return Files.front(); }
  const std::deque<SourceFile> &files() const { return Files; }
  ArrayRef<StoredFile> stored() const { return Stored; }
  /// The paths that were asked for and could not be read.
  ArrayRef<std::string> missing() const { return Missing; }
  /// All on the disk that the grammar depends on.
  FileRecords record() const;

  /// The file at \p Path from the folder of \p From. A file that is opened
  /// again, by any name, is the same object.
  Expected<const SourceFile *> open(StringRef Path, const SourceFile &From);

  struct Place {
    const SourceFile *File;
    /// From 1.
    uint32_t Line;
    StringRef LineText;
    size_t OffsetInLine;
  };
  Place place(uint32_t Position) const;
  /// The number of the line among those of all files, or 0.
  uint32_t lineId(SourceRange Range) const;

private:
  const SourceFile *add(StoredFile File, std::string Path);
  Expected<StoredFile> fetch(const std::string &Name, const std::string &Path);

  /// Empty when reading from disk.
  std::vector<StoredFile> Archive;
  Overlay Unsaved;
  std::string RootFolder;
  std::deque<SourceFile> Files;
  std::vector<StoredFile> Stored;
  /// The file that each stored name leads to.
  std::vector<const SourceFile *> StoredAs;
  /// Where each stored name was found.
  std::vector<std::string> StoredAt, Missing;
};

} // namespace tug

#endif // TUG_SYNTAX_SOURCES_H
