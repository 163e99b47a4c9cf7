/**
 * The problem in integers:
 *
 *     minimize  cost·z  subject to  [Ã −I]·z = 0,  lower ≤ z ≤ upper
 *
 * The variables are the columns and then one logical for each row. Ã is A with each row multiplied by the power of ten
 * that makes it whole. One more power of ten makes all the bounds whole, and another the costs.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { append, emptyLines, type SparseLine, zeros } from "./linear/lines.ts";
import { mapSteps, type Meter, productWork, type Steps } from "./meter.ts";
import { DECIMAL_WORK, fromDoubles, powerOfTen, shortestDecimal } from "./numbers/fractions.ts";

export interface Form {
  rows: number;
  cols: number;
  /** The column of each variable. */
  columns: SparseLine[];
  cost: bigint[];
  /** `null` is no bound. */
  lower: (bigint | null)[];
  upper: (bigint | null)[];
  /** What each logical's row was multiplied by, and 1 for the other variables. */
  scale: bigint[];
  /** A multiple of every scale. */
  largestScale: bigint;
  /** A variable of the problem is zⱼ / (scaleⱼ·boundScale). */
  boundScale: bigint;
  /** Its reduced cost, in a minimization, is dⱼ·scaleⱼ / costScale. */
  costScale: bigint;
}

/** The bound that variable j meets if it moves up, for a positive direction, or down, for a negative one. */
export function boundAhead({ lower, upper }: Form, j: number, direction: number): bigint | null {
  return direction > 0 ? upper[j] : direction < 0 ? lower[j] : null;
}

export function costToMinimize({ sense, cost }: NormalProblem): Float64Array {
  return sense === "maximize" ? cost.map((c) => -c) : cost;
}

export function* integerForm(problem: NormalProblem, meter: Meter): Steps<Form> {
  const rows = problem.rowLower.length, cols = problem.cost.length;
  const { columns, scale } = yield* integerColumns(problem, meter);
  const given = new Float64Array(2 * (cols + rows));
  given.set(problem.colLower);
  given.set(problem.rowLower, cols);
  given.set(problem.colUpper, cols + rows);
  given.set(problem.rowUpper, 2 * cols + rows);
  const decimals = yield* fromDoubles(given, meter);
  const whole = (bound: bigint, k: number) => Number.isFinite(given[k]) ? bound * scale[k % scale.length] : null;
  const bounds = yield* mapSteps(decimals.numerators, productWork(0), meter, whole);
  const cost = yield* fromDoubles(costToMinimize(problem), meter);
  return {
    rows,
    cols,
    columns,
    cost: cost.numerators.concat(zeros(rows)),
    lower: bounds.slice(0, cols + rows),
    upper: bounds.slice(cols + rows),
    scale,
    largestScale: scale.reduce((most, scale) => scale > most ? scale : most, 1n),
    boundScale: decimals.denominator,
    costScale: cost.denominator,
  };
}

function* integerColumns(problem: NormalProblem, meter: Meter): Steps<Pick<Form, "columns" | "scale">> {
  const { start, index, value } = problem.matrix, rows = problem.rowLower.length, cols = problem.cost.length;
  const decimals = yield* mapSteps(value, DECIMAL_WORK, meter, shortestDecimal), rowPlaces = new Int32Array(rows);
  decimals.forEach(({ places }, k) => rowPlaces[index[k]] = Math.max(rowPlaces[index[k]], places));
  const columns = yield* emptyLines<bigint>(cols + rows, meter);
  for (let j = 0; j < cols; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      append(columns[j], index[k], decimals[k].digits * powerOfTen(rowPlaces[index[k]] - decimals[k].places));
    }
    if (meter.spend(2 * (start[j + 1] - start[j]) * productWork(0))) yield;
  }
  for (let i = 0; i < rows; i++) {
    append(columns[cols + i], i, -1n);
    if (meter.spend(2 * productWork(0))) yield;
  }
  return { columns, scale: columns.map((_, j) => j < cols ? 1n : powerOfTen(rowPlaces[j - cols])) };
}
