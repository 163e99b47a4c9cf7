/**
 * The answer as a spreadsheet: the verdict, and then the variables and constraints with their ranges, or what is wrong.
 * Names are cells of text, which no spreadsheet runs or turns into dates. The file is packed line by line, so its size
 * costs no memory.
 * @module
 */
import { conflictSummary, conflictTable, RAY_SUMMARY, rayTable, repairSummary, repairTable } from "./explain.ts";
import type { Findings } from "./findings.ts";
import type { WorksheetWriter } from "./sheet_writer.ts";
import { type Column, constraintTable, isIntegerOptimum, NO_PRICES, type Table, variableTable } from "./tables.ts";
import { headline, printable } from "./text.ts";
import { verdictLines } from "./verdict.ts";

/** What Excel allows in a sheet, less the titles, and in a cell. */
const MOST_LINES = 1_048_575, MOST_CHARACTERS = 32_767;
const NARROWEST = 12, WIDEST = 60, VERDICT_WIDTH = 120;
const TERM_LIMIT = 200;
/** After so many lines, which take some 20 ms, the packer and Ctrl-C get a turn. */
const BATCH_LINES = 1000;
const AS_TEXT = { numFmt: "@" };

/** The file's bytes, in pieces. */
export async function* workbook(findings: Findings): AsyncGenerator<Uint8Array> {
  const tables = tablesOf(findings).flatMap((table) => inSheets(table));
  const { WorkbookWriter } = await import("./sheet_writer.ts");
  const pieces: Uint8Array[] = [],
    stream = new WritableStream<Uint8Array>({ write: (piece) => void pieces.push(piece) });
  const book = new WorkbookWriter({ stream, useStyles: true, creator: "LPA", lastModifiedBy: "LPA" });
  const verdict = book.addWorksheet("Verdict");
  verdict.columns = [{ width: VERDICT_WIDTH, style: AS_TEXT }];
  for (const line of verdictOf(findings)) verdict.addRow([text(line)]).commit();
  verdict.commit();
  for (const [name, { columns, order }] of tables) {
    const sheet = book.addWorksheet(name, { views: [{ state: "frozen", ySplit: 1 }] });
    addTitles(sheet, columns, order);
    for (let first = 0; first < order.length; first += BATCH_LINES) {
      for (const index of order.slice(first, first + BATCH_LINES)) addLine(sheet, columns, index);
      await new Promise((resolve) => setTimeout(resolve));
      yield* pieces.splice(0);
    }
    sheet.commit();
  }
  await book.commit();
  yield* pieces;
}

function verdictOf({ problem, result, conflict, repair }: Findings): string[] {
  return [
    ...verdictLines(problem, result),
    headline(problem),
    ...isIntegerOptimum(result) ? [NO_PRICES] : [],
    ...conflict ? [conflictSummary(problem, conflict)] : [],
    ...repair ? [repairSummary(repair)] : [],
    ...result.ray ? [RAY_SUMMARY] : [],
    ...(problem.warnings ?? []).map((warning) => `Warning: ${warning}`),
  ];
}

function tablesOf({ problem, result, conflict, repair, ranges }: Findings): [string, Table][] {
  const tables: [string, Table][] = [];
  if (result.hasSolution) {
    // A sheet that is opened by itself must not pass for the optimum.
    const mark = result.relaxed ? " (relaxation)" : result.outcome === "optimal" ? "" : " (not optimal)";
    const inOrder = (table: Table): Table => ({ ...table, order: [...table.order.keys()] });
    tables.push([`Variables${mark}`, inOrder(variableTable(problem, result, ranges, "apart"))]);
    tables.push([`Constraints${mark}`, inOrder(constraintTable(problem, result, ranges, "apart"))]);
  }
  if (repair?.x) tables.push(["Repair", repairTable(problem, repair)]);
  if (conflict) tables.push(["Conflict", conflictTable(problem, conflict, TERM_LIMIT)]);
  if (result.ray) tables.push(["Runaway variables", rayTable(problem, result.ray)]);
  return tables;
}

/** A table that is too long for one sheet goes on in "Variables 2" and so on. */
export function inSheets([name, table]: [string, Table], mostLines = MOST_LINES): [string, Table][] {
  return Array.from({ length: Math.ceil(table.order.length / mostLines) || 1 }, (_, k) => [
    k === 0 ? name : `${name} ${k + 1}`,
    { ...table, order: table.order.slice(k * mostLines, (k + 1) * mostLines) },
  ]);
}

function addTitles(sheet: WorksheetWriter, columns: Column[], order: number[]): void {
  sheet.columns = columns.map(({ title, values, keepsDigits, cell }) => {
    const longest = values && !keepsDigits ? 0 : order.reduce((most, index) => Math.max(most, cell(index).length), 0);
    const width = Math.min(WIDEST, Math.max(NARROWEST, title.length + 2, longest + 2));
    return values ? { width } : { width, style: AS_TEXT };
  });
  const titles = sheet.addRow(columns.map(({ title }) => title));
  titles.font = { bold: true };
  titles.commit();
}

function addLine(sheet: WorksheetWriter, columns: Column[], index: number): void {
  const line = sheet.addRow(
    columns.map(({ values, cell }) =>
      !values ? text(cell(index)) : Number.isFinite(values[index]) ? values[index] : null
    ),
  );
  columns.forEach(({ keepsDigits, cell }, c) => {
    if (keepsDigits) Object.assign(line.getCell(c + 1), { value: Number(cell(index)), numFmt: formatOf(cell(index)) });
  });
  line.commit();
}

/** The number format that shows just the digits of a figure. A spreadsheet's own would round some away. */
function formatOf(figure: string): string {
  return figure.replace(/^-?\d+/, "0").replace(/\d/g, "0").replace(/e.*/, "E+00");
}

/** Different names stay different: one that holds what looks like an escape has that backslash spelt out. */
function text(value: string): string | { richText: { text: string }[] } {
  const literal = printable(value.replace(/\\(?=u[\da-f]{4})/g, "\\u005c")).slice(0, MOST_CHARACTERS);
  // A spreadsheet reads _x0041_ as the letter A, unless it is cut in two runs. Only runs keep the spaces at their ends.
  const runs = literal.split(/(?<=_)(?=x[\da-f]{4}_)/i);
  return runs.length === 1 && literal === literal.trim() ? literal : { richText: runs.map((text) => ({ text })) };
}
