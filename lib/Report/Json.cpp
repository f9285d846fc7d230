//===- Json.cpp - JSON Lines ----------------------------------------------===//

#include "tug/Report/Json.h"
#include "JsonParts.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Text.h"
#include "tug/Report/Wording.h"
#include "tug/View/Avm.h"

using namespace tug;

static void beginArray(JsonWriter &J, StringRef Key) {
  J.key(Key);
  J.arrayBegin();
}

static void writeAvm(JsonWriter &J, ArrayRef<AvmPart> Parts) {
  // For each value that is open, whether it is a list whose items have ended.
  SmallVector<bool> Open;
  auto EndValue = [&] {
    J.objectEnd();
    Open.pop_back();
  };
  for (const AvmPart &Part : Parts) {
    if (Part.closes()) {
      if (Part.What == AvmPart::Close) {
        J.objectEnd();
      } else if (!Open.back()) {
        J.arrayEnd();
      }
      EndValue();
      continue;
    }
    if (Part.IsTail) {
      J.arrayEnd();
      Open.back() = true;
    }
    bool IsAttribute = !Open.empty() && (Part.IsTail || !Part.IsItem);
    if (IsAttribute)
      J.key(Part.IsTail ? "rest" : Part.Feature);
    Open.push_back(false);
    J.objectBegin();
    if (Part.Tag)
      J.attribute(Part.What == AvmPart::Repeat ? "ref" : "tag", Part.Tag);
    if (Part.What != AvmPart::Repeat && Part.What != AvmPart::OpenList)
      J.attribute(Part.What == AvmPart::String       ? "string"
                  : Part.What == AvmPart::Expression ? "expression"
                                                     : "type",
                  Part.Text);
    if (Part.What == AvmPart::OpenList) {
      beginArray(J, "list");
    } else if (Part.What == AvmPart::Open) {
      J.key("features");
      J.objectBegin();
    } else {
      EndValue();
    }
  }
}

/// Two elements, and the LP rule that is about them.
static void writePair(JsonWriter &J, const Image &G, const Tree &T,
                      uint32_t LPRule, uint32_t Earlier, uint32_t Later) {
  const LPRecord &LP = G.LPRules[LPRule];
  J.attribute("lp", G.text(G.text(LP.Name).empty() ? LP.Reading : LP.Name));
  J.attribute("location", G.location(LP.Line));
  J.attribute(
      "sisters",
      std::array{std::pair(T.Nodes[Earlier].Start, T.Nodes[Earlier].End),
                 std::pair(T.Nodes[Later].Start, T.Nodes[Later].End)});
}

static void writeViolations(JsonWriter &J, const Image &G, const Tree &T) {
  std::vector<std::string> Lines = describeCosts(G, T);
  beginArray(J, "violations");
  for (size_t I = 0; I < T.Violations.size(); ++I)
    J.object([&] {
      const Tree::Violation &Each = T.Violations[I];
      J.attribute("text", Lines[I]);
      writePair(J, G, T, Each.LPRule, Each.Earlier, Each.Later);
      J.number("cost", printWeight(G.LPRules[Each.LPRule].cost()));
    });
  J.arrayEnd();
}

static void writePending(JsonWriter &J, const Image &G, const Tree &T) {
  std::vector<std::string> Lines = describePending(G, T);
  beginArray(J, "pending");
  for (size_t I = 0; I < Lines.size(); ++I)
    J.object([&] {
      J.attribute("text", Lines[I]);
      if (I >= T.Doubts.size()) {
        const RelationRecord &Waiting =
            G.Relations[T.Waiting[I - T.Doubts.size()].Relation];
        return J.attribute(Waiting.isPrinciple() ? "principle" : "goal",
                           G.text(Waiting.Name));
      }
      const Tree::Pending &Doubt = T.Doubts[I];
      writePair(J, G, T, Doubt.LPRule, Doubt.Earlier, Doubt.Later);
      if (!Doubt.Resolutions.empty())
        J.attribute("resolutions", describeResolutions(G, T, Doubt));
    });
  J.arrayEnd();
}

