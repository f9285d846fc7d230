//===- Html.cpp - One page, with all that it needs inside it --------------===//

#include "tug/Report/Html.h"
#include "GraphTable.h"
#include "PageAssets.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Svg.h"
#include "tug/Report/Wording.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

void tug::beginHtml(StringRef Title, raw_ostream &OS) {
  OS << "<!DOCTYPE html>\n<html><head><meta charset='utf-8'>\n"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        "<link rel='icon' href='data:,'>\n<title>"
     << escapeMarkup(Title) << "</title>\n<style>" << PageStyle
     << "</style>\n<script>" << PageScript << "</script>\n</head><body>\n<h1>"
     << escapeMarkup(Title) << "</h1>\n";
  OS << "<p class='hint'>Click a node for its features, and a type to fold "
        "them.</p>\n";
}

void tug::endHtml(raw_ostream &OS) { OS << "</body></html>\n"; }

static void writeItems(ArrayRef<std::string> Lines, StringRef Class,
                       raw_ostream &OS) {
  if (Lines.empty())
    return;
  OS << "<ul class='" << Class << "'>";
  for (const std::string &Line : Lines)
    OS << "<li>" << escapeMarkup(Line) << "</li>";
  OS << "</ul>\n";
}

static void writeCauseList(ArrayRef<Cause> Causes, StringRef Class,
                           raw_ostream &OS) {
  if (Causes.empty())
    return;
  OS << "<ol class='" << Class << "'>\n";
  for (const Cause &Each : Causes) {
    OS << "<li>" << escapeMarkup(Each.Text);
    writeItems(Each.Details, "details", OS);
    OS << "</li>\n";
  }
  OS << "</ol>\n";
}

void SuitePage::add(const Verdict &Said, StringRef Section) {
  if (Said.Outcome == Verdict::Ungraded)
    return;
  bool HasFailed = Said.Outcome == Verdict::Failed;
  Group &To = HasFailed ? Failures : Passes;
  std::string Id = "s" + std::to_string(++Count);
  To.Rows += std::string(HasFailed ? "<tr class='failed'>" : "<tr>") +
             "<td><a href='#" + Id + "' dir='auto'>" +
             escapeMarkup(Said.Sentence) + "</a></td><td>" +
             escapeMarkup(Said.Finding) + "</td></tr>\n";
  To.Sections += "<div id='" + Id + "'>" + Section.str() + "</div>\n";
}

void SuitePage::write(StringRef Summary, raw_ostream &OS) const {
  OS << "<p class='summary'><b>" << escapeMarkup(Summary) << "</b></p>\n";
  if (!Failures.Rows.empty())
    OS << "<table class='overview'>\n" << Failures.Rows << "</table>\n";
  if (!Passes.Rows.empty())
    OS << "<details><summary>"
       << (Failures.Rows.empty() ? "All sentences" : "The other sentences")
       << "</summary><table class='overview'>\n"
       << Passes.Rows << "</table></details>\n";
  OS << Failures.Sections << Passes.Sections;
}

void tug::writeHtml(const Avm &Shown, raw_ostream &OS) {
  OS << "<div style='font:13px/1.35 "
        "monospace;white-space:nowrap;overflow-x:auto'>";
  for (const AvmPart &Part : Shown.Parts) {
    if (Part.closes()) {
      OS << (Part.What == AvmPart::Close ? "</span></span>"
             : Part.IsDifference         ? " !⟩</span>"
                                         : " ⟩</span>");
      continue;
    }
    if (Part.IsItem)
      OS << ((&Part)[-1].opens() ? "" : ", ") << (Part.IsTail ? "..." : "");
    else if (&Part != Shown.Parts.data())
      OS << "<span>" << escapeMarkup(Part.Feature) << "</span>";
    OS << "<span>";
    if (Part.Tag)
      OS << "<small style='border:1px solid;padding:0 3px;margin-right:4px'>"
         << Part.Tag << "</small>";
    std::string Text = escapeMarkup(Part.Text);
    if (Part.What == AvmPart::Open)
      OS << "<span style='display:inline-grid;grid-template-columns:auto "
            "auto;gap:1px .7em;padding:2px 7px;vertical-align:top;"
            "border-inline:1.5px solid;border-radius:5px'><i "
            "style='grid-column:1/3'>"
         << Text << "</i>";
    else if (Part.What == AvmPart::OpenList)
      OS << (Part.IsDifference ? "⟨! " : "⟨ ");
    else
      OS << (Part.What == AvmPart::String ? "&quot;" + Text + "&quot;"
                                          : "<i>" + Text + "</i>")
         << "</span>";
  }
  OS << "</div>";
}

