//===- SuiteFiles.cpp - Suites that are not one sentence a line -----------===//

#include "SuiteFiles.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include <unistd.h>
#include <zlib.h>

using namespace tug;
namespace fs = llvm::sys::fs;

using Items = std::deque<InputLine>;

/// Also tells whether it is in a legacy encoding.
static std::pair<std::string, bool> decodeAll(StringRef Bytes) {
  Decoder Decode;
  std::string Text;
  Decode.feed(Bytes, Text);
  Decode.finish(Text);
  return {std::move(Text), Decode.firstLegacyOffset().has_value()};
}

/// The file of a table, which may be compressed; "" if there is none. Of two,
/// the later holds.
static std::string findTable(StringRef Folder, StringRef Table) {
  std::string Plain = (Folder + "/" + Table).str(), Packed = Plain + ".gz";
  fs::file_status A, B;
  bool HasPlain = !fs::status(Plain, A), HasPacked = !fs::status(Packed, B);
  return HasPacked && (!HasPlain || B.getLastModificationTime() >
                                        A.getLastModificationTime())
             ? Packed
         : HasPlain ? Plain
                    : "";
}

static Expected<std::string> unpack(const std::string &Path) {
  errno = 0;
  std::unique_ptr<gzFile_s, int (*)(gzFile)> File(gzopen(Path.c_str(), "rb"),
                                                  gzclose);
  if (!File)
    return makeError("cannot read '" + Path + "': " + std::strerror(errno));
  std::string Bytes;
  char Buffer[1 << 16];
  for (int Count; Bytes.size() <= limits::ProfileBytes &&
                  (Count = gzread(File.get(), Buffer, sizeof(Buffer))) > 0;)
    Bytes.append(Buffer, Count);
  int Code = Z_OK;
  gzerror(File.get(), &Code);
  if (Code != Z_OK)
    return makeError("cannot read '" + Path + "': " +
                     (Code == Z_ERRNO ? std::strerror(errno)
                                      : "it is cut short or damaged"));
  if (Bytes.size() > limits::ProfileBytes)
    return makeError("'" + Path +
                     "' is over the limit on a table of a profile (" +
                     Twine(limits::ProfileBytes >> 20) + " MB)");
  return Bytes;
}

/// The fields that \p Relations gives a table.
static SmallVector<StringRef> fieldsOf(StringRef Relations, StringRef Table) {
  SmallVector<StringRef> Fields;
  StringRef Current;
  for (StringRef Line : llvm::split(Relations, '\n')) {
    auto Words = splitAtSpace(Line.split('#').first);
    if (Words.size() == 1 && Words[0].endswith(":"))
      Current = Words[0].drop_back();
    else if (!Words.empty() && Current == Table)
      Fields.push_back(Words[0]);
  }
  return Fields;
}

static std::string unescape(StringRef Field) {
  std::string Text;
  for (size_t I = 0; I < Field.size(); ++I) {
    char Next = Field[I] == '\\' && I + 1 < Field.size() ? Field[I + 1] : '\0';
    Text += Next == 's' ? '@' : Next == 'n' ? ' ' : Field[I];
    I += Next == 's' || Next == 'n' || Next == '\\';
  }
  return Text;
}

/// Gives \p Visit the number of each line, and its values for \p Wanted. A
/// field that the table lacks is empty.
static Error forEachRow(
    const std::string &Path, ArrayRef<StringRef> Fields,
    ArrayRef<StringRef> Wanted,
    function_ref<void(size_t, ArrayRef<StringRef>, bool IsLegacy)> Visit) {
  Expected<std::string> Bytes = unpack(Path);
  if (!Bytes)
    return Bytes.takeError();
  auto [Text, IsLegacy] = decodeAll(*Bytes);
  size_t Number = 0;
  for (StringRef Line : llvm::split(Text, '\n')) {
    if (++Number; isBlank(Line))
      continue;
    SmallVector<StringRef, 48> All, Values;
    Line.split(All, '@');
    if (All.size() != Fields.size())
      return makeError(
          Path + ":" + Twine(Number) + ": this line has " + Twine(All.size()) +
          " fields, but the profile's 'relations' gives its table " +
          Twine(Fields.size()));
    for (StringRef Name : Wanted)
      Values.push_back(llvm::is_contained(Fields, Name)
                           ? All[llvm::find(Fields, Name) - Fields.begin()]
                           : "");
    Visit(Number, Values,
          IsLegacy && !llvm::isASCII(Line) && std::exchange(IsLegacy, false));
  }
  return Error::success();
}

