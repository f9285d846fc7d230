//===- Vocabulary.cpp - What a spelling may be, before any graph ----------===//

#include "tug/Words/Vocabulary.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"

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
