/**
 * Grades a solver's answer against the true one. The same judge serves us and HiGHS.
 * @module
 */
import { INFINITE_BOUND } from "../../src/problem/limits.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { Random } from "../support/random.ts";
import { addColumn, addRow, denseRows, dot, toDense } from "./dense.ts";
import { Fraction } from "./fraction.ts";
import { type ExactVerdict, solveExactly, type Verdict } from "./oracle.ts";

/**
 * `borderline` is not the true answer, but the exact answer changes that much when the data move by the tolerance, so
 * a solver with that tolerance may give it, however far off it is. `gave up` is any outcome that is not a verdict.
 */
export type Grade = "right" | "borderline" | "gave up" | "wrong";

export interface Answer extends Verdict {
  x?: Float64Array;
  /** What the option `exact` adds. */
  exact?: { objective?: string | null } | null;
}

const OBJECTIVE_TOLERANCE = 1e-6;
const DATA_TOLERANCE = 1e-7;
/** A row of a verified point may also miss by this share of the point's largest value, which is its rounding. */
const ROUNDING = 1e-15;
const NEIGHBOURS = 64;
/** Beyond this many rows and columns the oracle is too slow, and no answer gets the benefit of the doubt. */
const ORACLE_SIZE = 30;

export function isRight(answer: Verdict, truth: Verdict): boolean {
  return answer.outcome === truth.outcome &&
    (truth.outcome !== "optimal" || isAmong(answer.objective, [truth.objective]));
}

export function grade(problem: NormalProblem, answer: Answer, truth: Verdict): Grade {
  if (!isVerdict(answer)) return "gave up";
  if (isRight(answer, truth)) return "right";
  if (problem.cost.length + problem.rowLower.length > ORACLE_SIZE) return "wrong";
  const random = new Random(0);
  const nearby = [truth, solveExactly(problem)];
  for (let k = 0; k < NEIGHBOURS; k++) nearby.push(solveExactly(neighbour(problem, random, k)));
  if (answer.x && answer.outcome !== "infeasible" && isVerified(problem, answer, answer.x)) {
    nearby.push(solveExactly(relaxedAt(problem, answer.x)));
    if (answer.outcome === "optimal") nearby.push(solveExactly(anchoredAt(problem, answer.x)));
  }
  const alike = nearby.filter(({ outcome }) => outcome === answer.outcome);
  if (alike.length === 0) return "wrong";
  if (answer.outcome !== "optimal") return "borderline";
  const objectives = alike.map(({ objective }) => objective);
  return isAmong(answer.objective, objectives) ? "borderline" : "wrong";
}

/** Under the option `exact` nothing is borderline, and the objective must be the very fraction. */
export function gradeExact(answer: Answer, truth: ExactVerdict): Grade {
  if (!isVerdict(answer)) return "gave up";
  if (!isRight(answer, truth) || !answer.exact) return "wrong";
  if (truth.optimum === null) return "right";
  return answer.exact.objective && Fraction.parse(answer.exact.objective).equals(truth.optimum) ? "right" : "wrong";
}

function isVerdict({ outcome }: Verdict): boolean {
  return outcome === "optimal" || outcome === "infeasible" || outcome === "unbounded";
}

function isAmong(objective: number, objectives: number[]): boolean {
  const least = Math.min(...objectives), most = Math.max(...objectives);
  return objective >= least - OBJECTIVE_TOLERANCE * (1 + Math.abs(least)) &&
    objective <= most + OBJECTIVE_TOLERANCE * (1 + Math.abs(most));
}

/** Whether, in exact arithmetic, `x` is feasible within the tolerance and has the objective that is claimed for it. */
function isVerified(problem: NormalProblem, claim: Verdict, x: Float64Array): boolean {
  if (x.length !== problem.cost.length || !x.every(Number.isFinite)) return false;
  const sizes = creditedSizes(problem, x), rounding = ROUNDING * Math.max(...sizes), room = roomAt(problem, x);
  const keepsBounds = x.every((value, j) => {
    return isWithin(Fraction.of(value), problem.colLower[j], problem.colUpper[j], rounding);
  });
  const keepsRows = denseRows(problem).every((row, i) => {
    const noise = rounding * Math.max(...row.map(Math.abs));
    return isWithin(exactDot(row, x), problem.rowLower[i], problem.rowUpper[i], room[i] + noise);
  });
  const objective = exactDot(problem.cost, x).plus(Fraction.of(problem.offset)).toNumber();
  return keepsBounds && keepsRows && (claim.outcome !== "optimal" || isAmong(claim.objective, [objective]));
}

function exactDot(a: ArrayLike<number>, x: Float64Array): Fraction {
  return x.reduce((sum, value, j) => sum.plus(Fraction.of(a[j]).times(Fraction.of(value))), new Fraction(0n));
}

/** Whether `value` misses neither limit by more than `room` plus the limit's own tolerance. */
function isWithin(value: Fraction, lower: number, upper: number, room: number): boolean {
  const keeps = (limit: number, side: number) =>
    !Number.isFinite(limit) ||
    side * value.minus(Fraction.of(limit)).toNumber() <= room + DATA_TOLERANCE * Math.abs(limit);
  return keeps(lower, -1) && keeps(upper, 1);
}

/**
 * The sizes in `x`, up to the largest that a bound, or a limit over an entry of its row, suggests. Otherwise a solver
 * could earn any slack by going far out along a direction in which the terms cancel.
 */
function creditedSizes(problem: NormalProblem, x: Float64Array): Float64Array {
  const { colLower, colUpper, rowLower, rowUpper, matrix: { index, value } } = problem;
  const suggested = [...colLower, ...colUpper];
  index.forEach((i, k) => suggested.push(rowLower[i] / value[k], rowUpper[i] / value[k]));
  const reach = Math.max(1, ...suggested.filter(Number.isFinite).map(Math.abs));
  return x.map((item) => Math.min(Math.abs(item), reach));
}

/** For each row, how much more room changing its entries by the tolerance could give it at `x`. */
function roomAt(problem: NormalProblem, x: Float64Array): number[] {
  const sizes = creditedSizes(problem, x);
  return denseRows(problem).map((row) => DATA_TOLERANCE * dot(row.map(Math.abs), sizes));
}

function relaxedAt(problem: NormalProblem, x: Float64Array): NormalProblem {
  const dense = toDense(problem);
  roomAt(problem, x).forEach((room, i) => {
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
