//===- ChartListing.cpp - The chart, as in figures 15 and 17 --------------===//
//
// The paper has an edge for each item of our active edges, and one for each way
// to build a passive one. It also predicts entries, which we look up instead;
// for Algorithm 28 the entries that the predictions fit are listed all the
// same.
//
//===----------------------------------------------------------------------===//

#include "tug/Report/ChartListing.h"
#include "tug/Explain/Naming.h"
#include "tug/Report/Wording.h"
#include "tug/Support/Quoting.h"
#include "tug/View/Avm.h"
#include "llvm/ADT/StringExtras.h"

using namespace tug;

namespace {
class ChartLister {
public:
  explicit ChartLister(Pass &From)
      : C(From.C), A(From.A), F(From.F), Predicted(From.predictions()),
        End(From.chartEnd()), H(C.Meets) {
    for (StringRef Text : C.extraStrings())
      Extras.emplace(TypeId(C.Sig.NumValues + Extras.size()), Text);
  }
  std::vector<std::string> run();

private:
  std::string avm(Node N) { return printAvm(makeAvm(H, N, {C.G, Extras})); }
  std::string category(CategoryId Id);
  std::string store(Shape Form);
  std::string found(EdgeId Active);
  std::string numberOf(EdgeId E) const {
    return Numbers.count(E) ? " & " + std::to_string(Numbers.lookup(E)) + "."
                            : "";
  }
  std::string predictedBy(const Earley::Made &Each, unsigned Vertex) const;
  std::string origin(EdgeId Active);
  void add(const Edge &Span, const Twine &Rule, Shape Form,
           const Twine &Origin);
  void listActive(EdgeId Id);
  void listPassive(EdgeId Id);
  void predictWords(uint16_t Vertex);

  Context &C;
  Automaton &A;
  const Forest &F;
  const Earley *Predicted;
  const EdgeId End;
  Heap H;
  std::map<TypeId, std::string> Extras;
  std::vector<std::string> Lines;
  /// The first line of each edge; of each seed, by state and vertex; and of
  /// each predicted entry, by rule, line and vertex.
  llvm::DenseMap<EdgeId, size_t> Numbers;
  llvm::DenseMap<std::pair<uint32_t, unsigned>, EdgeId> Seeds;
  std::map<std::tuple<RuleId, std::string, unsigned>, size_t> WordNumbers;
};
} // namespace

std::string ChartLister::category(CategoryId Id) {
  const Category &Each = A.category(Id);
  if (!Each.Form)
    return readableSpelling(C.G.terminal(Each.Needs[0]));
  H.clear();
  return (Each.As == Role::Loose ? "~" : "") +
         avm(H.load(Each.Form.graph(), Each.Form.numRoots()));
}

std::string ChartLister::store(Shape Form) {
  if (!Form)
    return "";
  H.clear();
  Node First = H.load(Form.graph(), Form.numRoots());
  Store Watched;
  Watched.decode(Form.store(), First + Form.numOwnRoots());
  ConditionChecker Checker(H, C.G.Paths);
  auto Place = [&](const Anchor &At) {
    for (unsigned Root = 0; Root < Form.numOwnRoots(); ++Root)
      if (auto Path = findPath(H, First + Root, At.At)) {
        llvm::append_range(*Path, Checker.rest(At));
        return (C.typeName(H.type(First + Root)) + (Path->empty() ? "" : ".") +
                C.G.name(*Path))
            .str();
      }
    SmallVector<Node> Listed;
    Watched.appendRoots(Listed);
    return std::string(
        llvm::any_of(Listed,
                     [&](Node Root) { return findPath(H, Root, At.At); })
            ? "a value of a repeated daughter"
            : "a closed value");
  };
  std::vector<std::string> Entries;
  auto Add = [&](const LPEntry &Entry, std::vector<std::string> Open) {
    for (const Condition &Each : Entry.Open)
      Open.push_back(
          Place(Each.A) + " is " +
          (Each.isIdentity() ? Place(Each.B) : C.G.name(Each.Type).str()));
    const LPRecord &LP = C.G.LPRules[Entry.Rule];
    Entries.push_back(
        C.G.text(C.G.text(LP.Name).empty() ? LP.Reading : LP.Name).str() +
        (LP.IsSoft ? ": costs " + printWeight(LP.cost() * Entry.Count)
                   : ": fails") +
        " if " + llvm::join(Open, " and "));
  };
  for (const LPEntry &Entry : Watched.Doubts)
    Add(Entry, {});
  for (const Half &Each : Watched.Halves)
    if (Each.Block < AheadBlock)
      Add(Each.Own, {(Each.Side ? "its first side comes after part "
                                : "its second side comes before part ") +
                     std::to_string(Each.Block + 1)});
  for (const Goal &Each : Watched.Waiting)
    Entries.push_back(
        (C.G.Relations[Each.Relation].isPrinciple() ? "principle " : "") +
        C.G.text(C.G.Relations[Each.Relation].Name).str() + " waits");
  return llvm::join(Entries, "; ");
}

