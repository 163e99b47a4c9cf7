/**
 * What `lpa solve` prints after its verdict: tables for a reader, or JSON for a program.
 * @module
 */
import type { Conflict } from "../analysis/conflict.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { Ranges } from "../analysis/sensitivity.ts";
import { toJsonList } from "../problem/json.ts";
import type { Findings } from "../report/findings.ts";
import {
  conflictSummary,
  conflictTable,
  groupTable,
  RAY_SUMMARY,
  rayTable,
  repairSummary,
  repairTable,
} from "../report/explain.ts";
import { tableLines } from "./print.ts";
import type { Flags } from "./flags.ts";
import { constraintTable, isIntegerOptimum, NO_PRICES, variableTable } from "../report/tables.ts";

/** Without `--all`, the verdict and two tables fit on one screen, and a constraint on one or two lines. */
const TABLE_LINES = 10, CONFLICT_LINES = 30, TERMS = 8;

export function detailLines(findings: Findings, flags: Flags): string[] {
  const { problem, result, ranges } = findings;
  const limit = (short: number): number => flags.all ? Infinity : short;
  if (result.outcome === "infeasible") return [...conflictLines(findings, flags), ...repairLines(findings)];
  if (result.ray) return ["", RAY_SUMMARY, ...tableLines(rayTable(problem, result.ray), limit(TABLE_LINES))];
  if (result.nodes !== null && !result.feasible) return [];
  const tables = [variableTable, constraintTable].flatMap((table) =>
    flags.sensitivity && result.outcome === "optimal"
      ? tableLines(table(problem, result, ranges, "none"), Infinity)
      : tableLines(table(problem, result, null, "none"), limit(TABLE_LINES))
  );
  return isIntegerOptimum(result) && flags.sensitivity ? [...tables, "", NO_PRICES] : tables;
}

function conflictLines({ problem, conflict }: Findings, flags: Flags): string[] {
  if (!conflict) return [];
  const summary = ["", conflictSummary(problem, conflict)], { rows, groups } = conflict;
  const listed = (members: Conflict) =>
    tableLines(conflictTable(problem, members, flags.all ? Infinity : TERMS), Infinity);
  if (flags.all || !groups) return [...summary, ...listed(conflict)];
  // A few rules over many binaries make a long conflict, but the rules are what the reader is after.
  const listsRows = needsIntegers(problem) && rows.length > 0 && rows.length <= CONFLICT_LINES;
  const counts = groupTable(groups.filter(({ kind }) => kind === "col" || !listsRows));
  const hint = `--all lists every one${flags.repair ? "" : ", and --repair tells how much to loosen which"}.`;
  return [
    ...summary,
    ...listsRows ? listed({ ...conflict, cols: [] }) : [],
    ...tableLines(counts, CONFLICT_LINES),
    "",
    hint,
  ];
}

function repairLines({ problem, repair }: Findings): string[] {
  return repair ? ["", repairSummary(repair), ...tableLines(repairTable(problem, repair), Infinity)] : [];
}

/** Has `sensitivity`, `conflict` and `repair` only where a flag asks, so that its shape follows from the command line alone. */
export function jsonText({ problem, result, conflict, repair, ranges }: Findings, flags: Flags): string {
  const json = { ...result.toJSON(), colNames: problem.colNames ?? null, rowNames: problem.rowNames ?? null };
  const lists = ({ lower, upper }: Ranges): object => ({ lower: toJsonList(lower), upper: toJsonList(upper) });
  return JSON.stringify({
    ...json,
    sensitivity: flags.sensitivity
      ? ranges && { costs: lists(ranges.costs), rows: lists(ranges.rows), integersFixed: ranges.integersFixed }
      : undefined,
    conflict: flags.conflict ? conflict : undefined,
    repair: flags.repair ? repair && { ...repair, x: repair.x && toJsonList(repair.x) } : undefined,
  });
}
