/**
 * What `lpa solve` prints after its verdict: tables for a reader, or JSON for a program.
 * @module
 */
import type { Conflict } from "../analysis/conflict.ts";
import type { Ranges, Sensitivity } from "../analysis/sensitivity.ts";
import { toJsonList } from "../problem/json.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Progress } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { conflictSummary, conflictTable, RAY_SUMMARY, rayTable } from "./explain.ts";
import type { Flags } from "./flags.ts";
import { constraintTable, FIXED_INTEGERS, hasFixedIntegers, tableLines, variableTable } from "./tables.ts";

/** All that the command found out. */
export interface Findings {
  problem: NormalProblem;
  result: Result;
  history: Progress[];
  conflict: Conflict | null;
  ranges: Sensitivity | null;
}

/** Without `--all`, the verdict and two tables fit on one screen, and a constraint on one or two lines. */
const TABLE_LINES = 10, CONFLICT_LINES = 30, TERMS = 8;

export function detailLines({ problem, result, conflict, ranges }: Findings, flags: Flags): string[] {
  const limit = (short: number): number => flags.all ? Infinity : short;
  if (result.outcome === "infeasible") {
    if (!conflict) return [];
    const table = conflictTable(problem, conflict, limit(TERMS));
    return ["", conflictSummary(conflict), ...tableLines(table, limit(CONFLICT_LINES))];
  }
  if (result.ray) return ["", RAY_SUMMARY, ...tableLines(rayTable(problem, result.ray), limit(TABLE_LINES))];
  if (result.nodes !== null && !result.feasible) return [];
  const tables = [variableTable, constraintTable].flatMap((table) =>
    flags.sensitivity && ranges
      ? tableLines(table(problem, result, ranges), Infinity)
      : tableLines(table(problem, result, null), limit(TABLE_LINES))
  );
  return hasFixedIntegers(result) ? [...tables, "", FIXED_INTEGERS] : tables;
}

/** Has `sensitivity` and `conflict` only where a flag asks, so that its shape follows from the command line alone. */
export function jsonText({ problem, result, conflict, ranges }: Findings, flags: Flags): string {
  const json = { ...result.toJSON(), colNames: problem.colNames ?? null, rowNames: problem.rowNames ?? null };
  const lists = ({ lower, upper }: Ranges): object => ({ lower: toJsonList(lower), upper: toJsonList(upper) });
  return JSON.stringify({
    ...json,
    sensitivity: flags.sensitivity
      ? ranges && { costs: lists(ranges.costs), rows: lists(ranges.rows), integersFixed: ranges.integersFixed }
      : undefined,
    conflict: flags.conflict ? conflict : undefined,
  });
}
