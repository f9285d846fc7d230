//===- AceGrammar.cpp - What an ACE config makes of TDL definitions -------===//

#include "Tdl.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class AceGrammar {
public:
  AceGrammar(Loader &L, const SourceFile &Config)
      : L(L), Out(L.Out), Config(Config) {}
  void run();

private:
  const Setting *find(StringRef Key) const;
  ArrayRef<Name> values(StringRef Key) const {
    return find(Key) ? ArrayRef<Name>(find(Key)->Values) : llvm::None;
  }
  StringRef typeName(StringRef Key, StringRef Default) {
    return values(Key).empty() ? Default
                               : Out.save(values(Key)[0].Text.lower());
  }
  std::vector<Name> features(StringRef Key);
  SmallVector<const SourceFile *> files(StringRef Key);

  void addOptions(SourceRange Range);
  void addPaths(SourceRange Range);
  void warnOfSettings();
  void addTypes();
  void extendType(TypeDecl &Decl, Definition &Source);
  void addInstances();
  RuleDecl &addRule(RuleDecl::Kind What, const Definition &Source,
                    std::vector<Term> Body);
  void addRoots();
  void addLabels();
  void addTokenizer();

  Loader &L;
  Grammar &Out;
  const SourceFile &Config;
  std::vector<Setting> Settings;
  Definitions Defs;
};
} // namespace

const Setting *AceGrammar::find(StringRef Key) const {
  auto It = llvm::find_if(llvm::reverse(Settings),
                          [&](const Setting &S) { return S.Key.Text == Key; });
  return It == Settings.rend() ? nullptr : &*It;
}

std::vector<Name> AceGrammar::features(StringRef Key) {
  std::vector<Name> Names;
  for (const Name &Value : values(Key))
    for (StringRef Rest = Value.Text, Feature; !Rest.empty();) {
      std::tie(Feature, Rest) = Rest.split('.');
      Names.push_back({Out.save(Feature.upper()), Value.Range});
    }
  return Names;
}

SmallVector<const SourceFile *> AceGrammar::files(StringRef Key) {
  SmallVector<const SourceFile *> Files;
  for (const Name &Path : values(Key))
    if (const SourceFile *File =
            L.open(Path.Text, *find(Key)->File, Path.Range))
      Files.push_back(File);
  return Files;
}

void AceGrammar::addOptions(SourceRange Range) {
  Out.setOption("top_type", typeName("top-type", "*top*"), Range);
  Out.setOption("list_type", Defs.ListType, Range);
  Out.setOption("cons_type", typeName("cons-type", "cons"), Range);
  Out.setOption("nil_type", typeName("null-type", "null"), Range);
  Out.setOption("cycles", "refuse", Range);
  Out.setOption("bare_entries", "refuse", Range);
  Out.setOption("case", "fold", Range);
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

static void warnUnsupported(Diagnostics &Diags, SourceRange Where,
                            const Twine &What) {
  Diags.warning(Warning::Unsupported, Where,
                What + " is not supported; counts may differ from ACE's");
}

void AceGrammar::warnOfSettings() {
  static constexpr std::pair<StringRef, StringRef> Lacking[] = {
      {"token-mapping", "token mapping"},
      {"spanning-only-rules", "limiting rules to whole sentences"},
      {"fragment-only-rules", "limiting rules to fragments"},
      {"chart-dependencies", "pruning by chart dependencies"},
      {"idiom-rules", "idiom checking"},
      {"english-pos-tagger", "part-of-speech tagging"},
      {"ubertag-emission-path", "ubertagging"}};
  for (auto [Key, What] : Lacking)
    if (!values(Key).empty() &&
        !llvm::is_contained(
            ArrayRef<StringRef>{"disabled", "no", "false", "off"},
            values(Key)[0].Text))
      warnUnsupported(L.Diags, find(Key)->Key.Range, What + " ('" + Key + "')");
}

void AceGrammar::extendType(TypeDecl &Decl, Definition &Source) {
  if (!Decl.Constraint.Range)
    Decl.Constraint.Range = Source.Id.Range;
  std::vector<Term> &Features = Decl.Constraint.Parts;
  for (size_t I = 0; I < Source.Body.size(); ++I) {
    Term Part = std::move(Source.Body[I]);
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
    } else {
      L.Diags.error(Part.Range, "a type is defined by supertypes and features, "
                                "not by a string or coreference");
    }
  }
}

