//===- AceGrammar.cpp - What an ACE config makes of TDL definitions -------===//

#include "Ancestry.h"
#include "Labels.h"
#include "MrsSettings.h"
#include "Roots.h"
#include "Spelling.h"
#include "TdlReader.h"
#include "WordSettings.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class AceGrammar {
public:
  AceGrammar(Loader &L, const SourceFile &Config)
      : L(L), Out(L.Out), Config(Config), Defs(L) {}
  void run();
  /// The file is no config, and is read for its types.
  void runOnPart();

private:
  const Setting *find(StringRef Key) const { return Defs.setting(Key); }
  ArrayRef<Name> values(StringRef Key) const { return Defs.values(Key); }
  StringRef typeName(StringRef Key, StringRef Default) const {
    return Defs.typeName(Key, Default);
  }
  std::vector<Name> features(StringRef Key) const {
    return Defs.features(values(Key));
  }
  SmallVector<const SourceFile *> files(StringRef Key);
  SmallVector<const SourceFile *> optionalFiles(StringRef Key,
                                                StringRef Beside = {});

  void addOptions(SourceRange Range);
  void addPaths(SourceRange Range);
  void addTagger();
  SmallVector<const SourceFile *> excusedFiles(StringRef Key);
  void readMeanings(SourceRange Range);
  void checkMissingFile();
  void addTypes();
  void checkRootFeatures();
  void extendType(TypeDecl &Decl, Definition &Source);
  void addInstances();
  RuleDecl &addRule(RuleDecl::Kind What, const Definition &Source,
                    std::vector<Term> Body);
  void addTokenizer();
  void addIrregulars();

  Loader &L;
  Grammar &Out;
  const SourceFile &Config;
  Definitions Defs;
};
} // namespace

SmallVector<const SourceFile *> AceGrammar::files(StringRef Key) {
  SmallVector<const SourceFile *> Files;
  for (const Name &Path : values(Key))
    if (const SourceFile *File =
            L.open(Path.Text, *find(Key)->File, Path.Range))
      Files.push_back(File);
  return Files;
}

/// Those that ACE goes on without. It looks for some beside the file of another
/// setting.
SmallVector<const SourceFile *> AceGrammar::optionalFiles(StringRef Key,
                                                          StringRef Beside) {
  SmallVector<const SourceFile *> Files;
  for (const Name &Path : values(Key)) {
    const SourceFile *File =
        find(Beside) ? L.openIfThere(Path.Text, *find(Beside)->File) : nullptr;
    if (File || (File = L.openOrWarn(Path.Text, *find(Key)->File, Path.Range)))
      Files.push_back(File);
  }
  return Files;
}

void AceGrammar::addOptions(SourceRange Range) {
  Out.setOption("top_type", typeName("top-type", "*top*"), Range);
  Out.setOption("list_type", typeName("list-type", "list"), Range);
  Out.setOption("cons_type", typeName("cons-type", "cons"), Range);
  Out.setOption("nil_type", typeName("null-type", "null"), Range);
  Out.setOption("cycles", "refuse", Range);
  Out.setOption("bare_entries", "refuse", Range);
  Out.setOption("case", "fold", Range);
  Out.setOption("drop", "everywhere", Range);
  Out.setOption("spelling_chains", "canonical", Range);
  Out.setOption("trees", "names", Range);
  // ACE's limit is one more than the longest chain.
  unsigned Limit = 7;
  for (const Name &Value : values("ortho-max-rules").take_front()) {
    if (Value.Text.getAsInteger(10, Limit) || Limit == 0)
      L.Diags.error(Value.Range, "expected a positive number of rules");
    Range = Value.Range;
  }
  Out.setOption("spelling_rules", Out.save(Twine(Limit - 1)), Range);
}

