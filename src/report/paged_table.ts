/**
 * A table that stays quick at any length: the document holds one page of it, and a script turns, searches and sorts the
 * rest from data. Without scripts the first page still shows.
 * @module
 */
import type { Table } from "./tables.ts";
import { grouped, printable } from "./text.ts";
import { dataScript, Html, markup } from "./html.ts";

/** About one screen. */
const PAGE_LINES = 20;
/** As many as a reader takes in. The solution table has them all. */
const DIGITS = 6;

export function pagedTable(id: string, { columns, order }: Table): Html {
  const lines = order.map((index) => columns.map(({ cell }) => printable(cell(index, DIGITS))));
  const kinds = columns.map(({ values, isUnbroken }) => values ? "number" : isUnbroken ? "limit" : "text");
  const titles = columns.map(({ title }, c) => markup`<th class="${kinds[c]}"><button>${title}</button></th>`);
  const body = lines.slice(0, PAGE_LINES)
    .map((cells) =>
      markup`<tr>${
        cells.map((cell, c) => markup`<td class="${kinds[c]}" data-title="${columns[c].title}">${cell}</td>`)
      }</tr>`
    );
  return markup`<div class="table" id="${id}">
<div class="controls"${lines.length > PAGE_LINES ? "" : " hidden"}>
<input type="search" placeholder="Find by name" aria-label="Find by name">
<output>1–${Math.min(PAGE_LINES, lines.length)} of ${grouped(lines.length)}</output>
<button class="previous" disabled>Previous</button><button class="next">Next</button>
</div>
<div class="scroll"><table><thead><tr>${titles}</tr></thead><tbody>${body}</tbody></table></div>
${dataScript(lines)}
</div>`;
}

export const TABLE_SCRIPT: Html = new Html(`<script>
for (const root of document.querySelectorAll(".table")) {
  const find = (selector) => root.querySelector(selector);
  const titles = [...root.querySelectorAll("th")];
  let all, shown, first = 0;
  // The data is parsed at the first use, so that the page opens at once.
  const load = () => all ??= shown = JSON.parse(find("script").textContent);
  const toNumber = (text) => Number(text.replace("inf", "Infinity"));

  const draw = () => {
    const page = shown.slice(first, first + ${PAGE_LINES});
    find("tbody").replaceChildren();
    for (const cells of page) {
      const line = find("tbody").insertRow();
      cells.forEach((textContent, c) => {
        const { className, textContent: title } = titles[c];
        Object.assign(line.insertCell(), { textContent, className }).dataset.title = title;
      });
    }
    const [from, to, total] = [first + 1, first + page.length, shown.length].map((n) => n.toLocaleString("en"));
    find("output").textContent = page.length > 0 ? from + "–" + to + " of " + total : "No match";
    find(".previous").disabled = first === 0;
    find(".next").disabled = first + page.length >= shown.length;
  };
  const search = () => {
    const wanted = find("input").value.toLowerCase();
    const named = (cells) => cells.some((text, c) => titles[c].className === "text" && text.toLowerCase().includes(wanted));
    shown = load().filter(named);
    first = 0;
    draw();
  };
  const sortBy = (title, c) => {
    const numeric = title.className === "number";
    const descending = title.ariaSort ? title.ariaSort === "ascending" : numeric;
    for (const other of titles) other.ariaSort = null;
    title.ariaSort = descending ? "descending" : "ascending";
    all = load().map((cells) => [numeric ? toNumber(cells[c]) : cells[c], cells])
      .sort(([a], [b]) => (descending ? -1 : 1) * ((a > b) - (a < b))).map(([, cells]) => cells);
    search();
  };
  const turn = (pages) => {
    load();
    first += pages * ${PAGE_LINES};
    draw();
  };

  find("input").oninput = search;
  find(".previous").onclick = () => turn(-1);
  find(".next").onclick = () => turn(1);
  titles.forEach((title, c) => title.onclick = () => sortBy(title, c));
}
</script>`);
