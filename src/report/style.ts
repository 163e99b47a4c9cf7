/**
 * The report's style sheet, for light and dark screens and for print.
 * @module
 */
import { Html } from "./html.ts";

export const STYLE: Html = new Html(`<style>
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --ink: #1b2430; --faint: #586373; --line: #dfe3e9; --accent: #2458b8;
  --good: #17703f; --bad: #b3261e; --doubt: #935a00;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --card: #1b212a; --ink: #e5e9ef; --faint: #9ba6b5; --line: #323b48; --accent: #82adff;
    --good: #5fd092; --bad: #ff8f85; --doubt: #f0b95a;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 1040px; margin: auto; padding: 28px 16px; }
h1 { margin: 0; font-size: 26px; overflow-wrap: anywhere; }
h2 { margin: 0 0 4px; font-size: 18px; }
p { margin: 4px 0 12px; }
p, dt, figcaption, footer, output { color: var(--faint); }
p b, figcaption b { color: var(--ink); font-weight: 600; }
li { overflow-wrap: anywhere; }
section { margin: 16px 0; padding: 20px 24px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
footer { font-size: 13px; text-align: center; }

#verdict { --tone: var(--doubt); border-left: 6px solid var(--tone); }
#verdict.optimal { --tone: var(--good); }
#verdict.infeasible, #verdict.unbounded { --tone: var(--bad); }
#verdict h2 { color: var(--tone); font-size: 24px; }
#verdict .finding { color: var(--ink); font-size: 18px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 16px 0 0; padding-top: 14px; border-top: 1px solid var(--line); }
dt { font-size: 13px; }
dd { margin: 0; overflow-wrap: anywhere; font-weight: 600; }

.controls:not([hidden]) { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; margin-bottom: 8px; }
.controls output { margin-left: auto; }
button, input { font: inherit; color: inherit; background: none; }
.controls button, input { padding: 4px 12px; border: 1px solid var(--line); border-radius: 6px; }
button:enabled { cursor: pointer; }
button:disabled { opacity: .45; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { border-bottom-width: 2px; white-space: nowrap; }
th button { padding: 0; border: 0; font-weight: 600; }
th[aria-sort=ascending] button::after { content: " ↑"; }
th[aria-sort=descending] button::after { content: " ↓"; }
td.text { max-width: 32em; overflow-wrap: break-word; }
.limit { white-space: nowrap; }
h3 { margin: 20px 0 4px; font-size: 15px; }
.number { text-align: right; white-space: nowrap; }
tbody tr:hover { background: var(--page); }

.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(260px, 1fr)); gap: 24px; }
figure { margin: 0; }
figcaption { margin-bottom: 10px; }
svg { display: block; max-width: 100%; }
svg text { fill: var(--faint); font-size: 12px; }
svg .grid { stroke: var(--line); }
polyline { fill: none; stroke: var(--accent); stroke-width: 2; stroke-linejoin: round; }
.matrix { fill: var(--accent); border: 1px solid var(--line); shape-rendering: crispEdges; }
/* On a phone each line of a table becomes a card, so that nothing is cut off at the side. */
@media screen and (max-width: 760px) {
  section { padding: 16px 12px; }
  table, thead, tbody { display: block; }
  thead tr { display: flex; flex-wrap: wrap; border-bottom: 2px solid var(--line); }
  thead tr::before { content: "Sort by"; padding: 2px 10px 2px 0; color: var(--faint); font-size: 13px; }
  th { padding: 2px 10px 2px 0; border: 0; font-size: 13px; }
  tbody tr { display: flex; flex-wrap: wrap; gap: 2px 20px; padding: 8px 0; border-bottom: 1px solid var(--line); }
  td, td.number, td.text { max-width: 100%; padding: 0; border: 0; text-align: left; }
  td:first-child { width: 100%; font-weight: 600; }
  td:empty { display: none; }
  td + td::before { content: attr(data-title); display: block; color: var(--faint); font-size: 12px; }
}
@media print { .controls button, input { display: none; } figure, tr { break-inside: avoid; } }
</style>`);
