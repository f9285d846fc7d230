//===- WellTyping.cpp - The well-typed graph of each rule and entry -------===//

#include "tug/Graph/Freezer.h"
#include "tug/Image/Lexicon.h"
#include "tug/Passes/Lowering.h"
#include "tug/Support/Limits.h"

using namespace tug;
using namespace tug::ast;

namespace {
class RuleTyper {
public:
  RuleTyper(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags), H(G.Sig), Freeze(H) {
    H.setCellLimit(4 * limits::GraphWords);
  }
  void run(CheckedRule &R);

private:
  bool build(CheckedRule &R);
  SmallVector<TypeId> listAt(const CheckedRule &R,
                             ArrayRef<FeatureId> Path) const;
  uint32_t nameItems(CheckedRule &R, ArrayRef<FeatureId> Path);
  bool takeDaughters(CheckedRule &R);
  bool takeItems(CheckedRule &R);
  bool takeSpelling(CheckedRule &R);
  bool checkDaughters(CheckedRule &R);
  bool lowerCopies(CheckedRule &R);
  SourceRange placeOf(const CheckedRule &R) const {
    return R.Decl.Id.Range ? R.Decl.Id.Range : R.Decl.Range;
  }

  CheckedGrammar &G;
  Diagnostics &Diags;
  Heap H;
  Freezer Freeze;
  std::vector<Word> Graph;
};
} // namespace

bool RuleTyper::build(CheckedRule &R) {
  Lowering Lowered(G);
  Lowered.addRoots(R.Decl);
  R.Code = Lowered.code();
  R.NumRoots = Lowered.numRoots();
  H.clear();
  SmallVector<Node> Roots;
  if (BuildResult Result = buildDescription(H, R.Code, R.NumRoots, Roots);
      !Result) {
    Lowered.report(H, Result, Diags);
    return false;
  }
  Graph.clear();
  bool Fits = Freeze.freeze(Roots, Graph);
  if (Fits && !(G.Options.RefuseCycles && Freeze.sawCycle())) {
    R.Graph = R.WrittenGraph = G.Graphs.intern(Graph).first;
    return true;
  }
  Diags.error(placeOf(R),
              describeRule(R.Decl) +
                  (Fits ? " is cyclic, which this grammar refuses"
                        : " is over the limit on the size of feature graphs"));
  return false;
}

/// The types of the items that the mother is known to have at \p Path.
SmallVector<TypeId> RuleTyper::listAt(const CheckedRule &R,
                                      ArrayRef<FeatureId> Path) const {
  const Settings &S = G.Tables.Options[0];
  Cursor At = Cursor(G.Graphs[R.Graph], R.NumRoots, 0).follow(G.Sig, Path);
  SmallVector<TypeId> Items;
  // The bound ends a cyclic list.
  for (; S.First != FeatureId::None && At.follow(G.Sig, S.First) &&
         Items.size() <= limits::Daughters;
       At = At.follow(G.Sig, S.Rest))
    Items.push_back(At.follow(G.Sig, S.First).type());
  return Items;
}

/// Makes daughters of the items that the mother has at \p Path, and counts
/// them.
uint32_t RuleTyper::nameItems(CheckedRule &R, ArrayRef<FeatureId> Path) {
  RuleDecl &Decl = R.Decl;
  SourceRange Range = placeOf(R);
  size_t Count = listAt(R, Path).size();
  if (Count == 0)
    return 0;
  Term List{Term::OpenList, {}, Range};
  while (List.Parts.size() < Count) {
    Decl.Daughters.push_back(
        {Term::Tag, G.Source.save("daughter\n" + Twine(Decl.Daughters.size())),
         Range});
    List.Parts.push_back(Decl.Daughters.back());
  }
  List.Parts.push_back({Term::Avm, {}, Range});
  SmallVector<Name> Names;
  for (FeatureId F : Path)
    Names.push_back({(G.Features.begin() + raw(F))->first, Range});
  Decl.Mother =
      compose(Term::Conjunction, {}, Decl.Mother.Range, Decl.Mother,
              compose(Term::Avm, {}, Range, featureAt(Names, std::move(List))));
  return Count;
}

/// Rewrites a rule without an arrow as one whose mother lists its daughters.
bool RuleTyper::takeDaughters(CheckedRule &R) {
  RuleDecl &Decl = R.Decl;
  ArrayRef<FeatureId> Path = G.listedPath(PathsDecl::Daughters);
  size_t Count = Path.empty() ? 0 : listAt(R, Path).size();
  if (Path.empty())
    Diags.error({Decl.Mother.Range.End, Decl.Mother.Range.End},
                "expected '->' and the daughters of the rule");
  else if (Count == 0 &&
           (G.Sig.isString(H.type(0)) || !G.Suspect[raw(H.type(0))]))
    Diags.error(placeOf(R),
                describeRule(Decl) +
                    " has no daughters: there is no item in its list " +
                    G.Tables.name(Path));
  if (Count == 0)
    return false;
  for (size_t I = 0, End = nameItems(R, Path); I < End; ++I)
    Decl.Chained.push_back(I > 0);
  return build(R);
}