void AceGrammar::addPaths(SourceRange Range) {
  Out.PathLists.push_back({PathsDecl::Daughters, Range, {{{"ARGS", Range}}}});
  if (!values("orth-path").empty())
    Out.PathLists.push_back({PathsDecl::Spelling,
                             find("orth-path")->Key.Range,
                             {features("orth-path")}});

  // Configs are copied between grammars, and ACE passes over features it lacks.
  llvm::StringSet<> Known;
  for (const TypeDecl &Type : Out.Types)
    for (const Term &Feature : Type.Constraint.Parts)
      Known.insert(Feature.Text);
  if (!Known.count("ARGS"))
    llvm::erase_if(Out.PathLists, [](const PathsDecl &Decl) {
      return Decl.What == PathsDecl::Daughters;
    });
  for (auto [What, Key] :
       {std::pair(PathsDecl::Drop, "deleted-daughters"),
        std::pair(PathsDecl::Defer, "parsing-packing-restrictor")}) {
    PathsDecl Decl{What, Range, {}};
    for (const Name &Feature : features(Key))
      if (Known.count(Feature.Text))
        Decl.Paths.push_back({Feature});
    if (!Decl.Paths.empty())
      Out.PathLists.push_back(std::move(Decl));
  }
}

void AceGrammar::addTagger() {
  if (!Defs.isEnabled("english-pos-tagger") || !Defs.isEnabled("token-mapping"))
    return;
  SourceRange Range = find("english-pos-tagger")->Key.Range;
  if (values("post-model-path").empty())
    L.Diags.warning(
        Warning::Unsupported, Range,
        "tug has no tagger of its own, so the config has to name a model with "
        "'post-model-path'; counts may differ from ACE's");
  for (const SourceFile *Model : files("post-model-path"))
    L.readModel(ModelDecl::Tagger, *Model, Range);
}

/// Those that only meanings need.
SmallVector<const SourceFile *> AceGrammar::excusedFiles(StringRef Key) {
  for (const Name &Path : values(Key))
    L.Diags.excuse(Path.Range);
  SmallVector<const SourceFile *> Files = optionalFiles(Key);
  for (const SourceFile *File : Files)
    L.Diags.excuse(File->range(File->Text));
  return Files;
}

void AceGrammar::readMeanings(SourceRange Range) {
  for (auto [What, Key] :
       {std::pair(ModelDecl::Properties, "variable-property-mapping"),
        std::pair(ModelDecl::Ranking, "maxent-model")})
    if (SmallVector<const SourceFile *> Files = excusedFiles(Key);
        !Files.empty())
      L.readModel(What, *Files[0], find(Key)->Key.Range);
  for (const SourceFile *File : excusedFiles("generation-trigger-rules"))
    readDefinitions(L, *File, Range, TriggerStatus, Defs);
}

static size_t countUses(ArrayRef<Term> Body, StringRef Tag) {
  size_t Count = 0;
  for (const Term &Part : Body)
    walk(Part,
         [&](const Term &T) { Count += T.What == Term::Tag && T.Text == Tag; });
  return Count;
}

void AceGrammar::extendType(TypeDecl &Decl, Definition &Source) {
  if (!Decl.Constraint.Range)
    Decl.Constraint.Range = Source.Id.Range;
  std::vector<Term> &Features = Decl.Constraint.Parts;
  for (size_t I = 0; I < Source.Body.size(); ++I) {
    Term Part = Source.Body[I];
    if (Part.What == Term::Type) {
      Decl.Parents.push_back({Part.Text, Part.Range});
    } else if (Part.What == Term::Avm) {
      std::move(Part.Parts.begin(), Part.Parts.end(),
                std::back_inserter(Features));
    } else if (Part.What == Term::Conjunction) {
      llvm::append_range(Source.Body, Part.Parts);
    } else if (Part.What == Term::List && Part.Parts.empty()) {
      Decl.Parents.push_back({typeName("null-type", "null"), Part.Range});
    } else if (Part.What == Term::List || Part.What == Term::OpenList) {
      Decl.Parents.push_back({typeName("cons-type", "cons"), Part.Range});
      Features.push_back(
          compose(Term::Feature, "FIRST", Part.Range, Part.Parts[0]));
      Part.Parts.erase(Part.Parts.begin());
      bool OnlyTail = Part.What == Term::OpenList && Part.Parts.size() == 1;
      Features.push_back(compose(Term::Feature, "REST", Part.Range,
                                 OnlyTail ? Part.Parts[0] : Part));
    } else if (Part.What == Term::Tag &&
               countUses(Source.Body, Part.Text) > 1) {
      L.Diags.error(Part.Range, "this coreference makes the type cyclic");
    }
  }
}

