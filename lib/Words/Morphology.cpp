//===- Morphology.cpp - Prefixes, suffixes and irregular forms ------------===//

#include "tug/Words/Morphology.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

Morphology::Morphology(Context &C) : C(C) {
  for (const LetterSetRecord &Set : C.G.LetterSets)
    LetterSets.push_back(toCodePoints(C.G.text(Set.Letters)));
  uint64_t Symbols = AffixRecord::LetterSetBase + LetterSets.size();
  for (const AffixRecord &A : C.G.Affixes)
    if (const Rule *R = C.rule(A.Rule, {RuleKind::Spelling}))
      Affixes.push_back({R, A.IsPrefix != 0, C.list(A.Stem, Symbols),
                         C.list(A.Form, Symbols), A.Rank});
}

static bool isLetter(uint32_t Symbol) {
  return Symbol < AffixRecord::LetterSetBase;
}

static uint32_t setOf(uint32_t Symbol) {
  return Symbol - AffixRecord::LetterSetBase;
}

/// Whether \p Side of a pattern is at its end of \p Text.
bool Morphology::fits(const Affix &A, ArrayRef<uint32_t> Side,
                      std::u32string_view Text) const {
  if (Side.size() > Text.size())
    return false;
  Text.remove_prefix(A.IsPrefix ? 0 : Text.size() - Side.size());
  for (size_t I = 0; I < Side.size(); ++I) {
    if (isLetter(Side[I])
            ? Side[I] != Text[I]
            : LetterSets[setOf(Side[I])].find(
                  C.G.has(Settings::FoldCase) ? foldCase(Text[I]) : Text[I]) ==
                  std::u32string::npos)
      return false;
    if (!isLetter(Side[I]) && !C.G.LetterSets[setOf(Side[I])].IsWildCard &&
        Text[llvm::find(Side, Side[I]) - Side.begin()] != Text[I])
      return false;
  }
  return true;
}

