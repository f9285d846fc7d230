//===- Ambiguity.cpp - Where the parses of a sentence part ----------------===//
//
// Going down from the roots, the edges that can stand in one place are taken
// together. Parses part where those are built by different rules, or from
// daughters with different spans; mere differences of features show further
// down.
//
//===----------------------------------------------------------------------===//

#include "tug/Explain/Ambiguity.h"
#include "tug/Explain/Naming.h"
#include "llvm/Support/MathExtras.h"
#include <set>

using namespace tug;

static constexpr size_t MaxPartings = 8, MaxAlternatives = 12,
                        MaxPlaces = 20'000;

namespace {
class PartingFinder {
public:
  PartingFinder(Pass &From, const Sentence &S)
      : C(From.C), A(From.A), F(From.F), S(S) {}
  std::vector<Cause> run(ArrayRef<EdgeId> Roots);

private:
  using Runs = SmallVector<std::pair<uint32_t, uint32_t>, 1>;
  struct Place {
    Runs Tokens;
    std::set<EdgeId> Edges;
    bool operator<(const Place &Other) const {
      return std::tie(Tokens, Edges) < std::tie(Other.Tokens, Other.Edges);
    }
  };
  struct Alternative {
    const Rule *R;
    LineId Line;
    std::vector<Place> Daughters;
    /// The distinct ways for it to take the same edges.
    std::map<std::vector<EdgeId>, uint64_t> Ways = {};
  };
  void add(const Rule *R, LineId Line, ArrayRef<EdgeId> Daughters,
           uint64_t Ways, const Place &Over);
  void collect(EdgeId E, const Place &Over);
  std::string describe(const Alternative &Each) const;

  Context &C;
  Automaton &A;
  const Forest &F;
  const Sentence &S;
  std::vector<Alternative> Found;
};
} // namespace

void PartingFinder::add(const Rule *R, LineId Line, ArrayRef<EdgeId> Daughters,
                        uint64_t Ways, const Place &Over) {
  std::vector<Place> Places;
  for (EdgeId E : Daughters) {
    const Edge &Each = F.Edges[E];
    Places.push_back({Each.What == Edge::Lexical ? Over.Tokens : Runs(), {}});
    if (Each.What != Edge::Lexical)
      for (Block Run : F.runsOf(Each))
        Places.back().Tokens.emplace_back(Run.Start, Run.End);
  }
  auto It = llvm::find_if(Found, [&](const Alternative &Known) {
    return Known.R == R && Known.Line == Line &&
           std::equal(Places.begin(), Places.end(), Known.Daughters.begin(),
                      Known.Daughters.end(),
                      [](const Place &X, const Place &Y) {
                        return X.Tokens == Y.Tokens;
                      });
  });
  if (It == Found.end()) {
    if (Found.size() == MaxAlternatives)
      return;
    It = Found.insert(It, {R, Line, Places});
  }
  for (auto [Daughter, E] : llvm::zip(It->Daughters, Daughters))
    Daughter.Edges.insert(E);
  It->Ways[Daughters.vec()] += Ways;
}

void PartingFinder::collect(EdgeId E, const Place &Over) {
  F.forEachLink(E, [&](const Link &L) {
    if (F.Edges[E].What == Edge::Lexical) {
      const LexicalStep &Step = F.LexicalSteps[L.Right];
      return add(Step.R, Step.Line,
                 L.Left == NoIndex ? ArrayRef<EdgeId>() : L.Left, 1, Over);
    }
    if (L.Right == NoIndex)
      return collect(L.Left, Over);
    const Member &Done = A.completion(L.Right);
    const Rule *R = A.item(Done.Item).R;
    struct Path {
      EdgeId Active;
      SmallVector<EdgeId> Later;
      uint64_t Ways;
    };
    // A daughter that is repeated can lead back to its own edge.
    std::deque<Path> Todo{{L.Left, {}, Done.Ways}};
    for (size_t Paths = 0, Steps = 0;
         !Todo.empty() && Paths < 4 * MaxAlternatives && ++Steps < MaxPlaces;) {
      Path Here = std::move(Todo.back());
      Todo.pop_back();
      const Edge &Active = F.Edges[Here.Active];
      if (Active.FirstLink == NoIndex) {
        add(R, R->Line, Here.Later, Here.Ways, Over);
        ++Paths;
      }
      F.forEachLink(Here.Active, [&](const Link &Step) {
        Path Before{
            Step.Left,
            {Step.Right},
            llvm::SaturatingMultiply(Here.Ways, A.state(Active.state()).Ways)};
        Before.Later.append(Here.Later);
        Todo.insert(Step.Left < Here.Active || !R->Open ? Todo.end()
                                                        : Todo.begin(),
                    std::move(Before));
      });
    }
  });
}