/// A grammar can go without a file, but not without what it is made of.
void AceGrammar::checkMissingFile() {
  for (StringRef Status : {TypeStatus, StringRef("lex-entry")})
    if (Defs.MissingFile.Range &&
        llvm::none_of(Defs.All, [&](const Definition &Def) {
          return Def.Status.Text == Status;
        }))
      return L.Diags.error(Defs.MissingFile.Range,
                           "without '" + Defs.MissingFile.Text +
                               "', the grammar has no " +
                               (Status == TypeStatus ? "types" : "words"));
}

/// ACE makes every node of an instance well-typed but its root.
void AceGrammar::checkRootFeatures() {
  Ancestry Types(Out.Types);
  for (RuleDecl &Decl : Out.Rules) {
    if (Decl.Mother.What != Term::Conjunction ||
        Types.ancestors(Decl.Mother, /*Direct=*/true).empty())
      continue;
    for (Term &Part : Decl.Mother.Parts)
      llvm::erase_if(Part.Parts, [&](const Term &Feature) {
        if (Part.What != Term::Avm ||
            Types.features(Decl.Mother).count(Feature.Text))
          return false;
        std::optional<bool> Fits = Types.canHave(Decl.Mother, Feature.Text);
        if (Fits)
          L.Diags.warning(
              Warning::Ace, Feature.Range,
              "feature '" + Feature.Text +
                  "' is not appropriate for the type of this instance; " +
                  (*Fits ? "tug gives it the subtype that has the feature, and "
                           "ACE does not"
                         : "as in ACE, it has no effect"));
        return Fits == false;
      });
  }
}

void AceGrammar::addTypes() {
  for (Definition &Def : Defs.All) {
    if (Def.Status.Text != TypeStatus)
      continue;
    Out.Types.push_back({{Out.save(Def.Id.Text.lower()), Def.Id.Range}});
    extendType(Out.Types.back(), Def);
    Def.Body = {};
  }
}

RuleDecl &AceGrammar::addRule(RuleDecl::Kind What, const Definition &Source,
                              std::vector<Term> Body) {
  RuleDecl &Decl = Out.Rules.emplace_back();
  Decl.What = What;
  Decl.Range = Source.Range;
  Decl.Mother = Body.empty() ? Term{Term::Avm, {}, Source.Id.Range}
                             : conjoin(std::move(Body), Source.Id.Range);
  return Decl;
}

static std::optional<RuleDecl::Kind> kindOf(StringRef Status) {
  return llvm::StringSwitch<std::optional<RuleDecl::Kind>>(Status)
      .Cases("lex-entry", "generic-lex-entry", RuleDecl::Word)
      .Case("token-mapping-rule", RuleDecl::Map)
      .Case("lexical-filtering-rule", RuleDecl::Filter)
      .Case(IdiomStatus, RuleDecl::Idiom)
      .Case(TriggerStatus, RuleDecl::Trigger)
      .Case(RespellStatus, RuleDecl::Respell)
      .Case("rule", RuleDecl::Phrase)
      .Case("lex-rule", RuleDecl::Lexical)
      .Default(std::nullopt);
}

void AceGrammar::addInstances() {
  llvm::StringSet<> Warned, RuleNames;
  for (Definition &Def : Defs.All) {
    StringRef Status = Def.Status.Text;
    std::optional<RuleDecl::Kind> What = kindOf(Status);
    if (Def.Affix.Range && (!What || What >= RuleDecl::Word))
      L.Diags.warning(Warning::Ace, std::exchange(Def.Affix, {}).Range,
                      "only a lexical rule can have an affix; as in ACE, this "
                      "one is passed over");
    bool IsKnown =
        What || Status.contains("root") || Status.contains("label") ||
        llvm::is_contained(
            ArrayRef<StringRef>{NoStatus, TypeStatus, PlainStatus}, Status);
    if (!IsKnown && Warned.insert(Status).second)
      L.Diags.warning(Warning::Ace, Def.Status.Range,
                      "as in ACE, instances of the status '" + Status +
                          "' take no part in parsing");
    if (!What || (What == RuleDecl::Map && !Defs.isEnabled("token-mapping")))
      continue;
    RuleDecl &Decl = addRule(*What, Def, std::move(Def.Body));
    Decl.Id = Def.Id;
    if (What == RuleDecl::Respell)
      L.Diags.excuse(Def.Range);
    if (Status == "generic-lex-entry")
      Decl.For = RuleDecl::Generic;
    // A rule and a lexical rule may have one name in TDL, but not in .tug; and
    // so may two kinds of entry.
    while (What < RuleDecl::Word ? !RuleNames.insert(Decl.Id.Text).second
                                 : Decl.For == RuleDecl::Generic &&
                                       Defs.find("lex-entry", Decl.Id.Text))
      Decl.Id.Text = Out.save(Decl.Id.Text + "'");
    if (Def.Affix.Range)
      addAffix(L, Def.Affix, Decl);
  }
}

