//===- Requests.cpp - The answers to what an editor asks ------------------===//

#include "Requests.h"
#include "Completion.h"
#include "Positions.h"
#include "Rename.h"
#include "tug/Support/Errors.h"
#include "llvm/ADT/StringSwitch.h"

using namespace tug;
using namespace tug::lsp;

std::string Requests::uri(const std::string &Path) const {
  return Uris.count(Path) ? Uris.at(Path) : uriOf(Path);
}

bool Requests::hasMark(const std::string &Path) const {
  return Files.texts().count(Path) &&
         Files.texts().at(Path).starts_with("\xEF\xBB\xBF");
}

Json Requests::range(const Snapshot &In, SourceRange Range) const {
  return toRange(In.Grammar.sources(), hasMark(In.pathOf(Range)), Range);
}

Json Requests::location(const Snapshot &In, SourceRange Range) const {
  return {{"uri", uri(In.pathOf(Range))}, {"range", range(In, Range)}};
}

std::map<std::string, Json> Requests::diagnostics() const {
  std::map<std::string, Json> All;
  for (const auto &In : llvm::make_second_range(Files.grammars())) {
    std::map<std::string, Json> Own;
    for (const Diagnostics::Report *Report :
         In->Grammar.diagnostics().reports()) {
      const Diagnostics::Message &First = Report->Messages[0];
      SourceRange Where =
          First.Where ? First.Where : In->Grammar.sources().root().range(0, 0);
      Json New{{"range", range(*In, Where)},
               {"severity", Report->IsError ? 1 : 2},
               {"source", "tug"},
               {"message", First.Text}};
      for (const Diagnostics::Message &Note :
           llvm::drop_begin(Report->Messages))
        New["relatedInformation"].push_back(
            {{"location", location(*In, Note.Where)}, {"message", Note.Text}});
      // An open file has the diagnostics of its own grammar alone.
      if (const Snapshot *Its = Files.grammarOf(In->pathOf(Where));
          !Its || Its == In.get())
        Own[In->pathOf(Where)].push_back(std::move(New));
    }
    All.merge(Own);
  }
  return All;
}

// The protocol's numbers, in the order of SymbolKind.
static constexpr int OutlineKinds[] = {5, 8, 12, 14, 6, 15, 13},
                     CompletionKinds[] = {7, 5, 3, 21, 2, 12, 6},
                     KeywordKind = 14;

/// This is asked at each key, so it makes do with the grammar as it was last
/// checked.
Json Requests::completion(const std::string &Path, const Json &Position) {
  if (!Files.grammarOf(Path))
    Files.settle();
  Json Items = Json::array();
  if (const Snapshot *In = Files.grammarOf(Path)) {
    StringRef Text = Files.texts().at(Path),
              Before = Text.take_front(offsetOf(Text, Position));
    Proposals Found = complete(In->Grammar, Before,
                               !StringRef(Path).endswith_insensitive(".tug"));
    size_t Line = numberOf(field(Position, "line")),
           End = unitsIn(Before.substr(Before.find_last_of("\r\n") + 1));
    // Editors have their own ideas of where a name begins.
    Json Range{{"start",
                {{"line", Line},
                 {"character", End - std::min(End, unitsIn(Found.Begun))}}},
               {"end", {{"line", Line}, {"character", End}}}};
    for (const Proposal &Each : Found.Items)
      Items.push_back(
          {{"label", Each.Text},
           {"kind", Each.Kind ? CompletionKinds[raw(*Each.Kind)] : KeywordKind},
           {"detail", Each.Detail},
           {"sortText", std::to_string(1'000'000 + Items.size())},
           {"textEdit", {{"range", Range}, {"newText", Each.Text}}}});
  }
  return {{"isIncomplete", false}, {"items", std::move(Items)}};
}

Json Requests::symbols(const Json &Query) const {
  constexpr size_t MaxSymbols = 1000;
  std::string Part = textOf(Query);
  Json Found = Json::array();
  for (const auto &In : llvm::make_second_range(Files.grammars()))
    for (const Declaration &Each : In->Grammar.index().declarations())
      if (Found.size() < MaxSymbols && !Each.Title.empty() &&
          StringRef(Each.Title).contains_insensitive(Part))
        Found.push_back({{"name", Each.Title},
                         {"kind", OutlineKinds[raw(Each.Kind)]},
                         {"location", location(*In, Each.Range)}});
  return Found;
}

Expected<Json> Requests::definition(const Target &At) const {
  Json Found = Json::array();
  for (SourceRange Each : At.Name ? At.In.Grammar.definitions(*At.Name)
                                  : std::vector<SourceRange>())
    Found.push_back(location(At.In, Each));
  for (auto [Where, File] : At.In.Grammar.grammar().Source.Includes)
    if (Found.empty() && Where.Begin <= At.Position && At.Position < Where.End)
      Found.push_back(location(At.In, File->range(0, 0)));
  return Found;
}

