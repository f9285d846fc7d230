//===- Html.cpp - One page, with all that it needs inside it --------------===//

#include "tug/Report/Html.h"
#include "tug/Meaning/SimpleMrs.h"
#include "tug/Report/Svg.h"
#include "tug/Report/Wording.h"
#include "llvm/Support/raw_ostream.h"

using namespace tug;

static constexpr const char *Style = R"css(
:root { color-scheme: light dark; --line: #8886; --mark: #ffd54a; }
body { font: 15px/1.45 system-ui, sans-serif; margin: 1.5em; }
h1 { font-size: 1.3em; }
h2 { font-size: 1.1em; margin: 0; overflow-wrap: anywhere; }
section { border-top: 1px solid var(--line); padding: .9em 0; }
.count, .hint { opacity: .7; margin: .2em 0; }
.failed > .count, .limit { color: #d0342c; opacity: 1; font-weight: 600; }
p.pending, ul.pending { color: #d9730d; margin: .2em 0; }
p.cost, ul.cost { margin: .2em 0; }
figure { margin: .6em 0; overflow-x: auto; }
figure svg { max-width: 100%; height: auto;  }
pre { overflow-x: auto; }
.node { cursor: pointer; }
.node:hover, .node.chosen { fill: #1f6feb; }
.node.chosen text:first-child { text-decoration: underline; }
.panel { font: 13px/1.35 monospace; overflow-x: auto; padding: .5em 0; }
.avm { display: inline-grid; grid-template-columns: auto auto; gap: 1px .7em;
  align-items: baseline; padding: 2px 7px; vertical-align: top; white-space: nowrap;
  border-inline: 1.5px solid; border-radius: 5px; }
.avm > .type { grid-column: 1 / 3; cursor: pointer; color: #1f6feb; }
.avm.folded > :not(.type) { display: none; }
.avm.folded > .type::after { content: " …"; }
.type, .atom { font-style: italic; }
.list::before { content: "⟨ "; }
.list::after { content: " ⟩"; }
.list > :not(:last-child)::after { content: ", "; }
.tag { border: 1px solid; padding: 0 3px; margin-right: 4px; font-size: 11px; cursor: default; }
.tag.lit { background: var(--mark); color: #000; }
)css";

// The kinds are those of AvmPart. All text goes in as text, never as markup.
static constexpr const char *Script = R"js(
const [TYPE, STRING, EXPRESSION, REPEAT, OPEN, OPEN_LIST, CLOSE] = [0, 1, 2, 3, 4, 5, 6];
function add(parent, name, text) {
  const element = parent.appendChild(document.createElement('span'));
  element.className = name;
  if (text !== undefined) element.textContent = text;
  return element;
}
function drawAvm(parts, panel) {
  const open = [panel];
  for (const [kind, feature, tag, text] of parts) {
    if (kind >= CLOSE) { open.pop(); continue; }
    const parent = open.at(-1), inAvm = parent.classList.contains('avm');
    if (inAvm) add(parent, 'feature', feature);
    const value = add(parent, 'value', inAvm ? '' : feature);
    if (tag) add(value, 'tag', tag);
    if (kind === OPEN) {
      const avm = add(value, parts.length > 150 && open.length > 4 ? 'avm folded' : 'avm');
      add(avm, 'type', text || '·');
      open.push(avm);
    } else if (kind === OPEN_LIST) {
      open.push(add(value, 'list'));
    } else if (kind !== REPEAT) {
      add(value, kind === TYPE ? 'atom' : 'text', kind === STRING ? '"' + text + '"' : text);
    }
  }
}
function choose(node) {
  const figure = node.closest('figure'), wasChosen = node.classList.contains('chosen');
  figure.querySelector('.chosen')?.classList.remove('chosen');
  figure.querySelector('.panel')?.remove();
  if (wasChosen) return;
  node.classList.add('chosen');
  const panel = figure.appendChild(document.createElement('div'));
  panel.className = 'panel';
  drawAvm(JSON.parse(node.dataset.avm), panel);
}
addEventListener('click', ({target}) => {
  const node = target.closest('.node');
  if (node) choose(node);
  else if (target.matches('.avm > .type')) target.parentNode.classList.toggle('folded');
});
addEventListener('keydown', ({target, key}) => {
  if (key === 'Enter' && target.matches('.node')) choose(target);
});
addEventListener('mouseover', ({target}) => {
  for (const tag of document.querySelectorAll('.tag.lit')) tag.classList.remove('lit');
  if (!target.matches('.tag')) return;
  for (const tag of target.closest('.panel').querySelectorAll('.tag'))
    tag.classList.toggle('lit', tag.textContent === target.textContent);
});
)js";

void tug::beginHtml(StringRef Title, StringRef Summary, raw_ostream &OS) {
  OS << "<!DOCTYPE html>\n<html><head><meta charset='utf-8'>\n"
        "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
        "<link rel='icon' href='data:,'>\n<title>"
     << escapeMarkup(Title) << "</title>\n<style>" << Style
     << "</style>\n<script>" << Script << "</script>\n</head><body>\n<h1>"
     << escapeMarkup(Title) << "</h1>\n";
  if (!Summary.empty())
    OS << "<p class='summary'><b>" << escapeMarkup(Summary) << "</b></p>\n";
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

void tug::writeHtml(SentenceReport &Report, raw_ostream &OS) {
  OS << "<section" << (Report.passes() ? "" : " class='failed'") << ">\n<h2>"
     << escapeMarkup(Report.Text) << "</h2>\n<p class='count'>"
     << describeCount(Report.Result.Count);
  if (!Report.passes())
    OS << "; expected " << Report.Expected->describe() << " ("
       << escapeMarkup(Report.Place) << ")";
  OS << "</p>\n";
  if (!Report.Limit.empty())
    OS << "<p class='limit'>" << escapeMarkup(Report.Limit) << "</p>\n";
  if (!Report.Causes.empty()) {
    OS << "<ol class='why'>\n";
    for (const Cause &Each : Report.Causes) {
      OS << "<li>" << escapeMarkup(Each.Text);
      writeItems(Each.Details, "details", OS);
      OS << "</li>\n";
    }
    OS << "</ol>\n";
  }
  if (!Report.Chart.empty()) {
    OS << "<details><summary>Chart</summary><pre>";
    for (const std::string &Line : Report.Chart)
      OS << escapeMarkup(Line) << '\n';
    OS << "</pre></details>\n";
  }
  while (std::optional<Tree> T = Report.NextTree()) {
    OS << "<figure>";
    writeSvg(Report.G, *T, 0, /*WithAvms=*/true, OS);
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
  OS << "</section>\n";
}
