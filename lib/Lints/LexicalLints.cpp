//===- LexicalLints.cpp - Lexical rules that lose values ------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Lints/Lints.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

using namespace tug;
using namespace tug::ast;

/// For each rule, the most words that are tried, and that are looked into.
static constexpr size_t MaxTried = 5000, MaxCompared = 200;

namespace {
class LossFinder {
public:
  LossFinder(const CheckedGrammar &G, const CheckedRule &R, Heap &H)
      : G(G), R(R), H(H), Freeze(H) {}

  void run(Diagnostics &Diags);

private:
  using Path = SmallVector<FeatureId, 4>;

  void findOpen(Node Mother, const NodeSet &Linked);
  bool saysMore(Node Daughter, const Path &At);
  void compare(const CheckedRule *Word);

  const CheckedGrammar &G;
  const CheckedRule &R;
  Heap &H;
  Freezer Freeze;
  SmallVector<Node> Roots;
  /// The paths that the mother leaves open, and those of them that are lost.
  std::vector<Path> Open, Lost;
  const CheckedRule *Example = nullptr;
};
} // namespace

/// A feature is open if the mother has it beside those that it writes, and it
/// leads to nothing that the rule gives.
void LossFinder::findOpen(Node Mother, const NodeSet &Linked) {
  std::vector<std::optional<Path>> Places(R.NumRoots);
  Places[0].emplace();
  std::set<Path> Written, OnTheWay{Path()};
  auto OnValue = [&](uint32_t Place, FeatureId F) {
    std::optional<Path> &New = Places.emplace_back(Places[Place]);
    if (!New)
      return;
    OnTheWay.insert(*New);
    New->push_back(F);
    Written.insert(*New);
  };
  visitDescription(R.Code, R.NumRoots, {nullptr, nullptr, OnValue});
  for (FeatureId F : G.droppedBy(R))
    Written.insert({F});
  if (!R.Decl.Patterns.empty())
    Written.insert(llvm::to_vector<4>(G.listedPath(PathsDecl::Spelling)));
  // The MRS has what any node lists.
  for (MrsPath List : {MrsPath::Relations, MrsPath::Hcons, MrsPath::Icons})
    if (G.Mrs.has(List) && !G.Options.ListsAreWhole)
      Written.insert(llvm::to_vector<4>(G.Mrs[List]));
  auto Follow = [&](const Path &Features) {
    Node At = Mother;
    for (FeatureId F : Features)
      At = H.value(At, F);
    return At;
  };
  NodeSet Given = Linked;
  for (const Path &End : Written)
    if (!OnTheWay.count(End) && !End.empty() &&
        G.Sig.isAppropriate(H.type(Mother), End[0]))
      Given.insert(H.find(Follow(End)));
  for (Path At : OnTheWay) {
    if (Linked.count(H.find(Follow(At))))
      continue;
    ArrayRef<Slot> Slots = G.Sig.slots(H.type(Follow(At)));
    At.emplace_back();
    for (const Slot &S : Slots)
      if (At.back() = S.Feature; S.Feature != FeatureId::None &&
                                 !Written.count(At) &&
                                 !reachesAny(H, Follow(At), Given))
        Open.push_back(At);
  }
}

bool LossFinder::saysMore(Node Daughter, const Path &At) {
  return H.trial([&] {
    Node Ours = Roots[0], Theirs = Daughter;
    for (FeatureId F : At) {
      if (!G.Sig.isAppropriate(H.type(Theirs), F))
        return false;
      Ours = H.value(Ours, F);
      Theirs = H.value(Theirs, F);
    }
    std::vector<Word> Before, After;
    return Freeze.freeze(Ours, Before) && H.unify(Ours, Theirs) &&
           Freeze.freeze(Ours, After) && Before != After;
  });
}

void LossFinder::compare(const CheckedRule *Word) {
  llvm::erase_if(Open, [&](const Path &At) {
    if (!saysMore(Roots[1], At))
      return false;
    if (Lost.empty())
      Example = Word;
    Lost.push_back(At);
    return true;
  });
}

void LossFinder::run(Diagnostics &Diags) {
  H.clear();
  Roots = G.load(R, H);
  NodeSet Linked;
  addReachable(H, ArrayRef<Node>(Roots).drop_front(), Linked);
  findOpen(Roots[0], Linked);
  compare(nullptr);
  size_t Tried = 0, Compared = 0;
  for (const CheckedRule &Word : G.Rules)
    if (!Open.empty() && Compared < MaxCompared && &Word != &R &&
        (Word.is(RuleDecl::Word) || Word.isLexicalRule()) &&
        H.meet(Cursor(G.Graphs[Word.Graph], Word.NumRoots, 0).type(),
               H.type(Roots[1])) != TypeId::None &&
        Tried++ < MaxTried)
      Compared += H.trial([&] {
        bool Fits = H.unify(Roots[1], G.load(Word, H)[0]);
        if (Fits)
          compare(&Word);
        return Fits;
      });
  if (Lost.empty())
    return;
  std::vector<std::string> Names;
  for (const Path &Each : ArrayRef<Path>(Lost).take_front(6))
    Names.push_back(G.Tables.name(Each));
  Diags.warning(Warning::LostFeature, R.Decl.Mother.Range,
                describeRule(R.Decl) + " loses what its daughter has at " +
                    llvm::join(Names, ", ") +
                    (Lost.size() > Names.size() ? " and more" : "") +
                    "; write 'from' for '->' to keep all that the mother does "
                    "not change, or '" +
                    Names[0] + " top' in the mother if the loss is meant");
  if (Example)
    Diags.note(Example->Decl.Range, "this gives a daughter with such a value");
}

void tug::lintLexicalRules(const CheckedGrammar &G, Diagnostics &Diags) {
  Heap H(G.Sig);
  H.setCellLimit(limits::GraphWords);
  for (auto [R, Written] : llvm::zip(G.Rules, G.Source.Rules))
    if (Diags.isEnabled(Warning::LostFeature) && R.isLexicalRule() &&
        !Written.From && !Written.Daughters.empty() && Written.Range &&
        G.Source.TugFiles.count(G.Files.place(Written.Range.Begin).File))
      LossFinder(G, R, H).run(Diags);
}
