//===- LexicalParser.cpp - The edges of a word ----------------------------===//

#include "tug/Parse/LexicalParser.h"
#include "tug/Support/Unicode.h"
#include <map>

using namespace tug;

class LexicalParser::WordChart {
public:
  WordChart(LexicalParser &P, const Analysis &Word, ArrayRef<uint32_t> Only)
      : P(P), Word(Word), Only(Only) {}

  void addEntry(ArrayRef<ItemId> Outcomes, const LexicalStep &Step,
                uint32_t Form) {
    if (!Outcomes.empty())
      add(Outcomes,
          stage({0,
                 {Form},
                 IsCanonical ? asWritten(Outcomes[0], Step.Spelling) : ""}),
          NoIndex, Step);
  }
  void addTerminal(uint32_t Need);
  ArrayRef<EdgeId> close();
  bool allows(RuleId Id) const {
    return Only.empty() ||
           std::binary_search(Only.begin(), Only.end(), raw(Id));
  }

private:
  /// How far the spelling of a word has come.
  struct Stage {
    uint32_t NumRules;
    /// Those that the rules may have led to. With sets of forms, a chain of
    /// rules is one derivation however many ways it can spell the word.
    SmallVector<uint32_t, 2> Forms;
    /// For canonical chains: the form that they have led to, and the rules used
    /// that may leave a form of this word unchanged.
    StringRef Canonical;
    SmallVector<RuleId, 1> Idle = {};

    bool operator<(const Stage &Other) const {
      return std::tie(NumRules, Forms, Canonical, Idle) <
             std::tie(Other.NumRules, Other.Forms, Other.Canonical, Other.Idle);
    }
  };
  StringRef spelling(const Stage &At) const {
    return IsCanonical ? At.Canonical
                       : StringRef(Word.Forms[At.Forms[0]].Spelling);
  }
  StringRef asWritten(ItemId Entry, StringRef Folded);
  bool followCanonically(const Rule &R, const Stage &From, Stage &To);
  uint32_t stage(const Stage &New);
  void add(ArrayRef<ItemId> Outcomes, uint32_t StageIndex, EdgeId From,
           LexicalStep Step);
  void inflect(EdgeId From, uint32_t StageIndex);

  LexicalParser &P;
  const Analysis &Word;
  ArrayRef<uint32_t> Only;
  const bool IsCanonical = P.C.G.has(Settings::CanonicalSpelling);
  std::map<Stage, uint32_t> StageIndices;
  std::vector<const Stage *> Stages;
  PairMap Index;
  std::vector<std::pair<EdgeId, uint32_t>> Agenda;
  SmallVector<EdgeId> Finished;
};

uint32_t LexicalParser::WordChart::stage(const Stage &New) {
  auto [It, IsNew] = StageIndices.try_emplace(New, Stages.size());
  if (IsNew)
    Stages.push_back(&It->first);
  return It->second;
}

void LexicalParser::WordChart::add(ArrayRef<ItemId> Outcomes,
                                   uint32_t StageIndex, EdgeId From,
                                   LexicalStep Step) {
  Forest &F = P.F;
  bool IsEntry = From == NoIndex;
  for (ItemId Done : Outcomes) {
    // A phrase rule that needs no daughter may also go on to take some.
    if (!P.A.item(Done).isComplete()) {
      ++Step.Outcome;
      continue;
    }
    uint32_t Category = P.A.item(Done).ShapeId;
    EdgeId E = Index.insert(2 * StageIndex + IsEntry, Category, F.Edges.size());
    if (E == F.Edges.size()) {
      F.add(Edge::Lexical, Category, 0, 0, IsEntry);
      Agenda.emplace_back(E, StageIndex);
      if (Stages[StageIndex]->Forms[0] == 0)
        Finished.push_back(E);
    }
    F.link(E, From, F.LexicalSteps.size());
    F.LexicalSteps.push_back(Step);
    ++Step.Outcome;
  }
}

void LexicalParser::WordChart::addTerminal(uint32_t Need) {
  Finished.push_back(
      P.F.add(Edge::Lexical, raw(P.A.terminal(Need)), 0, 0, /*IsEntry=*/true));
  P.F.link(Finished.back(), NoIndex, P.F.LexicalSteps.size());
  P.F.LexicalSteps.push_back({nullptr, 0, 0, P.C.G.terminal(Need)});
}

/// A canonical chain begins with the spelling that the entry's graph has, in
/// its own letter case.
StringRef LexicalParser::WordChart::asWritten(ItemId Entry, StringRef Folded) {
  const Settings &S = P.C.G.settings();
  Shape Form = P.A.shape(P.A.item(Entry).ShapeId);
  if (Word.Forms.size() + Word.IdleRules.size() < 2 ||
      S.First == FeatureId::None || !S.has(Settings::FoldCase))
    return Folded;
  std::string Text;
  Cursor At = Form.root(0).follow(P.C.Sig, P.C.SpellingPath);
  for (Cursor Token;
       Text.size() <= 2 * Folded.size() &&
       (Token = At.follow(P.C.Sig, S.First)) && P.C.Sig.isString(Token.type());
       At = At.follow(P.C.Sig, S.Rest))
    (Text += P.C.typeName(Token.type())) += TokenJoint;
  StringRef Own = StringRef(Text).rtrim(TokenJoint);
  return Own != Folded && foldCase(Own) == Folded ? Own.copy(P.Memory) : Folded;
}