/// The same for a mapping rule that is one description.
bool RuleTyper::takeItems(CheckedRule &R) {
  auto Take = [&](PathsDecl::Kind What) {
    uint32_t Count = 0;
    for (ArrayRef<FeatureId> Path : G.listedPaths(What))
      Count += nameItems(R, Path);
    return Count;
  };
  auto StringAt = [&](PathsDecl::Kind What) {
    Cursor At = Cursor(G.Graphs[R.Graph], R.NumRoots, 0)
                    .follow(G.Sig, G.listedPath(What));
    return At && G.Sig.isString(At.type())
               ? G.Source.save(G.Tables.name(At.type()))
               : StringRef();
  };
  MappingParts &Parts = R.Decl.Parts;
  bool IsIdiom = R.Decl.What == RuleDecl::Idiom;
  Parts.NumInputs =
      Take(IsIdiom ? PathsDecl::IdiomInputs : PathsDecl::MapInputs);
  Parts.NumContexts =
      Take(IsIdiom ? PathsDecl::IdiomContexts : PathsDecl::MapContexts);
  if (!IsIdiom) {
    Take(PathsDecl::MapOutputs);
    Parts.Positions = {StringAt(PathsDecl::MapPositions), placeOf(R)};
    if (StringRef Next = StringAt(PathsDecl::MapNext); !Next.empty())
      Parts.Next = {Next, placeOf(R)};
  }
  return build(R);
}

bool RuleTyper::takeSpelling(CheckedRule &R) {
  ArrayRef<FeatureId> Path = G.listedPath(PathsDecl::Spelling);
  bool IsListed = R.Decl.For == RuleDecl::Listed;
  if (!IsListed && (Path.empty() || !G.Options.KeepGenericSpelling))
    return true;
  if (Path.empty()) {
    Diags.error(placeOf(R),
                describeRule(R.Decl) +
                    " has no spelling: give it one in double quotes, or give "
                    "the grammar a 'spelling' path");
    return false;
  }
  SmallVector<TypeId> Tokens = listAt(R, Path);
  if (Tokens.empty() ||
      !llvm::all_of(Tokens, [&](TypeId T) { return G.Sig.isString(T); })) {
    if (Diags.numErrors() == 0 && IsListed)
      Diags.warning(Warning::DeadRule, placeOf(R),
                    describeRule(R.Decl) + " can never apply: its " +
                        G.Tables.name(Path) + " is not a list of strings");
    return !IsListed;
  }
  std::string Text;
  for (TypeId Token : Tokens)
    (Text += G.Tables.name(Token)) += TokenJoint;
  Text.pop_back();
  R.Spellings.push_back({Text, placeOf(R)});
  return true;
}

bool RuleTyper::checkDaughters(CheckedRule &R) {
  const RuleDecl &Decl = R.Decl;
  if (Decl.Daughters.size() > limits::Daughters) {
    Diags.error(Decl.Daughters[limits::Daughters].Range,
                describeRule(Decl) + " is over the limit of " +
                    Twine(limits::Daughters) + " daughters per rule");
    return false;
  }
  if (Decl.isLexicalRule() && (Decl.Daughters.size() != 1 ||
                               Decl.Daughters[0].What == Term::Terminal)) {
    Diags.error(placeOf(R),
                "a lexical rule has one daughter, which is no terminal");
    return false;
  }
  for (const Term &Daughter : Decl.Daughters)
    R.Terminals.push_back(Daughter.What == Term::Terminal
                              ? G.Terminals.lookup(Daughter.Text)
                              : NoIndex);
  return true;
}

bool RuleTyper::lowerCopies(CheckedRule &R) {
  ArrayRef<Term> Ties = R.Decl.Ties;
  if (R.Open.Each && G.Tables.Options[0].First == FeatureId::None) {
    Diags.error(Ties.back().Range,
                "'each' needs the features FIRST and REST, which type '" +
                    G.Options.Cons + "' lacks");
    return false;
  }
  for (unsigned D : BitsOf(R.Open.Repeated)) {
    Lowering Lowered(G);
    Lowered.addRoot(R.Decl.Daughters[D]);
    for (const Term &Tie : Ties.take_front(R.Copies[D].NumTies))
      Lowered.addRoot(Tie);
    Term Member{Term::Tag, G.Source.save(MemberTag + Twine(D))};
    if (hasBit(R.Open.Each, D))
      Lowered.addRoot(Member);
    Ties = Ties.drop_front(Lowered.numRoots() - 1);
    for (const Call &Goal : R.Decl.Goals)
      if (Goal.Daughter == D)
        for (const Term &Argument : Goal.Arguments)
          Lowered.addRoot(Argument);
    R.Copies[D].Code = G.Source.save(Lowered.code());
  }
  return true;
}

void RuleTyper::run(CheckedRule &R) {
  RuleDecl &Decl = R.Decl;
  if (Decl.What == RuleDecl::Start) {
    Decl.Daughters.push_back(std::exchange(Decl.Mother, {}));
    Decl.Chained.push_back(false);
  }
  // A word is a rule with one terminal, and has to merge with its like.
  bool IsWord = Decl.What == RuleDecl::Phrase && Decl.Daughters.size() == 1 &&
                Decl.Daughters[0].What == Term::Terminal && Decl.Marks.empty();
  if (IsWord && G.Options.MergeDuplicates) {
    R.Spellings.push_back({Decl.Daughters[0].Text.str(), Decl.Range});
    Decl.What = RuleDecl::Word;
    Decl.Daughters.clear();
  }
  bool HasDaughters = Decl.What == RuleDecl::Phrase ||
                      Decl.What == RuleDecl::Start || Decl.isLexicalRule();
  bool Sound =
      build(R) &&
      (!HasDaughters || ((!Decl.Daughters.empty() || takeDaughters(R)) &&
                         checkDaughters(R) && lowerCopies(R))) &&
      (!Decl.isMapping() || !Decl.Daughters.empty() || takeItems(R)) &&
      (Decl.What != RuleDecl::Word || !R.Spellings.empty() || takeSpelling(R));
  if (!Sound)
    R.Graph = NoIndex;
}

void tug::typeRules(CheckedGrammar &G, Diagnostics &Diags) {
  RuleTyper Typer(G, Diags);
  for (CheckedRule &R : G.Rules)
    Typer.run(R);
}
