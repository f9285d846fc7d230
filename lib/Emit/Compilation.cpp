//===- Compilation.cpp - One run of the compiler --------------------------===//

#include "tug/Emit/Compilation.h"
#include "tug/Emit/ImageWriter.h"
#include "tug/Emit/SourceArchive.h"
#include "tug/Image/Container.h"
#include "tug/Lints/Lints.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Files.h"
#include "tug/Support/Limits.h"
#include "tug/Syntax/Loader.h"
#include "tug/Tuning/Tuning.h"
#include "llvm/Support/FileSystem.h"

using namespace tug;

Compilation::Compilation(Sources Input, const WarningOptions &Warnings)
    : Files(std::move(Input)), Diags(Files, Warnings), Checked(Source, Files) {}

Expected<std::unique_ptr<Compilation>>
Compilation::open(StringRef Path, const WarningOptions &Warnings) {
  // Images can be larger than any one source.
  bool MayBeImage =
      !isGrammarPath(Path) && llvm::sys::fs::is_regular_file(Path);
  Expected<std::string> Bytes =
      readFile(Path, MayBeImage ? size_t(NoIndex) / 4 : limits::FileBytes);
  if (!Bytes)
    return makeError("cannot read '" + Path +
                     "': " + toString(Bytes.takeError()));
  if (!looksLikeImage(*Bytes) && !Path.endswith(".img")) {
    if (!isGrammarPath(Path))
      return makeError(
          "cannot tell the language of '" + Path + "': " +
          (Bytes->find('\0') == std::string::npos
               ? ""
               : "it is a binary file but no image, and ") +
          "a grammar's name ends in .tug, .cfg, .fcfg, .pcfg or .tdl");
    return std::make_unique<Compilation>(Sources(Path, std::move(*Bytes)),
                                         Warnings);
  }
  Expected<Container> Parts = readContainer(*Bytes, Path);
  if (!Parts)
    return Parts.takeError();
  std::optional<std::vector<StoredFile>> Archive =
      unpackSources(Parts->Sections[0]);
  if (!Archive)
    return damagedImage(Path, "the sources stored in it cannot be read");
  auto Result =
      std::make_unique<Compilation>(Sources(std::move(*Archive)), Warnings);
  Result->FromImage = true;
  return Result;
}

bool Compilation::check(bool NeedsStart) {
  loadGrammar(Files, Diags, Source);
  if (Diags.numErrors()) {
    if (!Source.isBrowsed())
      return false;
    Diags.mute();
  }
  checkGrammar(Checked, Diags);
  if (!Diags.numErrors() && !Diags.isMuted()) {
    tuneGrammar(Checked);
    lintGrammar(Checked, Diags);
  }
  if (NeedsStart && llvm::none_of(Source.Rules, [](const ast::RuleDecl &Decl) {
        return Decl.What == ast::RuleDecl::Start;
      }))
    Diags.error(
        {},
        "the grammar has no 'start' statement, so nothing could be a sentence");
  return !Diags.failed();
}

std::string Compilation::emitImage() { return writeImage(Checked); }
