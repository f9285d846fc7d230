//===- Blocking.cpp - Forms that another form stands in the way of --------===//

#include "Blocking.h"
#include "Respellings.h"
#include "tug/Explain/Naming.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

/// The forms that \p R does make of \p Stem.
static std::vector<std::string> rightForms(Morphology &Affixes, const Rule &R,
                                           StringRef Stem) {
  std::vector<std::string> Forms;
  for (Morphology::Change &Each : Affixes.inflect(Stem))
    if (Each.R == &R)
      Forms.push_back(std::move(Each.Spelling));
  return Forms;
}

/// Whether \p R could take some word that is spelt \p Stem, or one that other
/// rules make of it.
static bool isStem(Parser &P, const Rule &R, StringRef Stem) {
  Pass &Exact = P.pass(P.exactMode());
  ArrayRef<EdgeId> Edges = Exact.edgesOf(P.vocabulary().analyse(Stem));
  return llvm::any_of(Edges, [&](EdgeId E) {
    return !Exact.A.apply(R, Exact.F.Edges[E].category(), {}).empty();
  });
}

static std::optional<Cause> explainToken(Parser &P, uint32_t Index) {
  const Sentence &S = P.result().Input;
  Morphology &Affixes = P.vocabulary().morphology();
  const Analysis &Word = P.vocabulary().analyse(S.Tokens[Index]);
  bool IsWord = !P.pass(P.exactMode()).edgesOf(Word).empty();
  for (const Analysis::Form &Form : Word.Forms)
    for (const auto &[R, IsPrefix, Stem] :
         Affixes.stripBlocked(Form.Spelling)) {
      std::vector<std::string> Right = rightForms(Affixes, *R, Stem);
      if (!P.budget().tick(16) || llvm::is_contained(Right, Form.Spelling) ||
          !isStem(P, *R, Stem) ||
          (IsWord && llvm::none_of(Right, [&](const std::string &Each) {
             return parseRespelt(P, {0, Index, Each});
           })))
        continue;
      std::string Forms = "\"" + llvm::join(Right, "\" or \"") + "\"",
                  Text = "\"" + Form.Spelling +
                         "\" is blocked: " + describeRule(P.context(), *R);
      if (Right.empty())
        Text += " is said not to apply to \"" + Stem + "\"";
      else if (Affixes.isIrregular(*R, Stem))
        Text += " gives \"" + Stem + "\" the irregular form " + Forms;
      else
        Text += " has a more specific pattern for \"" + Stem +
                "\", which gives " + Forms;
      return Cause{"blocked", std::move(Text), {}, {{Index, Index + 1}}};
    }
  return std::nullopt;
}

std::vector<Cause> tug::findBlockedForms(Parser &P) {
  constexpr size_t MaxCauses = 20;
  std::vector<Cause> Causes;
  for (uint32_t Index = 0; Index < P.result().Input.Tokens.size() &&
                           Causes.size() < MaxCauses && !P.budget().stopped();
       ++Index)
    if (std::optional<Cause> Found = explainToken(P, Index))
      Causes.push_back(std::move(*Found));
  return Causes;
}
