import { findLock } from "../../../../src/core/presolve/locks.ts";
import { Propagation } from "../../../../src/core/presolve/propagation.ts";
import {
  fixDominatedColumns,
  removeEmptyColumn,
  removeUnlockedColumn,
} from "../../../../src/core/presolve/reductions/dominated_column.ts";
import { NONE } from "../../../../src/core/presolve/../sparse/arrays.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("empty columns go to their cheaper bound", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.cols, (j) => draft.cols.length[j] === 0 && removeEmptyColumn(draft, j));
  });
});

Deno.test("columns with no row in their way go to their cheaper bound", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.cols, (j) => {
      const direction = draft.cost[j] > 0 ? -1 : 1;
      if (findLock(draft, j, direction) === NONE) removeUnlockedColumn(draft, j, direction);
    });
  });
});

Deno.test("bounds on the duals fix columns", () => {
  assertSoundAlone((draft) => {
    fixDominatedColumns(draft, new Propagation(draft.cols, draft.rows.count, draft.noise));
  });
});
