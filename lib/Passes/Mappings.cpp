//===- Mappings.cpp - Rules for tokens, words and idioms ------------------===//
//
// What ACE refuses when it loads such a rule is an error. What it stumbles over
// only once the rule applies is a warning, and the rule is left out.
//
//===----------------------------------------------------------------------===//

#include "tug/Image/Mapping.h"
#include "tug/Passes/Passes.h"
#include "tug/Support/Limits.h"
#include "tug/Support/NearestWord.h"
#include "llvm/Support/Error.h"

using namespace tug;
using namespace tug::ast;

namespace {
class MappingReader {
public:
  MappingReader(CheckedGrammar &G, Diagnostics &Diags)
      : G(G), Diags(Diags), H(G.Sig),
        Planner(
            H, [&G](TypeId T) { return G.Tables.name(T); },
            [&G](StringRef Name) { return G.feature(Name); }) {
    H.setCellLimit(4 * limits::GraphWords);
  }
  void run();

private:
  bool read(const CheckedRule &R, MappingRecord &Out);
  bool checkParts(const RuleDecl &Decl, const MappingRecord &Of);
  bool readPositions(const RuleDecl &Decl, const MappingRecord &Of);
  void addUsualPositions(const MappingRecord &Of);
  bool placesOutputs(const MappingRecord &Of) const;
  void linkRules();
  static SourceRange placeOf(const RuleDecl &Decl) {
    return Decl.Id.Range ? Decl.Id.Range : Decl.Range;
  }
  bool refuse(const RuleDecl &Decl, const Twine &Why) {
    Diags.error(placeOf(Decl), describeRule(Decl) + Why);
    return false;
  }
  bool leaveOut(const RuleDecl &Decl, const Twine &Why) {
    if (Diags.numErrors() == 0)
      Diags.warning(Warning::DeadRule, placeOf(Decl),
                    describeRule(Decl) + " can never apply: " + Why);
    return false;
  }

  CheckedGrammar &G;
  Diagnostics &Diags;
  Heap H;
  MappingPlanner Planner;
  /// Of the rule being read.
  std::vector<PositionRecord> Positions;
};
} // namespace

/// Reads "I1<I2<I3, O1@I1".
bool MappingReader::readPositions(const RuleDecl &Decl,
                                  const MappingRecord &Of) {
  constexpr uint32_t Lacking = NoIndex - 1, Begin = NoIndex - 2,
                     End = NoIndex - 3;
  const Name &Given = Decl.Parts.Positions;
  StringRef Rest = Given.Text.trim();
  auto Fail = [&](const Twine &Expected) {
    Diags.error(
        Given.Range,
        "in the positions \"" + Given.Text + "\", expected " + Expected +
            (Rest.empty() ? " at the end" : " before \"" + Rest + "\""));
    return false;
  };
  auto TakeItem = [&]() -> std::optional<uint32_t> {
    StringRef From = Rest = Rest.ltrim();
    std::optional<uint32_t> Item = Rest.consume_front("^") ? Begin
                                   : Rest.consume_front("$")
                                       ? End
                                       : takeItemName(Rest, Of);
    if (Item == NoIndex) {
      Diags.warning(Warning::DeadRule, Given.Range,
                    describeRule(Decl) + " has no item " +
                        From.drop_back(Rest.size()) +
                        ", so that position says nothing");
      Item = Lacking;
    }
    Rest = Rest.ltrim();
    return Item;
  };
  for (std::optional<uint32_t> Left; !Rest.empty();) {
    if (!Left && !(Left = TakeItem()))
      return Fail("an item such as I1, C1 or O1");
    StringRef Sign =
        Rest.take_while([](char C) { return StringRef("<>@").contains(C); });
    if (!llvm::is_contained(ArrayRef<StringRef>{"<", ">", "<<", ">>", "@"},
                            Sign))
      return Fail("'<', '<<', '>', '>>' or '@'");
    StringRef AtSign = std::exchange(Rest, Rest.drop_front(Sign.size()));
    std::optional<uint32_t> Right = TakeItem();
    if (!Right)
      return Fail("an item such as I1, C1 or O1");
    PositionRecord New{Sign == "@"        ? PositionRecord::Covers
                       : Sign.size() == 2 ? PositionRecord::Before
                                          : PositionRecord::RightBefore,
                       Sign[0] == '>' ? *Right : *Left,
                       Sign[0] == '>' ? *Left : *Right};
    if (New.Left == End || New.Right == Begin ||
        (New.Left == Begin && New.Right == End) ||
        (Sign != "<" && Sign != ">" &&
         (New.Left == Begin || New.Right == End))) {
      Rest = AtSign;
      return Fail(
          "'^' only right before an item, and '$' only right after one,");
    }
    for (uint32_t *Side : {&New.Left, &New.Right})
      *Side = *Side == Begin || *Side == End ? PositionRecord::Edge : *Side;
    if (New.Left != Lacking && New.Right != Lacking)
      Positions.push_back(New);
    Left = Rest.consume_front(",") ? std::nullopt : Right;
    Rest = Rest.ltrim();
  }
  return Positions.size() <= limits::Positions ||
         refuse(Decl, " is over the limit of " + Twine(limits::Positions) +
                          " positions");
}

