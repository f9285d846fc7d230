//===- Repairs.cpp - Small changes after which a sentence parses ----------===//

#include "Repairs.h"
#include "Clashes.h"
#include "tug/Explain/Naming.h"
#include "tug/Graph/Walk.h"
#include "tug/Results/Unpacker.h"
#include "llvm/ADT/StringSet.h"
#include <numeric>

using namespace tug;

Pass *Trials::parse(std::vector<std::string> Tokens) {
  size_t Length = Tokens.size();
  P.budget().tick(200 * Length);
  Sentence Changed = P.reader().read(std::move(Tokens), /*Exact=*/true);
  // What is found is said of the vertices of the sentence as it was.
  if (!Changed.Unknown.empty() || Changed.Tokens.size() != Length ||
      P.budget().stopped())
    return nullptr;
  Pass &Parsed = P.parseWords(Changed);
  return P.budget().stopped() || Parsed.roots().empty() ? nullptr : &Parsed;
}

namespace {
/// A changed sentence that parses, with one of its parses.
struct Repaired {
  static std::optional<Repaired> find(Trials &Try,
                                      std::vector<std::string> Tokens) {
    Repaired Result{Try.parse(Tokens)};
    if (!Result.Parsed ||
        !Unpacker(*Result.Parsed, Result.Parsed->roots()).next(Result.D))
      return std::nullopt;
    Result.Words.Tokens = std::move(Tokens);
    return Result;
  }
  /// Says what builds the smallest phrase around a stretch.
  std::string describeAround(uint32_t Start, uint32_t End) const {
    const Derivation::Node &Around =
        *llvm::find_if(llvm::reverse(D.Nodes), [&](const Derivation::Node &N) {
          return N.R && N.Start <= Start && End <= N.End &&
                 Parsed->A.category(N.Category).As != Role::Loose;
        });
    return quoteSpan(Words, Around.Start, Around.End) + " is then built by " +
           describeRule(Parsed->C, *Around.R, Around.Line);
  }

  Pass *Parsed;
  Derivation D = {};
  Sentence Words = {};
};
} // namespace

/// Calls \p Visit on pairs of neighbouring stretches, the shortest first, until
/// it has found something of some width.
static std::vector<Cause> forEachRotation(
    size_t Length, size_t Most, Trials &Try,
    function_ref<std::optional<Cause>(uint32_t First, uint32_t Middle,
                                      uint32_t End)>
        Visit) {
  constexpr size_t MaxWidth = 10;
  std::vector<Cause> Found;
  for (size_t Width = 2; Width <= MaxWidth && Found.empty(); ++Width)
    for (size_t First = 0; First + Width <= Length; ++First)
      for (size_t Middle = First + 1;
           Middle < First + Width && Found.size() < Most && Try.goOn();
           ++Middle)
        if (std::optional<Cause> New = Visit(First, Middle, First + Width);
            New && llvm::none_of(Found, [&](const Cause &Old) {
              return Old.Text == New->Text;
            }))
          Found.push_back(std::move(*New));
  return Found;
}

template <class T>
static std::vector<T> rotated(std::vector<T> Items, size_t First, size_t Middle,
                              size_t End) {
  std::rotate(Items.data() + First, Items.data() + Middle, Items.data() + End);
  return Items;
}

