//===- Tokens.cpp - What a grammar says of tokens and generic entries -----===//

#include "tug/Image/Mapping.h"
#include "tug/Passes/Lowering.h"
#include "llvm/Support/Error.h"

using namespace tug;
using namespace tug::ast;

/// Whether a token has room for what is written at the path of \p Decl.
static void checkTokenPath(CheckedGrammar &G, const PathsDecl &Decl, Heap &H,
                           Diagnostics &Diags) {
  const Settings &S = G.Tables.options();
  bool IsList =
      Decl.What > PathsDecl::TokenTo && Decl.What != PathsDecl::EntryLastToken;
  if (G.listedPath(PathsDecl::TokenForm).empty())
    return Diags.error(Decl.Range,
                       "a grammar with this path needs 'path token_form' too");
  if (IsList && S.First == FeatureId::None)
    return Diags.error(
        Decl.Range,
        "this path holds a list, which needs the features FIRST and REST");
  bool OfEntry = Decl.What >= PathsDecl::EntryTokens;
  H.clear();
  Node At = H.make(OfEntry ? TypeId::Top : S.TokenType);
  for (FeatureId F : G.listedPath(Decl.What))
    if ((At = H.value(At, F)) == NoIndex)
      return Diags.error(
          Decl.Range, (OfEntry ? "no entry can have"
                               : "a token of type " + G.describe(S.TokenType) +
                                     " cannot have") +
                          " the path " +
                          G.Tables.name(G.listedPath(Decl.What)));
  TypeId Value = H.type(At);
  if (IsList    ? H.meet(Value, S.ConsType) == TypeId::None
      : OfEntry ? H.meet(Value, S.TokenType) == TypeId::None
                : !G.Sig.subsumes(Value, S.StringType))
    Diags.error(Decl.Range,
                "the value of " + G.Tables.name(G.listedPath(Decl.What)) +
                    " is " + G.describe(Value) + ", but it has to hold " +
                    (IsList    ? "a list"
                     : OfEntry ? "a token"
                               : "any string"));
}

void tug::checkTokens(CheckedGrammar &G, Diagnostics &Diags) {
  for (const CheckedRule &R : G.Rules)
    if (R.Decl.Pattern.Range)
      if (Expected<Regex> Pattern = compileWhole(R.Decl.Pattern.Text); !Pattern)
        Diags.error(R.Decl.Pattern.Range, toString(Pattern.takeError()));
  if (Diags.numErrors())
    return;
  ArrayRef<FeatureId> Form = G.listedPath(PathsDecl::TokenForm);
  if (!Form.empty())
    G.Tables.options().TokenType = G.Options.Token.empty()
                                       ? G.Sig.introducer(Form[0])
                                       : G.type(G.Options.Token);
  Heap H(G.Sig);
  for (const PathsDecl &Decl : G.Source.PathLists)
    if (Decl.isRole() && Decl.What <= PathsDecl::EntryLastToken)
      checkTokenPath(G, Decl, H, Diags);
  for (const ModelDecl &Decl : G.Source.Models)
    if (Decl.What == ModelDecl::Tagger &&
        G.listedPath(PathsDecl::TokenTags).empty())
      Diags.warning(Warning::DeadRule, Decl.Range,
                    "the tagger has no effect: there is no 'path token_tags' "
                    "to say where a token has its tags");
}
