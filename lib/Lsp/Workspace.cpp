//===- Workspace.cpp - The open files, and the grammars they are in -------===//

#include "Workspace.h"
#include "tug/Support/Files.h"
#include "tug/Syntax/Loader.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace tug;
using namespace tug::lsp;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

static std::string textAt(const std::string &Path, const Overlay &Texts) {
  if (auto It = Texts.find(Path); It != Texts.end())
    return It->second;
  return fs::is_regular_file(Path)
             ? llvm::expectedToOptional(readSourceFile(Path)).getValueOr("")
             : "";
}

static bool isTdlPath(StringRef Path) {
  return Path.endswith_insensitive(".tdl") || Path.endswith_insensitive(".mtr");
}

/// A config may also have its settings from another.
static bool isConfig(StringRef Path, StringRef Text) {
  return isTdlPath(Path) &&
         (path::stem(Path).contains_insensitive("config") ||
          llvm::any_of(llvm::split(Text, '\n'), [](StringRef Line) {
            return Line.ltrim().startswith_insensitive("grammar-top");
          }));
}

std::shared_ptr<const Snapshot> Snapshot::take(const std::string &Root,
                                               const Overlay &Texts) {
  WarningOptions Warnings;
  Warnings.apply("all");
  std::string Text = textAt(Root, Texts);
  bool IsPart = isTdlPath(Root) && !isConfig(Root, Text);
  auto Result = std::make_shared<Snapshot>(
      Snapshot{{std::make_unique<Compilation>(
                    Sources(Root, std::move(Text), Texts), Warnings),
                /*NeedsStart=*/true,
                IsPart ? ast::Purpose::BrowsingPart : ast::Purpose::Browsing}});
  for (const SourceFile &File : Result->Grammar.sources().files())
    Result->Paths[&File] = realPath(File.Path);
  for (const std::string &Path : Result->Grammar.sources().missing())
    Result->Missing.insert(realPath(Path));
  return Result;
}

const SourceFile *Snapshot::find(StringRef Path) const {
  for (const auto &[File, Own] : Paths)
    if (Own == Path)
      return File;
  return nullptr;
}

/// How many files the grammar at \p Root reads, if \p Path is among them;
/// otherwise 0.
static size_t sizeIfReads(const std::string &Root, const std::string &Path,
                          const Overlay &Texts) {
  Sources Files(Root, textAt(Root, Texts), Texts);
  Diagnostics Diags(Files);
  ast::Grammar Source;
  loadGrammar(Files, Diags, Source);
  return llvm::any_of(Files.files(),
                      [&](const SourceFile &File) {
                        return realPath(File.Path) == Path;
                      })
             ? Files.files().size()
             : 0;
}

/// The files of \p Folder that may read others: 'config.tdl' first, then other
/// configs, then .tug files.
static std::vector<std::string> rootsIn(const Twine &Folder, bool WithConfigs,
                                        const Overlay &Texts) {
  constexpr size_t MaxFiles = 2000, MaxConfigBytes = 1 << 16;
  std::string Real = realPath(Folder.str());
  std::set<std::string> Paths;
  std::error_code Code;
  for (fs::directory_iterator It(Real, Code), End;
       It != End && !Code && Paths.size() < MaxFiles; It.increment(Code))
    Paths.insert(It->path());
  for (const std::string &Path : llvm::make_first_range(Texts))
    if (path::parent_path(Path) == Real)
      Paths.insert(Path);
  std::vector<std::string> Found;
  for (const std::string &Path : Paths)
    if (uint64_t Size = 0;
        StringRef(Path).endswith_insensitive(".tug")
            ? StringRef(textAt(Path, Texts)).contains("include")
            : WithConfigs && isTdlPath(Path) &&
                  (fs::file_size(Path, Size) || Size < MaxConfigBytes) &&
                  isConfig(Path, textAt(Path, Texts)))
      Found.push_back(realPath(Path));
  auto Rank = [](StringRef Path) {
    return path::filename(Path) == "config.tdl" ? 0 : isTdlPath(Path) ? 1 : 2;
  };
  llvm::stable_sort(
      Found, [&](StringRef X, StringRef Y) { return Rank(X) < Rank(Y); });
  return Found;
}