/// The daughters by which \p Active was first built.
std::string ChartLister::found(EdgeId Active) {
  std::vector<std::string> Daughters;
  for (; F.Edges[Active].FirstLink != NoIndex;
       Active = F.Links[F.Edges[Active].FirstLink].Left)
    Daughters.push_back(
        category(F.Edges[F.Links[F.Edges[Active].FirstLink].Right].category()));
  return llvm::join(llvm::reverse(Daughters), " ");
}

std::string ChartLister::predictedBy(const Earley::Made &Each,
                                     unsigned Vertex) const {
  return "Pred." + numberOf(Each.Active != NoIndex
                                ? Each.Active
                                : Seeds.lookup({raw(Each.Seed), Vertex}));
}

std::string ChartLister::origin(EdgeId Active) {
  const Edge &E = F.Edges[Active];
  if (E.FirstLink != NoIndex) {
    const Link &L = F.Links[E.FirstLink];
    return (A.category(F.Edges[L.Right].category()).Form ? "Comp." : "Scan.") +
           numberOf(L.Left) + numberOf(L.Right);
  }
  if (A.state(E.state()).Foresees)
    return "Key.";
  if (Active == F.firstChartEdge() || !Predicted)
    return "Ini.";
  for (const Earley::Made &Each : Predicted->predictionsAt(E.End))
    for (const Predictor::Proposal &Proposed :
         Predicted->predictor().proposalsOf(Each.Prediction))
      if (A.seed(*Proposed.R) == E.state())
        return predictedBy(Each, E.End);
  return "Pred.";
}

void ChartLister::add(const Edge &Span, const Twine &Rule, Shape Form,
                      const Twine &Origin) {
  std::vector<std::string> Parts;
  for (Block Each : F.Covers[Span.Cover].Blocks)
    Parts.push_back(std::to_string(Each.Start) + "-" +
                    std::to_string(Each.End));
  Lines.push_back(
      (Twine(Lines.size() + 1) + ". [" + Twine(Span.Start) + ", " +
       Twine(Span.End) +
       (Parts.size() > 1 ? " (" + llvm::join(Parts, " ") + "), " : ", ") +
       Rule + ", {" + store(Form) + "}] by " + Origin)
          .str());
}

void ChartLister::listActive(EdgeId Id) {
  const Edge &E = F.Edges[Id];
  if (E.FirstLink == NoIndex)
    Seeds[{E.Id, E.End}] = Id;
  std::string Found = found(Id), Origin = origin(Id);
  for (const Member &M : A.state(E.state()).Active) {
    const Item &Each = A.item(M.Item);
    H.clear();
    SmallVector<Node> Roots = A.load(Each, H);
    if (Roots.empty())
      continue;
    std::vector<Repetition> Repeats;
    if (Shape Form = A.shape(Each.ShapeId); Each.R->Open)
      Repeats = Form.repetitions(Roots[0] + Form.numOwnRoots());
    std::vector<std::string> Rest;
    const Repetition *Repeated = Repeats.data();
    for (unsigned D : BitsOf(lowBits(Each.R->arity()) & ~Each.Found)) {
      uint32_t Need = Each.R->Needs[D];
      if (Each.foresees() && D == Each.R->Key) {
        Shape Key = A.category(Each.Taken).Form;
        Rest.push_back(
            withMarks(*Each.R, D, avm(H.load(Key.graph(), Key.numRoots()))));
        continue;
      }
      if (Each.R->Open && hasBit(Each.R->Open->Repeated, D)) {
        const Repetition &Of = *Repeated++;
        for (Node Copy : Of.Pending)
          Rest.push_back((Each.R->isLiberated(D) ? "~" : "") + avm(Copy));
        if (Of.Tail != NoIndex && H.type(Of.Tail) == C.G.settings().NilType)
          continue;
      }
      Rest.push_back(withMarks(*Each.R, D,
                               C.G.Needs[Need].Type == TypeId::None
                                   ? readableSpelling(C.G.terminal(Need))
                                   : avm(Roots[daughterRoot(D, Each.Found)])));
    }
    std::string Mother =
        Each.R->Kind == RuleKind::Start ? "***" : avm(Roots[0]);
    add(E, Mother + " -> [" + Found + "] • {" + llvm::join(Rest, ", ") + "}",
        A.shape(Each.ShapeId), Origin);
    Numbers.try_emplace(Id, Lines.size());
  }
}

