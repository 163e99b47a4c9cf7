import type { Lp } from "../../../../src/core/lp.ts";
import type { WorkingProblem } from "../../../../src/core/presolve/working_problem.ts";
import { ParallelFinder } from "../../../../src/core/presolve/parallel_finder.ts";
import { removeParallelColumns } from "../../../../src/core/presolve/reductions/parallel_columns.ts";
import { normalize } from "../../../../src/problem/normalize.ts";
import type { Random } from "../../../support/random.ts";
import { lpOf } from "../../../support/core.ts";
import { assertSoundAlone } from "../round_trip.ts";

function apply(draft: WorkingProblem): void {
  removeParallelColumns(draft, new ParallelFinder(draft.cols, draft.rows.count, draft.noise));
}

/** So few rows that most columns are repeated, and limits that imply some of the upper bounds. */
function packingLp(random: Random): Lp {
  const cost = Array.from({ length: random.int(3, 10) }, () => random.int(-5, 3));
  const rowUpper = Array.from({ length: random.int(1, 3) }, () => random.int(1, 2));
  return lpOf(normalize({
    cost,
    matrix: rowUpper.map(() => cost.map(() => random.pick([0, 0, 1, 1, 1, 1, 2, -1]))),
    rowLower: rowUpper.map((upper) => random.chance(0.5) ? upper : null),
    rowUpper,
    colUpper: 1,
  }));
}

Deno.test("parallel columns merge, or the dearer is fixed", () => {
  assertSoundAlone(apply);
});

Deno.test("an upper bound that a packing row implies does not protect a dearer column", () => {
  assertSoundAlone(apply, packingLp);
});
