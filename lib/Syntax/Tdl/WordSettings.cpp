//===- WordSettings.cpp - What an ACE config says of tokens and words -----===//

#include "WordSettings.h"
#include "PathSettings.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class WordSettings : PathSettings {
public:
  using PathSettings::PathSettings;
  void addTokens();
  void addMappingPaths();
  void addDependencies();
  void addRestrictions(StringRef Key, RestrictionDecl::Kind What);
  void addIdioms();
};
} // namespace

void WordSettings::addTokens() {
  if (llvm::any_of(
          Out.Rules,
          [](const RuleDecl &Decl) { return Decl.For != RuleDecl::Listed; }) &&
      !Defs.isEnabled("generics-overwrite-orth"))
    Out.setOption("generic_spelling", "keep",
                  placeOf("generics-overwrite-orth"));
  if (!Defs.isEnabled("token-mapping"))
    return;
  StringRef Type = Defs.typeName("token-type", "token");
  if (!Defs.find(TypeStatus, Type) ||
      !add(PathsDecl::TokenForm, path("token-form-path", "+FORM"))) {
    L.Diags.warning(
        Warning::Ace, placeOf("token-mapping"),
        "token mapping needs the type '" + Type +
            "' and its 'token-form-path'; without them, tug does none");
    llvm::erase_if(Out.Rules, [](const RuleDecl &Decl) {
      return Decl.What == RuleDecl::Map;
    });
    return;
  }
  Out.setOption("token_type", Type, placeOf("token-type"));
  add(PathsDecl::TokenFrom, path("token-from-path", "+FROM"));
  add(PathsDecl::TokenTo, path("token-to-path", "+TO"));
  add(PathsDecl::TokenTags, path("token-postags-path", "+TNT +TAGS"));
  add(PathsDecl::TokenWeights, path("token-posprobs-path", "+TNT +PRBS"));
  add(PathsDecl::TokenId, path("token-id-path", "+ID", "LIST"));
  add(PathsDecl::TokenIdEnd, path("token-id-path", "+ID", "LAST"));
  add(PathsDecl::EntryTokens, path("lexicon-tokens-path", "TOKENS +LIST"));
  add(PathsDecl::EntryLastToken,
      path("lexicon-last-token-path", "TOKENS +LAST"));
}

void WordSettings::addMappingPaths() {
  if (!has(RuleDecl::Map) && !has(RuleDecl::Filter) && !has(RuleDecl::Respell))
    return;
  add(PathsDecl::MapInputs, path("lattice-mapping-input-path", "+INPUT"));
  add(PathsDecl::MapContexts, path("lattice-mapping-context-path", "+CONTEXT"));
  add(PathsDecl::MapOutputs, path("lattice-mapping-output-path", "+OUTPUT"));
  add(PathsDecl::MapPositions,
      path("lattice-mapping-position-path", "+POSITION"));
  add(PathsDecl::MapNext, path("", "+JUMP"));
}

void WordSettings::addDependencies() {
  ArrayRef<Name> Paths = Defs.values("chart-dependencies");
  if (Paths.size() % 2)
    L.Diags.error(Paths.back().Range,
                  "chart dependencies are pairs of paths, each in double "
                  "quotes, and this one has no partner");
  bool Any = false;
  for (; Paths.size() >= 2; Paths = Paths.drop_front(2)) {
    Path From = Defs.features(Paths[0]), To = Defs.features(Paths[1]);
    if (isKnown(From) && !isKnown(To))
      L.Diags.warning(Warning::Ace, Paths[1].Range,
                      "no word has this path, so ACE drops every word that "
                      "depends on it; tug passes over the dependency");
    if (isKnown(From) && isKnown(To)) {
      Out.PathLists.push_back({PathsDecl::Depend, Paths[0].Range, {From, To}});
      Any = true;
    }
  }
  StringRef Early = "process-chart-dependencies-before-lexical-parsing";
  if (Any && Defs.isEnabled(Early))
    Out.setOption("dependencies", "entries", placeOf(Early));
}

void WordSettings::addRestrictions(StringRef Key, RestrictionDecl::Kind What) {
  for (const Name &Rule : Defs.values(Key))
    if (const Definition *Def = Defs.find("rule", Rule.Text))
      for (const RuleDecl &Decl : Out.Rules)
        if (Decl.What == RuleDecl::Phrase &&
            Decl.Range.Begin == Def->Range.Begin)
          Out.Restrictions.push_back({{Decl.Id.Text, Rule.Range}, What});
}

void WordSettings::addIdioms() {
  ArrayRef<Name> Root = Defs.values("non-idiom-root");
  if (Root.empty())
    return;
  const Definition *Plain = Defs.find(PlainStatus, Root[0].Text);
  if (!Plain || !Known.count("PRED") ||
      !add(PathsDecl::IdiomMembers, path("semantics-path", "", "RELS LIST"))) {
    L.Diags.warning(Warning::Ace, Root[0].Range,
                    "idioms are not checked: that needs an instance of this "
                    "name, and relations with a PRED under 'semantics-path'");
    llvm::erase_if(Out.Rules, [](const RuleDecl &Decl) {
      return Decl.What == RuleDecl::Idiom;
    });
    return;
  }
  add(PathsDecl::IdiomMembers, path("semantics-path", "", "HCONS LIST"));
  for (StringRef List : {"RELS LIST", "HCONS LIST"}) {
    add(PathsDecl::IdiomInputs, path("", "INPUT", List));
    add(PathsDecl::IdiomContexts, path("", "CONTEXT", List));
  }
  SourceRange Range = Root[0].Range;
  RuleDecl &Decl = Out.Rules.emplace_back();
  Decl.What = RuleDecl::Idiomatic;
  Decl.Range = Range;
  Decl.Daughters = {
      compose(Term::Avm, {}, Range,
              compose(Term::Feature, "PRED", Range,
                      Term{Term::String, "^.*[-_]i(_rel)?$", Range})),
      conjoin(Plain->Body, Range)};
  Decl.Parts = {1, 1};
}

void tdl::addWordSettings(Loader &L, Definitions &Defs) {
  WordSettings Adder(L, Defs);
  Adder.addTokens();
  Adder.addMappingPaths();
  Adder.addDependencies();
  Adder.addRestrictions("spanning-only-rules", RestrictionDecl::Spanning);
  Adder.addRestrictions("fragment-only-rules", RestrictionDecl::Fragment);
  Adder.addIdioms();
}
