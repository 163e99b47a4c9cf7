import { findLock } from "../../../../src/core/presolve/locks.ts";
import { removeUnlimitedColumn } from "../../../../src/core/presolve/reductions/unlimited_column.ts";
import { NONE } from "../../../../src/core/presolve/../sparse/arrays.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("columns that go to infinity for free take their rows along", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.cols, (j) => {
      if (draft.cost[j] !== 0) return;
      if (draft.cols.upper[j] === Infinity && findLock(draft, j, 1) === NONE) removeUnlimitedColumn(draft, j, 1);
      else if (draft.cols.lower[j] === -Infinity && findLock(draft, j, -1) === NONE) {
        removeUnlimitedColumn(draft, j, -1);
      }
    });
  });
});
