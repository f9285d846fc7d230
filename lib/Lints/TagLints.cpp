//===- TagLints.cpp - Tags that link nothing ------------------------------===//

#include "tug/Lints/Lints.h"
#include "tug/Support/NearestWord.h"
#include "llvm/ADT/DenseSet.h"

using namespace tug;

using namespace tug::ast;

namespace {
class TagLinter {
public:
  TagLinter(const CheckedGrammar &G, Diagnostics &Diags) : G(G), Diags(Diags) {}
  void add(const Name &Tag) { Uses[Tag.Text].push_back(Tag.Range); }
  void add(const Term &Root) {
    walk(Root, [&](const Term &T) {
      if (T.What == Term::Tag)
        add(Name{T.Text, T.Range});
    });
  }
  void endStatement();

private:
  const CheckedGrammar &G;
  Diagnostics &Diags;
  llvm::MapVector<StringRef, SmallVector<SourceRange, 2>> Uses;
  /// The types of one statement share their AVM.
  llvm::DenseSet<uint32_t> Reported;
};
} // namespace

void TagLinter::endStatement() {
  constexpr size_t MaxCompared = 200;
  for (auto &[Tag, Places] : Uses) {
    if (Places.size() > 1 || Tag.startswith("_") || !Places[0] ||
        !G.Source.TugFiles.count(G.Files.place(Places[0].Begin).File) ||
        !Reported.insert(Places[0].Begin).second)
      continue;
    NearestWord Nearest(Tag, /*AnyDistance=*/true);
    for (StringRef Other : llvm::make_first_range(Uses))
      if (Other != Tag && Uses.size() <= MaxCompared)
        Nearest.consider(Other);
    Diags.warning(
        Warning::LoneTag, Places[0],
        "tag '#" + Tag +
            "' stands only once in its statement, so it links nothing" +
            (Nearest.best().empty()
                 ? ""
                 : "; the nearest other tag is '#" + Nearest.best() + "'") +
            "; if that is meant, write '#_" + Tag + "'");
  }
  Uses.clear();
}

void tug::lintTags(const CheckedGrammar &G, Diagnostics &Diags) {
  // There the name of a lone tag tells rules apart.
  if (G.Options.TagNamesCount && G.Options.MergeDuplicates)
    return;
  TagLinter Linter(G, Diags);
  auto Add = [&](const auto &Part) { Linter.add(Part); };
  for (const TypeDecl &Type :
       llvm::concat<const TypeDecl>(G.Source.Types, G.Source.Addenda)) {
    Add(Type.Constraint);
    Linter.endStatement();
  }
  for (const MacroDecl &Macro : G.Source.Macros) {
    llvm::for_each(Macro.Parameters, Add);
    Add(Macro.Body);
    Linter.endStatement();
  }
  for (const RuleDecl &Rule : G.Source.Rules) {
    RuleDecl::forEachTerm(Rule, Add);
    Linter.endStatement();
  }
  for (const LPDecl &LP : G.Source.LPRules) {
    llvm::for_each(LP.Sides, Add);
    Linter.endStatement();
  }
}
