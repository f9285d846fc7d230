//===- Generator.cpp - The language of a grammar --------------------------===//
//
// This is the chart with lengths in place of spans: an edge is a state or
// category that some string of that many tokens has. The steps are the
// parser's, so unification, goals and LP hold as they do there. The links form
// a context-free grammar, whose strings are then listed.
//
//===----------------------------------------------------------------------===//

#include "tug/Generate/Generator.h"
#include "StringGrammar.h"
#include "tug/Results/Count.h"
#include <set>

using namespace tug;

namespace {
class Generator {
public:
  explicit Generator(Parser &P)
      : C(P.context()), A(P.firstPass().A),
        Affixes(P.vocabulary().morphology()) {}
  void addLexicon();
  /// Builds the edges of the next length, and returns those that are sentences.
  SmallVector<StringGrammar::Symbol> extend(size_t MaxTokens);
  /// Whether no longer edge can be built.
  bool isExhausted() const {
    return Lengths.size() > 2 * Longest + 1 &&
           Words.upper_bound(Lengths.size() - 1) == Words.end();
  }

  StringGrammar Strings;

private:
  using Symbol = StringGrammar::Symbol;
  /// A state or category, and its symbol; NoIndex for no tokens.
  struct Built {
    uint32_t Id;
    Symbol Strings;
  };
  struct Length {
    std::vector<Built> Actives, Passives;
  };
  void addWord(CategoryId Category, StringRef Spelling);
  void addEntry(const LexiconItem &Entry, ArrayRef<const Rule *> LexicalRules);
  Symbol add(uint32_t Id, bool IsActive);
  void combine(Built Active, Built Passive, size_t TokensLeft);

  Context &C;
  Automaton &A;
  Morphology &Affixes;
  std::map<size_t, std::vector<std::pair<CategoryId, std::string>>> Words;
  std::deque<Length> Lengths;
  PairMap Here;
  size_t Longest = 0, WordBytes = 0;
};
} // namespace

void Generator::addWord(CategoryId Category, StringRef Spelling) {
  if (!A.category(Category).Needs.empty())
    Words[Spelling.count(TokenJoint) + 1].emplace_back(Category, Spelling);
}

void Generator::addEntry(const LexiconItem &Entry,
                         ArrayRef<const Rule *> LexicalRules) {
  const Rule *R = C.rule(RuleId(Entry.Value), {RuleKind::Entry});
  if (!R)
    return;
  using Form = std::tuple<CategoryId, std::string, unsigned>;
  std::set<Form> Seen;
  std::vector<const Form *> Todo;
  auto Add = [&](ArrayRef<ItemId> Outcomes, const std::string &Spelling,
                 unsigned Depth) {
    for (ItemId Done : Outcomes)
      if (auto [It, IsNew] =
              Seen.emplace(A.item(Done).category(), Spelling, Depth);
          IsNew)
        Todo.push_back(&*It);
  };
  Add(A.begin(*R), Entry.Spelling, 0);
  for (size_t I = 0; I < Todo.size() && C.Allowance.tick(16); ++I) {
    const auto &[Category, Spelling, Depth] = *Todo[I];
    addWord(Category, Spelling);
    if ((WordBytes += 200 + 2 * Spelling.size()) > C.Allowance.allowedBytes())
      C.Allowance.stop(Stop::Memory);
    for (const Rule *Lexical : LexicalRules)
      Add(A.apply(*Lexical, Category, {}), Spelling, Depth);
    if (Affixes.empty() || Depth >= C.G.settings().MaxSpellingRules)
      continue;
    for (const Morphology::Change &Inflected : Affixes.inflect(Spelling))
      Add(A.apply(*Inflected.R, Category,
                  A.mode().Approximate ? SmallVector<TypeId, 2>()
                                       : C.strings(Inflected.Spelling)),
          Inflected.Spelling, Depth + 1);
  }
}

void Generator::addLexicon() {
  SmallVector<const Rule *> LexicalRules =
      C.rules(C.G.settings().LexicalRules, RuleKind::Lexical);
  if (!forEachItem(C.G, [&](const LexiconItem &Item) {
        if (Item.What == LexiconItem::Entry)
          addEntry(Item, LexicalRules);
        else if (Item.What == LexiconItem::Terminal &&
                 Item.Value < C.G.settings().NumTerminals)
          addWord(A.terminal(Item.Value), Item.Spelling);
      }))
    C.Allowance.stop(Stop::Damage);
}

/// Finds or adds an edge of the newest length.
Generator::Symbol Generator::add(uint32_t Id, bool IsActive) {
  std::vector<Built> &Edges =
      IsActive ? Lengths.back().Actives : Lengths.back().Passives;
  uint32_t Index = Here.insert(Id, IsActive, Edges.size());
  if (Index == Edges.size()) {
    Longest = Lengths.size() - 1;
    Edges.push_back({Id, Longest ? Strings.addSymbol() : NoIndex});
  }
  return Edges[Index].Strings;
}