/// The inputs stand in a row, and so do the outputs, over the same stretch.
/// Each context covers that too. Without inputs, the contexts take their part.
void MappingReader::addUsualPositions(const MappingRecord &Of) {
  uint32_t Last = (Of.NumInputs ? Of.NumInputs : Of.NumContexts) - 1;
  for (uint32_t I = 0; I < Last; ++I)
    Positions.push_back({PositionRecord::RightBefore, I, I + 1});
  for (uint32_t I = Last + 1; I < Of.numMatched(); ++I) {
    Positions.push_back({PositionRecord::Covers, I, 0});
    Positions.push_back(Last ? PositionRecord{PositionRecord::Covers, I, Last}
                             : PositionRecord{PositionRecord::Covers, 0, I});
  }
  for (uint32_t I = Of.numMatched(); I + 1 < Of.numItems(); ++I)
    Positions.push_back({PositionRecord::RightBefore, I, I + 1});
  if (Of.NumOutputs) {
    Positions.push_back({PositionRecord::Covers, Of.numMatched(), 0});
    Positions.push_back({PositionRecord::Covers, Of.numItems() - 1, Last});
  }
}

bool MappingReader::placesOutputs(const MappingRecord &Of) const {
  uint64_t Starts = lowBits(Of.numMatched()), Ends = Starts;
  auto Bit = [](uint32_t Item) {
    return Item == PositionRecord::Edge ? 0 : bit(Item);
  };
  for (const PositionRecord &Each : Positions) {
    if (Each.What == PositionRecord::RightBefore) {
      Ends |= Bit(Each.Left);
      Starts |= Bit(Each.Right);
    } else if (Each.What == PositionRecord::Covers &&
               std::min(Each.Left, Each.Right) < Of.numMatched()) {
      Starts |= Bit(Each.Left) | Bit(Each.Right);
      Ends |= Bit(Each.Left) | Bit(Each.Right);
    }
  }
  return (Starts & Ends) == lowBits(Of.numItems());
}

bool MappingReader::checkParts(const RuleDecl &Decl, const MappingRecord &Of) {
  bool IsWritten =
      G.Source.TugFiles.count(G.Files.place(Decl.Range.Begin).File);
  bool OfIdioms = Of.Stage >= MappingStage::Idioms;
  if (Of.numItems() > limits::Daughters)
    return refuse(Decl, " is over the limit of " + Twine(limits::Daughters) +
                            " items per rule");
  if (Of.Stage == MappingStage::Tokens &&
      G.listedPath(PathsDecl::TokenForm).empty())
    return refuse(Decl, " maps tokens, so the grammar has to say where a token "
                        "has its text, as in 'path token_form = FORM;'");
  if (Of.Stage == MappingStage::Realized &&
      G.listedPath(PathsDecl::Spelling).empty())
    return refuse(Decl, " respells words, so the grammar has to say where they "
                        "have their tokens, as in 'spelling ORTH;'");
  if (OfIdioms && G.listedPaths(PathsDecl::IdiomMembers).empty())
    return refuse(Decl, " needs the list in which idioms are looked for, as in "
                        "'path idiom_members = RELS;'");
  if (OfIdioms &&
      (Of.NumOutputs || Decl.Parts.Positions.Range || Decl.Parts.Next.Range))
    return refuse(Decl, " takes no '->', 'at' or 'then'");
  if (Of.NumOutputs && Of.Stage == MappingStage::Words) {
    if (IsWritten)
      return refuse(Decl, " has an output, but a filter can only remove words");
    Diags.warning(Warning::Unsupported, placeOf(Decl),
                  "a lexical filter with an output is not supported; counts "
                  "may differ from ACE's");
    return false;
  }
  return Of.numMatched() > 0 ||
         leaveOut(Decl, "it has no input and no context");
}

