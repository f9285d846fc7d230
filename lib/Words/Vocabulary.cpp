//===- Vocabulary.cpp - What a spelling may be, before any graph ----------===//

#include "tug/Words/Vocabulary.h"
#include "tug/Image/Mapping.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

using namespace tug;

/// Breadth first, so each form is found at its least depth. In a spelling of
/// several tokens, prefixes come off before suffixes, as in ACE.
void Vocabulary::strip(Analysis &Result) {
  bool HasSeveral = StringRef(Result.Forms[0].Spelling).contains(TokenJoint);
  struct Place {
    unsigned Depth;
    bool LostSuffix;
  };
  std::vector<Place> Places{{0, false}};
  llvm::StringMap<uint32_t> Index[2];
  Index[0][Result.Forms[0].Spelling] = 0;
  for (uint32_t At = 0; At < Places.size() &&
                        Places[At].Depth < C.G.settings().MaxSpellingRules &&
                        !C.Allowance.stopped();
       ++At)
    for (Morphology::Change &Stripped :
         Affixes.strip(Result.Forms[At].Spelling)) {
      if (Stripped.IsPrefix && Places[At].LostSuffix)
        continue;
      if (Stripped.Spelling == Result.Forms[At].Spelling)
        Result.IdleRules.push_back(Stripped.R);
      bool LostSuffix = HasSeveral && !Stripped.IsPrefix;
      auto [It, IsNew] =
          Index[LostSuffix].try_emplace(Stripped.Spelling, Places.size());
      if (IsNew) {
        Bytes += sizeof(Analysis::Form) + 2 * Stripped.Spelling.size();
        Places.push_back({Places[At].Depth + 1, LostSuffix});
        Result.Forms.push_back({std::move(Stripped.Spelling)});
      }
      Result.Forms[It->second].Inflections.emplace_back(Stripped.R, At);
    }
}

void Vocabulary::lookUpForms(Analysis &Result, bool AnyCase) {
  for (Analysis::Form &Form : Result.Forms) {
    bool IsSurface = &Form == Result.Forms.data();
    SmallVector<LexiconItem, 4> Items;
    std::string Plain = toNFC(Form.Spelling);
    if (!lookUp(C.G, Plain, Items))
      C.Allowance.stop(Stop::Damage);
    for (LexiconItem &Item : Items) {
      if ((!AnyCase && Item.Spelling != Plain) ||
          Item.What >= LexiconItem::IrregularForm ||
          (Item.What == LexiconItem::Terminal && !IsSurface))
        continue;
      bool IsWord =
          Item.What == LexiconItem::Entry || Item.What == LexiconItem::Terminal;
      if (AnyCase && IsSurface && !Result.IsWord && (IsWord || !Result.IsPart))
        Result.Respelt = Item.Spelling;
      (IsWord ? Result.IsWord : Result.IsPart) = true;
      Bytes += sizeof(LexiconItem);
      if (Item.What == LexiconItem::Opening)
        Result.Longest = std::max(Result.Longest, Item.Value);
      else if (Item.What == LexiconItem::Entry)
        Form.Entries.push_back(std::move(Item));
      else if (Item.What == LexiconItem::Terminal &&
               Item.Value < C.G.settings().NumTerminals)
        Result.Terminals.push_back(Item.Value);
    }
  }
}

const Analysis &Vocabulary::analyse(StringRef Spelling, bool AnyCase) {
  bool Folds = C.G.has(Settings::FoldCase);
  auto [It, IsNew] = Known[AnyCase && !Folds].try_emplace(Spelling);
  Analysis &Result = It->second;
  if (!IsNew)
    return Result;
  Bytes += sizeof(Analysis) + sizeof(Analysis::Form) + 2 * Spelling.size();
  Result.Number = NumAnalyses++;
  Result.Forms.push_back(
      {Folds || AnyCase ? foldCase(Spelling) : Spelling.str()});
  if (!Affixes.empty())
    strip(Result);
  lookUpForms(Result, AnyCase && !Folds);
  return Result;
}