std::vector<Cause> tug::findSwaps(Parser &P, size_t Most) {
  const Sentence &S = P.result().Input;
  constexpr size_t MaxDistance = 8;
  Trials Try(P);
  using Stretch = std::pair<uint32_t, uint32_t>;
  auto Describe = [&](std::vector<std::string> Tokens, Stretch A,
                      Stretch B) -> std::optional<Cause> {
    std::optional<Repaired> Swapped =
        Tokens == S.Tokens ? std::nullopt
                           : Repaired::find(Try, std::move(Tokens));
    if (!Swapped)
      return std::nullopt;
    return Cause{"swap",
                 quoteSpans(S, A) + " and " + quoteSpans(S, B) +
                     " are out of order: swapped, the sentence parses",
                 {Swapped->describeAround(A.first, B.second)},
                 {A, B}};
  };
  std::vector<Cause> Found;
  for (size_t Distance = 1; Distance <= MaxDistance && Found.empty();
       ++Distance)
    for (uint32_t I = 0, J = Distance;
         J < S.Tokens.size() && Found.size() < Most && Try.goOn(); ++I, ++J) {
      std::vector<std::string> Tokens = S.Tokens;
      std::swap(Tokens[I], Tokens[J]);
      if (std::optional<Cause> New =
              Describe(std::move(Tokens), {I, I + 1}, {J, J + 1}))
        Found.push_back(std::move(*New));
    }
  // Where phrases may be split, findGaps() has more to say of these.
  if (!Found.empty() || P.grammar().has(Settings::HasDomains))
    return Found;
  return forEachRotation(
      S.Tokens.size(), Most, Try,
      [&](uint32_t First, uint32_t Middle, uint32_t End) {
        return End - First == 2
                   ? std::nullopt
                   : Describe(rotated(S.Tokens, First, Middle, End),
                              {First, Middle}, {Middle, End});
      });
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
  std::vector<uint32_t> Origins(S.Tokens.size());
  std::iota(Origins.begin(), Origins.end(), 0);
  Trials Try(P);
  return forEachRotation(
      S.Tokens.size(), Most, Try,
      [&](uint32_t First, uint32_t Middle, uint32_t End) {
        std::optional<Repaired> Moved =
            Repaired::find(Try, rotated(S.Tokens, First, Middle, End));
        return Moved ? describeGap(*Moved->Parsed, Moved->D, S,
                                   rotated(Origins, First, Middle, End))
                     : std::nullopt;
      });
}

std::vector<Cause> tug::findExtraWords(Parser &P, size_t Most) {
  const Sentence &S = P.result().Input;
  constexpr size_t MaxWidth = 3;
  Trials Try(P);
  std::vector<Cause> Found;
  for (uint32_t Width = 1;
       Width <= MaxWidth && 2 * Width <= S.Tokens.size() && Found.empty();
       ++Width)
    for (uint32_t End = S.Tokens.size();
         End >= Width && Found.size() < Most && Try.goOn(); --End) {
      std::vector<std::string> Tokens = S.Tokens;
      Tokens.erase(Tokens.begin() + End - Width, Tokens.begin() + End);
      if (Try.parse(std::move(Tokens)))
        Found.push_back({"extra",
                         quoteSpan(S, End - Width, End) +
                             " has no place: without it, the sentence parses",
                         {},
                         {{End - Width, End}}});
    }
  return Found;
}

/// Short words of the lexicon, one of each type before a second of any; and
/// after those first ones the sentence's own, which have their affixes.
static std::vector<std::string> likelyWords(Context &C, const Sentence &S) {
  constexpr size_t MaxWords = 300;
  std::vector<std::pair<std::string, RuleId>> Entries;
  forEachItem(C.G, [&](const LexiconItem &Item) {
    if (C.Allowance.tick(8) &&
        (Item.What == LexiconItem::Entry ||
         Item.What == LexiconItem::Terminal) &&
        Item.Spelling.find(TokenJoint) == std::string::npos)
      Entries.emplace_back(Item.Spelling, Item.What == LexiconItem::Entry
                                              ? RuleId(Item.Value)
                                              : RuleId::None);
  });
  llvm::stable_sort(Entries, [](const auto &X, const auto &Y) {
    return X.first.size() < Y.first.size();
  });
  Entries.resize(std::min(Entries.size(), MaxWords));
  std::vector<std::pair<unsigned, std::string>> Ranked;
  llvm::DenseMap<uint32_t, unsigned> Counts;
  Heap H(C.Meets);
  for (auto &[Spelling, Id] : Entries) {
    const Rule *R =
        Id == RuleId::None ? nullptr : C.rule(Id, {RuleKind::Entry});
    SmallVector<Node> Roots;
    H.clear();
    Ranked.emplace_back(R && C.instantiate(*R, H, Roots)
                            ? 2 * Counts[raw(H.type(Roots[0]))]++
                            : 0,
                        std::move(Spelling));
    C.Allowance.tick(H.size());
  }
  for (const std::string &Token : S.Tokens)
    Ranked.emplace_back(1, Token);
  llvm::stable_sort(Ranked, llvm::less_first());
  llvm::StringSet<> Seen;
  std::vector<std::string> Words;
  for (std::string &Word : llvm::make_second_range(Ranked))
    if (Seen.insert(Word).second)
      Words.push_back(std::move(Word));
  return Words;
}