Expected<Json> Requests::references(const Target &At) const {
  Json Found = Json::array();
  if (!At.Name)
    return Found;
  std::vector<SourceRange> Skipped;
  if (field(field(At.Params, "context"), "includeDeclaration") == false)
    Skipped = At.In.Grammar.definitions(*At.Name);
  for (const Mention &Each : At.In.Grammar.index().alike(*At.Name))
    if (llvm::none_of(Skipped, [&](SourceRange Range) {
          return Range.Begin == Each.Range.Begin;
        }))
      Found.push_back(location(At.In, Each.Range));
  return Found;
}

static bool isIn(const SourceFile &File, SourceRange Range) {
  return File.Base <= Range.Begin &&
         Range.Begin <= File.Base + File.Text.size();
}

Expected<Json> Requests::highlights(const Target &At) const {
  Json Found = Json::array();
  for (const Mention &Each :
       At.Name ? At.In.Grammar.index().alike(*At.Name) : std::vector<Mention>())
    if (isIn(At.File, Each.Range))
      Found.push_back({{"range", range(At.In, Each.Range)}});
  return Found;
}

Expected<Json> Requests::hover(const Target &At) const {
  const Browser &Grammar = At.In.Grammar;
  bool IsNamed = At.Name && At.Name->Kind != SymbolKind::Tag;
  std::string Text =
      IsNamed ? Grammar.show(At.Name->Kind, At.Name->Name, Browser::Brief)
              : Grammar.showStatement(At.Position, Browser::Brief);
  if (Text.empty())
    return Json();
  // No name in it can end the block.
  std::string Fence = "```";
  while (StringRef(Text).contains(Fence))
    Fence += '`';
  Json Shown{
      {"contents",
       {{"kind", "markdown"}, {"value", Fence + "tug\n" + Text + Fence}}}};
  if (At.Name)
    Shown["range"] = range(At.In, At.Name->Range);
  return Shown;
}

Expected<Json> Requests::outline(const Target &At) const {
  Json Found = Json::array();
  for (const Declaration &Each : At.In.Grammar.index().declarations())
    if (isIn(At.File, Each.Range))
      Found.push_back(
          {{"name", StringRef(Each.Title).trim().empty() ? Each.Keyword.str()
                                                         : Each.Title},
           {"detail", Each.Keyword.str()},
           {"kind", OutlineKinds[raw(Each.Kind)]},
           {"range", range(At.In, Each.Range)},
           {"selectionRange",
            range(At.In, Each.Id.Range ? Each.Id.Range : Each.Range)}});
  return Found;
}

Expected<Json> Requests::prepareRename(const Target &At) const {
  return At.Name ? range(At.In, At.Name->Range) : Json();
}

Expected<Json> Requests::rename(const Target &At) const {
  if (!At.Name)
    return makeError("there is no name here");
  Expected<std::vector<Replacement>> Edits =
      lsp::rename(At.In, *At.Name, textOf(field(At.Params, "newName")));
  if (!Edits)
    return Edits.takeError();
  Json Changes = Json::object();
  for (const Replacement &Each : *Edits)
    Changes[uri(At.In.pathOf(Each.Range))].push_back(
        {{"range", range(At.In, Each.Range)}, {"newText", Each.Text}});
  return Json{{"changes", std::move(Changes)}};
}

std::optional<Expected<Json>> Requests::answer(StringRef Method,
                                               const Json &Params) {
  std::string Path =
      pathOf(textOf(field(field(Params, "textDocument"), "uri")));
  if (Method == "textDocument/completion")
    return completion(Path, field(Params, "position"));
  auto Handler =
      llvm::StringSwitch<Expected<Json> (Requests::*)(const Target &) const>(
          Method)
          .Case("textDocument/definition", &Requests::definition)
          .Case("textDocument/references", &Requests::references)
          .Case("textDocument/documentHighlight", &Requests::highlights)
          .Case("textDocument/hover", &Requests::hover)
          .Case("textDocument/documentSymbol", &Requests::outline)
          .Case("textDocument/prepareRename", &Requests::prepareRename)
          .Case("textDocument/rename", &Requests::rename)
          .Default(nullptr);
  if (!Handler && Method != "workspace/symbol")
    return std::nullopt;
  // An edit must not be made to what a file no longer holds.
  if (Handler == &Requests::rename)
    Files.invalidate();
  Files.settle();
  if (!Handler)
    return symbols(field(Params, "query"));
  const Snapshot *In = Files.grammarOf(Path);
  for (const auto &Other : llvm::make_second_range(Files.grammars()))
    In = !In && Other->find(Path) ? Other.get() : In;
  const SourceFile *File = In ? In->find(Path) : nullptr;
  if (!File)
    return Json();
  uint32_t Position = toSource(*File, hasMark(Path), field(Params, "position"));
  const Mention *Name = In->Grammar.index().mentionAt(Position);
  return (this->*Handler)({*In, *File, Position,
                           Name && isIn(*File, Name->Range) ? Name : nullptr,
                           Params});
}
