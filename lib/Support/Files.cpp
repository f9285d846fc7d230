//===- Files.cpp - Reading files, and writing them whole ------------------===//

#include "tug/Support/Files.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"
#include <unistd.h>

using namespace tug;
namespace fs = llvm::sys::fs;

bool tug::isGrammarPath(StringRef Path) {
  return llvm::is_contained(
      ArrayRef<StringRef>{".tug", ".cfg", ".fcfg", ".pcfg", ".tdl"},
      llvm::sys::path::extension(Path).lower());
}

static Error tooLarge(size_t Limit) {
  return llvm::createStringError(std::errc::file_too_large,
                                 "it is over the limit on file size (%zu MB)",
                                 Limit >> 20);
}

Expected<std::string> tug::readFile(StringRef Path, size_t Limit) {
  uint64_t Size = 0;
  if (!fs::file_size(Path, Size) && Size > Limit)
    return tooLarge(Limit);
  Expected<fs::file_t> File = fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  auto Close = llvm::make_scope_exit([&] { fs::closeFile(*File); });
  std::string Bytes;
  Bytes.reserve(Size);
  while (Bytes.size() <= Limit) {
    char Buffer[1 << 16];
    Expected<size_t> Count = fs::readNativeFile(*File, Buffer);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      return Bytes;
    Bytes.append(Buffer, *Count);
  }
  return tooLarge(Limit);
}

Expected<std::string> tug::readSourceFile(StringRef Path) {
  return readFile(Path, Path.endswith_insensitive(".mem") ? limits::ModelBytes
                                                          : limits::FileBytes);
}

static std::error_code writeAll(llvm::raw_fd_ostream &Out, StringRef Bytes) {
  Out << Bytes;
  Out.flush();
  std::error_code Code = Out.error();
  Out.clear_error();
  return Code;
}

// FileOutputBuffer writes through a mapping, where a full disk is a SIGBUS.
static Error replaceFile(StringRef Path, StringRef Bytes) {
  Expected<fs::TempFile> Temporary = fs::TempFile::create(Path + ".tmp%%%%%%");
  if (!Temporary)
    return Temporary.takeError();
  llvm::raw_fd_ostream Out(Temporary->FD, /*shouldClose=*/false);
  std::error_code Code = writeAll(Out, Bytes);
  if (!Code && ::fsync(Temporary->FD) != 0 && errno != EINVAL)
    Code = {errno, std::generic_category()};
  if (!Code)
    return Temporary->keep(Path);
  llvm::consumeError(Temporary->discard());
  return llvm::errorCodeToError(Code);
}

/// Devices and pipes cannot be replaced, only written to.
static Error writeInPlace(StringRef Path, StringRef Bytes) {
  std::error_code Code;
  llvm::raw_fd_ostream Out(Path, Code);
  return llvm::errorCodeToError(Code ? Code : writeAll(Out, Bytes));
}

Error tug::writeAtomically(StringRef Path, StringRef Bytes) {
  bool IsSpecial =
      Path == "-" || (fs::exists(Path) && !fs::is_regular_file(Path));
  llvm::SmallString<128> Target;
  if (fs::real_path(Path, Target))
    Target = Path;
  if (Error E =
          IsSpecial ? writeInPlace(Path, Bytes) : replaceFile(Target, Bytes))
    return makeError("cannot write '" + Path + "': " + toString(std::move(E)));
  return Error::success();
}

void FileRecords::add(StringRef Path, std::optional<StringRef> Bytes) {
  llvm::SmallString<128> Whole(Path);
  fs::make_absolute(Whole);
  Text += Bytes ? std::to_string(llvm::xxHash64(*Bytes)) : "none";
  ((Text += ' ') += Whole.str()) += '\0';
}

bool FileRecords::isCurrent(StringRef Recorded) {
  FileRecords Now;
  for (StringRef Rest = Recorded, Entry; !Rest.empty();) {
    std::tie(Entry, Rest) = Rest.split('\0');
    StringRef Path = Entry.split(' ').second;
    // What a pipe or a device holds cannot be looked at and left there.
    if (fs::exists(Path) && !fs::is_regular_file(Path) &&
        !fs::is_directory(Path))
      return false;
    auto Bytes = llvm::expectedToOptional(readSourceFile(Path));
    Now.add(Path, Bytes ? std::optional<StringRef>(*Bytes) : std::nullopt);
  }
  return !Recorded.empty() && Now.Text == Recorded;
}