/// Puts one side of a pattern for the other, where that is at the end of \p
/// Text.
void Morphology::rewrite(const Affix &A, std::u32string_view Text, bool Inflect,
                         function_ref<void(std::string)> Found) {
  ArrayRef<uint32_t> From = Inflect ? A.Stem : A.Form,
                     To = Inflect ? A.Form : A.Stem;
  if (!fits(A, From, Text))
    return;
  size_t Begin = A.IsPrefix ? 0 : Text.size() - From.size();
  auto IsWild = [&](uint32_t Symbol) {
    return C.G.LetterSets[setOf(Symbol)].IsWildCard;
  };
  // A set that matched stands for its letter; any other, for each of its
  // letters.
  std::vector<std::u32string> Results{U""};
  for (size_t I = 0; I < To.size() && C.Allowance.tick(Results.size()); ++I) {
    uint32_t Symbol = To[I];
    size_t Matched = llvm::find(From, Symbol) - From.begin(),
           Earlier = llvm::find(To, Symbol) - To.begin();
    std::vector<std::u32string> Longer;
    for (const std::u32string &Start : Results) {
      std::u32string Letters = isLetter(Symbol) ? std::u32string(1, Symbol)
                               : IsWild(Symbol) ? LetterSets[setOf(Symbol)]
                               : Matched < From.size()
                                   ? std::u32string(1, Text[Begin + Matched])
                               : Earlier < I ? std::u32string(1, Start[Earlier])
                                             : LetterSets[setOf(Symbol)];
      for (char32_t Letter : Letters)
        Longer.push_back(Start + Letter);
    }
    Results = std::move(Longer);
    if (Results.size() > 100'000)
      C.Allowance.stop(Stop::Memory);
  }
  for (const std::u32string &Middle : Results)
    Found(fromCodePoints(
        std::u32string(Text).replace(Begin, From.size(), Middle)));
}

SmallVector<LexiconItem> Morphology::irregular(StringRef Typed,
                                               LexiconItem::Kind What) {
  if (!C.G.has(Settings::HasIrregulars))
    return {};
  std::string Token = toNFC(Typed);
  SmallVector<LexiconItem> Items;
  if (!lookUp(C.G, Token, Items))
    C.Allowance.stop(Stop::Damage);
  llvm::erase_if(Items, [&](const LexiconItem &Item) {
    return Item.What != What || Item.Spelling != Token;
  });
  return Items;
}

bool Morphology::isIrregular(const Rule &R, StringRef Stem) {
  return llvm::any_of(
      irregular(Stem, LexiconItem::IrregularStem),
      [&](const LexiconItem &Item) { return Item.Value == raw(R.Id); });
}

/// A stem that has an irregular form has no regular one.
bool Morphology::isBlocked(const Affix &A, StringRef Stem) {
  if (isIrregular(*A.R, Stem))
    return true;
  if (!C.G.has(Settings::SpecificPatterns))
    return false;
  std::u32string Text = toCodePoints(toNFC(Stem));
  return llvm::any_of(Affixes, [&](const Affix &Other) {
    return Other.R == A.R && Other.Rank > A.Rank &&
           fits(Other, Other.Stem, Text);
  });
}

std::vector<Morphology::Change> Morphology::change(StringRef Spelling,
                                                   bool Inflect, bool Blocked) {
  std::vector<Change> Changes;
  for (bool IsPrefix : {true, false}) {
    size_t Joint =
        IsPrefix ? Spelling.find(TokenJoint) : Spelling.rfind(TokenJoint);
    StringRef Token =
        IsPrefix ? Spelling.substr(0, Joint) : Spelling.substr(Joint + 1);
    std::u32string Text = toCodePoints(Token),
                   Composed = toCodePoints(toNFC(Token));
    SmallVector<LexiconItem> Irregulars =
        irregular(Token, Inflect ? LexiconItem::IrregularStem
                                 : LexiconItem::IrregularForm);
    C.Allowance.tick(Text.size() + Affixes.size());
    for (const Affix &A : Affixes) {
      if (A.IsPrefix != IsPrefix)
        continue;
      auto IsOfRule = [&](const LexiconItem &Item) {
        return Item.Value == raw(A.R->Id);
      };
      auto Add = [&](StringRef New) {
        std::string Whole = (IsPrefix ? New + Spelling.drop_front(Token.size())
                                      : Spelling.drop_back(Token.size()) + New)
                                .str();
        if (!New.empty() && llvm::none_of(Changes, [&](const Change &Old) {
              return Old.R == A.R && (Old.Spelling == Whole ||
                                      (Text != Composed &&
                                       toNFC(Old.Spelling) == toNFC(Whole)));
            }))
          Changes.push_back({A.R, IsPrefix, std::move(Whole)});
      };
      for (const LexiconItem &Item :
           llvm::make_filter_range(Irregulars, IsOfRule))
        if (!Blocked)
          Add(Item.Other);
      auto AddRegular = [&](const std::string &New) {
        if (C.Allowance.tick(Changes.size() + 8) &&
            isBlocked(A, Inflect ? Token : StringRef(New)) == Blocked)
          Add(New);
      };
      rewrite(A, Text, Inflect, AddRegular);
      if (Text != Composed)
        rewrite(A, Composed, Inflect, AddRegular);
    }
  }
  return Changes;
}

std::optional<std::string> Morphology::canonicalForm(const Rule &R,
                                                     StringRef Stem) {
  std::optional<std::string> Form;
  for (const Affix &A : llvm::reverse(Affixes)) {
    if (A.R != &R)
      continue;
    size_t Begin = A.IsPrefix ? 0 : Stem.rfind(TokenJoint) + 1;
    StringRef Token = Stem.slice(Begin, Stem.find(TokenJoint, Begin));
    auto Take = [&](const std::string &New) {
      if (!Form)
        Form = Stem.str().replace(Begin, Token.size(), New);
    };
    for (const LexiconItem &Item : irregular(Token, LexiconItem::IrregularStem))
      if (Item.Value == raw(R.Id) && !Item.Other.empty())
        Take(Item.Other);
    if (!Form && isBlocked(A, Token))
      continue;
    // The lexicon has the stem in NFC, whatever the pattern is in.
    if (!Form)
      rewrite(A, toCodePoints(Token), /*Inflect=*/true, Take);
    for (auto Normalise : {toNFC, toNFD})
      if (!Form && !llvm::isASCII(Token))
        rewrite(A, toCodePoints(Normalise(Token)), /*Inflect=*/true, Take);
    if (Form)
      break;
  }
  return Form;
}
