//===- Json.cpp - JSON Lines ----------------------------------------------===//

#include "llvm/Support/JSON.h"
#include "tug/Report/Avm.h"
#include "tug/Report/Formats.h"
#include "tug/Report/Wording.h"

using namespace tug;
using llvm::json::Array;
using llvm::json::OStream;

static void beginArray(OStream &J, StringRef Key) {
  J.attributeBegin(Key);
  J.arrayBegin();
}

static void endArray(OStream &J) {
  J.arrayEnd();
  J.attributeEnd();
}

static void writeAvm(OStream &J, ArrayRef<AvmPart> Parts) {
  // For each value that is open: whether it is an attribute, and for a list,
  // whether its items have ended.
  SmallVector<std::pair<bool, bool>> Open;
  auto EndValue = [&] {
    J.objectEnd();
    if (Open.pop_back_val().first)
      J.attributeEnd();
  };
  for (const AvmPart &Part : Parts) {
    if (Part.closes()) {
      if (Part.What == AvmPart::Close) {
        J.objectEnd();
        J.attributeEnd();
      } else if (!Open.back().second) {
        endArray(J);
      }
      EndValue();
      continue;
    }
    if (Part.IsTail) {
      endArray(J);
      Open.back().second = true;
    }
    bool IsAttribute = !Open.empty() && (Part.IsTail || !Part.IsItem);
    if (IsAttribute)
      J.attributeBegin(Part.IsTail ? "rest" : Part.Feature);
    Open.emplace_back(IsAttribute, false);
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
      J.attributeBegin("features");
      J.objectBegin();
    } else {
      EndValue();
    }
  }
}

static void writePending(OStream &J, const Image &G, const Tree &T) {
  std::vector<std::string> Lines = describePending(G, T);
  beginArray(J, "pending");
  for (size_t I = 0; I < Lines.size(); ++I)
    J.object([&] {
      J.attribute("text", Lines[I]);
      if (I >= T.Doubts.size())
        return J.attribute(
            "goal", G.text(G.Relations[T.Waiting[I - T.Doubts.size()]].Name));
      const Tree::Pending &Doubt = T.Doubts[I];
      const LPRecord &LP = G.LPRules[Doubt.LPRule];
      const Tree::Node &Earlier = T.Nodes[Doubt.Earlier],
                       &Later = T.Nodes[Doubt.Later];
      J.attribute("lp", G.text(G.text(LP.Name).empty() ? LP.Reading : LP.Name));
      J.attribute("location", G.location(LP.Line));
      J.attribute("sisters", Array{Array{Earlier.Start, Earlier.End},
                                   Array{Later.Start, Later.End}});
      if (!Doubt.Resolutions.empty())
        J.attribute("resolutions", Array(describeResolutions(G, T, Doubt)));
    });
  endArray(J);
}

static void writeTree(OStream &J, const Image &G, const Tree &T,
                      bool WithAvms) {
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
      if (T.isPending())
        writePending(J, G, T);
    }
    J.attribute("label", nodeLabel(G, N));
    J.attribute("type", N.Text);
    if (!N.Rule.empty())
      J.attribute("rule", N.Rule);
    J.attribute("span", Array{N.Start, N.End});
    if (WithAvms) {
      J.attributeBegin("avm");
      writeAvm(J, makeAvm(N.Graph, {G, T.ExtraStrings}));
      J.attributeEnd();
    }
    beginArray(J, "children");
  };
  walkTree(T, 0, Enter, [&](uint32_t Index) {
    if (T.Nodes[Index].IsWord)
      return;
    endArray(J);
    J.objectEnd();
  });
}

static void writeCause(OStream &J, const Cause &Each) {
  J.object([&] {
    J.attribute("kind", Each.Kind);
    J.attribute("text", Each.Text);
    J.attribute("details", Array(Each.Details));
    J.attributeArray("spans", [&] {
      for (auto [Start, End] : Each.Spans)
        J.value(Array{Start, End});
    });
  });
}

void tug::writeJson(SentenceReport &Report, raw_ostream &OS) {
  const Sentence &S = Report.Result.Input;
  OStream J(OS);
  J.object([&] {
    J.attribute("sentence", Report.Text);
    J.attribute("tokens", Array(S.Tokens));
    J.attribute("count", Report.Result.Count);
    if (Report.Expected) {
      J.attribute("expected", Report.Expected->describe());
      J.attribute("passed", Report.passes());
    }
    if (!S.Unknown.empty())
      J.attribute("unknown",
                  Array(llvm::map_range(S.Unknown, [&](uint32_t Index) {
                    return S.Tokens[Index];
                  })));
    if (!Report.Limit.empty())
      J.attribute("limit", Report.Limit);
    if (!Report.Chart.empty())
      J.attribute("chart", Array(Report.Chart));
    if (!Report.Causes.empty())
      J.attributeArray("why", [&] {
        for (const Cause &Each : Report.Causes)
          writeCause(J, Each);
      });
    J.attributeArray("parses", [&] {
      while (std::optional<Tree> T = Report.NextTree())
        writeTree(J, Report.G, *T, Report.WithAvms);
    });
  });
  OS << '\n';
}
