/**
 * Reads the point of `--start` from a solution table, as LPA wrote it or as a spreadsheet saved it again.
 *
 * The titles `name` and `value` say where those cells are, and `kind`, if it is there, which lines are variables. A
 * table with no titles has lines of `column`, a name and a value.
 * @module
 */
import Papa from "npm:papaparse@5.7.2";
import { defaultName } from "../formats/output/names.ts";
import { withoutFormulas } from "../formats/solution_csv.ts";
import { decodeText } from "../formats/text.ts";
import { InputError } from "../problem/errors.ts";
import { quote } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { type DecimalMark, decimalMarkOf, readingsOf } from "./cell_numbers.ts";

const TITLES = ["kind", "name", "value"];
const DELIMITERS = [",", ";", "\t", "|"];
/** The titles are looked for in this many lines, which leaves room for any heading above them. */
const OPENING_LINES = 1000;

/** The places of the cells in a line, the first line of data, and the most cells that a line may fill. */
interface Layout {
  delimiter: string;
  kind: number;
  name: number;
  value: number;
  first: number;
  width?: number;
}

/** A variable that the table leaves out, or leaves blank, is NaN. */
export function readStartTable(bytes: Uint8Array, problem: NormalProblem): Float64Array {
  const text = withLineFeeds(decodeText(bytes, "the table")), layout = layoutOf(text);
  const { data: lines, errors } = parse(text, layout.delimiter);
  const open = errors.find(({ code }) => code === "MissingQuotes");
  if (open) throw refusal("a quote is never closed, so the table may be cut short", open.row);
  const x = new Float64Array(problem.cost.length).fill(NaN), find = variableFinder(problem);
  const mark = decimalMarkOf(lines.slice(layout.first).flatMap(numberCells(layout)), layout.delimiter);
  let found = false;
  for (let k = layout.first; k < lines.length; k++) {
    const cells = lines[k], { [layout.name]: name = "", [layout.value]: value = "" } = cells, j = find(name);
    const kind = layout.kind < 0 ? undefined : wordOf(cells[layout.kind]);
    if (kind === "outcome" && cells.map(wordOf).includes("no solution")) {
      throw refusal("the table is of a solve that found none");
    }
    if (kind === "row" || kind === "outcome" || isTitleLine(cells)) continue;
    if (j === undefined) {
      // Anything else is an empty line, a note or a total.
      if (kind !== "column" && !(kind === undefined && wordOf(name) && wordOf(value))) continue;
      throw refusal(`the model has no variable ${quote(name)}`, k);
    }
    if (kind !== undefined && kind !== "column") {
      throw refusal(`expected the kind "column" or "row", found ${quote(kind)}`, k);
    }
    if (hasSplitNumber(cells, layout)) {
      throw refusal(`the line of ${quote(name)} has a cell too many: write numbers with a decimal point`, k);
    }
    found = true;
    if (value.trim() === "") continue;
    const number = numberOf(value, mark, (fault) => refusal(`the value of ${quote(name)} ${fault}`, k));
    if (!Number.isNaN(x[j]) && x[j] !== number) throw refusal(`${quote(name)} has another value further up`, k);
    x[j] = number;
  }
  if (!found) throw notATable();
  return x;
}

/** The parser takes one kind of line end to hold for the whole text, which an edited file may not keep to. */
function withLineFeeds(text: string): string {
  return text.replace(/"[^"]*"|\r\n?/g, (match) => match[0] === '"' ? match : "\n");
}

function parse(
  text: string,
  delimiter: string,
  preview = 0,
): { data: string[][]; errors: { code: string; row: number }[] } {
  return Papa.parse(text, { delimiter, newline: "\n", preview });
}

/** The delimiter is the one by which the table starts soonest. */
function layoutOf(text: string): Layout {
  const layouts = DELIMITERS.flatMap((delimiter): Layout[] => {
    const lines = parse(text, delimiter, OPENING_LINES).data;
    const k = lines.findIndex((cells) => isTitleLine(cells) || (cells.length > 2 && kindPlace(cells) >= 0));
    if (k < 0) return [];
    if (!isTitleLine(lines[k])) {
      const kind = kindPlace(lines[k]);
      return [{ delimiter, kind, name: kind + 1, value: kind + 2, first: k }];
    }
    const titles = lines[k].map(wordOf), [kind, name, value] = TITLES.map((t) => titles.indexOf(t));
    if (name < 0 || value < 0) throw refusal(`no column has the title "${name < 0 ? "name" : "value"}"`, k);
    if (titles.lastIndexOf("value") > value) throw refusal('more than one column has the title "value"', k);
    return [{ delimiter, kind, name, value, first: k + 1, width: filledWidth(lines[k]) }];
  });
  if (layouts.length === 0) throw notATable();
  return layouts.reduce((best, layout) => layout.first < best.first ? layout : best);
}

function wordOf(cell = ""): string {
  return cell.trim().toLowerCase();
}

function isTitleLine(cells: string[]): boolean {
  return TITLES.filter((title) => cells.some((cell) => wordOf(cell) === title)).length > 1;
}

/** Where a line with no titles above it has its kind, or -1. */
function kindPlace(cells: string[]): number {
  const place = cells.findIndex((cell) => wordOf(cell) !== "");
  return ["column", "row", "outcome"].includes(wordOf(cells[place])) ? place : -1;
}

function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell.trim() !== "") + 1;
}

function numberCells({ name }: Layout): (cells: string[]) => string[] {
  return (cells) => cells.filter((_, place) => place !== name);
}

/** Whether a comma in the value may have been taken for a delimiter, as in `column,milk,2,5`. */
function hasSplitNumber(cells: string[], { delimiter, value, width }: Layout): boolean {
  const filled = filledWidth(cells), isTooWide = width === undefined ? filled === value + 2 : filled > width;
  return delimiter === "," && isTooWide && /^ *[-+]?[\d.]+,\d[\d.]* *$/.test(`${cells[value]},${cells[value + 1]}`);
}

/** Finds a name as the table spells it, as the model does, or with blanks around it or its accents encoded otherwise. */
function variableFinder({ cost, colNames }: NormalProblem): (cell: string) => number | undefined {
  const names = colNames ?? Array.from(cost, (_, j) => defaultName("column", j)), positions = new Map<string, number>();
  names.forEach((name, j) => positions.set(name.normalize(), j));
  names.forEach((name, j) => positions.set(name, j));
  names.forEach((name, j) => positions.set(withoutFormulas(name), j));
  return (cell) => positions.get(cell) ?? positions.get(cell.normalize().trim().replace(/^"(.*)"$/, "$1"));
}

function numberOf(cell: string, mark: DecimalMark | undefined, refuse: (fault: string) => Error): number {
  const readings = readingsOf(cell), numbers = new Set(Object.values(readings));
  if (numbers.size === 0) throw refuse(`must be a number, found ${quote(cell)}`);
  if (numbers.size === 1) return [...numbers][0];
  if (mark !== undefined) return readings[mark]!;
  const small = Math.min(...[...numbers].map(Math.abs)), large = Math.max(...[...numbers].map(Math.abs));
  throw refuse(
    `is ${quote(cell)}, which could be ${large} or ${small}: write it as ${large} or as ${small.toFixed(4)}`,
  );
}

function notATable(): InputError {
  return refusal('expected lines such as "column,chairs,20", as in a solution table, or the titles "name,value"');
}

function refusal(fault: string, index?: number): InputError {
  return new InputError(`Cannot read the point${index === undefined ? "" : `, line ${index + 1}`}: ${fault}`);
}
