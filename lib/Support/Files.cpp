//===- Files.cpp - Writing a file whole or not at all ---------------------===//

#include "tug/Support/Files.h"
#include "tug/Support/Errors.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include <unistd.h>

using namespace tug;
namespace fs = llvm::sys::fs;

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
