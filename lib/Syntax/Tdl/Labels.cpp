//===- Labels.cpp - TDL's labels for the nodes of trees -------------------===//
//
// ACE expands a label, forgets its type, and unifies what is left with a node.
// Here a feature brings its type with it, so a label keeps only the features
// that signs have: those that it is written with, and those that it inherits
// and all signs have.
//
//===----------------------------------------------------------------------===//

#include "Labels.h"
#include "Ancestry.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class Labeller {
public:
  explicit Labeller(Grammar &Out);
  void add(const Definition &Def, ArrayRef<std::vector<Name>> Paths);

private:
  Grammar &Out;
  Ancestry Types;
  /// For each feature, how many of the kinds of rule and entry have it.
  llvm::StringMap<size_t> Holders;
  size_t NumKinds = 0;
};
} // namespace

Labeller::Labeller(Grammar &Out) : Out(Out), Types(Out.Types) {
  llvm::DenseSet<const void *> Kinds;
  for (const RuleDecl &Rule : Out.Rules)
    if (const llvm::StringSet<> &Features = Types.features(Rule.Mother);
        Rule.What != RuleDecl::Start && !Features.empty() &&
        Kinds.insert(&Features).second)
      for (StringRef Feature : Features.keys())
        ++Holders[Feature];
  NumKinds = Kinds.size();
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

static void renameTags(Term &T, StringRef Suffix, Grammar &Out) {
  if (T.What == Term::Tag)
    T.Text = Out.save(T.Text + " of " + Suffix);
  for (Term &Part : T.Parts)
    renameTags(Part, Suffix, Out);
}

void Labeller::add(const Definition &Def, ArrayRef<std::vector<Name>> Paths) {
  Term Whole{Term::Conjunction, {}, Def.Range, Def.Body}, Own{Term::Avm},
      Inherited{Term::Avm};
  for (const Term &Part : Def.Body)
    if (Part.What == Term::Avm)
      llvm::append_range(Own.Parts, Part.Parts);
  for (const TypeDecl *Type : Types.ancestors(Whole))
    for (const Term &Feature : Type->Constraint.Parts)
      renameTags(Inherited.Parts.emplace_back(Feature), Type->Id.Text, Out);
  for (ArrayRef<Name> Path : Paths) {
    const Term *Text = findString(Own, Path);
    if (!Text && !(Text = findString(Inherited, Path)))
      continue;
    RuleDecl Decl{RuleDecl::Label,
                  Def.Range,
                  {Text->Text, Text->Range},
                  {Term::Avm, {}, Def.Id.Range},
                  {},
                  {},
                  {},
                  {},
                  {},
                  {}};
    for (auto [Avm, Least] :
         {std::pair(&Own, size_t(1)), std::pair(&Inherited, NumKinds)})
      llvm::copy_if(Avm->Parts, std::back_inserter(Decl.Mother.Parts),
                    [&, Least = Least](const Term &Feature) {
                      return Feature.Text != Path[0].Text &&
                             Holders.lookup(Feature.Text) >= Least;
                    });
    Out.Rules.push_back(std::move(Decl));
    return;
  }
}

void tdl::addLabels(Loader &L, const Definitions &Defs,
                    std::vector<Name> Path) {
  std::vector<std::vector<Name>> Paths{std::move(Path)};
  // The second is the LKB's default.
  if (Paths[0].empty())
    Paths = {{{"LNAME", {}}}, {{"LABEL-NAME", {}}}};
  std::optional<Labeller> Labels;
  for (const Definition &Def : Defs.All)
    if (Def.Status.Text == LabelStatus)
      (Labels ? *Labels : Labels.emplace(L.Out)).add(Def, Paths);
  if (const Setting *Slashes = Defs.setting("recursive-label-path-in-sign");
      Slashes && Labels)
    L.Diags.warning(Warning::Ace, Slashes->Key.Range,
                    "tug's trees show a phrase with a gap as S, where ACE's "
                    "show S/NP; no count depends on that");
}