void tug::writeWeights(JsonWriter &J, const Image &G, Weight Cost,
                       Weight Score) {
  J.number("cost", printWeight(Cost));
  if (G.hasScores())
    J.number("score", printWeight(Score));
  if (G.has(Settings::HasProbabilities))
    J.number("probability", printProbability(Cost));
}

static void writeTree(JsonWriter &J, const Image &G, const Tree &T,
                      const GraphView &Graphs) {
  auto Enter = [&](uint32_t Index) {
    const Tree::Node &N = T.Nodes[Index];
    if (N.IsWord)
      return J.value(N.Text);
    J.objectBegin();
    if (Index == 0) {
      std::string Bracket;
      llvm::raw_string_ostream OS(Bracket);
      writeBracket(G, T, 0, OS);
      J.attribute("bracket", Bracket);
      writeWeights(J, G, T.Cost, T.Score);
      if (T.Meaning)
        J.attribute("mrs", printMrs(*T.Meaning));
      if (G.has(Settings::HasCosts))
        writeViolations(J, G, T);
      if (T.isPending())
        writePending(J, G, T);
    }
    J.attribute("label", nodeLabel(G, N));
    J.attribute("type", N.Text);
    if (!N.Rule.empty())
      J.attribute("rule", N.Rule);
    J.attribute("span", std::pair(N.Start, N.End));
    if (G.has(Settings::HasDomains))
      J.attribute("positions", positionsOf(T, Index));
    if (N.Cost != 0)
      J.number("own_cost", printWeight(N.Cost));
    ValueNames Names{G, T.ExtraStrings};
    if (Graphs.Style && Graphs.Paths.empty()) {
      J.key("avm");
      writeAvm(J, GraphView{AvmStyle::Full}.of(N.Graph, Names).Parts);
    } else if (Graphs) {
      J.key("paths");
      J.object([&] {
        for (const Avm &Value : GraphView{AvmStyle::Full, Graphs.Paths}
                                    .of(N.Graph, Names)
                                    .members()) {
          J.key(Value.Parts[0].Feature);
          writeAvm(J, Value.Parts);
        }
      });
    }
    beginArray(J, "children");
  };
  walkTree(T, 0, Enter, [&](uint32_t Index) {
    if (T.Nodes[Index].IsWord)
      return;
    J.arrayEnd();
    J.objectEnd();
  });
}

void tug::writeJson(const Avm &Shown, raw_ostream &OS) {
  JsonWriter J(OS);
  writeAvm(J, Shown.Parts);
}

void tug::writeCauses(JsonWriter &J, ArrayRef<Cause> Causes, StringRef Key) {
  beginArray(J, Key);
  for (const Cause &Each : Causes)
    J.object([&] {
      J.attribute("kind", Each.Kind);
      J.attribute("text", Each.Text);
      J.attribute("details", Each.Details);
      J.attribute("spans", Each.Spans);
    });
  J.arrayEnd();
}

void tug::writeJson(SentenceReport &Report, raw_ostream &OS) {
  const Sentence &S = Report.Result.Input;
  JsonWriter J(OS);
  J.object([&] {
    J.attribute("sentence", Report.Text);
    J.attribute("tokens", S.Tokens);
    J.attribute("count", Report.Result.Count);
    if (Report.Changes) {
      writeCauses(J, *Report.Changes, "changes");
    } else if (Report.Expected) {
      J.attribute("expected", Report.Expected->describe());
      J.attribute("passed", Report.passes());
    }
    if (!S.Unknown.empty())
      J.attribute("unknown", llvm::map_range(S.Unknown, [&](uint32_t Index) {
                    return S.Tokens[Index];
                  }));
    bool HasCount = Report.Limit.empty();
    if (!HasCount)
      J.attribute("limit", Report.Limit);
    if (!Report.Chart.empty())
      J.attribute("chart", Report.Chart);
    if (!Report.Causes.empty())
      writeCauses(J, Report.Causes);
    beginArray(J, "parses");
    while (std::optional<Tree> T = Report.NextTree())
      writeTree(J, Report.G, *T, Report.Graphs);
    J.arrayEnd();
    if (HasCount && !Report.Limit.empty())
      J.attribute("limit", Report.Limit);
  });
  OS << '\n';
}