std::string PartingFinder::describe(const Alternative &Each) const {
  std::string Text =
      Each.R ? describeRule(C, *Each.R, Each.Line) : "a terminal";
  for (const Place &Daughter : Each.R &&Each.R->Kind == RuleKind::Phrase
                                   ? ArrayRef<Place>(Each.Daughters)
                                   : llvm::None)
    Text += (&Daughter == Each.Daughters.data() ? ": [" : " [") +
            StringRef(quoteSpans(S, Daughter.Tokens))
                .drop_front()
                .drop_back()
                .str() +
            "]";
  uint64_t Ways =
      std::max_element(Each.Ways.begin(), Each.Ways.end(), llvm::less_second())
          ->second;
  if (Ways > 1)
    Text += ", in " + std::to_string(Ways) + " ways (" +
            (Each.R && !Each.R->Goals.empty() &&
                     C.G.Relations[Each.R->Goals.back().Relation].Kind !=
                         RelationKind::Written
                 ? "which alternative of an 'or', where '++' splits a list, or "
                   "which daughter is which"
             : !Each.R || !Each.R->Goals.empty() ||
                     (Each.R->arity() < 2 && !Each.R->Open)
                 ? "proofs of goals, or repeats"
             : Each.R->interleaves() && C.G.has(Settings::HasEmptyElements)
                 ? "which daughter is which, or where an empty category stands"
                 : "which daughter is which") +
            ")";
  return Text;
}

std::vector<Cause> PartingFinder::run(ArrayRef<EdgeId> Roots) {
  std::vector<Cause> Partings;
  std::vector<Place> Todo{
      {{{0, uint32_t(S.Tokens.size())}}, {Roots.begin(), Roots.end()}}};
  std::set<Place> Seen;
  for (size_t I = 0;
       I < std::min(Todo.size(), MaxPlaces) && Partings.size() < MaxPartings;
       ++I) {
    Place Here = Todo[I];
    Found.clear();
    for (EdgeId E : Here.Edges)
      collect(E, Here);
    std::string Spans;
    for (auto [Start, End] : Here.Tokens)
      Spans += (Spans.empty() ? "" : ", ") + std::to_string(Start) + "-" +
               std::to_string(End);
    Cause New{"ambiguity",
              "the parses part at " + quoteSpans(S, Here.Tokens) + " (span " +
                  Spans + ")",
              {},
              {Here.Tokens.begin(), Here.Tokens.end()}};
    bool Parts = Found.size() > 1 && I > 0;
    for (const Alternative &Each : Found) {
      New.Details.push_back(describe(Each));
      Parts |=
          llvm::any_of(Each.Ways, [](auto &Entry) { return Entry.second > 1; });
      // Which start a tree fits is no difference between trees.
      if (I == 0 && &Each != Found.data())
        Todo.back().Edges.insert(Each.Daughters[0].Edges.begin(),
                                 Each.Daughters[0].Edges.end());
      else
        llvm::copy_if(Each.Daughters, std::back_inserter(Todo),
                      [&](const Place &Daughter) {
                        return Seen.insert(Daughter).second;
                      });
    }
    if (Parts && llvm::none_of(Partings, [&](const Cause &Old) {
          return Old.Text == New.Text && Old.Details == New.Details;
        }))
      Partings.push_back(std::move(New));
  }
  return Partings;
}

std::vector<Cause> tug::explainAmbiguity(Parser &P) {
  const ParseResult &Result = P.result();
  if (!Result.hasParse() || Result.Count == "1")
    return {};
  return PartingFinder(*Result.Final, Result.Input).run(Result.Final->roots());
}
