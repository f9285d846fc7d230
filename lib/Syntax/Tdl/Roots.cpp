//===- Roots.cpp - The root conditions of a TDL grammar -------------------===//
//
// ACE does not make a root well-typed. So 'HEAD +vp & [FORM finite]' takes any
// p that has no FORM, where for us FORM would bring its own type with it. Such
// a root becomes two start descriptions: one with the feature, and one for the
// types that lack it.
//
//===----------------------------------------------------------------------===//

#include "Roots.h"
#include "Ancestry.h"
#include "tug/Support/NearestWord.h"

using namespace tug;
using namespace tug::ast;
using namespace tug::tdl;

namespace {
class RootAdder {
public:
  explicit RootAdder(Loader &L) : L(L), Types(L.Out.Types) {}
  void add(const Definition &Root, bool Parses, bool Realizes);

private:
  void split(Term &Node, function_ref<void()> OnVariant);

  Loader &L;
  Ancestry Types;
};
} // namespace

/// Lets \p Node be each of its other variants in turn.
void RootAdder::split(Term &Node, function_ref<void()> OnVariant) {
  const Term Written = Node;
  llvm::StringSet<> Done;
  for (const Term &Avm : Written.Parts)
    for (const Term &Feature :
         Avm.What == Term::Avm ? ArrayRef<Term>(Avm.Parts) : llvm::None) {
      const TypeDecl *Holder = Types.partialHolder(Written, Feature.Text);
      if (!Holder || !Done.insert(Holder->Id.Text).second)
        continue;
      llvm::erase_if(Node.Parts, [](const Term &Part) {
        return Part.What != Term::Type && Part.What != Term::Avm;
      });
      for (Term &Part : Node.Parts)
        llvm::erase_if(Part.Parts, [&](const Term &Each) {
          return !Types.features(Written).count(Each.Text);
        });
      Node.Parts.push_back(
          compose(Term::Not, {}, Feature.Range,
                  Term{Term::Type, Holder->Id.Text, Feature.Range}));
      OnVariant();
      Node = Written;
    }
}

void RootAdder::add(const Definition &Root, bool Parses, bool Realizes) {
  if (!Parses)
    L.Diags.excuse(Root.Range);
  Term Whole = conjoin(Root.Body, Root.Id.Range);
  auto Add = [&] {
    RuleDecl &Decl = L.Out.Rules.emplace_back();
    Decl.What = RuleDecl::Start;
    Decl.Range = Root.Range;
    Decl.Id = Root.Id;
    Decl.Mother = Whole;
    Decl.OmittedInParsing = !Parses;
    Decl.OmittedInRealizing = !Realizes;
  };
  Add();
  edit(Whole, [&](Term &T) {
    if (T.What == Term::Feature && T.Parts[0].What == Term::Conjunction)
      split(T.Parts[0], Add);
  });
}

void tdl::addRoots(Loader &L, Definitions &Defs, const SourceFile &Config) {
  RootAdder Adder(L);
  ArrayRef<Name> Roots = Defs.values("parsing-roots");
  if (Roots.empty())
    L.Diags.error(
        Config.range(0, 0),
        "the config has no 'parsing-roots', so nothing could be a sentence");
  auto IsAmong = [&](StringRef Key, StringRef Id) {
    return llvm::any_of(Defs.values(Key), [&](const Name &Root) {
      return Root.Text.equals_insensitive(Id);
    });
  };
  // Where ACE would have no root at all, one of any status will do.
  bool HasPlain = llvm::any_of(Roots, [&](const Name &Root) {
    return Defs.find(PlainStatus, Root.Text);
  });
  for (const Name &Root : Roots) {
    NearestWord Nearest(Root.Text);
    const Definition *Found = Defs.find(PlainStatus, Root.Text);
    for (const Definition &Def :
         Found ? llvm::None : ArrayRef<Definition>(Defs.All)) {
      if (Def.Status.Text == PlainStatus)
        Nearest.consider(Def.Id.Text);
      if (!HasPlain && Def.Status.Text != TypeStatus &&
          Def.Id.Text.equals_insensitive(Root.Text))
        Found = &Def;
    }
    std::string Unknown = ("unknown root instance '" + Root.Text + "'" +
                           didYouMean(Nearest.best()))
                              .str();
    if (Found)
      Adder.add(*Found, /*Parses=*/true,
                Defs.values("generation-roots").empty() ||
                    IsAmong("generation-roots", Root.Text));
    else if (HasPlain)
      L.Diags.warning(Warning::Ace, Root.Range, Unknown);
    else
      L.Diags.error(Root.Range, Unknown);
  }
  // The others can be asked for by name.
  for (const Definition &Def : Defs.All)
    if (bool Realizes = Def.Status.Text == PlainStatus &&
                        IsAmong("generation-roots", Def.Id.Text);
        Def.Status.Text == PlainStatus &&
        !IsAmong("parsing-roots", Def.Id.Text) &&
        (Realizes || Def.Id.Text.contains_insensitive("root")))
      Adder.add(Def, /*Parses=*/false, Realizes);
}