std::string Workspace::findRoot(const std::string &Path) const {
  constexpr unsigned MaxLevels = 4;
  for (const std::string &Root : Preferred)
    if (Grammars.count(Root) ? Grammars.at(Root)->find(Path) != nullptr
                             : sizeIfReads(Root, Path, Texts) > 0)
      return Root;
  for (const auto &[Root, Known] : Grammars)
    if (Root != Path && Known->find(Path) && !Stale.count(Root))
      return Root;
  bool IsTug = StringRef(Path).endswith_insensitive(".tug");
  if (isConfig(Path, textAt(Path, Texts)) &&
      StringRef(textAt(Path, Texts)).contains_insensitive("grammar-top"))
    return Path;
  // Of those that include it, the one that no other includes has most files.
  std::string Best = Path;
  size_t Most = 0;
  StringRef Folder = path::parent_path(Path);
  for (unsigned Level = 0; Level < MaxLevels && !Folder.empty();
       ++Level, Folder = path::parent_path(Folder))
    for (StringRef Inner : {"/ace", ""})
      for (const std::string &Root : rootsIn(Folder + Inner, !IsTug, Texts)) {
        size_t Size = Root == Path ? 0 : sizeIfReads(Root, Path, Texts);
        if (Size && isTdlPath(Root))
          return Root;
        if (Size > Most)
          std::tie(Best, Most) = std::pair(Root, Size);
      }
  return Best;
}

void Workspace::setText(const std::string &Path,
                        std::optional<std::string> Text) {
  bool IsSame =
      textAt(Path, Texts) == (Text ? *Text : textAt(Path, {})) &&
      (Texts.count(Path) ? fs::exists(Path) || Text : fs::exists(Path));
  if (Text) {
    Texts[Path] = std::move(*Text);
  } else {
    Texts.erase(Path);
    Roots.erase(Path);
  }
  if (!IsSame) {
    Changed.insert(Path);
    for (const auto &[Root, Known] : Grammars)
      if (Known->dependsOn(Path))
        Stale.insert(Root);
  }
  dropUnused();
}

void Workspace::invalidate() {
  for (const auto &[Root, Known] : Grammars) {
    const Sources &Files = Known->Grammar.sources();
    auto IsOld = [&, &Known = Known](const SourceFile &File) {
      return llvm::find_if(Files.stored(), [&](const StoredFile &Each) {
               return Each.Name == File.Name;
             })->Bytes != textAt(Known->Paths.at(&File), Texts);
    };
    if (llvm::any_of(Files.files(), IsOld) ||
        llvm::any_of(Known->Missing,
                     [](StringRef Path) { return fs::is_regular_file(Path); }))
      Stale.insert(Root);
  }
  // A file that stood alone may have been included since.
  std::erase_if(Roots, [&](const auto &Each) {
    return Each.first == Each.second && findRoot(Each.first) != Each.first;
  });
}

void Workspace::dropUnused() {
  auto IsUnused = [&](const std::string &Root) {
    return !llvm::is_contained(llvm::make_second_range(Roots), Root);
  };
  std::erase_if(Grammars,
                [&](const auto &Each) { return IsUnused(Each.first); });
  std::erase_if(Stale, IsUnused);
}

bool Workspace::isOutOfDate() const {
  return !Stale.empty() || Roots.size() < Texts.size();
}

void Workspace::beginCheck() {
  for (const std::string &Path : llvm::make_first_range(Texts))
    if (!Roots.count(Path))
      if (std::string Root = findRoot(Path);
          !Grammars.count(Roots[Path] = Root) || !Grammars[Root]->find(Path))
        Stale.insert(Root);
  dropUnused();
  if (Stale.empty())
    return;
  JobRoot = Stale.extract(Stale.begin()).value();
  Changed.clear();
  Job = std::async(std::launch::async, Snapshot::take, JobRoot, Texts);
}

bool Workspace::endCheck(std::chrono::milliseconds Wait) {
  if (Job.wait_for(Wait) != std::future_status::ready)
    return false;
  std::shared_ptr<const Snapshot> Old = Grammars[JobRoot],
                                  New = Grammars[JobRoot] = Job.get();
  if (llvm::any_of(Changed,
                   [&](StringRef Path) { return New->dependsOn(Path); }))
    Stale.insert(JobRoot);
  // A statement that is being typed may hide an include for the moment.
  std::erase_if(Roots, [&](const auto &Each) {
    return Each.second == JobRoot && Old && Old->find(Each.first) &&
           !New->find(Each.first) && !New->Grammar.diagnostics().isMuted();
  });
  for (auto &[Path, Root] : Roots)
    if (Path == Root && New->find(Path) &&
        isTdlPath(Path) == isTdlPath(JobRoot) &&
        !(Grammars.count(Root) && Root != JobRoot &&
          Grammars[Root]->find(JobRoot)))
      Root = JobRoot;
  dropUnused();
  return true;
}

void Workspace::settle() {
  while (isChecking() || isOutOfDate()) {
    if (isChecking())
      endCheck(std::chrono::seconds(1));
    else
      beginCheck();
  }
}

const Snapshot *Workspace::grammarOf(const std::string &Path) const {
  auto Root = Roots.find(Path);
  return Root != Roots.end() && Grammars.count(Root->second)
             ? Grammars.at(Root->second).get()
             : nullptr;
}
