//===- TreeReader.cpp - From derivations to trees and meanings ------------===//

#include "tug/Results/TreeReader.h"
#include "tug/Meaning/Extraction.h"
#include "tug/Results/Scorer.h"
#include "tug/Support/Unicode.h"

using namespace tug;

/// \p Leaves are those of \p T, in the order of the sentence.
static void setOrder(Tree &T, std::vector<uint32_t> Leaves) {
  if (llvm::is_sorted(Leaves))
    return;
  T.Leaves = Leaves;
  llvm::erase_if(Leaves, [&](uint32_t Leaf) { return !T.Nodes[Leaf].IsWord; });
  T.IsDiscontinuous = !llvm::is_sorted(Leaves);
  // An empty category far from its sisters does not widen their mother.
  for (Tree::Node &N : llvm::reverse(T.Nodes)) {
    if (!N.Children.empty())
      N.End = N.Start;
    for (uint32_t Index : N.Children)
      if (const Tree::Node &Child = T.Nodes[Index]; Child.Start != Child.End)
        std::tie(N.Start, N.End) =
            N.Start == N.End ? std::pair(Child.Start, Child.End)
                             : std::pair(std::min(N.Start, Child.Start),
                                         std::max(N.End, Child.End));
  }
}

Mrs tug::meaningOf(Context &C, const Derivation &D, Instance &Whole,
                   ArrayRef<std::pair<int64_t, int64_t>> Spans) {
  std::vector<MeaningfulNode> Nodes;
  for (SmallVector<uint32_t> Todo{D.top()}; !Todo.empty();) {
    const Derivation::Node &N = D.Nodes[Todo.back()];
    MeaningfulNode &New =
        Nodes.emplace_back(MeaningfulNode{Whole.label(Todo.pop_back_val())});
    if (N.Start < N.End && N.End <= Spans.size())
      std::tie(New.From, New.To) =
          std::pair(Spans[N.Start].first, Spans[N.End - 1].second);
    Todo.append(N.Children);
  }
  std::reverse(Nodes.begin(), Nodes.end());
  return extractMrs(C.part<Semantics>(), Whole.H, Nodes);
}

/// The characters of \p Tokens, up to the first that \p Line does not have as
/// it is.
static std::vector<std::pair<int64_t, int64_t>>
findSpans(StringRef Line, ArrayRef<std::string> Tokens) {
  std::u32string Text = toCodePoints(foldCase(toNFC(Line)));
  std::vector<std::pair<int64_t, int64_t>> Spans;
  for (StringRef Token : Tokens) {
    std::u32string Own = toCodePoints(foldCase(Token));
    size_t At = Text.find(Own, Spans.empty() ? 0 : Spans.back().second);
    if (At == std::u32string::npos)
      break;
    Spans.emplace_back(At, At + Own.size());
  }
  return Spans;
}

TreeReader::TreeReader(Parser &From, TreeParts With, Pass *Of,
                       const Sentence &Words)
    : From(From), C(From.context()), Final(Of), Words(Words), With(With) {
  if (With.Names)
    Labels = C.rules(C.G.settings().Labels, RuleKind::Label);
}

TreeReader::TreeReader(Parser &From, TreeParts With, bool AtAnyCost)
    : TreeReader(From, With, From.result().Final, From.result().Input) {
  if (!Final)
    return;
  Derivations.emplace(*Final,
                      AtAnyCost ? Final->rootsAtAnyCost() : Final->roots());
  Derivations->rank(*Final);
  if (With.Mrs && !From.result().Line.empty())
    Spans = findSpans(From.result().Line, Words.Tokens);
}

void TreeReader::describe(Tree::Node &Out, const Derivation::Node &Source,
                          Node Label, Heap &H, Freezer &Freeze) {
  Out.Text = C.typeName(H.type(Label));
  Out.Rule = Source.R->Name;
  Out.Line = Source.Line;
  Out.Cost = Source.R->Cost;
  for (const Rule *Each : Labels) {
    SmallVector<Node, 1> Pattern;
    if (H.trial([&] {
          return C.load(*Each, H, Pattern) && H.unify(Pattern[0], Label);
        })) {
      Out.Name = Each->Name;
      break;
    }
  }
  if (With.Graphs && !Freeze.freeze(Label, Out.Graph))
    C.Allowance.stop(Stop::GraphSize);
  GraphBytes += bytesOf(Out.Graph);
  if (GraphBytes > C.Allowance.allowedBytes() / 8)
    C.Allowance.stop(Stop::Memory);
}

