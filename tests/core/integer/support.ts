// Small models as the search holds them, with every one of their points.
import { grantAllowances } from "../../../src/core/integer/allowances.ts";
import { Solved } from "../../../src/core/integer/lp/relaxation.ts";
import { Mip } from "../../../src/core/integer/mip.ts";
import { SharedState } from "../../../src/core/integer/shared.ts";
import { Integrality } from "../../../src/core/integrality.ts";
import { Settings } from "../../../src/core/settings.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import type { Problem } from "../../../src/problem/problem.ts";
import { dot, list } from "../../numerics/dense.ts";
import { lpOf } from "../../support/core.ts";
import type { Random } from "../../support/random.ts";

export function mipOf(problem: Problem): Mip {
  const normal = normalize(problem), lp = lpOf(normal), settings = new Settings();
  lp.integrality = new Integrality(lp.rows, lp.cols);
  lp.integrality.isInteger.set(normal.integer!.map(Number));
  grantAllowances(lp, settings.primalTolerance);
  return new Mip(lp, 0, new SharedState(lp, settings, new WorkCounter(), 0, false));
}

/** Propagates and solves the LP. Says whether that has an optimum. */
export function solveNode(mip: Mip): boolean {
  if (!mip.evaluate(Infinity)) return false;
  while (mip.relaxation.outcome === Solved.NotYet) mip.relaxation.advance(Infinity, Infinity);
  return mip.relaxation.outcome === Solved.Optimal;
}

/**
 * Five binaries, a general integer and two continuous columns, all shifted by `shift`, in rows with one decimal. The
 * points are all that are whole in the integers and halves in the others.
 */
export function smallModel(random: Random, shift = 0): { problem: Problem; points: Float64Array[] } {
  const upper = [1, 1, 1, 1, 1, 3, 2, 2], step = [1, 1, 1, 1, 1, 1, 0.5, 0.5];
  // In tenths, so that the points can be judged exactly.
  const rows = list(3, () => upper.map(() => random.chance(0.7) ? random.int(-20, 90) : 0));
  const limits = rows.map((row) => Math.round(dot(row, upper) / 2.5));
  for (let pair = 0; pair < 4; pair++) {
    const [a, b] = random.permutation(5);
    rows.push(upper.map((_, j) => j === a || j === b ? 10 : 0));
    limits.push(10);
  }
  for (const j of [6, 7]) {
    const y = random.int(0, 4);
    rows.push(upper.map((_, k) => k === j ? 10 : k === y ? -1000 : 0));
    limits.push(0);
  }
  const grid = upper.reduce<number[][]>(
    (points, most, j) => points.flatMap((x) => list(most / step[j] + 1, (k) => [...x, k * step[j]])),
    [[]],
  );
  const shifts = upper.map(() => shift);
  return {
    problem: {
      cost: upper.map((_, j) => j < 5 ? random.int(-9, 2) : random.int(-9, -1)),
      matrix: rows.map((row) => row.map((entry) => entry / 10)),
      rowUpper: limits.map((limit, i) => (limit + dot(rows[i], shifts)) / 10),
      colLower: shifts,
      colUpper: upper.map((most) => most + shift),
      integer: step.map((size) => size === 1),
    },
    points: grid.filter((x) => rows.every((row, i) => dot(row, x) <= limits[i]))
      .map((x) => Float64Array.from(x, (value) => value + shift)),
  };
}