bool MappingReader::read(const CheckedRule &R, MappingRecord &Out) {
  const RuleDecl &Decl = R.Decl;
  Out.Stage = MappingStage(Decl.What - RuleDecl::Map);
  Out.NumInputs = Decl.Parts.NumInputs;
  Out.NumContexts = Decl.Parts.NumContexts;
  Out.NumOutputs = Decl.Daughters.size() - Out.numMatched();
  Positions.clear();
  if (!checkParts(Decl, Out) || !readPositions(Decl, Out))
    return false;
  if (!Decl.Parts.Positions.Range && Out.Stage < MappingStage::Idioms)
    addUsualPositions(Out);
  H.clear();
  Expected<MappingPlan> Plan =
      Planner.plan(Out, ArrayRef<Node>(G.load(R, H)).drop_front());
  if (!Plan)
    return refuse(Decl, ": " + toString(Plan.takeError()));
  if (!Plan->Flaw.empty())
    return leaveOut(Decl, Plan->Flaw);
  if (!placesOutputs(Out))
    return leaveOut(
        Decl, "its positions do not say where each output begins and ends");
  Out.FirstPosition = G.Tables.Positions.size();
  Out.NumPositions = Positions.size();
  llvm::append_range(G.Tables.Positions, Positions);
  return true;
}

/// A jump to a rule that is left out goes on at the next.
void MappingReader::linkRules() {
  for (uint32_t I = 0; I < G.Mappings.size(); ++I) {
    const RuleDecl &Decl = G.Rules[G.Mappings[I]].Decl;
    const Name &Next = Decl.Parts.Next;
    G.Tables.Mappings[I].Next = I;
    if (!Next.Range)
      continue;
    NearestWord Nearest(Next.Text);
    uint32_t Target = NoIndex;
    for (uint32_t Index = 0; Index < G.Rules.size(); ++Index)
      if (const RuleDecl &Other = G.Rules[Index].Decl;
          Other.What == Decl.What) {
        Nearest.consider(Other.Id.Text);
        if (Other.Id.Text == Next.Text ||
            (Target == NoIndex && Other.Id.Text.equals_insensitive(Next.Text)))
          Target = Index;
      }
    if (Target == NoIndex)
      Diags.error(Next.Range, "unknown rule '" + Next.Text + "' to go on with" +
                                  didYouMean(Nearest.best()));
    for (uint32_t J = G.Mappings.size(); J-- > 0;)
      if (G.Mappings[J] >= Target &&
          G.Rules[G.Mappings[J]].Decl.What == Decl.What)
        G.Tables.Mappings[I].Next = J;
  }
}

void MappingReader::run() {
  for (RuleDecl::Kind What :
       {RuleDecl::Map, RuleDecl::Filter, RuleDecl::Respell, RuleDecl::Idiom,
        RuleDecl::Idiomatic})
    for (CheckedRule &R : G.Rules) {
      if (!R.is(What))
        continue;
      if (MappingRecord New{}; read(R, New)) {
        G.Tables.Mappings.push_back(New);
        G.Mappings.push_back(&R - G.Rules.data());
      } else {
        R.Graph = NoIndex;
      }
    }
  linkRules();
  if (ArrayRef<MappingRecord> Idioms = G.Tables.mappings(MappingStage::Idioms);
      !Idioms.empty() && G.Tables.mappings(MappingStage::Idiomatic).empty())
    leaveOut(G.Rules[G.Mappings[Idioms.data() - G.Tables.Mappings.data()]].Decl,
             "no 'idiomatic' statement says what has to stand in an idiom");
}

void tug::readMappings(CheckedGrammar &G, Diagnostics &Diags) {
  MappingReader(G, Diags).run();
}
