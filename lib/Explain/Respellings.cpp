//===- Respellings.cpp - Other forms of a word that make a parse ----------===//

#include "Respellings.h"
#include "Repairs.h"
#include "tug/Explain/Naming.h"
#include "tug/Support/NearestWord.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/SetVector.h"
#include <set>

using namespace tug;

namespace {
/// Proposes what a stem is with one affix more, one less, another, or two in
/// each other's places.
class AffixEditor {
public:
  AffixEditor(Parser &P, std::vector<Respelling> &Out)
      : C(P.context()), Affixes(P.vocabulary().morphology()), Out(Out) {
    for (const AffixRecord &Each : C.G.Affixes)
      if (const Rule *R = C.rule(Each.Rule, {RuleKind::Spelling}))
        Rules.insert(R);
  }
  void editAll(const Sentence::Span &Span);

private:
  using Chain = SmallVector<const Rule *>;
  void edit(StringRef Stem, const Chain &Given);
  void propose(std::string Form, const Chain &Steps, unsigned Distance);

  Context &C;
  Morphology &Affixes;
  std::vector<Respelling> &Out;
  llvm::SetVector<const Rule *> Rules;
  uint32_t Token = 0;
  size_t ProposalsLeft = 0;
};
} // namespace

void AffixEditor::propose(std::string Form, const Chain &Steps,
                          unsigned Distance) {
  if (ProposalsLeft == 0)
    return;
  --ProposalsLeft;
  for (const Rule *R : Steps) {
    std::optional<std::string> Next =
        C.Allowance.tick(30) ? Affixes.canonicalForm(*R, Form) : std::nullopt;
    if (!Next)
      return;
    Form = std::move(*Next);
  }
  Out.push_back({Distance, Token, std::move(Form)});
}

void AffixEditor::edit(StringRef Stem, const Chain &Given) {
  auto InputOf = [&](const Rule *R) { return C.G.Needs[R->Needs[0]].Type; };
  for (size_t At = 0; At <= Given.size(); ++At) {
    auto With = [&](size_t Removed, ArrayRef<const Rule *> Added,
                    unsigned Distance) {
      Chain Steps = Given;
      Steps.insert(
          Steps.erase(Steps.begin() + At, Steps.begin() + At + Removed),
          Added.begin(), Added.end());
      propose(Stem.str(), Steps, Distance);
    };
    if (At < Given.size())
      With(1, {}, 15);
    if (At + 1 < Given.size())
      With(2, {Given[At + 1], Given[At]}, 20);
    for (const Rule *R : Rules) {
      With(0, R, At == Given.size() ? 20 : 30);
      // Affixes that take the same input are rivals for one slot.
      if (At < Given.size() && R != Given[At])
        With(1, R, InputOf(R) == InputOf(Given[At]) ? 10 : 40);
    }
  }
}

void AffixEditor::editAll(const Sentence::Span &Span) {
  Token = Span.Start;
  ProposalsLeft = 3000;
  ArrayRef<Analysis::Form> Forms = Span.Word->Forms;
  for (const Analysis::Form &Stem : Forms) {
    // Each is a form, and the rules that lead from the stem to it.
    std::vector<std::pair<uint32_t, Chain>> Ways{
        {uint32_t(&Stem - Forms.data()), {}}};
    for (size_t I = 0;
         !Stem.Entries.empty() && I < std::min<size_t>(Ways.size(), 50); ++I) {
      if (Ways[I].first == 0)
        edit(Stem.Spelling, Ways[I].second);
      for (auto [R, Next] : Ways[I].first
                                ? ArrayRef<std::pair<const Rule *, uint32_t>>(
                                      Forms[Ways[I].first].Inflections)
                                : llvm::None) {
        Ways.emplace_back(Next, Chain(Ways[I].second));
        Ways.back().second.push_back(R);
      }
    }
  }
}

/// Forms that are listed one by one mostly begin alike.
static unsigned distanceOf(std::u32string_view A, std::u32string_view B,
                           unsigned Edits) {
  size_t Common =
      std::mismatch(A.begin(), A.end(), B.begin(), B.end()).first - A.begin();
  unsigned Share = Edits * 100 / std::max<size_t>({A.size(), B.size(), 1});
  return Common && 3 * Common >= std::min(A.size(), B.size()) ? Share * 2 / 3
         : Edits == 1                                         ? Share + 20
                                                              : 50 + Share / 2;
}

static void addSimilarWords(Context &C, const Sentence &S,
                            std::vector<Respelling> &Out) {
  constexpr unsigned MaxEdits = 5;
  std::vector<std::u32string> Written;
  llvm::transform(S.Tokens, std::back_inserter(Written), toCodePoints);
  // A large lexicon is searched only for the words that begin alike.
  bool IsLarge = C.G.Lexicon.size() * Written.size() > 200'000;
  std::string Last;
  forEachItem(C.G, [&](const LexiconItem &Item) {
    if (!C.Allowance.tick(8) || Item.What != LexiconItem::Entry ||
        std::exchange(Last, Item.Spelling) == Item.Spelling)
      return;
    std::u32string Word = toCodePoints(Item.Spelling);
    for (uint32_t I = 0; I < Written.size(); ++I) {
      if ((IsLarge && Word.compare(0, 2, Written[I], 0, 2)) ||
          !C.Allowance.tick(20))
        continue;
      if (unsigned Edits = editDistance(Written[I], Word, MaxEdits);
          Edits <= MaxEdits)
        Out.push_back({distanceOf(Written[I], Word, Edits), I, Item.Spelling});
    }
  });
}

Pass *tug::parseRespelt(Parser &P, const Respelling &Change) {
  std::vector<std::string> Tokens = P.result().Input.Tokens;
  Tokens[Change.Token] = Change.Word;
  return Trials(P).parse(std::move(Tokens));
}

std::vector<Respelling> tug::findRespellings(Parser &P, size_t Most) {
  const Sentence &S = P.result().Input;
  Trials Try(P);
  std::vector<Respelling> All, Found;
  AffixEditor Editor(P, All);
  for (const Sentence::Span &Span : S.Spans)
    if (Span.End == Span.Start + 1 && Try.goOn())
      Editor.editAll(Span);
  addSimilarWords(P.context(), S, All);
  llvm::stable_sort(All, [](const Respelling &X, const Respelling &Y) {
    return X.Distance < Y.Distance;
  });
  std::set<std::pair<uint32_t, StringRef>> Tried;
  for (const Respelling &Each : All) {
    // Any word at all says little once a form of the same one will do.
    if (Found.size() == Most || !Try.goOn() ||
        (!Found.empty() && Found[0].isNear() && !Each.isNear()))
      break;
    if (Each.Word != S.Tokens[Each.Token] &&
        Tried.emplace(Each.Token, Each.Word).second &&
        llvm::count_if(Found,
                       [&](const Respelling &Other) {
                         return Other.Token == Each.Token;
                       }) < 1 + Each.isNear() &&
        parseRespelt(P, Each))
      Found.push_back(Each);
  }
  return Found;
}

std::string tug::describeRemedy(const Sentence &S, const Respelling &Change) {
  return "with \"" + readableSpelling(Change.Word) + "\" for " +
         quoteSpan(S, Change.Token, Change.Token + 1) + ", the sentence parses";
}
