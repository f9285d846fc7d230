//===- MrsSettings.cpp - What an ACE config says of meanings --------------===//

#include "MrsSettings.h"
#include "PathSettings.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class MrsSettings : PathSettings {
public:
  using PathSettings::PathSettings;
  bool addLists();
  void addParts();
  void addOptions();
  void omit(ArrayRef<const SourceFile *> Ignored);

private:
  bool addInSemantics(PathsDecl::Kind What, StringRef Key, StringRef Default,
                      StringRef Rest = "") {
    Path Whole = path("semantics-path");
    llvm::append_range(Whole, path(Key, Default, Rest));
    return add(What, std::move(Whole));
  }
};
} // namespace

bool MrsSettings::addLists() {
  if (Defs.values("semantics-path").empty() || !Known.count("PRED") ||
      !Known.count("FIRST") || !Known.count("REST") ||
      !Defs.find(TypeStatus, Defs.typeName("semarg-type", "semarg")) ||
      !addInSemantics(PathsDecl::MrsRelations, "mrs-rels-list", "RELS LIST"))
    return false;
  addInSemantics(PathsDecl::MrsTop, "hook-path", "HOOK", "LTOP");
  addInSemantics(PathsDecl::MrsIndex, "hook-path", "HOOK", "INDEX");
  addInSemantics(PathsDecl::MrsHcons, "mrs-hcons-list", "HCONS LIST");
  if (Defs.isEnabled("enable-icons") &&
      addInSemantics(PathsDecl::MrsIcons, "mrs-icons-list", "ICONS LIST")) {
    add(PathsDecl::MrsLeft, path("icons-left", "IC-LEFT"));
    add(PathsDecl::MrsRight, path("icons-right", "IC-RIGHT"));
  }
  add(PathsDecl::MrsOfWords, path("lex-rels-path", "", "LIST"));
  add(PathsDecl::MrsOfRules, path("rule-rels-path", "", "LIST"));
  return true;
}

void MrsSettings::addParts() {
  if (Defs.isEnabled("token-mapping")) {
    add(PathsDecl::MrsFrom, path("", "CFROM"));
    add(PathsDecl::MrsTo, path("", "CTO"));
  }
  add(PathsDecl::MrsIdentity, path("skolem-feature", "INSTLOC"));
  for (const Name &Role : path("mrs-deleted-roles"))
    add(PathsDecl::MrsHidden, {Role});
  if (has(RuleDecl::Trigger)) {
    add(PathsDecl::TriggerRelations, path("", "CONTEXT RELS LIST"));
    add(PathsDecl::TriggerEntry, path("", "FLAGS TRIGGER"));
  }
}

void MrsSettings::addOptions() {
  SourceRange Range = placeOf("semantics-path");
  Out.setOption("mrs_lists", "sentence", Range);
  Out.setOption("realized", "capitalized", Range);
  Out.setOption("variable_type", Defs.typeName("semarg-type", "semarg"), Range);
  Out.setOption("handle_sort", Defs.typeName("handle-type", "h"), Range);
  if (!Defs.values("semantic-interface-2016").empty())
    Out.setOption("mrs_predicates", "plain", Range);
  StringRef Relation = Defs.typeName("top-hcons-type", "qeq");
  if (!Defs.setting("invent-ltop") || Defs.isEnabled("invent-ltop"))
    Out.setOption("mrs_top",
                  Relation == "qeq" || Relation == "leq" ? Relation : "free",
                  Range);
}

void MrsSettings::omit(ArrayRef<const SourceFile *> Ignored) {
  llvm::StringSet<> Names, Generics;
  for (const SourceFile *File : Ignored)
    for (StringRef Line : llvm::split(File->Text, '\n'))
      Names.insert(Line.split(';').first.trim().lower());
  for (const Name &Generic : Defs.values("generic-les-for-semantic-index"))
    Generics.insert(Generic.Text.lower());
  for (RuleDecl &Decl : Out.Rules)
    if (Decl.What <= RuleDecl::Word)
      Decl.OmittedInRealizing = Decl.For == RuleDecl::Listed
                                    ? Names.count(Decl.Id.Text.lower())
                                    : !Generics.count(Decl.Id.Text.lower());
}

void tdl::addMrsSettings(Loader &L, Definitions &Defs,
                         ArrayRef<const SourceFile *> Ignored) {
  MrsSettings Adder(L, Defs);
  if (Adder.addLists()) {
    Adder.addParts();
    Adder.addOptions();
    return Adder.omit(Ignored);
  }
  llvm::erase_if(L.Out.Rules, [](const RuleDecl &Decl) {
    return Decl.What == RuleDecl::Trigger || Decl.What == RuleDecl::Respell;
  });
  llvm::erase_if(L.Out.Models, [](const ModelDecl &Decl) {
    return Decl.What == ModelDecl::Properties;
  });
}
