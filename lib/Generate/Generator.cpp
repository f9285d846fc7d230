//===- Generator.cpp - The language of a grammar --------------------------===//
//
// This is the chart with lengths in place of spans: an edge is a state or
// category that some string of that many tokens has. The steps are the
// parser's, so unification, goals and LP hold as they do there. The links form
// a context-free grammar, whose strings are then listed.
//
// Interleaving is not context-free. So an edge of a rule that interleaves, and
// a loose phrase of one, keeps the sequence of its elements, each a symbol of
// that grammar. A step tries every placement, with each element a block.
//
//===----------------------------------------------------------------------===//

#include "tug/Generate/Generator.h"
#include "StringGrammar.h"
#include "tug/Results/Count.h"
#include "llvm/ADT/SetVector.h"
#include <set>

using namespace tug;

namespace {
class Generator {
public:
  Generator(Parser &P, size_t MaxTokens)
      : C(P.context()), A(P.firstPass().A),
        Affixes(P.vocabulary().morphology()), MaxTokens(MaxTokens) {}
  void addLexicon();
  /// Builds the edges of the next length, and returns those that are sentences.
  SmallVector<StringGrammar::Symbol> extend();
  /// Whether no longer edge can be built.
  bool isExhausted() const {
    return Lengths.size() > 2 * Longest + 1 &&
           Words.upper_bound(Lengths.size() - 1) == Words.end();
  }

  StringGrammar Strings;

private:
  using Symbol = StringGrammar::Symbol;
  /// A state or category, with its symbol or its elements.
  struct Built {
    uint32_t Id, Length;
    /// NoIndex for no tokens, and for an active edge that has elements.
    Symbol Strings = NoIndex;
    /// In Sequences: the frontier, and then a symbol for each element.
    uint32_t Elements = NoIndex;
  };
  struct Length {
    /// Only those that have been combined with the rest.
    std::vector<Built> Actives, Passives;
  };

  void addWord(CategoryId Category, StringRef Spelling);
  void addEntry(const LexiconItem &Entry, ArrayRef<const Rule *> LexicalRules);
  Symbol add(Built New, bool IsActive);
  Symbol concatenate(ArrayRef<Symbol> Elements);
  bool isWorthKeeping(StateId Id, size_t Tokens) const;
  void follow(const Built &Active, const Built &Passive,
              function_ref<StateId(uint32_t)> Step);
  void interleave(const Built &Active, const Built &Passive,
                  function_ref<StateId(uint32_t)> Step);
  void combine(const Built &Active, const Built &Passive);
  void processActive(const Built &Active);
  void processPassive(const Built &Passive);
  void foresee();
  void begin();

