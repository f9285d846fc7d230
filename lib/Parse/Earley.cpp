//===- Earley.cpp - The predictor of Algorithm 28 -------------------------===//

#include "tug/Parse/Earley.h"

using namespace tug;

Predictor::Predictor(Context &C, Automaton &A)
    : C(C), A(A), H(C.Meets), Freeze(H, A.mode().SkipDeferred),
      Longer(C.G.Restrictor.size()) {
  for (uint32_t Path = 1; Path < Longer.size(); ++Path)
    Longer[C.G.Restrictor[Path].Parent].push_back(Path);
  for (const Rule *R : C.rules(C.G.settings().PhraseRules, RuleKind::Phrase))
    for (ItemId First : A.begin(*R)) {
      if (A.item(First).isComplete())
        continue;
      Shape Form = A.shape(A.item(First).ShapeId);
      Mothers.push_back(
          {First, outline(Form ? Form.root(0) : Cursor(R->Mother))});
    }
}

Predictor::Prediction Predictor::outline(Cursor Root) const {
  Prediction Result{Root.type(), SmallVector<TypeMask, 0>(C.Check.width())};
  C.Check.extract(C.Lessons[0].reader(), Root, Result.Vector.data());
  return Result;
}

bool Predictor::mayUnify(const Prediction &P, TypeId Type,
                         const TypeMask *Vector) {
  bool May = H.meet(P.Type, Type) != TypeId::None &&
             !C.Check.clash(P.Vector.data(), Vector);
  C.Stats.Filtered += !May;
  return May;
}

/// The types that \p Category has at the restrictor's paths, and no more.
uint32_t Predictor::restrict(Node Category) {
  Node Root = H.make(H.type(Category));
  SmallVector<std::tuple<uint32_t, Node, Node>> Todo{{0, Category, Root}};
  while (!Todo.empty()) {
    auto [Path, From, To] = Todo.pop_back_val();
    for (uint32_t Next : Longer[Path]) {
      FeatureId F = C.G.Restrictor[Next].Feature;
      // An arc that is left out has the default, which the copy has as well.
      Node Value = C.Sig.isAppropriate(H.type(From), F)
                       ? H.writtenValue(From, C.Sig.slotOf(F))
                       : NoIndex;
      if (Value == NoIndex || H.type(Value) == TypeId::Top)
        continue;
      if (Node Copy = H.value(To, F); Copy != NoIndex && H.trial([&] {
            return H.narrow(Copy, H.type(Value));
          })) {
        H.narrow(Copy, H.type(Value));
        Todo.emplace_back(Next, Value, Copy);
      }
    }
  }
  std::vector<Word> Graph;
  if (!Freeze.freeze(Root, Graph))
    Graph = {word::make(word::Bare, raw(TypeId::Top))};
  C.Allowance.tick(Graph.size());
  auto [Id, IsNew] = Graphs.intern(Graph);
  if (IsNew) {
    Predictions.push_back(outline(Cursor(Graphs[Id], 1, 0)));
    Bytes += sizeof(Prediction) + C.Check.width() * sizeof(TypeMask);
  }
  return Id;
}

/// As in the paper, LP rules have no say in what is predicted (section 6.2.2).
void Predictor::predictDaughters(const Item &From, ArrayRef<Node> Roots,
                                 SmallVectorImpl<uint32_t> &Out) {
  const Rule &R = *From.R;
  if (Roots.empty())
    return;
  uint64_t MayEnd = R.Open ? R.Open->Optional | R.Open->Repeated : 0;
  const Node *Daughter = Roots.begin();
  for (unsigned D : BitsOf(lowBits(R.arity()) & ~From.Found)) {
    ++Daughter;
    if (C.G.Needs[R.Needs[D]].Type != TypeId::None &&
        (R.floats() || !(R.precedence(D).Written & ~From.Found & ~MayEnd)))
      Out.push_back(restrict(*Daughter));
  }
}