void AceGrammar::addTypes() {
  llvm::StringMap<size_t> Index;
  for (Definition &Def : Defs.All) {
    if (Def.What != Definition::Type)
      continue;
    TypeDecl Decl{{Out.save(Def.Id.Text.lower()), Def.Id.Range}};
    extendType(Decl, Def);
    auto [It, IsNew] = Index.try_emplace(Decl.Id.Text, Out.Types.size());
    if (IsNew) {
      Out.Types.push_back(std::move(Decl));
      continue;
    }
    L.Diags.warning(
        Warning::Redefinition, Def.Id.Range,
        "type '" + Def.Id.Text +
            "' is defined again, which replaces it; ':+' would add to it");
    L.Diags.note(Out.Types[It->second].Id.Range,
                 "the earlier definition is here");
    Out.Types[It->second] = std::move(Decl);
  }
  for (Definition &Def : Defs.All) {
    if (Def.What != Definition::Addendum)
      continue;
    if (auto It = Index.find(Def.Id.Text.lower()); It != Index.end()) {
      extendType(Out.Types[It->second], Def);
      continue;
    }
    NearestWord Nearest(Def.Id.Text);
    for (const TypeDecl &Type : Out.Types)
      Nearest.consider(Type.Id.Text);
    L.Diags.error(Def.Id.Range, "addendum to unknown type '" + Def.Id.Text +
                                    "'" + didYouMean(Nearest.best()));
  }
}

RuleDecl &AceGrammar::addRule(RuleDecl::Kind What, const Definition &Source,
                              std::vector<Term> Body) {
  RuleDecl &Decl = Out.Rules.emplace_back();
  Decl.What = What;
  Decl.Range = Source.Range;
  Decl.Mother = conjoin(std::move(Body), Source.Id.Range);
  return Decl;
}

void AceGrammar::addInstances() {
  llvm::StringMap<SourceRange> Seen;
  llvm::StringSet<> Warned;
  for (Definition &Def : Defs.All) {
    std::string Status = Def.Status.Text.lower();
    if (Def.What != Definition::Instance || Status.empty() ||
        Status == "post-generation-mapping-rule")
      continue;
    if (Status != "lex-entry" && Status != "rule" && Status != "lex-rule") {
      StringRef What = Status == "generic-lex-entry"    ? "a generic entry"
                       : Status == "token-mapping-rule" ? "token mapping"
                       : Status == "lexical-filtering-rule"
                           ? "lexical filtering"
                           : "";
      if (!What.empty() && Warned.insert(Status).second)
        warnUnsupported(L.Diags, Def.Id.Range,
                        What + " (status '" + Status + "')");
      if (What.empty() && !StringRef(Status).contains("root") &&
          !StringRef(Status).contains("label") && Warned.insert(Status).second)
        warnUnsupported(L.Diags, Def.Status.Range,
                        "the status '" + Status + "'");
      continue;
    }
    auto What = Status == "lex-entry" ? RuleDecl::Word
                : Status == "rule"    ? RuleDecl::Phrase
                                      : RuleDecl::Lexical;
    RuleDecl &Decl = addRule(What, Def, std::move(Def.Body));
    Decl.Id = Def.Id;
    // ACE keeps both of two instances with one name.
    for (unsigned Count = 2;
         !Seen.try_emplace(
                  ((What == RuleDecl::Word ? "w" : "r") + Decl.Id.Text).str(),
                  Def.Id.Range)
              .second;
         ++Count)
      Decl.Id.Text = Out.save(Def.Id.Text + "." + Twine(Count));
    if (Decl.Id.Text != Def.Id.Text) {
      L.Diags.warning(
          Warning::Redefinition, Def.Id.Range,
          "'" + Def.Id.Text +
              "' is defined again; both count, and this one is called '" +
              Decl.Id.Text + "'");
      L.Diags.note(
          Seen[((What == RuleDecl::Word ? "w" : "r") + Def.Id.Text).str()],
          "the earlier definition is here");
    }
    if (Def.Affix.Range && What == RuleDecl::Word)
      L.Diags.error(
          Def.Affix.Range,
          "only a lexical rule can have an affix, and this is an entry");
    else if (Def.Affix.Range)
      addAffix(L, Def.Affix, Decl);
  }
}

