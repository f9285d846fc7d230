//===- Duplicates.cpp - Rules and entries that say the same ---------------===//
//
// Repeated statements get a warning. Under `option duplicates = merge` they are
// dropped too, and rules that could come to read the same once their tags are
// filled in are put in one group, whose readings the parser compares.
//
//===----------------------------------------------------------------------===//

#include "tug/Graph/Freezer.h"
#include "tug/Graph/Walk.h"
#include "tug/Image/Lexicon.h"
#include "tug/Logic/Names.h"
#include "tug/Passes/Lowering.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include <numeric>

using namespace tug;
using namespace tug::ast;

namespace {
class DuplicateFinder {
public:
  DuplicateFinder(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags), H(G.Sig), Freeze(H) {}
  void findRepeats();
  void formGroups();

private:
  uint32_t identify(const CheckedRule &R);
  uint32_t tagName(StringRef Name) {
    return TagNames.try_emplace(Name, TagNames.size()).first->second;
  }
  bool isRepeat(const CheckedRule &R, uint32_t Identity, StringRef Spelling,
                SourceRange Where);
  bool mayReadAlike(const CheckedRule &A, const CheckedRule &B);
  void addReading(CheckedRule &R);

  CheckedGrammar &G;
  Diagnostics &Diags;
  Heap H;
  Freezer Freeze;
  Interner Identities;
  llvm::DenseMap<StringRef, uint32_t> TagNames;
  llvm::DenseMap<std::pair<uint32_t, StringRef>, SourceRange> Seen;
};
} // namespace

static bool isOrdered(const CheckedRule &R) {
  return llvm::count(R.Decl.Chained, false) <= 1;
}

/// A number that statements share if they say the same.
uint32_t DuplicateFinder::identify(const CheckedRule &R) {
  std::vector<Word> Key{R.Decl.What, R.arity(), uint32_t(R.Goals.size())};
  for (const RuleGoal &Goal : R.Goals)
    Key.push_back(Goal.Relation);
  llvm::append_range(Key, std::bit_cast<std::array<Word, 2>>(R.Decl.Cost));
  Key.push_back(R.IsSpanning + 2 * R.IsFragment);
  if (!R.Decl.Marks.empty() || R.Open.Each) {
    for (unsigned D = 0; D < R.arity(); ++D) {
      DaughterMarks Marks = R.Decl.marks(D);
      Key.insert(Key.end(),
                 {NoIndex, R.Terminals[D], R.Decl.Chained[D],
                  Word(Marks.Repeat), Marks.IsLiberated, Marks.IsAdjacent});
    }
    Key.push_back(R.WrittenGraph);
    for (const CopyCode &Copy : R.Copies)
      llvm::append_range(Key, Copy.Code.bytes());
    return Identities.intern(Key).first;
  }
  bool NamesCount = G.Options.MergeDuplicates && G.Options.TagNamesCount;
  if (isOrdered(R) && !NamesCount) {
    llvm::append_range(Key, R.Terminals);
    Key.push_back(R.WrittenGraph);
    return Identities.intern(Key).first;
  }

  Lowering Lowered(G);
  Lowered.addRoots(R.Decl);
  SmallVector<const Term *> Tags =
      NamesCount ? Lowered.tags() : SmallVector<const Term *>();
  llvm::sort(Tags,
             [](const Term *A, const Term *B) { return A->Text < B->Text; });
  for (const Term *Tag : Tags)
    Lowered.addRoot(*Tag);
  H.clear();
  SmallVector<Node> Built;
  buildDescription(H, Lowered.code(), Lowered.numRoots(), Built);

  // The order of free daughters says nothing, so they are sorted by their
  // graphs.
  std::vector<std::pair<std::vector<Word>, unsigned>> Daughters;
  bool AllFree = llvm::count(R.Decl.Chained, true) == 0;
  for (unsigned D = 0; D < R.arity(); ++D) {
    Daughters.push_back({{}, D});
    if (AllFree) {
      Daughters.back().first.push_back(R.Terminals[D]);
      Freeze.freeze({Built[0], Built[1 + D]}, Daughters.back().first);
    }
  }
  llvm::sort(Daughters);
  SmallVector<Node> Roots(Built.begin(), Built.begin() + R.NumRoots);
  for (unsigned I = 0; I < R.arity(); ++I) {
    unsigned D = Daughters[I].second;
    Roots[1 + I] = Built[1 + D];
    Key.insert(Key.end(), {R.Terminals[D], R.Decl.Chained[D]});
  }
  for (auto [Tag, N] :
       llvm::zip(Tags, ArrayRef<Node>(Built).drop_front(R.NumRoots)))
    if (H.type(N) == TypeId::Top) {
      Key.push_back(tagName(Tag->Text));
      Roots.push_back(N);
    }
  Key.push_back(NoIndex);
  Freeze.freeze(Roots, Key);
  return Identities.intern(Key).first;
}

