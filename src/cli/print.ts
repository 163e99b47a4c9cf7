/**
 * Lines and tables on a terminal.
 * @module
 */
import type { Table } from "../report/tables.ts";
import { grouped, printable } from "../report/text.ts";
import type { Stream } from "./system.ts";

/** One long name must not push the numbers of every line off the screen. */
const WIDEST_PADDING = 40;

/** The way that all text from a model reaches a terminal. */
export function printLines(stream: Stream, lines: readonly string[]): void {
  stream.write(lines.map((line) => printable(line) + "\n").join(""));
}

export function printWarnings(stream: Stream, warnings: readonly string[]): void {
  printLines(stream, warnings.map((warning) => `warning: ${warning}`));
}

/** No character before Hangul's is wide. */
const MAY_BE_WIDE = /[\u1100-\uffff]/;

let characterWidth = (_codePoint: number): number => 1;

/** Loads the table of widths if one of these names needs it, so that other models start without it. */
export async function prepareWidths(...lists: (readonly string[] | undefined)[]): Promise<void> {
  if (!lists.some((names) => names?.some((name) => MAY_BE_WIDE.test(name)))) return;
  characterWidth = (await import("npm:get-east-asian-width@1.7.0")).eastAsianWidth;
}

/** The columns that a terminal gives to a text: two for a Chinese character, and none for a combining accent. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/\p{Mn}/gu, "")) width += characterWidth(character.codePointAt(0)!);
  return width;
}

/** A blank line and at most `limit` aligned lines under their titles; nothing for an empty table. */
export function tableLines({ columns, order }: Table, limit: number): string[] {
  if (order.length === 0) return [];
  const shown = order.slice(0, limit);
  const padded = columns.map(({ title, values, cell }) => {
    const cells = [title, ...shown.map((index) => printable(cell(index)))];
    const width = Math.min(WIDEST_PADDING, cells.reduce((widest, text) => Math.max(widest, widthOf(text)), 0));
    return cells.map((text) => {
      const padding = " ".repeat(Math.max(0, width - widthOf(text)));
      return values ? padding + text : text + padding;
    });
  });
  const lines = ["", ...padded[0].map((_, line) => padded.map((cells) => cells[line]).join("  ").trimEnd())];
  if (shown.length < order.length) lines.push(`... and ${grouped(order.length - shown.length)} more; --all lists them`);
  return lines;
}