void AceGrammar::addTokenizer() {
  SmallVector<const SourceFile *> Modules =
      optionalFiles("preprocessor-modules", "preprocessor");
  for (const SourceFile *File : files("preprocessor"))
    readRepp(L, *File, Modules);
}

void AceGrammar::addIrregulars() {
  ArrayRef<Name> Suffix = values("irregular-form-rule-suffix");
  SmallVector<const SourceFile *> Tables = optionalFiles("irregular-forms");
  if (values("irregular-forms").empty())
    if (const SourceFile *Default = L.openIfThere(
            "../irregs.tab",
            *find(find("irregular-forms") ? "irregular-forms" : "grammar-top")
                 ->File))
      Tables.push_back(Default);
  for (const SourceFile *Table : Tables)
    addIrregularForms(L, *Table, Suffix.empty() ? "" : Suffix[0].Text);
}

void AceGrammar::run() {
  size_t ErrorsBefore = L.Diags.numErrors();
  readDefinitions(L, Config, {}, ConfigStatus, Defs);
  if (!find("grammar-top")) {
    L.Diags.error(Config.range(0, 0),
                  "this is not an ACE config: it has no 'grammar-top'; a TDL "
                  "grammar is compiled from its config file");
    return;
  }
  SourceRange Range = find("grammar-top")->Key.Range;
  for (const SourceFile *Top : files("grammar-top")) {
    readDefinitions(L, *Top, Range, NoStatus, Defs);
    // Nearly all configs are called 'config'.
    if (&Config == &L.Files.root())
      (Out.Title = llvm::sys::path::stem(Top->Name)).consume_back("-pet");
  }
  for (const SourceFile *File : optionalFiles("parse-node-labels"))
    readDefinitions(L, *File, Range, LabelStatus, Defs);
  if (!values("non-idiom-root").empty())
    for (const SourceFile *File : optionalFiles("idiom-rules"))
      readDefinitions(L, *File, Range, IdiomStatus, Defs);
  addTokenizer();
  addTagger();
  readMeanings(Range);
  checkMissingFile();
  if (L.Diags.numErrors() == ErrorsBefore)
    Defs.finish();
  if (L.Diags.numErrors() != ErrorsBefore) {
    if (!Out.isBrowsed())
      return;
    L.Diags.mute();
    Defs.finish();
  }

  addOptions(Range);
  addTypes();
  addPaths(Range);
  for (const Name &Set : Defs.LetterSets)
    addLetterSet(Set, Out);
  addRoots(L, Defs, Config);
  addInstances();
  checkRootFeatures();
  SmallVector<const SourceFile *> Ignored;
  for (StringRef Key : {"generation-ignore-signs", "generation-ignore-lexemes",
                        "generation-ignore-rules"})
    Ignored.append(excusedFiles(Key));
  addMrsSettings(L, Defs, Ignored);
  addWordSettings(L, Defs);
  addLabels(L, Defs, features("label-path"));
  addIrregulars();
}

void AceGrammar::runOnPart() {
  readDefinitions(L, Config, {}, TypeStatus, Defs);
  L.Diags.mute();
  Defs.finish();
  addOptions({});
  addTypes();
}

void tug::readAceConfig(Loader &L, const SourceFile &File) {
  if (L.Out.For == Purpose::BrowsingPart)
    return AceGrammar(L, File).runOnPart();
  AceGrammar(L, File).run();
}