bool Vocabulary::matches(uint32_t Generic, StringRef Stem, StringRef Token) {
  StringRef Text = C.G.text(C.G.Generics[Generic].Pattern);
  if (Text.empty())
    return true;
  if (!Patterns[Generic]) {
    Expected<Regex> Made = compileWhole(Text);
    if (!Made) {
      C.Allowance.stop(Stop::Damage, toString(Made.takeError()));
      return false;
    }
    Patterns[Generic] = std::move(*Made);
  }
  // As far as the stem is the token's beginning, it has the case that was
  // typed.
  std::u32string Letters = toCodePoints(Stem), Typed = toCodePoints(Token),
                 Folded = toCodePoints(foldCase(Token));
  for (size_t I = 0;
       I < std::min(Letters.size(), Typed.size()) && Letters[I] == Folded[I];
       ++I)
    Letters[I] = Typed[I];
  Expected<Regex::Offsets> Groups =
      Patterns[Generic]->match(toNFC(fromCodePoints(Letters)));
  if (Groups)
    return !Groups->empty();
  C.Allowance.stop(Stop::Mapping, toString(Groups.takeError()));
  C.Allowance.Rule = C.G.Generics[Generic].Entry;
  return false;
}

const Analysis &Vocabulary::withGenerics(const Analysis &Word, StringRef Token,
                                         ArrayRef<uint32_t> Some) {
  SmallVector<uint32_t, 16> Key{Word.Number};
  for (uint32_t Form = 0;
       Form < Word.Forms.size() && C.Allowance.tick(8 * Some.size()); ++Form)
    for (uint32_t Generic : Some)
      if (matches(Generic, Word.Forms[Form].Spelling, Token))
        Key.append({Form, Generic});
  if (Key.size() == 1)
    return Word;
  auto [Index, IsNew] = GenericKeys.intern(Key);
  if (!IsNew)
    return WithGenerics[Index];
  Analysis &Result = WithGenerics.emplace_back(Word);
  Result.Number = NumAnalyses++;
  Result.IsWord = true;
  for (size_t I = 1; I < Key.size(); I += 2) {
    Analysis::Form &Form = Result.Forms[Key[I]];
    const GenericRecord &Generic = C.G.Generics[Key[I + 1]];
    StringRef Own = C.G.text(Generic.Spelling);
    Form.Entries.push_back({LexiconItem::Entry,
                            Own.empty() ? toNFC(Form.Spelling) : Own.str(),
                            raw(Generic.Entry), Generic.Line});
  }
  for (const Analysis::Form &Form : Result.Forms)
    Bytes += sizeof(Analysis) + Form.Spelling.size() +
             Form.Entries.size() * sizeof(LexiconItem);
  return Result;
}

bool Vocabulary::matchesPattern(StringRef Token) {
  SmallVector<uint32_t> Some;
  for (uint32_t I = 0; I < C.G.Generics.size(); ++I)
    if (!C.G.Generics[I].IsFallback &&
        !C.G.text(C.G.Generics[I].Pattern).empty())
      Some.push_back(I);
  return !Some.empty() &&
         &withGenerics(analyse(Token), Token, Some) != &analyse(Token);
}

StringRef Vocabulary::composed(StringRef Token) {
  if (llvm::isASCII(Token))
    return Token;
  auto [It, IsNew] = Composed.try_emplace(Token);
  if (IsNew) {
    It->second = toNFC(Token);
    Bytes += 60 + 2 * Token.size();
  }
  return It->second;
}

std::optional<StringRef> Vocabulary::canonicalForm(const Rule &R,
                                                   StringRef Stem) {
  auto [It, IsNew] = Canonical.try_emplace({R.Id, Stem.str()});
  if (IsNew) {
    It->second = Affixes.canonicalForm(R, Stem);
    Bytes += 120 + 2 * Stem.size();
  }
  return It->second ? std::optional<StringRef>(*It->second) : std::nullopt;
}

const std::string &Vocabulary::nearest(StringRef Token) {
  auto [It, IsNew] = Nearest.try_emplace(Token);
  if (!IsNew)
    return It->second;
  Bytes += 100 + Token.size();
  NearestWord Search(Token, /*AnyDistance=*/true);
  if (!forEachItem(C.G, [&](const LexiconItem &Item) {
        if (Item.What <= LexiconItem::Terminal ||
            Item.What == LexiconItem::IrregularForm)
          Search.consider(Item.Spelling);
      }))
    C.Allowance.stop(Stop::Damage);
  return It->second = readableSpelling(Search.best());
}
