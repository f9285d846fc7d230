//===- WordSelector.cpp - Which edges of its words a sentence keeps -------===//

#include "tug/Parse/WordSelector.h"
#include "llvm/ADT/DenseSet.h"

using namespace tug;

/// \p Path counts the two paths of each dependency. None if the word lacks it.
TypeId WordSelector::valueAt(Placed Word, size_t Path) {
  size_t At = raw(Word.first) * Dependencies.size() * 2 + Path;
  if (At >= Values.size())
    Values.resize(At + 1);
  if (Values[At] == TypeId::Top) {
    Shape Form = A.shape(raw(Word.first));
    const auto &[From, To] = Dependencies[Path / 2];
    Values[At] = Form.words().size() == 1
                     ? TypeId::None
                     : Form.root(0).follow(C.Sig, Path % 2 ? To : From).type();
  }
  return Rules.Places.filled(Values[At], Word.second);
}

std::vector<const DependencyRecord *>
WordSelector::findUnmet(ArrayRef<Placed> All) {
  std::vector<const DependencyRecord *> Unmet(All.size());
  for (size_t D = Dependencies.size(); D-- > 0;) {
    llvm::SmallDenseSet<uint32_t, 32> Offered;
    for (size_t I = 0; I < All.size() && C.Allowance.tick(1 + Offered.size());
         ++I) {
      TypeId Wanted = valueAt(All[I], 2 * D);
      if (Wanted == TypeId::None)
        continue;
      for (Placed Other :
           Offered.empty() && C.Allowance.tick(All.size()) ? All : llvm::None)
        if (TypeId Value = valueAt(Other, 2 * D + 1); Value != TypeId::None)
          Offered.insert(raw(Value));
      if (llvm::all_of(Offered, [&](uint32_t Value) {
            return C.Meets.meet(Wanted, TypeId(Value)) == TypeId::None;
          }))
        Unmet[I] = &C.G.Dependencies[D];
    }
  }
  return Unmet;
}

void WordSelector::addChoices(const Sentence &S) {
  for (uint32_t I = 0; I < S.Spans.size(); ++I)
    for (EdgeId Word : Words.edges(*S.Spans[I].Word, {}, S.Spans[I].Tokens))
      Choices.push_back({I, Word});
}

/// An edge may come of several entries, so a word that loses some is built
/// again from the others. Its old edges stay, as removed, for explanations.
void WordSelector::checkEntries(const Sentence &S) {
  std::vector<Placed> All;
  std::vector<std::pair<uint32_t, RuleId>> Owners;
  for (const Sentence::Span &Span : S.Spans)
    for (const Analysis::Form &Form : Span.Word->Forms)
      for (const LexiconItem &Entry : Form.Entries)
        if (const Rule *R = C.rule(RuleId(Entry.Value), {RuleKind::Entry}))
          for (ItemId Done : Words.begin(*R, Entry, Span.Tokens)) {
            All.emplace_back(A.item(Done).category(), Span.Places);
            Owners.emplace_back(&Span - S.Spans.data(), R->Id);
          }
  std::vector<const DependencyRecord *> Unmet = findUnmet(All),
                                        OfSpan(S.Spans.size());
  std::vector<SmallVector<uint32_t, 0>> Kept(S.Spans.size());
  for (auto [Owner, Lacking] : llvm::zip(Owners, Unmet)) {
    if (Lacking)
      OfSpan[Owner.first] = Lacking;
    else
      Kept[Owner.first].push_back(raw(Owner.second));
  }
  for (Choice &Each : Choices)
    Each.Unmet = OfSpan[Each.Span];
  for (uint32_t I = 0; I < S.Spans.size(); ++I) {
    if (!OfSpan[I])
      continue;
    llvm::append_range(Kept[I],
                       C.list(C.G.settings().LexicalRules, C.G.Rules.size()));
    for (const AffixRecord &Affix : C.G.Affixes)
      Kept[I].push_back(raw(Affix.Rule));
    Kept[I].push_back(raw(RuleId::None));
    llvm::sort(Kept[I]);
    for (EdgeId Word :
         Words.edges(*S.Spans[I].Word, Kept[I], S.Spans[I].Tokens))
      Choices.push_back({I, Word});
  }
}

