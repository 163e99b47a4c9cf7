/**
 * The property that every reduction must have: on random problems in wild units, the reduced problem has an optimum
 * exactly when the original does, and postsolve turns it into an optimal, nonsingular basis of the original.
 * @module
 */
import assert from "node:assert/strict";
import fc from "fast-check";
import { type Lp, Solution } from "../../../src/core/lp.ts";
import { archiveOf } from "../../../src/core/presolve/archive.ts";
import { WorkingProblem } from "../../../src/core/presolve/working_problem.ts";
import { type LinkedLines, Mark } from "../../../src/core/presolve/linked_lines.ts";
import { remainingLp, restoreSolution } from "../../../src/core/presolve/postsolve.ts";
import { dropFreeRows } from "../../../src/core/presolve/reductions/redundant_row.ts";
import { Settings } from "../../../src/core/settings.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import { dualFor, Random, sidesAround } from "../../support/random.ts";
import {
  assertBasic,
  assertNonsingular,
  assertOptimal,
  objective,
  slackSolution,
  solveLp,
  toProblem,
} from "./basic_solutions.ts";
import { lpOf } from "../../support/core.ts";

const RUNS = Number(Deno.env.get("LPA_PRESOLVE_RUNS") ?? 150);

/** Copies some lines of a matrix over others, times a factor. */
function repeatLines(random: Random, matrix: number[][]): number[][] {
  return matrix.map((line) => {
    const factor = random.pick([1, -1, 2, -3]);
    return random.chance(0.2) ? random.pick(matrix).map((entry) => factor * entry) : line;
  });
}

function transposed(matrix: number[][]): number[][] {
  return matrix[0].map((_, j) => matrix.map((line) => line[j]));
}

/** A small, sparse and very degenerate problem with parallel lines and every kind of bound. Most have an optimum. */
export function reducibleLp(random: Random): Lp {
  const rows = random.int(1, 12), cols = random.int(1, 12), density = random.real(1.5, 4) / Math.max(rows, cols);
  const entry = () => random.chance(density) ? random.sign() * random.pick([1, 1, 2, 3]) : 0;
  const byColumns = repeatLines(random, Array.from({ length: cols }, () => Array.from({ length: rows }, entry)));
  const matrix = repeatLines(random, transposed(byColumns)), point = byColumns.map(() => random.int(-2, 3));
  const slip = () => random.chance(0.015) ? random.int(-9, 9) : 0;
  const rowSides = matrix.map((row) => row.reduce((sum, a, j) => sum + a * point[j], slip()))
    .map((value): [number, number] => random.chance(0.2) ? [value, value] : sidesAround(random, value));
  const colSides = point.map((value) => sidesAround(random, value));
  const multiplier = (sides: [number, number]) => random.chance(0.4) ? 0 : dualFor(random, sides);
  const duals = rowSides.map(multiplier);
  return lpOf(normalize({
    cost: colSides.map((sides, j) =>
      matrix.reduce((sum, row, i) => sum + row[j] * duals[i], multiplier(sides) + slip())
    ),
    matrix,
    rowLower: rowSides.map(([lower]) => lower),
    rowUpper: rowSides.map(([, upper]) => upper),
    colLower: colSides.map(([lower]) => lower),
    colUpper: colSides.map(([, upper]) => upper),
  }));
}

/** Factors for each row's activity, each column's value and the objective. */
class Units {
  constructor(readonly rows: number[], readonly cols: number[], readonly cost: number) {}

  factorization(): Units {
    return new Units(this.rows.map((factor) => 1 / factor), this.cols.map((factor) => 1 / factor), 1 / this.cost);
  }

  remainingIn(draft: WorkingProblem): Units {
    return new Units(
      present(draft.rows).map((i) => this.rows[i]),
      present(draft.cols).map((j) => this.cols[j]),
      this.cost,
    );
  }

  convertLp(original: Lp): Lp {
    const lp = lpOf(toProblem(original)), { start, index, value } = lp.matrix;
    this.rows.forEach((factor, i) => [lp.rowLower, lp.rowUpper].forEach((bounds) => bounds[i] *= factor));
    this.cols.forEach((factor, j) => {
      [lp.colLower, lp.colUpper].forEach((bounds) => bounds[j] *= factor);
      lp.cost[j] *= this.cost / factor;
      for (let k = start[j]; k < start[j + 1]; k++) value[k] *= this.rows[index[k]] / factor;
    });
    return lp;
  }

  convertInPlace(solution: Solution): Solution {
    this.rows.forEach((factor, i) => {
      solution.rowActivity[i] *= factor;
      solution.rowDuals[i] *= this.cost / factor;
    });
    this.cols.forEach((factor, j) => {
      solution.x[j] *= factor;
      solution.reducedCosts[j] *= this.cost / factor;
    });
    return solution;
  }
}

function randomUnits(random: Random, lp: Lp): Units {
  const wild = random.chance(0.5), factor = () => wild ? 10 ** random.real(-9, 12) : 1;
  return new Units(Array.from(lp.rowLower, factor), Array.from(lp.cost, factor), factor());
}

/** The lines that have not been removed. */
export function present(lines: LinkedLines): number[] {
  return Array.from({ length: lines.count }, (_, i) => i).filter((i) => !lines.has(i, Mark.Removed));
}

/** Visits the lines that are still there when their turn comes. */
export function eachLine(lines: LinkedLines, visit: (i: number) => unknown): void {
  for (const i of present(lines)) if (!lines.has(i, Mark.Removed)) visit(i);
}

function assertRoundTrip(lp: Lp, units: Units, draft: WorkingProblem): void {
  const expected = solveLp(lp);
  if (draft.hasNoOptimum) return assert.ok(!expected.optimal, "presolve denies an optimum that exists");
  const remainingUnits = units.remainingIn(draft),
    reduced = remainingUnits.factorization().convertLp(remainingLp(draft));
  const restore = (solution: Solution) => {
    const out = new Solution(lp.rows, lp.cols);
    restoreSolution(archiveOf(draft), remainingUnits.convertInPlace(solution), out);
    assertNonsingular(lp, units.factorization().convertInPlace(out));
    return out;
  };
  assertBasic(lp, restore(slackSolution(reduced)));
  const { solution, optimal } = solveLp(reduced), value = objective(reduced, solution) + draft.offset / units.cost;
  assert.equal(optimal, expected.optimal);
  if (!optimal) return;
  assertOptimal(lp, restore(solution));
  assert.ok(Math.abs(value - objective(lp, expected.solution)) < 1e-8, "the objective's constant is wrong");
}

/** Checks a way of reducing problems, which must find something to do in one problem of twenty at least. */
export function assertSound(reduce: (lp: Lp) => WorkingProblem, { effort = 1, generate = reducibleLp } = {}): void {
  const runs = effort * RUNS;
  let applied = 0;
  const property = fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => {
    const random = new Random(seed), lp = generate(random), units = randomUnits(random, lp);
    const draft = reduce(units.convertLp(lp));
    draft.journal.startReading();
    if (!draft.journal.hasUnread) return;
    applied++;
    dropFreeRows(draft);
    assertRoundTrip(lp, units, draft);
  });
  fc.assert(property, { seed: 1, numRuns: runs });
  assert.ok(applied >= runs / 20, `applied to only ${applied} problems`);
}

/** Checks one reduction, with no other to prepare for it or tidy up after it. */
export function assertSoundAlone(apply: (draft: WorkingProblem) => void, generate = reducibleLp): void {
  assertSound((lp) => {
    const draft = new WorkingProblem(lp, new Settings().dataTolerance);
    apply(draft);
    return draft;
  }, { generate });
}