void ChartLister::listPassive(EdgeId Id) {
  const Edge &E = F.Edges[Id];
  Shape Form = A.category(E.category()).Form;
  if (!Form)
    return;
  std::string Mother = category(E.category());
  F.forEachLink(Id, [&](const Link &L) {
    if (L.Right != NoIndex) {
      bool IsStart =
          A.item(A.completion(L.Right).Item).R->Kind == RuleKind::Start;
      add(E, (IsStart ? "***" : Mother) + " -> [" + found(L.Left) + "] • {}",
          Form, origin(L.Left));
    } else {
      const LexicalStep &Step =
          F.LexicalSteps[F.Links[F.Edges[L.Left].FirstLink].Right];
      auto Number =
          WordNumbers.find({Step.R->Id, Step.Spelling.str(), E.Start});
      add(E, Mother + " -> [" + readableSpelling(Step.Spelling) + "] • {}",
          Form,
          "Scan." + (Number == WordNumbers.end()
                         ? ""
                         : " & " + std::to_string(Number->second) + "."));
    }
    Numbers.try_emplace(Id, Lines.size());
  });
}

void ChartLister::predictWords(uint16_t Vertex) {
  for (const Earley::Made &Each :
       Predicted ? Predicted->predictionsAt(Vertex) : llvm::None)
    forEachItem(C.G, [&](const LexiconItem &Word) {
      const Rule *R = Word.What == LexiconItem::Entry && C.Allowance.tick()
                          ? C.rule(RuleId(Word.Value), {RuleKind::Entry})
                          : nullptr;
      if (!R)
        return;
      for (ItemId Done : A.begin(*R).vec()) {
        CategoryId Id = A.item(Done).category();
        if (Predicted->predictor().fits(Each.Prediction, Id) &&
            WordNumbers
                .try_emplace({R->Id, Word.Spelling, Vertex}, Lines.size() + 1)
                .second)
          add({0, 0, Vertex, Vertex, Edge::Active},
              category(Id) + " -> [] • {" + readableSpelling(Word.Spelling) +
                  "}",
              {}, predictedBy(Each, Vertex));
      }
    });
}

std::vector<std::string> ChartLister::run() {
  uint16_t Vertex = 0;
  size_t Bytes = 0;
  for (EdgeId Id = F.firstChartEdge(); Id < End && C.Allowance.tick(1000);
       ++Id) {
    for (; Vertex < F.Edges[Id].End; ++Vertex)
      predictWords(Vertex);
    size_t Before = Lines.size();
    if (F.Edges[Id].What == Edge::Active)
      listActive(Id);
    else if (F.Edges[Id].What == Edge::Passive)
      listPassive(Id);
    for (const std::string &Line : llvm::drop_begin(Lines, Before))
      Bytes += Line.size();
    if (Bytes > C.Allowance.allowedBytes() / 2)
      C.Allowance.stop(Stop::Memory);
  }
  predictWords(Vertex);
  return std::move(Lines);
}

static std::vector<std::string> listTokens(Parser &P) {
  Context &C = P.context();
  Heap H(C.Meets);
  std::vector<std::string> Lines;
  for (const Sentence::Token &Each : P.result().Input.Mapped) {
    std::string &Line =
        Lines.emplace_back(("token [" + Twine(Each.Start) + ", " +
                            Twine(Each.End) + "] " + quoteString(Each.Form))
                               .str());
    if (Each.Graph != NoIndex && C.Allowance.tick(100)) {
      H.clear();
      Node Root = P.mapper().Places.load(
          H, C.TokenGraphs[Each.Graph].drop_front(), 1, Each.Places);
      std::map<TypeId, std::string> Extras;
      for (Node N = 0; N < H.size(); ++N)
        if (raw(H.type(N)) >= C.Sig.NumValues)
          Extras.emplace(H.type(N), C.typeName(H.type(N)));
      Line += " " + printAvm(makeAvm(H, Root, {C.G, Extras}));
    }
    if (Each.MadeBy)
      Line += " by " + describeRule(C, *Each.MadeBy);
  }
  return Lines;
}

std::vector<std::string> tug::listChart(Parser &P) {
  std::vector<std::string> Lines = listTokens(P);
  if (P.result().Final)
    llvm::append_range(Lines, ChartLister(P.firstPass()).run());
  return Lines;
}