void Generator::combine(Built Active, Built Passive, size_t TokensLeft) {
  const uint64_t *Wanted = A.state(StateId(Active.Id)).Wanted;
  if (!C.Allowance.tick() || !Wanted ||
      !A.mayStep(Wanted, A.category(CategoryId(Passive.Id))))
    return;
  StateId To = A.step(StateId(Active.Id), CategoryId(Passive.Id));
  const State &S = A.state(To);
  if (S.FirstCompletion == S.EndCompletion &&
      (!S.Wanted || S.MinTokens > TokensLeft))
    return;
  Symbol Parent = add(raw(To), /*IsActive=*/true);
  if (Active.Strings != NoIndex)
    Strings.addRule(Parent, Active.Strings, Passive.Strings);
  else if (Passive.Strings != NoIndex)
    Strings.addRule(Parent, Passive.Strings, NoIndex);
  if (Strings.bytes() > C.Allowance.allowedBytes())
    C.Allowance.stop(Stop::Memory);
}

SmallVector<StringGrammar::Symbol> Generator::extend(size_t MaxTokens) {
  size_t Tokens = Lengths.size(), Left = MaxTokens - Tokens;
  Length &New = Lengths.emplace_back();
  Here.clear();
  if (Tokens == 0) {
    add(raw(StateId::AllRules), /*IsActive=*/true);
    for (const Rule *R : C.rules(C.G.settings().Empties, RuleKind::Entry))
      for (ItemId Done : A.begin(*R))
        add(A.item(Done).ShapeId, /*IsActive=*/false);
  }
  if (auto It = Words.find(Tokens); It != Words.end())
    for (auto &[Category, Spelling] : It->second) {
      SmallVector<StringRef> Parts;
      StringRef(Spelling).split(Parts, TokenJoint);
      Strings.addTokens(add(raw(Category), /*IsActive=*/false), Parts);
    }
  for (size_t First = 1; First < Tokens; ++First)
    for (Built Active : Lengths[First].Actives)
      for (size_t I = 0; I < Lengths[Tokens - First].Passives.size() &&
                         !C.Allowance.stopped();
           ++I)
        combine(Active, Lengths[Tokens - First].Passives[I], Left);

  // What is left has one part of no tokens. At length 0 that part is new too,
  // and each pair is tried when the later of the two is reached.
  const Length &Empty = Lengths[0];
  for (size_t Active = 0, Passive = 0; !C.Allowance.stopped();) {
    if (Passive < New.Passives.size()) {
      for (size_t I = 0, End = Tokens ? Empty.Actives.size() : Active; I < End;
           ++I)
        combine(Empty.Actives[I], New.Passives[Passive], Left);
      ++Passive;
    } else if (Active < New.Actives.size()) {
      Built Each = New.Actives[Active++];
      for (size_t I = 0, End = Tokens ? Empty.Passives.size() : Passive;
           I < End; ++I)
        combine(Each, Empty.Passives[I], Left);
      const State &S = A.state(StateId(Each.Id));
      for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I)
        if (Symbol Phrase =
                add(A.item(A.completion(I).Item).ShapeId, /*IsActive=*/false);
            Tokens)
          Strings.addRule(Phrase, Each.Strings, NoIndex);
    } else {
      break;
    }
  }

  SmallVector<Symbol> Sentences;
  for (Built Phrase : New.Passives)
    if (A.step(A.starts(), CategoryId(Phrase.Id)) != StateId::Dead)
      Sentences.push_back(Phrase.Strings);
  return Sentences;
}

Generation tug::generate(const Image &G, const ParserOptions &Options,
                         size_t MaxTokens, function_ref<bool(StringRef)> Visit,
                         function_ref<void()> EndOfLength) {
  ParserOptions Exact = Options;
  Exact.Exact = true;
  Parser Builder(G, Exact), Checker(G, Exact);
  // The first of two passes accepts too much, and a tokenizer or a spelling
  // rule may not read back what was written. Parsing has the last word there.
  bool NeedsCheck = Builder.firstMode().Approximate || !G.Affixes.empty() ||
                    !G.TokenizerSteps.empty() ||
                    G.has(Settings::RefuseBareEntries);
  Budget &Allowance = Builder.budget();
  Generation Result;
  auto Accepts = [&](StringRef Text) {
    if (!NeedsCheck)
      return true;
    const ParseResult &Parsed = parseAndCount(Checker, Text);
    Result.Stopped = Parsed.Stopped;
    return Parsed.hasParse();
  };

  Allowance.start(Options.Allowed);
  Generator Language(Builder);
  Language.addLexicon();
  for (; Result.Length <= MaxTokens && !Allowance.stopped() &&
         !Language.isExhausted();
       ++Result.Length) {
    auto Sentences = Language.extend(MaxTokens);
    if (Allowance.stopped())
      break;
    if (Result.Length == 0)
      Result.HasEmptySentence = !Sentences.empty() && Accepts("");
    else if (!Language.Strings.enumerate(
                 Sentences, Result.Length, [&](StringRef Text) {
                   return Accepts(Text) ? Visit(Text)
                                        : Result.Stopped == Stop::None;
                 }))
      return Result;
    EndOfLength();
    Allowance.start(Options.Allowed);
  }
  Result.Stopped = Allowance.reason();
  if (Allowance.Rule != RuleId::None && Result.Stopped != Stop::Damage)
    if (const Rule *R = Builder.context().appliedRule(Allowance.Rule)) {
      Result.RuleName = R->Name;
      Result.RuleLine = R->Line;
    }
  return Result;
}
