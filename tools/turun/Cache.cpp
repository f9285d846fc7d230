//===- Cache.cpp - The image for a grammar, compiled when needed ----------===//

#include "Cache.h"
#include "tug/Image/Container.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Files.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/WithColor.h"
#include "llvm/Support/xxhash.h"
#include <unistd.h>

using namespace tug;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static std::string hashOf(StringRef Text) {
  return llvm::utohexstr(llvm::xxHash64(Text), /*LowerCase=*/true);
}

/// The one that was installed with this program, or else any.
static std::string findCompiler() {
  std::string Beside =
      (path::parent_path(fs::getMainExecutable("turun", nullptr)) + "/tuc")
          .str();
  if (fs::can_execute(Beside))
    return Beside;
  llvm::ErrorOr<std::string> Found = llvm::sys::findProgramByName("tuc");
  return Found ? *Found : "";
}

/// Empty if there is none that can be written to.
static std::string findCacheFolder() {
  llvm::SmallString<128> Folder(
      StringRef(std::getenv("TUG_CACHE") ? std::getenv("TUG_CACHE") : ""));
  if (Folder.empty() && path::cache_directory(Folder) && !Folder.empty())
    path::append(Folder, "tug");
  return Folder.empty() ||
                 fs::create_directories(Folder, /*IgnoreExisting=*/true,
                                        fs::owner_all) ||
                 !fs::can_write(Folder)
             ? ""
             : Folder.str().str();
}

static std::string keyOf(StringRef Source, StringRef Compiler) {
  llvm::SmallString<128> Whole(Source);
  fs::make_absolute(Whole);
  path::remove_dots(Whole);
  fs::file_status Status;
  fs::status(Compiler, Status);
  return "tug-" +
         hashOf(
             (Whole + "\n" + Twine(Status.getSize()) + " " +
              Twine(
                  Status.getLastModificationTime().time_since_epoch().count()))
                 .str());
}

/// Removes the earlier images of a grammar, and what has not been compiled for
/// a month.
static void tidy(StringRef Folder, StringRef Key, StringRef Kept) {
  auto Old = std::chrono::system_clock::now() - std::chrono::days(30);
  std::error_code Code;
  for (fs::directory_iterator It(Folder, Code), End; It != End && !Code;
       It.increment(Code)) {
    StringRef Name = path::filename(It->path());
    auto Status = It->status();
    if (Status && Name.startswith("tug-") &&
        (Name.endswith(".img") || Name.endswith(".files") ||
         Name.endswith(".new")) &&
        Name != path::filename(Kept) &&
        (Status->getLastModificationTime() < Old ||
         (Name.startswith(Key) && Name.endswith(".img"))))
      fs::remove(It->path());
  }
}

static std::unique_ptr<Image> openCached(const std::string &Stem) {
  auto Record =
      llvm::expectedToOptional(readFile(Stem + ".files", limits::FileBytes));
  if (!Record || !FileRecords::isCurrent(*Record))
    return nullptr;
  auto Opened = llvm::expectedToOptional(
      Image::open(Stem + "-" + hashOf(*Record) + ".img"));
  return Opened ? std::move(*Opened) : nullptr;
}

/// Null, without an error, if tuc has said why.
static Expected<std::unique_ptr<Image>> openSource(StringRef Source,
                                                   ExitCode &Code) {
  std::string Compiler = findCompiler();
  if (Compiler.empty())
    return makeError("'" + Source +
                     "' has to be compiled, but there is no tuc beside turun "
                     "or on the path");
  std::string Folder = findCacheFolder(), Key = keyOf(Source, Compiler),
              Stem = Folder + "/" + Key;
  if (std::unique_ptr<Image> Known =
          Folder.empty() ? nullptr : openCached(Stem))
    return Known;

  llvm::SmallString<128> NewImage, NewRecord;
  auto Remove = llvm::make_scope_exit([&] {
    fs::remove(NewImage);
    fs::remove(NewRecord);
  });
  for (auto *New : {&NewImage, &NewRecord})
    if (std::error_code Problem =
            Folder.empty() ? fs::createTemporaryFile("tug", "new", *New)
                           : fs::createUniqueFile(Stem + "-%%%%%%%%.new", *New))
      return makeError("cannot make a file for the image of '" + Source +
                       "': " + Problem.message() +
                       "; set TUG_CACHE to a folder for it");
  std::string Problem;
  // The sentences on standard input are not for tuc.
  int Exit = llvm::sys::ExecuteAndWait(
      Compiler, {"tuc", "-o", NewImage, "--record", NewRecord, "--", Source},
      llvm::None, {StringRef(), llvm::None, llvm::None}, 0, 0, &Problem);
  if (Exit < 0)
    return makeError("cannot run '" + Compiler + "': " + Problem);
  if (Exit > 0) {
    Code = Exit == Failed ? Failed : Unusable;
    return nullptr;
  }
  Expected<std::unique_ptr<Image>> Opened = Image::open(NewImage);
  auto Record =
      llvm::expectedToOptional(readFile(NewRecord, limits::FileBytes));
  if (std::string Kept = Record ? Stem + "-" + hashOf(*Record) + ".img" : "";
      Opened && Record && !Folder.empty() && !fs::rename(NewImage, Kept) &&
      !fs::rename(NewRecord, Stem + ".files"))
    tidy(Folder, Key, Kept);
  return Opened;
}

static void warnIfStale(const Image &G, StringRef Path) {
  fs::file_status Own, Other;
  if (G.Files.empty() || fs::status(Path, Own) || !fs::is_regular_file(Own))
    return;
  // The config of a TDL grammar is mostly in a folder of its own.
  for (StringRef Inner : {"", "ace"}) {
    auto PathOf = [&](const FileRecord &File) {
      llvm::SmallString<128> Whole(
          path::is_absolute(G.text(File.Name)) ? "" : path::parent_path(Path));
      path::append(Whole, path::is_absolute(G.text(File.Name)) ? "" : Inner,
                   G.text(File.Name));
      return Whole;
    };
    if (!fs::exists(PathOf(G.Files[0])))
      continue;
    for (const FileRecord &File : G.Files)
      if (auto Whole = PathOf(File);
          !fs::status(Whole, Other) &&
          Other.getLastModificationTime() > Own.getLastModificationTime()) {
        path::remove_dots(Whole, /*remove_dot_dot=*/true);
        llvm::WithColor::warning(llvm::errs(), "turun")
            << "'" << Path << "' is older than its source '" << Whole
            << "'; compile it again, or run 'turun " << PathOf(G.Files[0])
            << "'\n";
        break;
      }
    return;
  }
}

static bool isSource(StringRef Path) {
  if (!isGrammarPath(Path))
    return false;
  auto Beginning = fs::is_regular_file(Path)
                       ? llvm::MemoryBuffer::getFile(Path)
                       : std::error_code(ENOENT, std::generic_category());
  return !Beginning || !looksLikeImage((*Beginning)->getBuffer());
}

std::unique_ptr<Image> tug::openGrammar(StringRef Path, ExitCode &Code,
                                        bool MayBeOld) {
  bool IsSource = isSource(Path);
  Expected<std::unique_ptr<Image>> G =
      IsSource ? openSource(Path, Code) : Image::open(Path);
  if (!G) {
    Code = fail(G.takeError());
    return nullptr;
  }
  if (!IsSource && !MayBeOld)
    warnIfStale(**G, Path);
  return std::move(*G);
}
