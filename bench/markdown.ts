/**
 * Figures and tables as Markdown, and the marked places in the docs where they go.
 * @module
 */

/** Three significant digits, or all the whole ones. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return "–";
  return Math.abs(value) >= 99.95 ? Math.round(value).toLocaleString("en") : value.toPrecision(3);
}

export function ratio(value: number): string {
  if (!Number.isFinite(value)) return "–";
  return value < 0.095 ? value.toPrecision(2) : value.toFixed(2);
}

export function megabytes(bytes: number): string {
  return figure(bytes / 1e6);
}

/** A table laid out as `deno fmt` would. Names of models come from files, so what Markdown would act on is escaped. */
export function table(heading: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const text = (cell: string | number) =>
    typeof cell === "number" ? cell.toLocaleString("en") : cell.replace(/[|<[\\]/g, "\\$&").replace(/\s/g, " ");
  const cells = [heading, ...rows].map((row) => row.map(text));
  const widths = heading.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  lines.splice(1, 0, widths.map((width) => "-".repeat(width)));
  return lines.map((line) => `| ${line.join(" | ")} |`).join("\n");
}

const PLACE = /<!-- bench: ([\w-]+) -->\n([^]*?)<!-- end -->/g;

/** What stands in each place that a page marks with `<!-- bench: NAME -->` and `<!-- end -->`. */
export function placesIn(page: string): Map<string, string> {
  return new Map([...page.matchAll(PLACE)].map(([, name, content]) => [name, content.trim()]));
}

/** The page with new content in the places for which there is some. */
export function fillPlaces(page: string, contentOf: (name: string) => string | undefined): string {
  return page.replace(PLACE, (place, name) => {
    const content = contentOf(name);
    return content === undefined ? place : `<!-- bench: ${name} -->\n\n${content.trim()}\n\n<!-- end -->`;
  });
}
