/**
 * Grades a solver's answer against the true one. The same judge serves us and HiGHS.
 * @module
 */
import { INFINITE_BOUND } from "../../src/problem/limits.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { Random } from "../support/random.ts";
import { addColumn, addRow, dot, toDense } from "./dense.ts";
import { solveExactly, type Verdict } from "./oracle.ts";

/**
 * `borderline` is not the true answer, but the exact answer changes that much when the data move by the tolerance, so
 * a solver with that tolerance may give it, however far off it is. `gave up` is any outcome that is not a verdict.
 */
export type Grade = "right" | "borderline" | "gave up" | "wrong";

const OBJECTIVE_TOLERANCE = 1e-6;
const DATA_TOLERANCE = 1e-7;
const NEIGHBOURS = 64;
/** Beyond this many rows and columns the oracle is too slow, and no answer gets the benefit of the doubt. */
const ORACLE_SIZE = 30;

export function isRight(answer: Verdict, truth: Verdict): boolean {
  return answer.outcome === truth.outcome &&
    (truth.outcome !== "optimal" || isAmong(answer.objective, [truth.objective]));
}

export function grade(problem: NormalProblem, answer: Verdict & { x?: Float64Array }, truth: Verdict): Grade {
  if (!["optimal", "infeasible", "unbounded"].includes(answer.outcome)) return "gave up";
  if (isRight(answer, truth)) return "right";
  if (problem.cost.length + problem.rowLower.length > ORACLE_SIZE) return "wrong";
  const random = new Random(0);
  const nearby = [truth, solveExactly(problem)];
  for (let k = 0; k < NEIGHBOURS; k++) nearby.push(solveExactly(neighbour(problem, random, k)));
  if (answer.x && answer.outcome !== "infeasible") nearby.push(solveExactly(relaxedAt(problem, answer.x)));
  if (answer.x && answer.outcome === "optimal") nearby.push(solveExactly(anchoredAt(problem, answer.x)));
  const alike = nearby.filter(({ outcome }) => outcome === answer.outcome);
  if (alike.length === 0) return "wrong";
  if (answer.outcome !== "optimal") return "borderline";
  const objectives = alike.map(({ objective }) => objective);
  return isAmong(answer.objective, objectives) ? "borderline" : "wrong";
}

function isAmong(objective: number, objectives: number[]): boolean {
  const least = Math.min(...objectives), most = Math.max(...objectives);
  return objective >= least - OBJECTIVE_TOLERANCE * (1 + Math.abs(least)) &&
    objective <= most + OBJECTIVE_TOLERANCE * (1 + Math.abs(most));
}

/** The rows with as much more room as changing their entries by the tolerance could give them at `x`. */
function relaxedAt(problem: NormalProblem, x: Float64Array): NormalProblem {
  const dense = toDense(problem), sizes = x.map(Math.abs);
  dense.matrix.forEach((row, i) => {
    const room = DATA_TOLERANCE * dot(row.map(Math.abs), sizes);
    if (!(room < INFINITE_BOUND / 2)) return;
    dense.rowLower[i] -= room;
    dense.rowUpper[i] += room;
  });
  return normalize(dense);
}

/** Moving away from `x` costs a little extra, as much as changing the costs by the tolerance could make it. */
function anchoredAt(problem: NormalProblem, x: Float64Array): NormalProblem {
  const dense = toDense(problem), sign = problem.sense === "minimize" ? 1 : -1;
  problem.cost.forEach((cost, j) => {
    if (!(Math.abs(x[j]) < INFINITE_BOUND)) return;
    const distance = addColumn(dense, sign * DATA_TOLERANCE * Math.abs(cost), 0, Infinity);
    for (const side of [1, -1]) {
      addRow(dense, dense.cost.map((_, k) => k === j ? side : +(k === distance)), side * x[j], Infinity);
    }
  });
  return normalize(dense);
}

/** The problem with each number changed by at most the tolerance, relative to itself. Bounds only ever widen. */
function neighbour(problem: NormalProblem, random: Random, kind: number): NormalProblem {
  const dense = toDense(problem);
  const change = DATA_TOLERANCE * Math.min(1, 10 ** random.real(-3, 1));
  const jitter = (value: number) => value * (1 + change * random.real(-1, 1));
  const widen = (bounds: number[], side: number) => bounds.map((b) => b + side * change * Math.abs(b));
  if (kind % 4 !== 3) {
    dense.rowLower = widen(dense.rowLower, -1);
    dense.rowUpper = widen(dense.rowUpper, 1);
    dense.colLower = widen(dense.colLower, -1);
    dense.colUpper = widen(dense.colUpper, 1);
  }
  if (kind > 0) dense.cost = dense.cost.map(jitter);
  if (kind % 2 === 1) dense.matrix = dense.matrix.map((row) => row.map(jitter));
  return normalize(dense);
}