bool LexicalParser::WordChart::followCanonically(const Rule &R,
                                                 const Stage &From, Stage &To) {
  std::optional<StringRef> Form = P.Words.canonicalForm(R, From.Canonical);
  if (!Form)
    return false;
  To.Canonical = *Form;
  if (llvm::is_contained(Word.IdleRules, &R) &&
      !llvm::is_contained(To.Idle, R.Id))
    To.Idle.insert(llvm::lower_bound(To.Idle, R.Id), R.Id);
  return true;
}

void LexicalParser::WordChart::inflect(EdgeId From, uint32_t StageIndex) {
  const Stage &Here = *Stages[StageIndex];
  if (Here.NumRules >= P.C.G.settings().MaxSpellingRules)
    return;
  SmallVector<std::tuple<RuleId, uint32_t, const Rule *>> Moves;
  for (uint32_t Form : Here.Forms)
    for (auto [R, To] : Word.Forms[Form].Inflections)
      if (allows(R->Id) &&
          (!llvm::is_contained(Here.Idle, R->Id) ||
           Word.Forms[To].Spelling != Word.Forms[Form].Spelling))
        Moves.emplace_back(R->Id, To, R);
  llvm::sort(Moves);
  for (size_t I = 0; I < Moves.size();) {
    const Rule &R = *std::get<2>(Moves[I]);
    Stage Next{Here.NumRules + 1, {}, {}, Here.Idle};
    for (; I < Moves.size() && std::get<2>(Moves[I]) == &R; ++I)
      if (Next.Forms.empty() || Next.Forms.back() != std::get<1>(Moves[I]))
        Next.Forms.push_back(std::get<1>(Moves[I]));
    if (!P.A.mayApply(R, P.F.Edges[From].category()) ||
        (IsCanonical && !followCanonically(R, Here, Next)))
      continue;
    StringRef Spelling = spelling(Next);
    SmallVector<TypeId, 2> Tokens;
    if (!P.A.mode().Approximate && !P.C.SpellingPath.empty())
      Tokens = P.C.strings(Spelling);
    if (ArrayRef<ItemId> Outcomes =
            P.A.apply(R, P.F.Edges[From].category(), Tokens);
        !Outcomes.empty())
      add(Outcomes, stage(Next), From, {&R, 0, R.Line, Spelling});
  }
}

ArrayRef<EdgeId> LexicalParser::WordChart::close() {
  for (size_t I = 0; I < Agenda.size() && !Word.Forms.empty() &&
                     P.C.Allowance.tick(1 + P.Rules.size());
       ++I) {
    auto [E, StageIndex] = Agenda[I];
    StringRef Spelling = spelling(*Stages[StageIndex]);
    for (const Rule *R : P.Rules)
      if (allows(R->Id))
        add(P.A.apply(*R, P.F.Edges[E].category(), {}), StageIndex, E,
            {R, 0, R->Line, Spelling});
    inflect(E, StageIndex);
  }
  P.C.Stats.Edges += Agenda.size();
  return copyInto<EdgeId>(P.Memory, Finished);
}

LexicalParser::LexicalParser(Context &C, Vocabulary &Words, Automaton &A,
                             Forest &F)
    : C(C), Words(Words), A(A), F(F),
      Rules(C.rules(C.G.settings().LexicalRules, RuleKind::Lexical)) {}

ArrayRef<EdgeId> LexicalParser::edges(const Analysis &Word,
                                      ArrayRef<uint32_t> Only,
                                      uint32_t Tokens) {
  SmallVector<uint32_t> Key{Word.Number, Tokens};
  llvm::append_range(Key, Only);
  auto [Index, IsNew] = Keys.intern(Key);
  if (!IsNew) {
    Known[Index].Used.note(C.Input);
    return Known[Index].Finished;
  }
  EdgeId First = F.Edges.size();
  WordChart Chart(*this, Word, Only);
  for (uint32_t Need : Word.Terminals)
    Chart.addTerminal(Need);
  for (uint32_t Form = 0; Form < Word.Forms.size(); ++Form)
    for (const LexiconItem &Entry : Word.Forms[Form].Entries)
      if (const Rule *R = Chart.allows(RuleId(Entry.Value))
                              ? C.rule(RuleId(Entry.Value), {RuleKind::Entry})
                              : nullptr)
        Chart.addEntry(
            begin(*R, Entry, Tokens),
            {R, 0, Entry.Line, Entry.Spelling, Tokens, &Word.Forms[0].Spelling},
            Form);
  ArrayRef<EdgeId> Finished = Chart.close();
  Known.push_back({Finished, First, EdgeId(F.Edges.size()), {}});
  Known.back().Used.note(C.Input);
  return Finished;
}

ArrayRef<EdgeId> LexicalParser::empties() {
  if (!Empties) {
    // With no forms, no lexical rule applies.
    Analysis Nothing;
    WordChart Chart(*this, Nothing, {});
    for (const Rule *R : C.empties())
      Chart.addEntry(A.begin(*R), {R, 0, R->Line, ""}, 0);
    Empties = Chart.close();
  }
  return *Empties;
}
