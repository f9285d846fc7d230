//===- Rename.cpp - Giving a name up for another --------------------------===//

#include "Rename.h"
#include "tug/Support/Errors.h"
#include "tug/Support/Quoting.h"
#include "tug/Support/Unicode.h"

using namespace tug;
using namespace tug::lsp;

/// Names in use that no statement spells out, such as that of lists, show only
/// in a new check.
static Error checkAfter(const Snapshot &In, const Mention &Of,
                        ArrayRef<Replacement> Edits) {
  const Sources &Files = In.Grammar.sources();
  Overlay Texts;
  for (const auto &[File, Path] : In.Paths)
    Texts[Path] = File->Text;
  for (const Replacement &Each : llvm::reverse(Edits))
    Texts[In.pathOf(Each.Range)].replace(
        Each.Range.Begin - Files.place(Each.Range.Begin).File->Base,
        Each.Range.End - Each.Range.Begin, Each.Text);
  std::shared_ptr<const Snapshot> After =
      Snapshot::take(In.Paths.at(&Files.root()), Texts);
  const CheckedGrammar &G = After->Grammar.grammar();
  if ((Of.Kind == SymbolKind::Type
           ? G.TypeIndex.count(Of.Name)
           : Of.Kind == SymbolKind::Feature && G.Features.count(Of.Name)) &&
      !Of.Name.equals_insensitive(Edits[0].Text))
    return makeError(
        "this name cannot be changed so: lists and strings are built on '" +
        Of.Name + "'");
  std::set<std::pair<uint32_t, bool>> Known;
  for (const Diagnostics::Report *Each : In.Grammar.diagnostics().reports())
    Known.emplace(Files.lineId(Each->Messages[0].Where), Each->IsError);
  for (const Diagnostics::Report *Each :
       After->Grammar.diagnostics().reports()) {
    const Diagnostics::Message &First = Each->Messages[0];
    // A name that is like another is the user's affair.
    if (!Known.count(
            {After->Grammar.sources().lineId(First.Where), Each->IsError}) &&
        !StringRef(First.Text)
             .contains(WarningOptions::name(Warning::FeatureTypo)) &&
        (Each->IsError || !In.Grammar.diagnostics().failed()))
      return makeError("this name cannot be changed so: " + First.Text);
  }
  return Error::success();
}

Expected<std::vector<Replacement>>
lsp::rename(const Snapshot &In, const Mention &Of, StringRef Given) {
  const Index &Names = In.Grammar.index();
  if (In.Grammar.diagnostics().isMuted() &&
      In.Grammar.grammar().Source.For != ast::Purpose::BrowsingPart)
    return makeError("the grammar has a malformed statement, which may use "
                     "this name too; mend that first");
  if (In.Grammar.definitions(Of).empty() && Of.Kind != SymbolKind::Tag)
    return makeError("'" + Of.Name +
                     "' is not declared in the grammar's files");
  if (Of.Kind == SymbolKind::Tag || Of.Kind == SymbolKind::Macro)
    Given.consume_front(Of.Kind == SymbolKind::Tag ? "#" : "@");
  if (Given.size() > 2 && Given.front() == '`' && Given.back() == '`')
    Given = Given.drop_front().drop_back();
  std::string Name = toNFC(Given);
  std::vector<Mention> All = Names.alike(Of);
  bool IsInTdl = llvm::any_of(
      All, [&](const Mention &Each) { return Names.isTdl(Each.Range); });
  bool IsOfTdl =
      llvm::any_of(In.Grammar.definitions(Of),
                   [&](SourceRange Range) { return Names.isTdl(Range); });
  if (isBlank(Name) || Name.find_first_of("\n\r") != std::string::npos ||
      (IsInTdl ? Name.find_first_of(" \t!\"#$%&'(),./:;<=>[]^|") !=
                     std::string::npos
               : splitAtSpace(Name).size() > 1))
    return makeError("'" + Name + "' is no name" + (IsInTdl ? " in TDL" : ""));
  // TDL's types are known in lower case, and its features in upper case.
  std::string Known = !IsOfTdl                         ? Name
                      : Of.Kind == SymbolKind::Type    ? StringRef(Name).lower()
                      : Of.Kind == SymbolKind::Feature ? StringRef(Name).upper()
                                                       : Name;
  if (std::vector<Mention> Others = Names.alike({Of.Kind, Known, Of.Range});
      !Others.empty() && Others[0].Range.Begin != All[0].Range.Begin &&
      (Of.Kind == SymbolKind::Tag ||
       !In.Grammar.definitions(Others[0]).empty()))
    return makeError("the name '" + Name + "' is taken");
  std::vector<Replacement> Edits;
  Edits.reserve(All.size());
  for (const Mention &Each : All)
    Edits.push_back(
        {Each.Range, Names.isTdl(Each.Range) ? Name : quoteName(Known)});
  if (Error E = checkAfter(In, Of, Edits))
    return E;
  return Edits;
}
