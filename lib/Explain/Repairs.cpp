//===- Repairs.cpp - Small changes after which a sentence parses ----------===//

#include "Repairs.h"
#include "tug/Explain/Naming.h"
#include "tug/Results/Unpacker.h"
#include "tug/Support/Unicode.h"
#include <numeric>

using namespace tug;

static Pass *parseTokens(Parser &P, std::vector<std::string> Tokens) {
  size_t Length = Tokens.size();
  Sentence Changed = P.reader().read(std::move(Tokens), /*Exact=*/true);
  // What is found is said of the vertices of the sentence as it was.
  if (!Changed.Unknown.empty() || Changed.Tokens.size() != Length ||
      P.budget().stopped())
    return nullptr;
  Pass &Parsed = P.parseWords(Changed);
  return P.budget().stopped() || Parsed.roots().empty() ? nullptr : &Parsed;
}

Pass *tug::parseRespelt(Parser &P, const Respelling &Change) {
  std::vector<std::string> Tokens = P.result().Input.Tokens;
  Tokens[Change.Token] = Change.Word;
  return parseTokens(P, std::move(Tokens));
}

std::vector<Respelling> tug::findRespellings(Parser &P, size_t Most) {
  Context &C = P.context();
  const Sentence &S = P.result().Input;
  constexpr unsigned MaxDistance = 5, MaxTries = 300;
  std::vector<std::u32string> Written;
  llvm::transform(S.Tokens, std::back_inserter(Written), toCodePoints);
  std::vector<Respelling> All, Found;
  std::string Last;
  forEachItem(C.G, [&](const LexiconItem &Item) {
    if (Item.What != LexiconItem::Entry ||
        std::exchange(Last, Item.Spelling) == Item.Spelling)
      return;
    std::u32string Word = toCodePoints(Item.Spelling);
    for (uint32_t I = 0; I < Written.size() && C.Allowance.tick(4); ++I)
      if (unsigned Distance = editDistance(Written[I], Word, MaxDistance);
          Distance && Distance <= MaxDistance)
        All.push_back({Distance * 100 /
                           unsigned(std::max(Word.size(), Written[I].size())),
                       I, Item.Spelling});
  });
  llvm::stable_sort(All, [](const Respelling &X, const Respelling &Y) {
    return X.Distance < Y.Distance;
  });
  for (const Respelling &Each :
       ArrayRef<Respelling>(All).take_front(MaxTries)) {
    if (Found.size() == Most || C.Allowance.stopped())
      break;
    if (llvm::none_of(Found,
                      [&](const Respelling &Other) {
                        return Other.Token == Each.Token;
                      }) &&
        parseRespelt(P, Each))
      Found.push_back(Each);
  }
  return Found;
}

std::vector<Cause> tug::findSwaps(Parser &P, size_t Most) {
  Context &C = P.context();
  const Sentence &S = P.result().Input;
  constexpr size_t MaxDistance = 8;
  std::vector<Cause> Found;
  size_t Length = S.Tokens.size();
  for (size_t Distance = 1; Distance <= MaxDistance && Found.empty();
       ++Distance)
    for (uint32_t I = 0, J = Distance;
         J < Length && Found.size() < Most && C.Allowance.tick(Length);
         ++I, ++J) {
      Sentence Swapped;
      Swapped.Tokens = S.Tokens;
      std::swap(Swapped.Tokens[I], Swapped.Tokens[J]);
      Pass *Parsed =
          S.Tokens[I] == S.Tokens[J] ? nullptr : parseTokens(P, Swapped.Tokens);
      Derivation D;
      if (!Parsed || !Unpacker(*Parsed, Parsed->roots()).next(D))
        continue;
      const Derivation::Node &Both = *llvm::find_if(
          llvm::reverse(D.Nodes), [&](const Derivation::Node &N) {
            return N.R && N.Start <= I && J < N.End &&
                   Parsed->A.category(N.Category).As != Role::Loose;
          });
      Cause New{"swap",
                quoteSpan(S, I, I + 1) + " and " + quoteSpan(S, J, J + 1) +
                    " are out of order: swapped, the sentence parses",
                {quoteSpan(Swapped, Both.Start, Both.End) +
                 " is then built by " + describeRule(C, *Both.R, Both.Line)},
                {{I, I + 1}, {J, J + 1}}};
      Found.push_back(std::move(New));
    }
  return Found;
}

/// The smallest phrase of \p D that is whole, but has a gap once its tokens are
/// back at \p Origins.
static std::optional<Cause> describeGap(Pass &Parsed, const Derivation &D,
                                        const Sentence &S,
                                        ArrayRef<uint32_t> Origins) {
  Context &C = Parsed.C;
  for (const Derivation::Node &N : llvm::reverse(llvm::drop_begin(D.Nodes))) {
    const Category &Phrase = Parsed.A.category(N.Category);
    SmallVector<uint32_t> Tokens(Origins.begin() + N.Start,
                                 Origins.begin() + N.End);
    if (Phrase.As == Role::Loose || !N.R || N.R->Kind != RuleKind::Phrase ||
        !llvm::is_sorted(Tokens))
      continue;
    auto *Gap =
        std::adjacent_find(Tokens.begin(), Tokens.end(),
                           [](uint32_t X, uint32_t Y) { return X + 1 != Y; });
    if (Gap == Tokens.end())
      continue;
    std::pair<uint32_t, uint32_t> Parts[] = {{Tokens.front(), Gap[0] + 1},
                                             {Gap[1], Tokens.back() + 1}};
    const Derivation::Node &Mother = D.Nodes[N.Parent];
    return Cause{
        "gap",
        quoteSpan(S, Gap[0] + 1, Gap[1]) + " stands inside the would-be " +
            C.typeName(Phrase.Type).str() + " " + quoteSpans(S, Parts) +
            ": moved out of it, the sentence parses",
        {describeRule(C, *Mother.R, Mother.Line) +
         " then takes that phrase without '~', so it has to be continuous"},
        {Parts[0], {Gap[0] + 1, Gap[1]}, Parts[1]}};
  }
  return std::nullopt;
}

std::vector<Cause> tug::findGaps(Parser &P, size_t Most) {
  const Sentence &S = P.result().Input;
  constexpr size_t MaxWidth = 10;
  std::vector<Cause> Found;
  size_t Length = S.Tokens.size();
  // Two neighbouring stretches change places, the shortest first.
  for (size_t Width = 2; Width <= MaxWidth && Found.empty(); ++Width)
    for (size_t First = 0; First + Width <= Length; ++First)
      for (size_t Middle = First + 1;
           Middle < First + Width && Found.size() < Most &&
           P.budget().tick(Length);
           ++Middle) {
        std::vector<uint32_t> Origins(Length);
        std::iota(Origins.begin(), Origins.end(), 0);
        std::rotate(Origins.data() + First, Origins.data() + Middle,
                    Origins.data() + First + Width);
        std::vector<std::string> Tokens;
        for (uint32_t Origin : Origins)
          Tokens.push_back(S.Tokens[Origin]);
        Derivation D;
        Pass *Parsed = parseTokens(P, std::move(Tokens));
        if (!Parsed || !Unpacker(*Parsed, Parsed->roots()).next(D))
          continue;
        if (std::optional<Cause> New = describeGap(*Parsed, D, S, Origins);
            New && llvm::none_of(Found, [&](const Cause &Old) {
              return Old.Text == New->Text;
            }))
          Found.push_back(std::move(*New));
      }
  return Found;
}