void TreeReader::resolve(Instance &Whole, const Instance::SisterDoubt &Doubt,
                         Tree::Pending &Out) {
  Heap &H = Whole.H;
  ConditionChecker Checker(H, C.G.Paths);
  NodeSet Done;
  for (const Condition &Unmet : Doubt.Open) {
    Node At = Unmet.A.At;
    if (Unmet.isIdentity() ||
        (Unmet.Type == TypeId::Top && !Done.insert(H.find(At))))
      continue;
    SmallVector<TypeId> Left;
    for (TypeId T : C.Sig.subtypes(H.type(At)))
      if (llvm::none_of(Left,
                        [&](TypeId Kept) { return C.Sig.subsumes(Kept, T); }) &&
          !Whole.holdsAfter(
              [&] { return H.narrow(At, T) && Checker.impose(Unmet); }) &&
          Whole.holdsAfter([&] { return H.narrow(At, T); }))
        Left.push_back(T);

    auto Path = findPath(H, Whole.label(Doubt.Later), At);
    Tree::Resolution New{Path ? Out.Later : Out.Earlier, {}, {}, {}};
    Node Sister = Whole.label(Path ? Doubt.Later : Doubt.Earlier);
    New.Path = Path
                   ? *Path
                   : findPath(H, Sister, At).value_or(SmallVector<FeatureId>());
    for (TypeId T : Left)
      New.Types += (New.Types.empty() ? "" : "|") + C.typeName(T).str();
    if (!Left.empty())
      H.trial([&] {
        return (Left.size() > 1 || H.narrow(At, Left[0])) &&
               Freezer(H).freeze({Sister, At}, New.Graph);
      });
    Out.Resolutions.push_back(std::move(New));
  }
}