void AceGrammar::addRoots() {
  if (values("parsing-roots").empty())
    L.Diags.error(
        Config.range(0, 0),
        "the config has no 'parsing-roots', so nothing could be a sentence");
  for (const Name &Root : values("parsing-roots")) {
    NearestWord Nearest(Root.Text);
    auto It =
        llvm::find_if(llvm::reverse(Defs.All), [&](const Definition &Def) {
          if (Def.What != Definition::Instance || Def.Body.empty())
            return false;
          Nearest.consider(Def.Id.Text);
          return Def.Id.Text.equals_insensitive(Root.Text);
        });
    if (It == Defs.All.rend())
      L.Diags.error(Root.Range, "unknown root instance '" + Root.Text + "'" +
                                    didYouMean(Nearest.best()));
    else
      addRule(RuleDecl::Start, *It, It->Body);
  }
}

/// The string that \p T has at \p Path.
static const Term *findString(const Term &T, ArrayRef<Name> Path) {
  if (T.What == Term::String)
    return Path.empty() ? &T : nullptr;
  if (T.What == Term::Feature)
    return !Path.empty() && T.Text == Path[0].Text
               ? findString(T.Parts[0], Path.drop_front())
               : nullptr;
  for (const Term &Part : T.Parts)
    if (const Term *Found = findString(Part, Path))
      return Found;
  return nullptr;
}

/// A label's own type and name are no part of what a node has to fit.
void AceGrammar::addLabels() {
  std::vector<Name> Path = features("label-path");
  if (Path.empty())
    Path.push_back({"LABEL-NAME", {}});
  for (const SourceFile *File : files("parse-node-labels")) {
    readDefinitions(L, *File, {}, Definition::Instance, Defs);
    for (const Definition &Def : Defs.All) {
      if (Def.File != File || Def.What != Definition::Instance)
        continue;
      Term Whole = conjoin(Def.Body, Def.Range),
           Avm{Term::Avm, {}, Def.Id.Range};
      const Term *Text = findString(Whole, Path);
      if (!Text)
        continue;
      for (const Term &Part : Def.Body)
        if (Part.What == Term::Avm)
          llvm::copy_if(Part.Parts, std::back_inserter(Avm.Parts),
                        [&](const Term &F) { return F.Text != Path[0].Text; });
      addRule(RuleDecl::Label, Def, {Avm}).Id = {Text->Text, Text->Range};
    }
  }
}

void AceGrammar::addTokenizer() {
  SmallVector<const SourceFile *> Modules = files("preprocessor-modules");
  for (const SourceFile *File : files("preprocessor"))
    readRepp(L, *File, Modules);
}

void AceGrammar::run() {
  size_t ErrorsBefore = L.Diags.numErrors();
  Settings = readSettings(L, Config);
  if (!find("grammar-top")) {
    if (L.Diags.numErrors() == ErrorsBefore || !Settings.empty())
      L.Diags.error(Config.range(0, 0),
                    "this is not an ACE config: it has no 'grammar-top'; a TDL "
                    "grammar is compiled from its config file");
    return;
  }
  SourceRange Range = find("grammar-top")->Key.Range;
  Defs.ListType = typeName("list-type", "list");
  Defs.DiffListType = typeName("diff-list-type", "diff-list");
  for (const SourceFile *Top : files("grammar-top"))
    readDefinitions(L, *Top, Range, Definition::Type, Defs);
  addTokenizer();
  warnOfSettings();
  if (L.Diags.numErrors() != ErrorsBefore)
    return;

  addOptions(Range);
  addTypes();
  addPaths(Range);
  for (const Name &Set : Defs.LetterSets)
    addLetterSet(Set, Out);
  addRoots();
  addLabels();
  addInstances();
  StringRef Suffix = values("irregular-form-rule-suffix").empty()
                         ? ""
                         : values("irregular-form-rule-suffix")[0].Text;
  SmallVector<const SourceFile *> Tables = files("irregular-forms");
  if (const SourceFile *Default = find("irregular-forms")
                                      ? nullptr
                                      : L.openIfThere("../irregs.tab", Config))
    Tables.push_back(Default);
  for (const SourceFile *Table : Tables)
    addIrregularForms(L, *Table, Suffix);
}

void tug::readAceConfig(Loader &L, const SourceFile &File) {
  AceGrammar(L, File).run();
}
