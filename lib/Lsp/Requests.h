//===- Requests.h - The answers to what an editor asks ----------*- C++ -*-===//

#ifndef TUG_LIB_LSP_REQUESTS_H
#define TUG_LIB_LSP_REQUESTS_H

#include "Channel.h"
#include "Workspace.h"

namespace tug::lsp {

class Requests {
public:
  /// \p Uris has the editor's names for the open files.
  Requests(Workspace &Files, const std::map<std::string, std::string> &Uris)
      : Files(Files), Uris(Uris) {}

  /// Nothing if there is no such method.
  std::optional<Expected<Json>> answer(StringRef Method, const Json &Params);
  /// The diagnostics of all files that have any, by their paths.
  std::map<std::string, Json> diagnostics() const;
  std::string uri(const std::string &Path) const;

private:
  /// What a request is about.
  struct Target {
    const Snapshot &In;
    const SourceFile &File;
    uint32_t Position;
    /// Null if no name is there.
    const Mention *Name;
    const Json &Params;
  };
  bool hasMark(const std::string &Path) const;
  Json range(const Snapshot &In, SourceRange Range) const;
  Json location(const Snapshot &In, SourceRange Range) const;

  Json completion(const std::string &Path, const Json &Position);
  Json symbols(const Json &Query) const;
  Expected<Json> definition(const Target &At) const;
  Expected<Json> references(const Target &At) const;
  Expected<Json> highlights(const Target &At) const;
  Expected<Json> hover(const Target &At) const;
  Expected<Json> outline(const Target &At) const;
  Expected<Json> prepareRename(const Target &At) const;
  Expected<Json> rename(const Target &At) const;

  Workspace &Files;
  const std::map<std::string, std::string> &Uris;
};

} // namespace tug::lsp

#endif // TUG_LIB_LSP_REQUESTS_H