bool DuplicateFinder::isRepeat(const CheckedRule &R, uint32_t Identity,
                               StringRef Spelling, SourceRange Where) {
  auto [It, IsNew] =
      Seen.try_emplace({Identity, G.Source.save(Spelling)}, Where);
  if (IsNew)
    return false;
  std::string What = Spelling.empty() ? describeRule(R.Decl)
                                      : "this entry for \"" +
                                            readableSpelling(Spelling) + "\"";
  Diags.warning(Warning::Duplicate, Where,
                What + " is a duplicate" +
                    (G.Options.MergeDuplicates
                         ? ""
                         : ", and doubles the parses that use it"));
  Diags.note(It->second, "it says the same as this");
  return G.Options.MergeDuplicates;
}

void DuplicateFinder::findRepeats() {
  for (CheckedRule &R : G.Rules) {
    if (!R.buildsNode() || !R.Decl.Patterns.empty() ||
        R.Decl.For != RuleDecl::Listed)
      continue;
    uint32_t Identity = identify(R);
    llvm::erase_if(R.Spellings, [&](const Spelling &S) {
      return isRepeat(R, Identity, S.Text, S.Range);
    });
    if (R.is(RuleDecl::Word) ? R.Spellings.empty()
                             : isRepeat(R, Identity, "", R.Decl.Range))
      R.Graph = NoIndex;
  }
}

bool DuplicateFinder::mayReadAlike(const CheckedRule &A, const CheckedRule &B) {
  if (!isOrdered(A) || !isOrdered(B))
    return true;
  if (&A == &B || A.Terminals != B.Terminals)
    return false;
  H.clear();
  SmallVector<Node> Ours = G.load(A, H), Theirs = G.load(B, H);
  // Different expressions can come to the same.
  for (Node Root : G.Options.Evaluate &&G.Features.count(expr::Text) &&
                           G.Features.count(expr::Parts)
                       ? ArrayRef<Node>(Ours)
                       : llvm::None)
    dropBelow(H, Root, {G.feature(expr::Text), G.feature(expr::Parts)});
  return llvm::all_of(llvm::zip(Ours, Theirs), [&](auto Pair) {
    return H.unify(std::get<0>(Pair), std::get<1>(Pair));
  });
}

void DuplicateFinder::addReading(CheckedRule &R) {
  Lowering Lowered(G);
  Lowered.addRoots(R.Decl);
  for (const Term &Daughter : R.Decl.Daughters)
    Lowered.addRoot(Daughter);
  if (G.Options.TagNamesCount)
    for (const Term *Tag : Lowered.tags()) {
      Lowered.addRoot(*Tag);
      R.TagNames.push_back(tagName(Tag->Text));
    }
  R.ReadingCode = Lowered.code();
}

static bool hasTagAtRoot(const Term &T) {
  return T.What == Term::Tag ||
         (T.What == Term::Conjunction && llvm::any_of(T.Parts, hasTagAtRoot));
}

void DuplicateFinder::formGroups() {
  auto Candidates = llvm::make_filter_range(G.Rules, [](const CheckedRule &R) {
    return R.is(RuleDecl::Phrase) && R.Goals.empty() && !R.usesMarks() &&
           !R.IsSpanning && !R.IsFragment;
  });
  // Filling in tags leaves the type of a root alone, unless it has one itself.
  bool TypesStay = !G.Options.ClosedWorld &&
                   llvm::none_of(Candidates, [](const CheckedRule &R) {
                     return hasTagAtRoot(R.Decl.Mother) ||
                            llvm::any_of(R.Decl.Daughters, hasTagAtRoot);
                   });
  bool AllOrdered = llvm::all_of(Candidates, isOrdered);
  Interner Outlines;
  std::vector<SmallVector<CheckedRule *, 1>> Alike;
  for (CheckedRule &R : Candidates) {
    std::vector<uint32_t> Outline(R.NumRoots);
    for (unsigned Root = 0; Root < R.NumRoots && TypesStay; ++Root)
      Outline[Root] =
          Root && R.Terminals[Root - 1] != NoIndex
              ? ~R.Terminals[Root - 1]
              : raw(Cursor(G.Graphs[R.Graph], R.NumRoots, Root).type());
    if (!AllOrdered)
      std::sort(Outline.begin() + 1, Outline.end());
    uint32_t Index = Outlines.intern(Outline).first;
    Alike.resize(Outlines.size());
    Alike[Index].push_back(&R);
  }

  for (ArrayRef<CheckedRule *> Rules : Alike) {
    llvm::EquivalenceClasses<size_t> Groups;
    for (size_t I = 0; I < Rules.size(); ++I)
      for (size_t J = I; J < Rules.size(); ++J)
        if (mayReadAlike(*Rules[I], *Rules[J]))
          Groups.unionSets(I, J);
    for (auto It = Groups.begin(); It != Groups.end(); ++It) {
      if (!It->isLeader())
        continue;
      for (size_t Member :
           llvm::make_range(Groups.member_begin(It), Groups.member_end())) {
        Rules[Member]->MergeGroup = G.NumMergeGroups;
        Rules[Member]->Key = NoIndex;
        addReading(*Rules[Member]);
      }
      ++G.NumMergeGroups;
    }
  }
}

void tug::findDuplicates(CheckedGrammar &G, Diagnostics &Diags) {
  DuplicateFinder Finder(G, Diags);
  Finder.findRepeats();
  if (G.Options.MergeDuplicates)
    Finder.formGroups();
}