ArrayRef<uint32_t> Predictor::predictionsOf(StateId Waiting) {
  OfState.resize(std::max<size_t>(OfState.size(), raw(Waiting) + 1));
  std::optional<SmallVector<uint32_t>> &Known = OfState[raw(Waiting)];
  if (!Known) {
    Known.emplace();
    for (const Member &M : A.state(Waiting).Active)
      predictDaughters(A.item(M.Item), load(A.item(M.Item)), *Known);
    Bytes += sizeof(Known) + Known->capacity_in_bytes();
  }
  return *Known;
}

ArrayRef<Predictor::Proposal> Predictor::proposalsOf(uint32_t Id) {
  Prediction &P = Predictions[Id];
  if (P.Proposals)
    return *P.Proposals;
  P.Proposals.emplace();
  for (const Mother &Each : Mothers) {
    if (!C.Allowance.tick() ||
        !mayUnify(P, Each.Outline.Type, Each.Outline.Vector.data()))
      continue;
    const Item &First = A.item(Each.First);
    SmallVector<Node> Roots = load(First);
    ++C.Stats.Unifications;
    if (!H.unify(Roots[0], H.load(Graphs[Id], 1))) {
      ++C.Stats.Failures;
      continue;
    }
    P.Proposals->push_back({First.R, {}});
    predictDaughters(First, Roots, P.Proposals->back().Daughters);
  }
  Bytes += bytesOf(*P.Proposals);
  return *P.Proposals;
}

bool Predictor::fits(uint32_t Id, CategoryId PhraseId) {
  const Category &Phrase = A.category(PhraseId);
  if (!mayUnify(Predictions[Id], Phrase.Type, Phrase.Vector))
    return false;
  if (uint32_t Known = Fitting.lookup(Id, raw(PhraseId)); Known != NoIndex)
    return Known;
  H.clear();
  Node Mother = H.load(Phrase.Form.graph(), Phrase.Form.numRoots());
  C.Allowance.tick(H.size() / 4);
  return Fitting.insert(Id, raw(PhraseId),
                        H.unify(Mother, H.load(Graphs[Id], 1)) ||
                            H.overflowed());
}

void Earley::predict(unsigned Vertex, std::vector<Made> Given,
                     SmallVectorImpl<StateId> &Seeds) {
  std::vector<Made> &Here = AtVertex[Vertex];
  size_t Next = Here.size();
  auto Make = [&](const Made &New, uint32_t At, std::vector<Made> &In) {
    if (Seen.insert(At, New.Prediction, In.size()) == In.size())
      In.push_back(New);
  };
  for (const Made &Each : Given)
    Make(Each, Vertex, Here);
  for (; Next < Here.size() && C.Allowance.tick(); ++Next)
    for (const Predictor::Proposal &Proposed :
         Predict.proposalsOf(Here[Next].Prediction)) {
      Seeds.push_back(A.seed(*Proposed.R));
      C.Allowance.tick();
      for (uint32_t Daughter : Proposed.Daughters) {
        Make({Daughter, NoIndex, Seeds.back()}, Vertex, Here);
        if (Proposed.R->floats())
          Make({Daughter, NoIndex, Seeds.back()}, NoIndex, Floating);
      }
    }
}

void Earley::onWaiting(EdgeId Active, SmallVectorImpl<StateId> &Seeds) {
  const Edge &E = F.Edges[Active];
  // A seed's daughters were predicted with it, and with more known of them.
  if (E.FirstLink == NoIndex && Active != F.firstChartEdge())
    return;
  std::vector<Made> Given;
  for (uint32_t Prediction : Predict.predictionsOf(E.state()))
    Given.push_back({Prediction, Active, StateId::None});
  predict(E.End, std::move(Given), Seeds);
}

bool Earley::keepsPassive(CategoryId Id, unsigned Start, unsigned End) {
  // More may yet be predicted where an empty phrase begins.
  if (Start == End || !A.category(Id).Form)
    return true;
  if (uint32_t Known = Expected.lookup(Start, raw(Id)); Known != NoIndex)
    return Known;
  C.Allowance.tick(AtVertex[Start].size() / 4);
  return Expected.insert(Start, raw(Id),
                         llvm::any_of(AtVertex[Start], [&](const Made &Each) {
                           return Predict.fits(Each.Prediction, Id);
                         }));
}
