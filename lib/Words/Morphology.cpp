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
                         C.list(A.Form, Symbols)});
}

/// Puts one side of a pattern for the other, where that is at the end of \p
/// Text.
void Morphology::rewrite(const Affix &A, std::u32string_view Text, bool Inflect,
                         function_ref<void(std::string)> Found) {
  ArrayRef<uint32_t> From = Inflect ? A.Stem : A.Form,
                     To = Inflect ? A.Form : A.Stem;
  if (From.size() > Text.size())
    return;
  size_t Begin = A.IsPrefix ? 0 : Text.size() - From.size();
  auto SetOf = [](uint32_t Symbol) {
    return Symbol - AffixRecord::LetterSetBase;
  };
  auto IsLetter = [](uint32_t Symbol) {
    return Symbol < AffixRecord::LetterSetBase;
  };
  auto IsWild = [&](uint32_t Symbol) {
    return C.G.LetterSets[SetOf(Symbol)].IsWildCard;
  };
  for (size_t I = 0; I < From.size(); ++I) {
    char32_t Letter = Text[Begin + I];
    if (IsLetter(From[I])
            ? From[I] != Letter
            : LetterSets[SetOf(From[I])].find(Letter) == std::u32string::npos)
      return;
    if (!IsLetter(From[I]) && !IsWild(From[I]) &&
        Text[Begin + (llvm::find(From, From[I]) - From.begin())] != Letter)
      return;
  }

  // A set that matched stands for its letter; any other, for each of its
  // letters.
  std::vector<std::u32string> Results{U""};
  for (size_t I = 0; I < To.size() && C.Allowance.tick(Results.size()); ++I) {
    uint32_t Symbol = To[I];
    size_t Matched = llvm::find(From, Symbol) - From.begin(),
           Earlier = llvm::find(To, Symbol) - To.begin();
    std::vector<std::u32string> Longer;
    for (const std::u32string &Start : Results) {
      std::u32string Letters = IsLetter(Symbol) ? std::u32string(1, Symbol)
                               : IsWild(Symbol) ? LetterSets[SetOf(Symbol)]
                               : Matched < From.size()
                                   ? std::u32string(1, Text[Begin + Matched])
                               : Earlier < I ? std::u32string(1, Start[Earlier])
                                             : LetterSets[SetOf(Symbol)];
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
  std::string Token = toNFC(Typed);
  SmallVector<LexiconItem> Items;
  if (!lookUp(C.G, Token, Items))
    C.Allowance.stop(Stop::Damage);
  llvm::erase_if(Items, [&](const LexiconItem &Item) {
    return Item.What != What || Item.Spelling != Token;
  });
  return Items;
}

std::vector<Morphology::Change> Morphology::change(StringRef Spelling,
                                                   bool Inflect) {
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
        Add(Item.Other);
      // A stem that has an irregular form has no regular one.
      auto AddRegular = [&](const std::string &New) {
        if (C.Allowance.tick(Changes.size() + 8) &&
            llvm::none_of(irregular(Inflect ? Token : StringRef(New),
                                    LexiconItem::IrregularStem),
                          IsOfRule))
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
      if (Item.Value == raw(R.Id))
        Take(Item.Other);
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