  Context &C;
  Automaton &A;
  Morphology &Affixes;
  std::map<size_t, std::vector<std::pair<CategoryId, std::string>>> Words;
  std::deque<Length> Lengths;
  std::deque<std::pair<Built, bool>> Agenda;
  Interner Sequences, Edges;
  std::vector<Symbol> EdgeStrings;
  PairMap Concatenations;
  /// The categories of phrases, of which those from FirstKey on are not
  /// foreseen.
  llvm::SetVector<uint32_t> Categories;
  size_t FirstKey = 0;
  const size_t MaxTokens;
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

/// Finds or adds an edge, and returns its symbol.
Generator::Symbol Generator::add(Built New, bool IsActive) {
  auto [Index, IsNew] =
      Edges.intern({New.Id, New.Length, New.Elements, IsActive});
  if (!IsNew)
    return EdgeStrings[Index];
  if (New.Elements == NoIndex && New.Length)
    New.Strings = Strings.addSymbol();
  else if (New.Elements != NoIndex && !IsActive)
    New.Strings = concatenate(Sequences[New.Elements].drop_front());
  Longest = std::max<size_t>(Longest, New.Length);
  Agenda.emplace_back(New, IsActive);
  if (Strings.bytes() + 3 * Edges.bytes() + Sequences.bytes() >
      C.Allowance.allowedBytes())
    C.Allowance.stop(Stop::Memory);
  return EdgeStrings.emplace_back(New.Strings);
}

Generator::Symbol Generator::concatenate(ArrayRef<Symbol> Elements) {
  Symbol All = NoIndex;
  for (Symbol Each : Elements) {
    if (Each == NoIndex || All == NoIndex) {
      All = std::min(All, Each);
      continue;
    }
    Symbol Both = Concatenations.lookup(All, Each);
    if (Both == NoIndex)
      Strings.addRule(Both =
                          Concatenations.insert(All, Each, Strings.addSymbol()),
                      All, Each);
    All = Both;
  }
  return All;
}

bool Generator::isWorthKeeping(StateId Id, size_t Tokens) const {
  const State &S = A.state(Id);
  return S.FirstCompletion != S.EndCompletion ||
         (!S.Active.empty() && S.MinTokens <= MaxTokens - Tokens);
}

void Generator::follow(const Built &Active, const Built &Passive,
                       function_ref<StateId(uint32_t)> Step) {
  StateId To = Step(0);
  if (!isWorthKeeping(To, Active.Length + Passive.Length))
    return;
  Symbol Parent =
      add({raw(To), Active.Length + Passive.Length}, /*IsActive=*/true);
  if (Active.Strings != NoIndex)
    Strings.addRule(Parent, Active.Strings, Passive.Strings);
  else if (Passive.Strings != NoIndex)
    Strings.addRule(Parent, Passive.Strings, NoIndex);
  if (Strings.bytes() > C.Allowance.allowedBytes())
    C.Allowance.stop(Stop::Memory);
}

void Generator::interleave(const Built &Active, const Built &Passive,
                           function_ref<StateId(uint32_t)> Step) {
  ArrayRef<uint32_t> Old, New = Passive.Elements == NoIndex
                                    ? Passive.Strings
                                    : Sequences[Passive.Elements].drop_front();
  size_t Settled = 0;
  if (Active.Elements != NoIndex) {
    Old = Sequences[Active.Elements].drop_front();
    Settled = Sequences[Active.Elements][0] + 1;
  }
  bool UsesPlacements = A.state(StateId(Active.Id)).Woven->Open->UsesPlacements;
  SmallVector<uint32_t, 16> Where(Old.size(), placed::Touches);
  Where.append(New.size(), placed::Touches | placed::New);
  do {
    StateId To = Step(UsesPlacements ? A.Placements.intern(Where).first : 0);
    if (!isWorthKeeping(To, Active.Length + Passive.Length)) {
      if (!UsesPlacements)
        return;
      continue;
    }
    SmallVector<uint32_t, 16> Sequence{uint32_t(
        llvm::find(Where, placed::Touches | placed::New) - Where.begin())};
    const uint32_t *Next[2] = {Old.data(), New.data()};
    for (uint32_t Flags : Where)
      Sequence.push_back(*Next[Flags & placed::New]++);
    add({raw(To), Active.Length + Passive.Length, NoIndex,
         Sequences.intern(Sequence).first},
        /*IsActive=*/true);
  } while (C.Allowance.tick(16) &&
           std::next_permutation(Where.begin() + Settled, Where.end()));
}

void Generator::combine(const Built &Active, const Built &Passive) {
  auto From = StateId(Active.Id);
  auto Category = CategoryId(Passive.Id);
  const State &S = A.state(From);
  auto Take = S.Woven && S.Woven->interleaves() ? &Generator::interleave
                                                : &Generator::follow;
  size_t Key = llvm::find_if(S.Keys,
                             [&](const State::Key &Each) {
                               return Each.Category == Category;
                             }) -
               S.Keys.begin();
  bool IsKey = Key < S.Keys.size();
  if (C.Allowance.tick(1 + Key / 8) && S.Wanted &&
      A.mayStep(S.Wanted, A.category(Category)) &&
      (!S.Woven || A.admitsAny(From, A.category(Category))))
    (this->*Take)(Active, Passive, [&](uint32_t Where) {
      return A.step(From, Category, Where);
    });
  if (IsKey)
    (this->*Take)(Active, Passive,
                  [&](uint32_t Where) { return A.stepKey(From, Key, Where); });
}

/// An edge that foresees a key can be shorter than the newest length.
void Generator::processActive(const Built &Active) {
  const State S = A.state(StateId(Active.Id));
  for (uint32_t I = S.FirstCompletion; I != S.EndCompletion; ++I) {
    CategoryId Category = A.item(A.completion(I).Item).category();
    SmallVector<uint32_t, 16> Sequence;
    if (Active.Elements != NoIndex)
      llvm::append_range(Sequence, Sequences[Active.Elements]);
    if (!Sequence.empty() && A.category(Category).As == Role::Loose) {
      Sequence[0] = 0;
      add({raw(Category), Active.Length, NoIndex,
           Sequences.intern(Sequence).first},
          /*IsActive=*/false);
    } else if (Symbol Phrase =
                   add({raw(Category), Active.Length}, /*IsActive=*/false);
               Active.Length) {
      Strings.addRule(
          Phrase,
          Sequence.empty()
              ? Active.Strings
              : concatenate(llvm::makeArrayRef(Sequence).drop_front()),
          NoIndex);
    }
  }
  if (!S.Wanted && S.Keys.empty())
    return;
  for (size_t Tokens = 0; Active.Length + Tokens < Lengths.size(); ++Tokens)
    for (const Built &Passive : Lengths[Tokens].Passives)
      combine(Active, Passive);
  Lengths[Active.Length].Actives.push_back(Active);
}

void Generator::processPassive(const Built &Passive) {
  for (const Built &Active : Lengths[0].Actives)
    combine(Active, Passive);
  Lengths.back().Passives.push_back(Passive);
  Categories.insert(Passive.Id);
}

void Generator::foresee() {
  for (const Rule *R : A.keyedRules()) {
    SmallVector<CategoryId> Keys;
    for (uint32_t Id : Categories.getArrayRef().drop_front(FirstKey))
      if (A.mayBeKey(*R, CategoryId(Id)))
        Keys.push_back(CategoryId(Id));
    add({raw(A.seed(*R, Keys)), 0}, /*IsActive=*/true);
  }
  FirstKey = Categories.size();
}

void Generator::begin() {
  for (StateId Seed : A.everything())
    add({raw(Seed), 0}, /*IsActive=*/true);
  for (const Rule *R : C.empties())
    for (ItemId Done : A.begin(*R))
      if (A.item(Done).isComplete())
        add({A.item(Done).ShapeId, 0}, /*IsActive=*/false);
}

SmallVector<StringGrammar::Symbol> Generator::extend() {
  uint32_t Tokens = Lengths.size();
  Lengths.emplace_back();
  if (Tokens == 0)
    begin();
  if (auto It = Words.find(Tokens); It != Words.end())
    for (auto &[Category, Spelling] : It->second) {
      SmallVector<StringRef> Parts;
      StringRef(Spelling).split(Parts, TokenJoint);
      Strings.addTokens(add({raw(Category), Tokens}, /*IsActive=*/false),
                        Parts);
    }
  for (size_t First = 1; First < Tokens; ++First)
    for (const Built &Active : Lengths[First].Actives)
      for (const Built &Passive :
           C.Allowance.stopped()
               ? llvm::None
               : ArrayRef<Built>(Lengths[Tokens - First].Passives))
        combine(Active, Passive);
  // Each other pair is tried when the later of the two is reached.
  while (!Agenda.empty() && C.Allowance.tick()) {
    auto [Next, IsActive] = Agenda.front();
    Agenda.pop_front();
    if (IsActive)
      processActive(Next);
    else
      processPassive(Next);
    if (Agenda.empty())
      foresee();
  }

  SmallVector<Symbol> Sentences;
  for (const Built &Phrase : Lengths.back().Passives)
    if (A.step(A.starts(), CategoryId(Phrase.Id)) != StateId::Dead)
      Sentences.push_back(Phrase.Strings);
  return Sentences;
}

Generation tug::generate(const Image &G, const ParserOptions &Options,
                         size_t MaxTokens, function_ref<bool(StringRef)> Visit,
                         function_ref<void()> EndOfLength) {
  ParserOptions Exact = Options;
  Exact.Exact = true;
  Exact.ReadsYY = false;
  Parser Builder(G, Exact), Checker(G, Exact);
  // The first of two passes accepts too much, and a tokenizer or a spelling
  // rule may not read back what was written. Parsing has the last word there,
  // and on costs.
  bool NeedsCheck =
      Builder.boundsCosts() || Builder.firstMode().Approximate ||
      !G.Affixes.empty() || !G.TokenizerSteps.empty() ||
      G.has(Settings::RefuseBareEntries) || LatticeReader::isNeeded(G) ||
      !G.Mappings.empty() ||
      llvm::any_of(
          Builder.context().rules(G.settings().PhraseRules, RuleKind::Phrase),
          [](const Rule *R) { return R->IsSpanning || R->IsFragment; });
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
  Generator Language(Builder, MaxTokens);
  Language.addLexicon();
  for (; Result.Length <= MaxTokens && !Allowance.stopped() &&
         !Language.isExhausted();
       ++Result.Length) {
    auto Sentences = Language.extend();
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
