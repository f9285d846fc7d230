//===- Wording.cpp - How reports name rules, doubts and stops -------------===//

#include "tug/Report/Wording.h"
#include "tug/Image/Container.h"
#include "tug/Support/Limits.h"
#include "tug/View/Avm.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FormatVariadic.h"

using namespace tug;

std::vector<std::pair<std::string, std::string>>
tug::describeWeights(const Image &G, const Tree &T) {
  std::vector<std::pair<std::string, std::string>> Lines;
  if (G.has(Settings::HasProbabilities))
    Lines.emplace_back("probability", printProbability(T.Cost));
  if (!G.Scores.empty())
    Lines.emplace_back("score", printWeight(T.Score));
  if (G.has(Settings::HasCosts) && !G.has(Settings::HasProbabilities))
    Lines.emplace_back("cost", printWeight(T.Cost));
  return Lines;
}

std::vector<std::string> tug::describePending(const Image &G, const Tree &T) {
  std::vector<std::string> Lines;
  for (const Tree::Pending &Doubt : T.Doubts) {
    std::string &Line = Lines.emplace_back(describeLP(G, Doubt.LPRule));
    if (SmallVector<uint32_t> Sources = writtenSources(G, Doubt.LPRule);
        Sources.size() > 1)
      for (uint32_t Source : Sources)
        Line += (Source == Sources[0] ? ", from " : " and ") +
                describeLP(G, Source) + (Source == Sources.back() ? "," : "");
    Line += " may forbid " + describeNode(G, T, Doubt.Earlier) + " before " +
            describeNode(G, T, Doubt.Later);
    if (Doubt.AsksIdentity)
      Line += ", if two of their values are one node";
  }
  for (auto [Relation, Node] : T.Waiting)
    Lines.push_back(describeGoal(G, Relation) +
                    (G.Relations[Relation].isPrinciple()
                         ? " may yet apply to " + describeNode(G, T, Node)
                         : " still waits"));
  return Lines;
}

static std::string printResolution(const Image &G, const Tree &T,
                                   const Tree::Resolution &Way) {
  Heap H(G.sig());
  Node Root = H.load(Way.Graph, 2);
  return printAvm(makeAvm(H, Root, {G, T.ExtraStrings}, AvmStyle::Full,
                          Root + 1, Way.Types));
}

std::vector<std::string> tug::describeResolutions(const Image &G, const Tree &T,
                                                  const Tree::Pending &Doubt) {
  std::vector<std::string> Lines;
  for (const Tree::Resolution &Way : Doubt.Resolutions) {
    std::string Place = (Way.Path.empty() ? "" : G.name(Way.Path) + " of ") +
                        describeNode(G, T, Way.Sister);
    if (Way.Types.empty())
      Lines.push_back("no type of " + Place + " would settle it");
    else if (Way.Graph.empty())
      Lines.push_back("settled if " + Place + " is " + Way.Types);
    else
      Lines.push_back("settled if " + Place + " is " + Way.Types + ": " +
                      printResolution(G, T, Way));
  }
  return Lines;
}

static std::string describeLimit(const Image &G, Stop Why,
                                 const Limits &Allowed) {
  switch (Why) {
  case Stop::Time:
    return llvm::formatv("hit the time limit (--timeout={0})",
                         llvm::format("%g", Allowed.Seconds));
  case Stop::Memory:
    return "hit the memory limit (--max-memory=" +
           std::to_string(Allowed.Megabytes) + ")";
  case Stop::GraphSize:
    return "hit the limit on the size of a feature graph (" +
           std::to_string(limits::GraphWords) + " nodes and arcs)";
  case Stop::Expression:
    return "hit the limit on expressions: one is too large, or its reduction "
           "does not end";
  case Stop::Ways:
    return "hit the limit of 2^64 ways for one rule to take the same daughters";
  case Stop::Length:
    return llvm::formatv(
        "is over the limit on sentence length ({0} tokens, {1} bytes)",
        limits::SentenceTokens, limits::SentenceBytes);
  case Stop::Tokenizer:
    return "hit a limit of the tokenizer";
  case Stop::Mapping:
    return "hit a limit on the mapping of tokens";
  case Stop::Input:
    return "cannot be read";
  default:
    return toString(
        damagedImage(G.fileName(), "one of its rules or entries is malformed"));
  }
}