static Expected<Items> readProfile(StringRef Folder) {
  std::string ItemPath = findTable(Folder, "item"),
              ParsePath = findTable(Folder, "parse"),
              Schema = findTable(Folder, "relations");
  if (ItemPath.empty() || Schema.empty())
    return makeError(
        "'" + Folder +
        "' is a directory, but no [incr tsdb()] profile: it has no file '" +
        (Schema.empty() ? "relations'" : "item'"));
  Expected<std::string> Bytes = unpack(Schema);
  if (!Bytes)
    return Bytes.takeError();
  std::string Relations = decodeAll(*Bytes).first;
  if (!llvm::is_contained(fieldsOf(Relations, "item"), "i-input"))
    return makeError("'" + Schema +
                     "' gives the table 'item' no field 'i-input'");
  // A run that gave up on an item has -1 for it.
  llvm::StringMap<std::string> Readings;
  auto AddParse = [&](size_t, ArrayRef<StringRef> Row, bool) {
    if (uint64_t Count = 0; !Row[1].trim().getAsInteger(10, Count))
      Readings[Row[0]] = std::to_string(Count);
  };
  if (Error E = ParsePath.empty()
                    ? Error::success()
                    : forEachRow(ParsePath, fieldsOf(Relations, "parse"),
                                 {"i-id", "readings"}, AddParse))
    return E;
  Items Found;
  auto AddItem = [&](size_t Number, ArrayRef<StringRef> Row, bool IsLegacy) {
    std::string Judged = Row[2] == "0"                     ? "0"
                         : Row[2] == "1" || Row[2].empty() ? ""
                                                           : "?";
    if (!isBlank(Row[1]))
      Found.push_back({unescape(Row[1]),
                       {},
                       Number,
                       IsLegacy,
                       Readings.count(Row[0]) ? Readings[Row[0]] : Judged});
  };
  if (Error E = forEachRow(ItemPath, fieldsOf(Relations, "item"),
                           {"i-id", "i-input", "i-wf"}, AddItem))
    return E;
  return Found;
}

/// The value of a line such as "Judgment: g".
static std::optional<StringRef> valueOf(StringRef Line, StringRef Key) {
  auto [Before, After] = Line.split(':');
  return Before.size() < Line.size() &&
                 trimSpace(Before).equals_insensitive(Key)
             ? std::optional(trimSpace(After))
             : std::nullopt;
}

/// An example has "Source:", "Vetted:", "Judgment:" and "Phenomena:" lines,
/// then the sentence, then its glosses.
static Expected<std::optional<Items>> readExamples(StringRef Path,
                                                   StringRef Text) {
  auto Lines = llvm::to_vector(llvm::split(Text, '\n'));
  auto IsHeading = [](StringRef Line) {
    return valueOf(Line, "Source") || valueOf(Line, "Vetted") ||
           valueOf(Line, "Phenomena");
  };
  auto JudgmentOf = [](StringRef Line) {
    return valueOf(Line, "Judgment") ? valueOf(Line, "Judgment")
                                     : valueOf(Line, "Judgement");
  };
  if (std::adjacent_find(Lines.begin(), Lines.end(),
                         [&](StringRef A, StringRef B) {
                           return (IsHeading(A) && JudgmentOf(B)) ||
                                  (JudgmentOf(A) && IsHeading(B));
                         }) == Lines.end())
    return std::nullopt;
  Items Found;
  for (size_t I = 0; I < Lines.size(); ++I) {
    std::optional<StringRef> Judgment = JudgmentOf(Lines[I]);
    if (!Judgment)
      continue;
    std::string Place = (Path + ":" + Twine(I + 1) + ": ").str();
    bool IsGood = Judgment->startswith_insensitive("g");
    if (!IsGood && !Judgment->startswith_insensitive("u"))
      return makeError(Place + "expected the judgment 'g' or 'u'");
    do
      ++I;
    while (I < Lines.size() &&
           (IsHeading(Lines[I]) || trimSpace(Lines[I]).startswith("#")));
    if (I == Lines.size() || isBlank(Lines[I]))
      return makeError(Place + "this example has no sentence");
    StringRef Sentence = trimSpace(Lines[I]);
    if (!IsGood)
      Sentence.consume_front("*");
    Found.push_back({Sentence.str(), {}, I + 1, false, IsGood ? "" : "0"});
  }
  return Found;
}

Expected<std::optional<Items>> tug::readSuiteFile(StringRef Path) {
  StringRef Name = llvm::sys::path::filename(Path),
            Folder = llvm::sys::path::parent_path(Path);
  if (Folder.empty())
    Folder = ".";
  if (fs::is_directory(Path))
    return readProfile(Path.rtrim('/'));
  if ((Name == "item" || Name == "item.gz") && fs::exists(Path) &&
      !findTable(Folder, "relations").empty())
    return readProfile(Folder);
  // A pipe is answered line by line.
  fs::file_status Status;
  if ((Path == "-" ? fs::status(STDIN_FILENO, Status)
                   : fs::status(Path, Status)) ||
      !fs::is_regular_file(Status) || Status.getSize() > limits::FileBytes)
    return std::nullopt;
  auto Bytes = Path == "-" ? llvm::MemoryBuffer::getOpenFile(STDIN_FILENO, Path,
                                                             Status.getSize())
                           : llvm::MemoryBuffer::getFile(Path);
  if (!Bytes)
    return std::nullopt;
  auto [Text, IsLegacy] = decodeAll((*Bytes)->getBuffer());
  if (!StringRef(Text).contains("udgment") &&
      !StringRef(Text).contains("udgement"))
    return std::nullopt;
  Expected<std::optional<Items>> Found =
      readExamples(Path == "-" ? "<stdin>" : Path, Text);
  if (Found && *Found && !(*Found)->empty())
    (*Found)->front().IsLegacy = IsLegacy;
  return Found;
}
