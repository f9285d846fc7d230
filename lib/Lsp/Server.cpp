//===- Server.cpp - A language server for .tug and TDL --------------------===//

#include "tug/Lsp/Server.h"
#include "Positions.h"
#include "Requests.h"
#include "tug/Support/Files.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/Path.h"

using namespace tug;
using namespace tug::lsp;

namespace {
class Server {
public:
  Server(int In, raw_ostream &Out) : Client(In, Out) {}
  bool run();

private:
  enum ErrorCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    NotInitialized = -32002,
    RequestFailed = -32803
  };
  void refuse(const Json &Id, ErrorCode Code, const std::string &Message) {
    Client.send(
        {{"id", Id}, {"error", {{"code", Code}, {"message", Message}}}});
  }
  Json initialize(const Json &Params);
  void answer(const Json &Id, const std::string &Method, const Json &Params);
  void hear(StringRef Method, const Json &Params);
  void publish();
  void workUntilInput();

  Channel Client;
  Workspace Files;
  /// For the open files, by their paths.
  std::map<std::string, std::string> Uris;
  std::map<std::string, uint32_t> Versions;
  Requests Answers{Files, Uris};
  /// The diagnostics that the editor has, and the files that it has changed
  /// since.
  std::map<std::string, Json> Published;
  std::set<std::string> Touched;
  bool IsInitialized = false, IsShutDown = false, OwesDiagnostics = false;
};
} // namespace

Json Server::initialize(const Json &Params) {
  IsInitialized = true;
  std::string Folder = pathOf(textOf(field(Params, "rootUri")));
  const Json &Named = field(field(Params, "initializationOptions"), "grammar");
  // A single value counts as a list of one.
  for (const Json &Each : Named)
    if (std::string Path = textOf(Each); isGrammarPath(Path))
      Files.Preferred.push_back(
          realPath(llvm::sys::path::is_absolute(Path) || Folder.empty()
                       ? Path
                       : Folder + "/" + Path));
  Json Capabilities = Json::parse(R"({
    "positionEncoding": "utf-16",
    "textDocumentSync": {"openClose": true, "change": 1, "save": true},
    "completionProvider": {"triggerCharacters": ["[", ".", "@", "#"]},
    "definitionProvider": true, "referencesProvider": true, "documentHighlightProvider": true,
    "hoverProvider": true, "documentSymbolProvider": true, "workspaceSymbolProvider": true,
    "renameProvider": {"prepareProvider": true}})");
  return {{"capabilities", std::move(Capabilities)},
          {"serverInfo", {{"name", "tug-lsp"}, {"version", TUG_VERSION}}}};
}

void Server::answer(const Json &Id, const std::string &Method,
                    const Json &Params) {
  if (IsShutDown)
    return refuse(Id, InvalidRequest, "the server has been shut down");
  if (Method == "initialize")
    return Client.send({{"id", Id}, {"result", initialize(Params)}});
  if (!IsInitialized)
    return refuse(Id, NotInitialized,
                  "the first request has to be 'initialize'");
  if (IsShutDown = Method == "shutdown"; IsShutDown) {
    Files.settle();
    publish();
    return Client.send({{"id", Id}, {"result", nullptr}});
  }
  std::optional<Expected<Json>> Answer = Answers.answer(Method, Params);
  publish();
  if (!Answer)
    return refuse(Id, MethodNotFound, "there is no method '" + Method + "'");
  if (!*Answer)
    return refuse(Id, RequestFailed, toString(Answer->takeError()));
  Client.send({{"id", Id}, {"result", std::move(**Answer)}});
}

void Server::hear(StringRef Method, const Json &Params) {
  const Json &Document = field(Params, "textDocument");
  std::string Uri = textOf(field(Document, "uri")), Path = pathOf(Uri);
  bool IsOpen = Files.texts().count(Path);
  OwesDiagnostics = true;
  if (Method == "textDocument/didSave" ||
      Method == "workspace/didChangeWatchedFiles") {
    Files.invalidate();
  } else if (Method == "textDocument/didClose" && IsOpen) {
    Files.setText(Path, std::nullopt);
    Versions.erase(Path);
  } else if (Method == "textDocument/didOpen" &&
             (isGrammarPath(Path) ||
              StringRef(Path).endswith_insensitive(".mtr"))) {
    Uris[Path] = Uri;
    Files.invalidate();
    Files.setText(Path, textOf(field(Document, "text")));
  } else if (Method == "textDocument/didChange" && IsOpen) {
    std::string Text = Files.texts().at(Path);
    for (const Json &Change : field(Params, "contentChanges")) {
      const Json &Range = field(Change, "range");
      size_t Begin = offsetOf(Text, field(Range, "start")),
             End = Range.is_object() ? offsetOf(Text, field(Range, "end"))
                                     : Text.size();
      Text.replace(Begin, std::max(Begin, End) - Begin,
                   textOf(field(Change, "text")));
    }
    Files.setText(Path, std::move(Text));
  } else {
    return;
  }
  if (Files.texts().count(Path))
    Touched.insert(Path);
  if (Files.texts().count(Path) && field(Document, "version").is_number())
    Versions[Path] = numberOf(field(Document, "version"));
}

/// Only what is up to date is published.
void Server::publish() {
  if (Files.isChecking() || Files.isOutOfDate() ||
      !std::exchange(OwesDiagnostics, false))
    return;
  std::map<std::string, Json> Now = Answers.diagnostics();
  for (const std::string &Path : llvm::make_first_range(Published))
    Now.try_emplace(Path, Json::array());
  for (const std::string &Path : Touched)
    Now.try_emplace(Path, Json::array());
  for (const auto &[Path, Found] : Now) {
    if (Found == Published[Path] && !Touched.count(Path))
      continue;
    Json Params{{"uri", Answers.uri(Path)}, {"diagnostics", Found}};
    if (Versions.count(Path))
      Params["version"] = Versions[Path];
    Client.send({{"method", "textDocument/publishDiagnostics"},
                 {"params", std::move(Params)}});
  }
  Published = std::move(Now);
  Touched.clear();
}

void Server::workUntilInput() {
  // Keys that come faster than this are not checked one by one.
  constexpr int PauseMilliseconds = 30;
  while (!IsShutDown && (Files.isChecking() || Files.isOutOfDate())) {
    if (Client.await(Files.isChecking() ? 0 : PauseMilliseconds))
      return;
    if (Files.isChecking())
      Files.endCheck(std::chrono::milliseconds(5));
    else
      Files.beginCheck();
  }
  if (!IsShutDown)
    publish();
}

bool Server::run() {
  for (std::optional<Json> Message; (Message = Client.receive());
       workUntilInput()) {
    const Json &Id = field(*Message, "id");
    std::string Method = textOf(field(*Message, "method"));
    if (Message->is_discarded())
      refuse(nullptr, ParseError,
             "this message is no JSON, or is over the limit on its size");
    else if (!Message->is_object() || Id.is_structured())
      refuse(nullptr, InvalidRequest,
             "a message is an object, and its id a number or a string");
    else if (Method == "exit")
      break;
    else if (!Id.is_null() && !Message->contains("result") &&
             !Message->contains("error"))
      answer(Id, Method, field(*Message, "params"));
    else if (IsInitialized)
      hear(Method, field(*Message, "params"));
  }
  return IsShutDown;
}

bool tug::serveLanguage(int In, raw_ostream &Out) {
  return Server(In, Out).run();
}