void WordSelector::filter(const Sentence &S) {
  Lattice L(S.Tokens.size());
  std::vector<uint32_t> Origins;
  for (const Choice &Each : Choices) {
    if (!Each.isKept())
      continue;
    const Sentence::Span &Span = S.Spans[Each.Span];
    Shape Form = A.shape(F.Edges[Each.Word].Id);
    bool IsTerminal = Form.words().size() == 1;
    L.add({Span.Start, Span.End, IsTerminal ? llvm::None : Form.graph(),
           IsTerminal ? 0 : Form.numRoots(), F.Edges[Each.Word].Id,
           Span.Places});
    Origins.push_back(&Each - Choices.data());
  }
  Rules.run(MappingStage::Words, L);
  for (auto [Item, Origin] : llvm::zip(L.Items, Origins)) {
    Choices[Origin].Filter = Item.RemovedBy;
    Choices[Origin].Beside =
        Item.Successor == NoIndex ? NoIndex : Origins[Item.Successor];
  }
}

ArrayRef<WordSelector::Choice> WordSelector::select(const Sentence &S) {
  if (std::exchange(Last, {S.Number, S.KeepsAllWords}) ==
          std::pair(S.Number, S.KeepsAllWords) &&
      S.Number)
    return Choices;
  Choices.clear();
  addChoices(S);
  if (S.KeepsAllWords || C.Allowance.stopped())
    return Choices;
  if (C.G.has(Settings::EntriesDepend)) {
    checkEntries(S);
  } else if (!Dependencies.empty()) {
    std::vector<Placed> All;
    for (const Choice &Each : Choices)
      All.emplace_back(F.Edges[Each.Word].category(),
                       S.Spans[Each.Span].Places);
    for (auto [Each, Unmet] : llvm::zip(Choices, findUnmet(All)))
      Each.Unmet = Unmet;
  }
  if (!C.G.mappings(MappingStage::Words).empty())
    filter(S);
  return Choices;
}

ArrayRef<Word> WordAdopter::convert(ArrayRef<Word> Template, size_t First,
                                    PlacesId Places) {
  Scratch.assign(Template.begin(), Template.end());
  auto Graph = llvm::MutableArrayRef<Word>(Scratch).drop_front(First);
  if (A.mode().Approximate)
    From.Rules.Places.erase(Graph);
  else
    From.Rules.Places.fill(Graph, Places);
  return Scratch;
}

/// An approximate pass takes the same edge at every place. Without their
/// strings, most words of a kind are one category to it.
EdgeId WordAdopter::adopt(EdgeId Word, PlacesId Places) {
  bool IsApproximate = A.mode().Approximate;
  if (IsApproximate)
    Places = PlacesId::None;
  SmallVector<std::pair<EdgeId, EdgeId>> Todo;
  auto Copy = [&](EdgeId Old) {
    EdgeId New =
        Old == NoIndex ? Old : Adopted.insert(Old, raw(Places), F.Edges.size());
    if (New != F.Edges.size())
      return New;
    const Edge &E = From.F.Edges[Old];
    Shape Form = From.A.shape(E.Id);
    ArrayRef<tug::Word> Words = Form.words();
    if (Words.size() > 1)
      Words = A.completer().reduce(
          Shape(convert(Words, Words.size() - Form.graph().size(), Places)));
    Todo.emplace_back(Old, New);
    return F.add(Edge::Lexical, raw(A.intern(Words)), 0, 0, E.IsEntry);
  };
  EdgeId Result = Copy(Word);
  while (!Todo.empty()) {
    auto [Old, New] = Todo.pop_back_val();
    for (uint32_t At = From.F.Edges[Old].FirstLink; At != NoIndex;
         At = From.F.Links[At].Next) {
      LexicalStep Step = From.F.LexicalSteps[From.F.Links[At].Right];
      Step.Outcome = IsApproximate ? 0 : Step.Outcome;
      if (Step.Tokens != NoIndex)
        Step.Tokens =
            From.C.TokenGraphs
                .intern(convert(From.C.TokenGraphs[Step.Tokens], 1, Places))
                .first;
      F.link(New, Copy(From.F.Links[At].Left), F.LexicalSteps.size());
      F.LexicalSteps.push_back(Step);
    }
  }
  return Result;
}