std::string tug::describeStop(Parser &P) {
  const Image &G = P.grammar();
  const ParseResult &Result = P.result();
  Stop Why = P.budget().reason();
  std::string Text = describeLimit(G, Why, P.options().Allowed);
  if (Why == Stop::Damage)
    return Text;
  Text = (Result.Stopped != Stop::None ? "the sentence "
          : Why == Stop::Time          ? "listing the trees of the sentence "
                                       : "a tree of the sentence ") +
         Text;
  bool IsInRule = Result.Culprit && (Why == Stop::Mapping ||
                                     Result.Culprit->Kind == RuleKind::Mapping);
  if (IsInRule)
    Text += ", in " + describeRule(P.context(), *Result.Culprit);
  if (!P.budget().Detail.empty())
    Text += ": " + P.budget().Detail;
  if (Result.Relation != NoIndex) {
    Text += "; " + describeGoal(G, Result.Relation) + " did not end";
    if (Result.InnerRelation != Result.Relation)
      Text += ", and was calling " +
              StringRef(describeRelation(G, Result.InnerRelation))
                  .drop_until([](char C) { return C == '\''; })
                  .str();
  }
  if (Result.Culprit && !IsInRule)
    Text +=
        (Result.Relation != NoIndex ? ", in " : "; most edges were built by ") +
        describeRule(P.context(), *Result.Culprit);
  if (Result.WasCounting && (Why == Stop::Time || Why == Stop::Memory) &&
      Result.Relation == NoIndex)
    Text += "; there may be too many parses to count, and --no-count gives "
            "trees without the count";
  return Text;
}

std::string tug::describeStop(const Image &G, const Generation &Run,
                              const Limits &Allowed) {
  std::string Text = describeLimit(G, Run.Stopped, Allowed);
  if (Run.Stopped == Stop::Damage)
    return Text;
  Text = "generation at length " + std::to_string(Run.Length) + " " + Text;
  if (Run.RuleLine || !Run.RuleName.empty())
    Text +=
        ", in " +
        (Run.RuleName.empty() ? "the rule" : "rule '" + Run.RuleName + "'") +
        describePlace(G, Run.RuleLine);
  return Text;
}

std::string tug::describeLineStop(Parser &P) {
  Budget &Allowance = P.budget();
  return (Allowance.reason() == Stop::Damage ? "" : "the line ") +
         describeLimit(P.grammar(), Allowance.reason(), P.options().Allowed) +
         (Allowance.Detail.empty() ? "" : ": " + Allowance.Detail);
}

std::string tug::describeRealizingStop(Parser &P) {
  Budget &Allowance = P.budget();
  std::string Text =
      describeLimit(P.grammar(), Allowance.reason(), P.options().Allowed);
  if (Allowance.reason() == Stop::Damage)
    return Text;
  if (const Rule *R = Allowance.Rule == RuleId::None
                          ? nullptr
                          : P.context().appliedRule(Allowance.Rule))
    Text += ", in " + describeRule(P.context(), *R);
  return "realizing the meaning " + Text +
         (Allowance.Detail.empty() ? "" : ": " + Allowance.Detail);
}

std::string tug::describeLackOfMrs(const Image &G, bool ToRealize) {
  if (!G.hasMrs())
    return "the grammar does not say where its meanings are: a .tug grammar "
           "does so with 'path mrs_relations', and an ACE config with "
           "'semantics-path'";
  if (ToRealize && G.Meanings[0].Paths[raw(MrsPath::Identity)] == ListId::Empty)
    return "to realize a meaning, its variables need a feature that tells them "
           "apart: a .tug grammar names it with 'path mrs_identity', and an "
           "ACE config with 'skolem-feature'";
  return {};
}

std::string tug::describeRetries(const Sentence &S) {
  std::vector<std::string> Parts;
  for (const Sentence::Retry &Each :
       ArrayRef<Sentence::Retry>(S.Retries).take_front(10))
    Parts.push_back(quoteToken(Each.Written) + " as " +
                    (Each.ReadAs.empty()
                         ? "nothing"
                         : quoteToken(llvm::join(Each.ReadAs, " "))));
  return Parts.empty() ? "" : "read " + llvm::join(Parts, ", ");
}

std::string tug::describeCount(StringRef Count) {
  if (Count.consume_back("+"))
    return "at least " + describeCount(Count);
  return Count == "?" ? "? parses (a limit was hit)"
                      : Count.str() + (Count == "1" ? " parse" : " parses");
}
