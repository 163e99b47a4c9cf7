/**
 * An exact LP solver for small problems, so that tests inherit no solver's tolerances. Every double is a rational, and
 * the tableau holds BigInt numerators over one common denominator, which each pivot divides out exactly. Bland's rule
 * makes both phases finite.
 *
 * Edmonds (1967), Journal of Research of the National Bureau of Standards 71B, 241–245.
 * Bland (1977), Mathematics of Operations Research 2, 103–107.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";
import { denseRows } from "./dense.ts";
import { Fraction, gcd, type Reading } from "./fraction.ts";

export interface Verdict {
  outcome: string;
  /** Only meaningful when the outcome is `optimal`. */
  objective: number;
}

export interface ExactVerdict extends Verdict {
  /** The objective before it was rounded. Null unless the outcome is `optimal`. */
  optimum: Fraction | null;
}

/** The verdict on the problem's data taken as exact. */
export function solveExactly(problem: NormalProblem, reading: Reading = "binary"): ExactVerdict {
  const { rows, objective, denominator } = toInequalities(problem, reading);
  const tableau = new Tableau(rows, objective);
  if (!tableau.findFeasible()) return { outcome: "infeasible", objective: NaN, optimum: null };
  if (!tableau.minimize()) return { outcome: "unbounded", objective: NaN, optimum: null };
  const sign = problem.sense === "minimize" ? 1n : -1n;
  const optimum = new Fraction(sign * tableau.objective[0], tableau.denominator * denominator)
    .plus(Fraction.of(problem.offset, reading));
  return { outcome: "optimal", objective: optimum.toNumber(), optimum };
}

/** An affine function of nonnegative variables, its constant first. */
type Affine = bigint[];

/** Restates the problem as: minimize objective / denominator with every row and every variable at least 0. */
function toInequalities(problem: NormalProblem, reading: Reading) {
  const { cost, rowLower, rowUpper, colLower, colUpper } = problem;
  const data = [cost, rowLower, rowUpper, colLower, colUpper, problem.matrix.value].flatMap((list) => [...list]);
  const fractions = new Map(
    [0, 1, ...data.filter(Number.isFinite)].map((value) => [value, Fraction.of(value, reading)]),
  );
  // The denominators are powers of one base, so the largest is a multiple of all.
  const one = [...fractions.values()].reduce((most, { denominator }) => denominator > most ? denominator : most, 1n);
  const whole = (value: number) => fractions.get(value)!.numerator * one / fractions.get(value)!.denominator;

  // Each variable is measured from one of its bounds, or else is the difference of two new ones.
  const origin = Array.from(colLower, (lower, j) => whole([lower, colUpper[j], 0].find(Number.isFinite)!));
  const signs = Array.from(
    colLower,
    (lower, j) => lower > -Infinity ? [1n] : colUpper[j] < Infinity ? [-1n] : [1n, -1n],
  );
  const affine = (coefficients: number[], constant: number, sign: bigint): Affine => [
    sign * coefficients.reduce((sum, a, j) => sum + whole(a) * origin[j], -whole(constant) * one),
    ...coefficients.flatMap((a, j) => signs[j].map((direction) => sign * direction * whole(a) * one)),
  ];

  const rows: Affine[] = [];
  denseRows(problem).forEach((row, i) => {
    if (rowLower[i] > -Infinity) rows.push(affine(row, rowLower[i], 1n));
    if (rowUpper[i] < Infinity) rows.push(affine(row, rowUpper[i], -1n));
  });
  colUpper.forEach((upper, j) => {
    if (upper < Infinity && colLower[j] > -Infinity) rows.push(affine(origin.map((_, k) => +(k === j)), upper, -1n));
  });
  const objective = affine([...cost], 0, problem.sense === "minimize" ? 1n : -1n);
  return { rows: rows.map(inLowestTerms), objective, denominator: one * one };
}

function inLowestTerms(row: Affine): Affine {
  const divisor = row.reduce(gcd, 0n);
  return divisor === 0n ? row : row.map((a) => a / divisor);
}

/** Row r gives basic variable `basic[r]`, times the denominator, in terms of the nonbasic ones. */
class Tableau {
  denominator = 1n;
  private readonly basic: number[];
  /** Position 0 is the constant's. */
  private readonly nonbasic: number[];

  constructor(private readonly rows: Affine[], readonly objective: Affine) {
    this.nonbasic = objective.map((_, q) => q);
    this.basic = rows.map((_, r) => objective.length + r);
  }

  /** The dual simplex method with no objective. */
  findFeasible(): boolean {
    for (;;) {
      const r = first(this.basic, 0, (r) => this.rows[r][0] < 0n);
      if (r < 0) return true;
      const q = first(this.nonbasic, 1, (q) => this.rows[r][q] > 0n);
      if (q < 0) return false;
      this.pivot(r, q);
    }
  }

  /** The primal simplex method. False if there is no least value. */
  minimize(): boolean {
    for (;;) {
      const q = first(this.nonbasic, 1, (q) => this.objective[q] < 0n);
      if (q < 0) return true;
      const blocking = this.rows.filter((row) => row[q] < 0n);
      if (blocking.length === 0) return false;
      const sooner = (a: Affine, b: Affine) => a[0] * -b[q] < b[0] * -a[q];
      const soonest = blocking.reduce((best, row) => sooner(row, best) ? row : best);
      this.pivot(first(this.basic, 0, (r) => this.rows[r][q] < 0n && !sooner(soonest, this.rows[r])), q);
    }
  }

  private pivot(r: number, q: number): void {
    const pivotRow = this.rows[r], sign = pivotRow[q] < 0n ? -1n : 1n, size = sign * pivotRow[q];
    for (const row of [...this.rows, this.objective]) {
      if (row === pivotRow) continue;
      const factor = sign * row[q];
      for (let k = 0; k < row.length; k++) row[k] = (row[k] * size - factor * pivotRow[k]) / this.denominator;
      row[q] = factor;
    }
    for (let k = 0; k < pivotRow.length; k++) pivotRow[k] *= -sign;
    pivotRow[q] = sign * this.denominator;
    this.denominator = size;
    [this.basic[r], this.nonbasic[q]] = [this.nonbasic[q], this.basic[r]];
  }
}

/** The position, `from` or later, of the least-numbered variable that is eligible; −1 if none is. */
function first(variables: number[], from: number, eligible: (position: number) => boolean): number {
  let best = -1;
  for (let k = from; k < variables.length; k++) {
    if ((best < 0 || variables[k] < variables[best]) && eligible(k)) best = k;
  }
  return best;
}
