/**
 * All that is known of a model after a solve, for whatever shows it.
 * @module
 */
import type { Conflict } from "../analysis/conflict.ts";
import type { Repair } from "../analysis/repair.ts";
import type { Sensitivity } from "../analysis/sensitivity.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Progress } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";

export interface Findings {
  problem: NormalProblem;
  result: Result;
  history: Progress[];
  conflict: Conflict | null;
  repair: Repair | null;
  ranges: Sensitivity | null;
}
