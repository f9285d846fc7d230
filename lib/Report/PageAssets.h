//===- PageAssets.h - The style and the script of a page --------*- C++ -*-===//

#ifndef TUG_LIB_REPORT_PAGEASSETS_H
#define TUG_LIB_REPORT_PAGEASSETS_H

namespace tug {

inline constexpr const char *PageStyle = R"css(
:root { color-scheme: light dark; --line: #8886; --mark: #ffd54a; --bad: #d0342c; }
body { font: 15px/1.45 system-ui, sans-serif; margin: 0; padding: 1em min(1.5em, 4vw); }
h1 { font-size: 1.3em; }
h2 { font-size: 1.1em; margin: 0; }
h1, h2, p, li, td { overflow-wrap: anywhere; }
ol, ul { padding-left: 1.4em; }
section { border-top: 1px solid var(--line); padding: .9em 0; }
table { border-collapse: collapse; margin: .6em 0; }
td { padding: .15em 1.2em .15em 0; vertical-align: baseline; }
a { color: inherit; }
.count, .hint, .details { opacity: .75; margin: .2em 0; }
.failed > .count, .failed > td + td, .limit { color: var(--bad); opacity: 1; font-weight: 600; }
p.pending, ul.pending { color: #d9730d; margin: .2em 0; }
p.cost, ul.cost { margin: .2em 0; }
figure { margin: .6em 0; overflow-x: auto; }
figure.phrases { display: flex; align-items: flex-end; }
figure svg { flex: none; }
pre { overflow-x: auto; }
.clash { fill: var(--bad); }
.node { cursor: pointer; scroll-margin: 3em; }
.node:hover, .node.chosen { fill: #1f6feb; }
.node.chosen text:first-child, .clash:not(.node) text { text-decoration: underline; }
.panel { font: 13px/1.35 monospace; position: fixed; z-index: 1; box-sizing: border-box;
  inset: 0 0 0 55%; overflow: auto; padding: 0 1em 1em; background: Canvas;
  border-left: 1px solid var(--line); }
.panel > header { position: sticky; top: 0; left: 0; display: flex; gap: 1em; padding: .6em 0;
  justify-content: space-between; align-items: center; font-weight: bold; background: Canvas; }
.panel button { font: inherit; padding: .3em .8em; }
.inspecting body { margin-right: 45%; }
@media (max-width: 760px) {
  .panel { inset: 50% 0 0; border-left: 0; border-top: 1px solid var(--line); }
  .inspecting { scroll-padding-bottom: 50vh; }
  .inspecting body { margin: 0 0 50vh; }
}
.avm { display: inline-grid; grid-template-columns: auto auto; gap: 1px .7em;
  align-items: baseline; padding: 2px 7px; vertical-align: top; white-space: nowrap;
  border-inline: 1.5px solid; border-radius: 5px; }
.avm > .type { grid-column: 1 / 3; cursor: pointer; color: #1f6feb; }
.large .avm > .value:has(.avm:not(.folded)) { grid-column: 1 / 3; margin-left: .8em; }
.large .avm { grid-template-columns: auto 1fr; }
.avm.folded > :not(.type) { display: none; }
.avm.folded > .type::after { content: " …"; }
.type, .atom { font-style: italic; }
.list { display: inline-flex; gap: .4em; align-items: baseline; vertical-align: top; }
.list:has(> * > .avm:not(.folded)):has(> :nth-child(2)) { flex-direction: column; gap: 2px; }
.list::before { content: "⟨"; }
.list::after { content: "⟩"; }
.list.difference::before { content: "⟨!"; }
.list.difference::after { content: "!⟩"; }
.list > :not(:last-child)::after { content: ","; }
.tag { border: 1px solid; padding: 0 3px; margin-right: 4px; font-size: 11px; cursor: default; }
.tag.lit { background: var(--mark); color: #000; }
)css";

// The kinds are those of AvmPart, and the table is a GraphTable. All text goes
// in as text, never as markup.
inline constexpr const char *PageScript = R"js(
const [TYPE, STRING, EXPRESSION, REPEAT, OPEN, OPEN_LIST] = [0, 1, 2, 3, 4, 5];
const [HAS_TAG, IS_TAIL, IS_DIFFERENCE] = [8, 16, 32];
function add(parent, name, text, tag = 'span') {
  const element = parent.appendChild(document.createElement(tag));
  element.className = name;
  if (text !== undefined) element.textContent = text;
  return element;
}
function drawAvm({texts, parts}, [root, ...repeats], panel) {
  const drawn = [];
  let tags = 0, repeated = 0;
  for (const todo = [[root, panel, 0]]; todo.length;) {
    const [index, parent, depth] = todo.pop();
    const [flags, feature, name, ...inside] = parts[index], kind = flags & 7, text = texts[name];
    if (parent.classList.contains('avm')) add(parent, 'feature', texts[feature]);
    let value = add(parent, 'value', flags & IS_TAIL ? '...' : '');
    if (flags & HAS_TAG) add(value, 'tag', kind === REPEAT ? repeats[repeated++] : ++tags);
    if (kind === OPEN) {
      add(value = add(value, 'avm'), 'type', text || '·');
      drawn.push([value, depth]);
    } else if (kind === OPEN_LIST) {
      value = add(value, flags & IS_DIFFERENCE ? 'list difference' : 'list');
    } else if (kind !== REPEAT) {
      add(value, kind === TYPE ? 'atom' : 'text', kind === STRING ? '"' + text + '"' : text);
    }
    for (const part of inside.reverse()) todo.push([part, value, depth + 1]);
  }
  const isLarge = panel.classList.toggle('large', drawn.length > 15);
  for (const [avm, depth] of drawn) avm.classList.toggle('folded', isLarge && depth > 4);
}
function choose(node) {
  const before = document.querySelector('.chosen');
  before?.classList.remove('chosen');
  document.querySelector('.panel')?.remove();
  const shown = document.documentElement.classList.toggle('inspecting', !!node && node !== before);
  if (shown) {
    node.classList.add('chosen');
    const panel = add(node.closest('figure'), 'panel', undefined, 'div');
    const header = add(panel, '', undefined, 'header');
    add(header, '', [...node.children].map(text => text.textContent).join(' '));
    add(header, 'close', 'Close', 'button');
    const table = JSON.parse(node.closest('section').querySelector('script').textContent);
    drawAvm(table, table.graphs[node.dataset.graph], panel);
  }
  (node ?? before)?.scrollIntoView({block: 'nearest', inline: 'nearest'});
}
addEventListener('click', ({target}) => {
  const node = target.closest('.node');
  if (node || target.matches('.close')) choose(node);
  else if (target.matches('.avm > .type')) target.parentNode.classList.toggle('folded');
});
addEventListener('keydown', ({target, key}) => {
  if (key === 'Enter' && target.matches('.node')) choose(target);
  if (key === 'Escape') choose(null);
});
addEventListener('mouseover', ({target}) => {
  for (const tag of document.querySelectorAll('.tag.lit')) tag.classList.remove('lit');
  if (!target.matches('.tag')) return;
  for (const tag of target.closest('.panel').querySelectorAll('.tag'))
    tag.classList.toggle('lit', tag.textContent === target.textContent);
});
)js";

} // namespace tug

#endif // TUG_LIB_REPORT_PAGEASSETS_H
