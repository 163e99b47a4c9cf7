/**
 * The answer as a spreadsheet: the verdict, and then the variables and constraints with their ranges, or what is wrong.
 * Names are cells of text, which no spreadsheet runs or turns into dates.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { holdsPlan } from "../formats/solution_csv.ts";
import { conflictSummary, conflictTable, RAY_SUMMARY, rayTable, repairSummary, repairTable } from "./explain.ts";
import type { Findings } from "./findings.ts";
import { constraintTable, FIXED_INTEGERS, hasFixedIntegers, type Table, variableTable } from "./tables.ts";
import { headline, printable } from "./text.ts";
import { verdictLines } from "./verdict.ts";

/** What Excel allows in a sheet, less the titles, and in a cell. */
const MOST_LINES = 1_048_575, MOST_CHARACTERS = 32_767;
const NARROWEST = 12, WIDEST = 60;
const TERM_LIMIT = 200;

export async function workbook(findings: Findings): Promise<Uint8Array> {
  const { default: writeExcelFile } = await import("npm:write-excel-file@4.1.1/universal");
  const verdict = {
    sheet: "Verdict",
    data: verdictOf(findings).map((line) => [text(line)]),
    columns: [{ width: 120 }],
  };
  const sheets = tablesOf(findings).map(([sheet, table]) => ({ sheet, ...sheetOf(table), stickyRowsCount: 1 }));
  return new Uint8Array(await (await writeExcelFile([verdict, ...sheets]).toBlob()).arrayBuffer());
}

function verdictOf({ problem, result, conflict, repair }: Findings): string[] {
  return [
    ...verdictLines(problem, result),
    headline(problem),
    ...hasFixedIntegers(result) ? [FIXED_INTEGERS] : [],
    ...conflict ? [conflictSummary(conflict)] : [],
    ...repair ? [repairSummary(repair)] : [],
    ...result.ray ? [RAY_SUMMARY] : [],
    ...(problem.warnings ?? []).map((warning) => `Warning: ${warning}`),
  ];
}

function tablesOf({ problem, result, conflict, repair, ranges }: Findings): [string, Table][] {
  const tables: [string, Table][] = [];
  if (holdsPlan(result)) {
    // A sheet that is opened by itself must not pass for the optimum.
    const mark = result.relaxed ? " (relaxation)" : result.outcome === "optimal" ? "" : " (not optimal)";
    const inOrder = (table: Table): Table => ({ ...table, order: [...table.order.keys()] });
    tables.push([`Variables${mark}`, inOrder(variableTable(problem, result, ranges, "apart"))]);
    tables.push([`Constraints${mark}`, inOrder(constraintTable(problem, result, ranges, "apart"))]);
  }
  if (repair?.x) tables.push(["Repair", repairTable(problem, repair)]);
  if (conflict && !conflict.integrality) tables.push(["Conflict", conflictTable(problem, conflict, TERM_LIMIT)]);
  if (result.ray) tables.push(["Runaway variables", rayTable(problem, result.ray)]);
  return tables;
}

function sheetOf({ columns, order }: Table) {
  if (order.length > MOST_LINES) {
    throw new InputError(
      `Cannot write the workbook: a sheet holds ${MOST_LINES} lines, and it needs ${order.length}; save CSV instead`,
    );
  }
  const widths = columns.map(({ title }) => Math.max(NARROWEST, title.length + 2));
  const lines = order.map((index) =>
    columns.map(({ values, cell }, c) => {
      if (values) return Number.isFinite(values[index]) ? { type: Number, value: values[index] } : null;
      widths[c] = Math.min(WIDEST, Math.max(widths[c], cell(index).length + 2));
      return text(cell(index));
    })
  );
  const titles = columns.map(({ title }) => ({ ...text(title), fontWeight: "bold" as const }));
  return { data: [titles, ...lines], columns: widths.map((width) => ({ width })) };
}

function text(value: string) {
  // A spreadsheet reads _x0041_ as the letter A, unless its first character is spelt that way too.
  const literal = printable(value).slice(0, MOST_CHARACTERS).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return { type: String, value: literal, format: "@" };
}
