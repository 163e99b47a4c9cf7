/**
 * Iterative refinement of the LP: lets a floating-point solver make the pivots, on a magnified problem.
 *
 * Shift the origin to the basic solution and replace the costs by the reduced costs. That changes no basis's standing.
 * Then scale bounds and costs so that the worst violation of each kind is about 1, which doubles can see. A logical now
 * has a cost, so each inequality gets a slack column to carry it.
 *
 * Gleixner, Steffy and Wolter (2016), INFORMS Journal on Computing 28, 449–464.
 * @module
 */
import type { Basis, BasisStatus } from "../problem/basis.ts";
import { INFINITE_BOUND } from "../problem/limits.ts";
import type { ColumnMatrix, NormalProblem } from "../problem/problem.ts";
import type { ExactBasis } from "./basis.ts";
import { indicesWhere, mapSteps, type Steps } from "./meter.ts";
import { type Fractions, nearestDouble, roundingWork } from "./numbers/fractions.ts";

/** What a floating-point solver believes. Nothing in it is trusted. */
export interface Guess {
  basis: Basis;
  farkas?: Float64Array | null;
  ray?: Float64Array | null;
}

/** Solves a problem in floating point, from a basis. It gives `null` if it is out of its depth. */
export type Improve = (problem: NormalProblem, basis: Basis) => Steps<Guess | null>;

/** The binary exponents by which the bounds and the costs are magnified. */
export interface ScaleExponents {
  primal: number;
  dual: number;
}

/** A cost this far above the violations keeps its variable at rest as well as a larger one, which would swamp them. */
const MAX_COST = 2 ** 30;

/** The floating-point solver's guess at the problem, from one solve of the magnified one. */
export function* refine(
  problem: NormalProblem,
  basis: ExactBasis,
  reducedCosts: Fractions,
  exponents: ScaleExponents,
  improve: Improve,
): Steps<Guess | null> {
  const { form: { rows, cols, lower, upper }, statuses, meter } = basis, values = yield* basis.values();
  const below = yield* magnifiedBounds(basis, lower, values, exponents.primal, -Infinity);
  const above = yield* magnifiedBounds(basis, upper, values, exponents.primal, Infinity);
  const cost = yield* magnifiedCosts(basis, reducedCosts, exponents.dual);
  const hasColumn = (j: number) => j < cols || lower[j] === null || lower[j] !== upper[j];
  const variables = yield* indicesWhere(statuses.length, meter, hasColumn);
  const ofColumns = (list: number[]) => Float64Array.from(variables, (j) => list[j]);
  const limits = Float64Array.from({ length: rows }, (_, i) => hasColumn(cols + i) ? 0 : below[cols + i]);
  const guess = yield* improve({
    sense: "minimize",
    cost: ofColumns(cost),
    offset: 0,
    matrix: withSlacks(problem.matrix, variables.slice(cols).map((j) => j - cols)),
    rowLower: limits,
    rowUpper: limits,
    colLower: ofColumns(below),
    colUpper: ofColumns(above),
  }, {
    rows: statuses.slice(cols).map((status, i) => hasColumn(cols + i) ? "lower" : status),
    cols: variables.map((j) => statuses[j]),
  });
  if (!guess) return null;
  const next = new Array<BasisStatus>(cols).concat(guess.basis.rows);
  guess.basis.cols.forEach((status, k) => {
    const j = variables[k];
    if (next[j] !== "basic") next[j] = status === "free" && statuses[j] !== "basic" ? statuses[j] : status;
  });
  return {
    basis: { rows: next.slice(cols), cols: next.slice(0, cols) },
    farkas: guess.farkas,
    ray: guess.ray?.slice(0, cols),
  };
}

function magnifiedBounds(
  { form, meter }: ExactBasis,
  bounds: (bigint | null)[],
  { numerators, denominator }: Fractions,
  exponent: number,
  none: number,
): Steps<number[]> {
  const unit = denominator * form.boundScale;
  return mapSteps(bounds, roundingWork(unit), meter, (bound, j) => {
    const gap = bound === null ? none : magnified(bound * denominator - numerators[j], unit * form.scale[j], exponent);
    return Math.abs(gap) < INFINITE_BOUND ? gap : none;
  });
}

function magnifiedCosts({ form, meter }: ExactBasis, reducedCosts: Fractions, exponent: number): Steps<number[]> {
  const unit = reducedCosts.denominator * form.costScale;
  return mapSteps(reducedCosts.numerators, roundingWork(unit), meter, (reducedCost, j) => {
    return Math.max(-MAX_COST, Math.min(magnified(reducedCost * form.scale[j], unit, exponent), MAX_COST));
  });
}

function magnified(numerator: bigint, denominator: bigint, exponent: number): number {
  if (exponent < 0) return nearestDouble(numerator, denominator << BigInt(-exponent));
  return nearestDouble(numerator << BigInt(exponent), denominator);
}

/** The matrix with a column −eᵢ for each of the rows. */
function withSlacks(matrix: ColumnMatrix, rows: number[]): ColumnMatrix {
  const cols = matrix.start.length - 1, entries = matrix.start[cols];
  const start = Int32Array.from({ length: cols + rows.length + 1 }, (_, j) => matrix.start[j] ?? entries + j - cols);
  const index = new Int32Array(entries + rows.length), value = new Float64Array(entries + rows.length).fill(-1);
  index.set(matrix.index);
  index.set(rows, entries);
  value.set(matrix.value);
  return { format: matrix.format, start, index, value };
}
