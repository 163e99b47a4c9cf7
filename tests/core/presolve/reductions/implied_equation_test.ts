import { findLock } from "../../../../src/core/presolve/locks.ts";
import { makeEquation } from "../../../../src/core/presolve/reductions/implied_equation.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("the only row that stops a column becomes an equation", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.cols, (j) => {
      const direction = draft.cols.upper[j] === Infinity ? 1 : -1, lock = findLock(draft, j, direction);
      const unlimited = direction > 0 || draft.cols.lower[j] === -Infinity;
      if (unlimited && direction * draft.cost[j] <= 0 && lock >= 0 && !draft.rows.isFixed(draft.cols.index[lock])) {
        makeEquation(draft, j, lock, direction);
      }
    });
  });
});
