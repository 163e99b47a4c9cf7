// Small models that call for particular cuts, each shifted by `shift`, with all their whole points.
import type { Problem } from "../../../src/problem/problem.ts";
import { dot, list } from "../../numerics/dense.ts";
import type { Random } from "../../support/random.ts";

interface Listed {
  problem: Problem;
  points: Float64Array[];
}

function grid(upper: number[]): number[][] {
  return upper.reduce<number[][]>((points, most) => points.flatMap((x) => list(most + 1, (k) => [...x, k])), [[]]);
}

/** Four periods, each with its amount made, its setup and its stock, in that order. */
export function lotSizes(random: Random, shift = 0): Listed {
  const periods = 4, demand = list(periods, () => random.int(0, 2)), capacity = list(periods, () => random.int(3, 5));
  const row = (entries: Record<number, number>) => list(3 * periods, (j) => entries[j] ?? 0);
  const balances = list(periods, (t) => row({ [3 * t - 1]: 1, [3 * t]: 1, [3 * t + 2]: -1 }));
  const setups = list(periods, (t) => row({ [3 * t]: 1, [3 * t + 1]: -capacity[t] }));
  const matrix = [...balances, ...setups], shifts = list(3 * periods, () => shift);
  const points = grid(capacity).flatMap((made) =>
    grid(list(periods, () => 1)).map((isSetUp) => {
      let stock = 0;
      return made.flatMap((amount, t) => [amount, isSetUp[t], stock += amount - demand[t]]);
    })
  ).filter((x) => x.every((value) => value >= 0) && setups.every((setup) => dot(setup, x) <= 0));
  return {
    problem: {
      cost: list(3 * periods, (j) => j % 3 === 1 ? random.int(3, 12) : random.int(0, 2)),
      matrix,
      rowLower: matrix.map((entries, i) => i < periods ? demand[i] + dot(entries, shifts) : -Infinity),
      rowUpper: matrix.map((entries, i) => (demand[i] ?? 0) + dot(entries, shifts)),
      colLower: shifts,
      colUpper: list(3 * periods, (j) => j % 3 === 1 ? shift + 1 : Infinity),
      integer: list(3 * periods, (j) => j % 3 === 1),
    },
    points: points.map((x) => Float64Array.from(x, (value) => value + shift)),
  };
}

/** Six binaries and two general integers in short rows of small whole numbers. */
export function wholeRows(random: Random, shift = 0): Listed {
  const upper = [1, 1, 1, 1, 1, 1, 2, 3], shifts = upper.map(() => shift);
  const matrix = list(10, () => upper.map(() => random.chance(0.35) ? [1, 1, 1, 2, -1][random.int(0, 4)] : 0));
  const limits = matrix.map(() => random.int(1, 3));
  return {
    problem: {
      cost: upper.map(() => random.int(-9, -4)),
      matrix,
      rowUpper: limits.map((limit, i) => limit + dot(matrix[i], shifts)),
      colLower: shifts,
      colUpper: upper.map((most) => most + shift),
      integer: upper.map(() => true),
    },
    points: grid(upper).filter((x) => matrix.every((row, i) => dot(row, x) <= limits[i]))
      .map((x) => Float64Array.from(x, (value) => value + shift)),
  };
}