/// What the rule over the node \p Member makes it to \p Sister, as roleOfList()
/// says that.
static StringRef roleBeside(Context &C, const Derivation &D, uint32_t Member,
                            uint32_t Sister) {
  Heap H(C.Meets);
  SmallVector<Node> Roots;
  if (!C.load(*D.Nodes[D.Nodes[Member].Parent].R, H, Roots))
    return {};
  auto RootOf = [&](uint32_t Index) {
    return H.find(Roots[1 + D.Nodes[Index].Attached.Daughter]);
  };
  // A list holds the sign, or one of its values.
  for (Node Part = RootOf(Member);
       Part <= RootOf(Member) + H.numArcs(RootOf(Member)); ++Part)
    if (auto Path = findPath(H, RootOf(Sister), Part);
        Path && !Path->empty() && Path->back() == C.G.settings().First)
      return roleOfList(C.G, ArrayRef<FeatureId>(*Path).drop_back());
  return {};
}

static Cause describeMissing(const Repaired &With, const Sentence &S,
                             uint32_t At) {
  const Derivation &D = With.D;
  std::string Word = quoteSpan(With.Words, At, At + 1);
  uint32_t Added = llvm::find_if(D.Nodes,
                                 [&](const Derivation::Node &N) {
                                   return N.Start == At && N.End == At + 1;
                                 }) -
                   D.Nodes.begin();
  for (uint32_t Sister :
       Added &&Added < D.Nodes.size()
           ? ArrayRef<uint32_t>(D.Nodes[D.Nodes[Added].Parent].Children)
           : llvm::None) {
    const Derivation::Node &N = D.Nodes[Sister];
    bool IsBefore = N.End == At;
    if (N.Start == N.End || (!IsBefore && N.Start != At + 1) ||
        With.Parsed->A.category(N.Category).As == Role::Loose)
      continue;
    std::pair<uint32_t, uint32_t> Span(N.Start - !IsBefore, N.End - !IsBefore);
    if (StringRef Role = roleBeside(With.Parsed->C, D, Added, Sister);
        !Role.empty())
      return {
          "valence",
          quoteSpans(S, Span) + " still needs " + Role.str() + ": with " +
              Word + (IsBefore ? " after" : " before") +
              " it, the sentence parses",
          {With.describeAround(std::min(N.Start, At), std::max(N.End, At + 1))},
          {Span}};
  }
  uint32_t Next = std::min<uint32_t>(At, S.Tokens.size() - 1);
  return {"missing",
          std::string("a word is missing ") +
              (Next == At ? "before " : "after ") +
              quoteSpan(S, Next, Next + 1) + ": with " + Word +
              " there, the sentence parses",
          {},
          {{Next, Next + 1}}};
}

std::vector<Cause> tug::findMissingWords(Parser &P, size_t Most) {
  const Sentence &S = P.result().Input;
  Trials Try(P);
  std::vector<Cause> Found;
  llvm::BitVector IsDone(S.Tokens.size() + 1, S.Tokens.empty());
  for (const std::string &Word : likelyWords(P.context(), S))
    for (uint32_t At = 0;
         At < IsDone.size() && Found.size() < Most && Try.goOn(); ++At) {
      std::vector<std::string> Tokens = S.Tokens;
      Tokens.insert(Tokens.begin() + At, Word);
      if (std::optional<Repaired> With =
              IsDone[At] ? std::nullopt
                         : Repaired::find(Try, std::move(Tokens))) {
        Found.push_back(describeMissing(*With, S, At));
        IsDone.set(At);
      }
    }

  return Found;
}