void tug::writeHtml(SentenceReport &Report, raw_ostream &OS) {
  OS << "<section" << (Report.passes() ? "" : " class='failed'") << ">\n<h2>"
     << escapeMarkup(Report.Text) << "</h2>\n<p class='count'>"
     << describeCount(Report.Result.Count);
  if (!Report.passes())
    OS << (Report.Changes ? "" : "; expected " + Report.Expected->describe())
       << " (" << escapeMarkup(Report.Place) << ")";
  OS << "</p>\n";
  if (!Report.Limit.empty())
    OS << "<p class='limit'>" << escapeMarkup(Report.Limit) << "</p>\n";
  if (Report.Changes)
    writeCauseList(*Report.Changes, "changes", OS);
  writeCauseList(Report.Causes, "why", OS);
  GraphTable Graphs;
  auto Draw = [&](const Tree &T,
                  ArrayRef<std::pair<uint32_t, uint32_t>> Marked) {
    auto GraphOf = [&](const Tree::Node &N) {
      return Graphs.add(Report.Graphs.of(N.Graph, {Report.G, T.ExtraStrings}));
    };
    PageParts Parts{GraphOf, Marked};
    writeSvg(Report.G, T, 0, &Parts, OS);
  };
  if (!Report.Phrases.empty()) {
    OS << "<figure class='phrases'>";
    bool HasClash =
        !Report.Causes.empty() && Report.Causes[0].Kind != "fragments";
    for (const Tree &Phrase : Report.Phrases)
      Draw(Phrase, HasClash ? ArrayRef<std::pair<uint32_t, uint32_t>>(
                                  Report.Causes[0].Spans)
                            : llvm::None);
    OS << "</figure>\n";
  }
  if (!Report.Chart.empty()) {
    OS << "<details><summary>Chart</summary><pre>";
    for (const std::string &Line : Report.Chart)
      OS << escapeMarkup(Line) << '\n';
    OS << "</pre></details>\n";
  }
  while (std::optional<Tree> T = Report.NextTree()) {
    OS << "<figure>";
    Draw(*T, {});
    for (auto &[Name, Value] : describeWeights(Report.G, *T))
      OS << "<p class='cost'>" << Name << ": " << Value << "</p>\n";
    writeItems(describeCosts(Report.G, *T), "cost", OS);
    if (T->Meaning)
      OS << "<pre class='mrs'>"
         << escapeMarkup(printMrs(*T->Meaning, /*LaidOut=*/true)) << "</pre>\n";
    std::vector<std::string> Pending = describePending(Report.G, *T);
    for (size_t I = 0; I < Pending.size(); ++I) {
      OS << "<p class='pending'>pending: " << escapeMarkup(Pending[I])
         << "</p>\n";
      if (I < T->Doubts.size())
        writeItems(describeResolutions(Report.G, *T, T->Doubts[I]), "pending",
                   OS);
    }
    OS << "</figure>\n";
  }
  if (!Graphs.empty()) {
    Graphs.write(OS << "<script type='application/json'>");
    OS << "</script>\n";
  }
  OS << "</section>\n";
}
