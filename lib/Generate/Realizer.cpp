//===- Realizer.cpp - The sentences that have a meaning -------------------===//

#include "tug/Generate/Realizer.h"
#include "tug/Generate/Surface.h"
#include "tug/Meaning/Comparison.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Results/Scorer.h"
#include "tug/Results/TreeReader.h"
#include "tug/Support/Unicode.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"

using namespace tug;

/// Deferred features can be left out where unifying them back in checks all
/// that they could decide.
static Mode realizingMode(const Parser &P) {
  const Image &G = P.grammar();
  Mode How = P.exactMode();
  How.Realizes = true;
  How.SkipDeferred =
      G.has(Settings::Defers) && G.LPRules.empty() &&
      !G.has(Settings::HasGoals) && !G.has(Settings::HasOpenRules) &&
      !G.has(Settings::ClosedWorld) && !G.has(Settings::Evaluate);
  return How;
}

Realizer::Realizer(Parser &P, StringRef Line) : P(P) {
  P.beginInput();
  if (Line.size() > limits::SentenceBytes) {
    Problem = "the MRS is over the limit of " +
              std::to_string(limits::SentenceBytes) + " bytes";
    return;
  }
  Expected<Mrs> Read = readMrs(toNFC(Line));
  if (!Read) {
    Problem = "ill-formed MRS: " + toString(Read.takeError());
    return;
  }
  if (!(Problem = Wanted.emplace(P.context(), *Read).Problem).empty())
    return;
  In = &P.pass(realizingMode(P));
  // Steps that make choices are repeated with the same rules, so those must not
  // have properties that the sentence would then seem to express.
  std::vector<Use> Uses = lookUpUses(*Wanted, !In->A.makesChoices());
  for (const Use &Each : Uses)
    Coverable |= Each.Covered;
  if (Coverable != Wanted->All)
    return;
  // Violations that wait for a value keep all orders of a schema's daughters
  // apart, so it pays to learn first which daughters belong together.
  std::optional<MeaningChart::Guide> Useful;
  if (P.grammar().has(Settings::HasCosts) &&
      P.grammar().has(Settings::HasOpenRules)) {
    Mode Plain = In->A.mode();
    Plain.IgnoresCosts = true;
    Edges.emplace(P, P.pass(Plain), *Wanted).fill(Uses);
    if (P.budget().stopped() || Edges->roots().empty()) {
      In = &P.pass(Plain);
      return;
    }
    Useful = Edges->usefulSteps();
  }
  Edges.emplace(P, *In, *Wanted).fill(Uses, Useful ? &*Useful : nullptr);
  if (P.budget().stopped())
    return;
  IsEndless = In->F.order(Edges->roots()).HasCycle;
  Derivations.emplace(*In, Edges->roots()).rank(*In, /*Always=*/IsEndless);
}

std::optional<Realization> Realizer::check(Derivation &D, bool WithTree) {
  Context &C = In->C;
  Surface Words(In->A, D);
  std::string Tokens = llvm::join(Words.Plain.Tokens, " ");
  if (Done.count(Tokens))
    return std::nullopt;
  Weight Score = C.G.Scores.empty() ? 0 : C.part<Scorer>().score(D)[0];
  Realization Out{{}, 0, Score};
  Out.Cost =
      !C.G.has(Settings::HasCosts) ? 0 : D.Rank + (IsEndless ? 0 : Score);
  if (Out.Cost > P.options().MaxCost) {
    Nearest = Nearest ? Nearest : Obstacle{Obstacle::Cost, {}, Tokens};
    if (C.G.Scores.empty())
      Derivations.reset();
    return std::nullopt;
  }
  // Steps that make choices have to be repeated as they were, and a generic
  // entry has nothing else to get its constant from.
  for (Derivation::Node &N : D.Nodes)
    if (N.R && N.R->Original && !In->A.makesChoices() &&
        llvm::none_of(C.G.Generics, [&](const GenericRecord &Each) {
          return Each.Entry == N.R->Original->Id;
        }))
      N.R = N.R->Original;
  Instance Whole(*In, D);
  SmallVector<Node> Roots;
  for (ArrayRef<Node> Some :
       Whole ? ArrayRef<SmallVector<Node, 4>>(Whole.Written) : llvm::None)
    llvm::append_range(Roots, Some);
  if (!Whole || (In->A.mode().SkipDeferred && C.G.has(Settings::RefuseCycles) &&
                 Freezer(Whole.H).hasCycle(Roots)))
    return std::nullopt;
  Out.Meaning = meaningOf(C, D, Whole);
  if (!expresses(Wanted->S, Wanted->S.toInside(Out.Meaning), Wanted->M)) {
    Nearest = Nearest
                  ? Nearest
                  : Obstacle{Obstacle::OtherMeaning, {}, Tokens, Out.Meaning};
    return std::nullopt;
  }
  Done.insert(Tokens);
  Out.Text = Words.finish(P, D, Whole);
  if (!Given.insert(Out.Text).second)
    return std::nullopt;
  if (C.G.has(Settings::HasProbabilities))
    Out.Score -= Out.Cost;
  if (!WithTree)
    return Out;
  if (!(Out.Structure = TreeReader(P, {}, In, Words.Plain).read(D)))
    return std::nullopt;
  Out.Structure->Meaning = Out.Meaning;
  return Out;
}

std::optional<Realization> Realizer::next(bool WithTree) {
  // A rule that feeds itself may give the same words for ever.
  constexpr size_t MaxInVain = 2000;
  Derivation D;
  for (size_t Tried = 0;
       Derivations && (!IsEndless || Tried < MaxInVain) && Derivations->next(D);
       ++Tried)
    if (std::optional<Realization> Found = check(D, WithTree);
        Found && !P.budget().stopped())
      return Found;
  return std::nullopt;
}

Realizer::Obstacle Realizer::findObstacle() {
  if (Nearest)
    return *Nearest;
  auto [Phrase, Covered] =
      Edges ? Edges->largest() : std::pair(NoIndex, Coverable);
  Obstacle Found{!Edges                   ? Obstacle::NoEntry
                 : Covered != Wanted->All ? Obstacle::LeftOver
                 : Edges->roots().empty() ? Obstacle::NoStart
                                          : Obstacle::OtherMeaning};
  for (uint32_t Index = 0; Index < Wanted->size(); ++Index)
    if (!Covered[Index])
      Found.Relations.push_back(Wanted->M.Relations[Index]);
  if (Derivation D;
      Phrase != NoIndex &&
      Unpacker::follow(*In, Phrase, llvm::DenseMap<EdgeId, uint32_t>(), D))
    Found.Words = llvm::join(Surface(In->A, D).Plain.Tokens, " ");
  return Found;
}
