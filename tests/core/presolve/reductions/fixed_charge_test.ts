import type { Lp } from "../../../../src/core/lp.ts";
import { Activities } from "../../../../src/core/presolve/activities.ts";
import { findLock } from "../../../../src/core/presolve/locks.ts";
import { removeIfFixedCharge } from "../../../../src/core/presolve/reductions/fixed_charge.ts";
import { normalize } from "../../../../src/problem/normalize.ts";
import type { Random } from "../../../support/random.ts";
import { lpOf } from "../../../support/core.ts";
import { assertSoundAlone, eachLine, reducibleLp } from "../round_trip.ts";

/** Adds a column y, which has a cost, and a row x − M·y ≤ x's lower bound. */
function chargedLp(random: Random): Lp {
  const lp = reducibleLp(random), { start, index, value } = lp.matrix;
  const x = lp.colLower.findIndex(Number.isFinite);
  if (x < 0) return lp;
  const row = [...index], col = row.map((_, k) => start.findLastIndex((first) => first <= k));
  return lpOf(normalize({
    cost: [...lp.cost, random.pick([1, 3])],
    colLower: [...lp.colLower, 0],
    colUpper: [...lp.colUpper, random.pick([1, 5, Infinity])],
    rowLower: [...lp.rowLower, -Infinity],
    rowUpper: [...lp.rowUpper, lp.colLower[x]],
    matrix: {
      format: "coordinate",
      row: [...row, lp.rows, lp.rows],
      col: [...col, x, lp.cols],
      value: [...value, 1, -random.int(1, 4)],
    },
  }));
}

Deno.test("a row of two entries that alone holds a column off an implied bound goes with a column", () => {
  assertSoundAlone((draft) => {
    const activities = new Activities(draft);
    eachLine(draft.cols, (j) => {
      const direction = draft.cost[j] > 0 ? -1 : 1, lock = findLock(draft, j, direction);
      if (lock < 0 || draft.rows.isFixed(draft.cols.index[lock]) || draft.isUnlimited(j, direction)) return;
      removeIfFixedCharge(draft, activities, j, lock, direction);
    });
  }, chargedLp);
});
