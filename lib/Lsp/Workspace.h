//===- Workspace.h - The open files, and the grammars they are in ---------===//

#ifndef TUG_LIB_LSP_WORKSPACE_H
#define TUG_LIB_LSP_WORKSPACE_H

#include "tug/Browse/Browser.h"
#include <future>
#include <set>

namespace tug::lsp {

/// A grammar as its texts stood at some time.
struct Snapshot {
  /// \p Root is a real path, and \p Texts has those that need not be read.
  static std::shared_ptr<const Snapshot> take(const std::string &Root,
                                              const Overlay &Texts);
  /// Null if the grammar has not read that file.
  const SourceFile *find(StringRef Path) const;
  const std::string &pathOf(SourceRange Range) const {
    return Paths.at(Grammar.sources().place(Range.Begin).File);
  }
  bool dependsOn(StringRef Path) const {
    return find(Path) || Missing.count(Path.str());
  }

  Browser Grammar;
  std::map<const SourceFile *, std::string> Paths = {};
  std::set<std::string> Missing = {};
};

class Workspace {
public:
  /// The grammars that the user has named, which come before any that is found.
  std::vector<std::string> Preferred;

  /// With nothing, the file is closed.
  void setText(const std::string &Path, std::optional<std::string> Text);
  const Overlay &texts() const { return Texts; }
  /// Says that any file may have changed on the disk.
  void invalidate();

  bool isOutOfDate() const;
  bool isChecking() const { return Job.valid(); }
  /// Begins to check one grammar that is out of date, on a thread of its own.
  void beginCheck();
  /// Takes its result, if that comes within the time.
  bool endCheck(std::chrono::milliseconds Wait);
  /// Brings all up to date.
  void settle();

  /// The grammar that an open file is part of, as it was last checked; or null.
  const Snapshot *grammarOf(const std::string &Path) const;
  /// By their roots.
  const std::map<std::string, std::shared_ptr<const Snapshot>> &
  grammars() const {
    return Grammars;
  }

private:
  std::string findRoot(const std::string &Path) const;
  void dropUnused();

  Overlay Texts;
  /// For each open file that has been given one.
  std::map<std::string, std::string> Roots;
  std::map<std::string, std::shared_ptr<const Snapshot>> Grammars;
  /// The roots that have to be checked again, and the files that have changed
  /// since a check began.
  std::set<std::string> Stale, Changed;
  std::string JobRoot;
  std::future<std::shared_ptr<const Snapshot>> Job;
};

} // namespace tug::lsp

#endif // TUG_LIB_LSP_WORKSPACE_H
