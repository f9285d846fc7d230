//===- Browser.cpp - Looking things up in a grammar -----------------------===//

#include "tug/Browse/Browser.h"
#include "Describer.h"
#include "tug/Image/Lexicon.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"

using namespace tug;

Browser::Browser(std::unique_ptr<Compilation> Opened, bool NeedsStart,
                 ast::Purpose For)
    : Run(std::move(Opened)) {
  Run->source().For = For;
  Run->check(NeedsStart);
  Names.emplace(Run->source(), Run->sources());
}

/// The rules that were written, each with what the passes made of it.
static auto writtenRules(const CheckedGrammar &G) {
  return llvm::zip(G.Source.Rules, G.Rules);
}

TypeId Browser::findType(StringRef Name) const {
  const CheckedGrammar &G = grammar();
  if (!G.IsTyped)
    return TypeId::None;
  if (G.TypeIndex.count(Name))
    return G.type(Name);
  for (uint32_t T = 0; T < G.Sig.Types.size(); ++T)
    if (G.Declarations[T].empty() && G.Tables.name(TypeId(T)) == Name)
      return TypeId(T);
  return G.Options.FoldCase && G.TypeIndex.count(Name.lower())
             ? G.type(Name.lower())
             : TypeId::None;
}

std::string Browser::show(SymbolKind Kind, StringRef Name, Depth How) const {
  const CheckedGrammar &G = grammar();
  if (!G.IsTyped || Name.empty())
    return "";
  Describer Out(*this, How);
  auto IsNamed = [&](const ast::Name &Id) {
    return Id.Text == Name ||
           (G.Options.FoldCase && Id.Text.equals_insensitive(Name));
  };
  if (TypeId T = Kind == SymbolKind::Type ? findType(Name) : TypeId::None;
      T != TypeId::None)
    Out.addType(T);
  if (Kind == SymbolKind::Feature && G.feature(Name) != FeatureId::None)
    Out.addFeature(G.feature(Name));
  for (const ast::MacroDecl &Decl : G.Source.Macros)
    if (Kind == SymbolKind::Macro && IsNamed(Decl.Id))
      Out.addMacro(Decl);
  for (const ast::LPDecl &Decl : G.Source.LPRules)
    if (Kind == SymbolKind::Rule && IsNamed(Decl.Id))
      Out.addLP(Decl);
  for (auto [Decl, Checked] : writtenRules(G))
    if (Kind == (Decl.hasMother() ? SymbolKind::Rule : SymbolKind::Relation) &&
        Decl.What != ast::RuleDecl::Label && IsNamed(Decl.Id))
      Out.addRule(Checked);
  return std::move(Out.Text);
}

std::string Browser::showStatement(uint32_t Position, Depth How) const {
  if (!grammar().IsTyped)
    return "";
  Describer Out(*this, How);
  for (auto [Decl, Checked] : writtenRules(grammar()))
    if (Decl.Range.Begin <= Position && Position < Decl.Range.End)
      Out.addRule(Checked);
  return std::move(Out.Text);
}

std::string Browser::show(StringRef Written) const {
  const CheckedGrammar &G = grammar();
  if (!G.IsTyped)
    return "";
  std::string Composed = toNFC(Written);
  StringRef Name = Composed;
  if (Name.startswith("@") &&
      !show(SymbolKind::Macro, Name.drop_front(), Brief).empty())
    return show(SymbolKind::Macro, Name.drop_front(), WithOrigins);
  Describer Words(*this, WithOrigins);
  for (auto [Decl, Checked] : writtenRules(G))
    if (!Decl.Id.Text.equals_insensitive(Name) ||
        (Decl.Id.Text != Name && !G.Options.FoldCase))
      if (llvm::any_of(Checked.Spellings, [&](const Spelling &Each) {
            std::string Text = readableSpelling(Each.Text);
            return Text == Name ||
                   (G.Options.FoldCase && foldCase(Text) == foldCase(Name));
          }))
        Words.addRule(Checked);
  std::string Text;
  auto Add = [&](const std::string &More) {
    Text += (Text.empty() || More.empty() ? "" : "\n") + More;
  };
  for (SymbolKind Kind :
       {SymbolKind::Feature, SymbolKind::Type, SymbolKind::Macro,
        SymbolKind::Rule, SymbolKind::Relation})
    Add(show(Kind, Name, WithOrigins));
  Add(Words.Text);
  return Text;
}

std::string Browser::nearest(StringRef Name) const {
  const CheckedGrammar &G = grammar();
  NearestWord Nearest(Name);
  for (const DeclaredType &Each : G.Types)
    Nearest.consider(Each.Decl.Id.Text);
  for (StringRef Feature : llvm::make_first_range(G.Features))
    Nearest.consider(Feature);
  for (const ast::MacroDecl &Each : G.Source.Macros)
    Nearest.consider(Each.Id.Text);
  for (auto [Decl, Checked] : writtenRules(G)) {
    if (Decl.What != ast::RuleDecl::Label)
      Nearest.consider(Decl.Id.Text);
    for (const Spelling &Each : Checked.Spellings)
      Nearest.consider(readableSpelling(Each.Text));
  }
  return Nearest.best();
}

std::vector<SourceRange> Browser::definitions(const Mention &Of) const {
  const CheckedGrammar &G = grammar();
  std::vector<SourceRange> Found;
  if (auto It = G.Features.find(Of.Name);
      Of.Kind == SymbolKind::Feature && It != G.Features.end())
    for (uint32_t Introducer : It->second.Introducers)
      for (const ast::Term &Feature : G.Types[Introducer].Decl.Constraint.Parts)
        if (Feature.Text == Of.Name && Feature.Range) {
          Found.push_back(Feature.Range);
          break;
        }
  for (const Mention &Each : Names->alike(Of))
    if (Each.Defines)
      Found.push_back(Each.Range);
  return Found;
}