std::optional<Tree> TreeReader::read(const Derivation &D) {
  Tree Out;
  bool WantsMrs = With.Mrs && C.G.hasMrs();
  // Where the sentence has the whole meaning, a start description only tests
  // it.
  Instance Whole(*Final, D, NoIndex, [&](Instance &SoFar) {
    if (WantsMrs && C.G.Meanings[0].ListsAreWhole)
      Out.Meaning = meaningOf(C, D, SoFar, Spans);
  });
  if (!Whole)
    return std::nullopt;
  std::optional<Linearization> Order;
  if (C.G.has(Settings::HasOpenRules) && !Final->A.mode().Realizes)
    Order.emplace(Final->A, D);
  std::vector<Instance::SisterDoubt> Doubts =
      Whole.findDoubts(Order ? &*Order : nullptr);
  Freezer Freeze(Whole.H);
  GraphBytes = 0;
  std::vector<uint32_t> Placed(D.Nodes.size(), NoIndex);
  auto Add = [&](const Derivation::Node &Source,
                 uint32_t Parent) -> Tree::Node & {
    if (Parent != NoIndex)
      Out.Nodes[Parent].Children.push_back(Out.Nodes.size());
    return Out.Nodes.emplace_back(Tree::Node{
        .Text = {},
        .Start = Source.Start,
        .End = Source.End,
        .Parent = Parent,
        .Depth = Parent == NoIndex ? 0 : Out.Nodes[Parent].Depth + 1});
  };
  for (SmallVector<uint32_t> Todo{D.top()};
       !Todo.empty() && C.Allowance.tick(1 + Labels.size());) {
    uint32_t Index = Todo.pop_back_val();
    const Derivation::Node &Source = D.Nodes[Index];
    Placed[Index] = Out.Nodes.size();
    uint32_t Parent = Index == D.top() ? NoIndex : Placed[Source.Parent];
    if (Source.R)
      describe(Add(Source, Parent), Source, Whole.label(Index), Whole.H,
               Freeze);
    if (Source.Children.empty() && Source.Start != Source.End) {
      Tree::Node &Word = Add(Source, Source.R ? Placed[Index] : Parent);
      Word.IsWord = true;
      const Sentence &S = Words;
      Word.Text = S.text(Source.Start, Source.End);
      // A lattice may have several readings of one stretch.
      if (std::string Own = readableSpelling(Source.Surface ? *Source.Surface
                                                            : Source.Spelling);
          !S.Mapped.empty() && foldCase(Own) != foldCase(Word.Text))
        Word.Text = Own;
    }
    Todo.append(Source.Children.rbegin(), Source.Children.rend());
  }

  if (C.Allowance.stopped())
    return std::nullopt;
  if (!C.G.Scores.empty()) {
    std::vector<Weight> Scores = C.part<Scorer>().score(D);
    for (uint32_t Index = D.top(); Index < D.Nodes.size(); ++Index)
      Out.Nodes[Placed[Index]].Score = Scores[Index];
    Out.Score = Scores[0];
  }
  Out.Start = D.top() ? D.Nodes[0].R->Name : "";
  if (Order) {
    for (uint32_t &Leaf : Order->Leaves)
      Leaf = endOfSubtree(Out, Placed[Leaf]) - 1;
    setOrder(Out, std::move(Order->Leaves));
  }
  for (const Tree::Node &N : Out.Nodes)
    Out.Cost += N.Cost;
  for (const Instance::SisterDoubt &Each : Doubts) {
    if (const LPRecord &LP = C.G.LPRules[Each.LPRule]; LP.IsSoft) {
      Out.Violations.push_back(
          {Each.LPRule, Placed[Each.Earlier], Placed[Each.Later]});
      Out.Cost += LP.cost();
      continue;
    }
    Out.Doubts.push_back(
        {Each.LPRule, Placed[Each.Earlier], Placed[Each.Later],
         llvm::any_of(Each.Open, std::mem_fn(&Condition::isIdentity))});
    if (From.options().Pending == PendingPolicy::Resolve)
      resolve(Whole, Each, Out.Doubts.back());
  }
  for (const Instance::GoalAt &Each : Whole.Waiting)
    Out.Waiting.push_back(
        {Each.Relation, Placed[std::max(Each.Node, D.top())]});
  if (C.G.has(Settings::HasProbabilities))
    Out.Score -= Out.Cost;
  if (WantsMrs && !Out.Meaning)
    Out.Meaning = meaningOf(C, D, Whole, Spans);
  auto KeepStrings = [&](ArrayRef<Word> Graph) {
    for (Word W : Graph)
      if (auto T = TypeId(word::payload(W));
          word::kind(W) == word::Bare && raw(T) >= C.Sig.NumValues)
        Out.ExtraStrings.try_emplace(T, C.typeName(T));
  };
  for (const Tree::Node &N : Out.Nodes)
    KeepStrings(N.Graph);
  for (const Tree::Pending &Doubt : Out.Doubts)
    for (const Tree::Resolution &Way : Doubt.Resolutions)
      KeepStrings(Way.Graph);
  return C.Allowance.stopped() ? std::nullopt : std::optional(std::move(Out));
}

std::optional<Tree> TreeReader::next() {
  if (!Derivations || C.Allowance.stopped())
    return std::nullopt;
  Derivation D;
  if (!Derivations->next(D))
    return std::nullopt;
  std::optional<Tree> First = read(D);
  // A tree is pending only if it is so under every start that it fits.
  for (const Derivation::Move &Other : D.OtherStarts) {
    if (!First || !First->isPending())
      break;
    D.Nodes[0].R = Final->A.item(Other.From).R;
    D.Nodes[1].Attached = Other;
    std::optional<Tree> Settled = read(D);
    if (!Settled || (!Settled->isPending() && Settled->Cost <= First->Cost))
      return Settled;
    if (!Settled->isPending()) {
      First->Doubts.clear();
      First->Waiting.clear();
    }
  }
  return First;
}
