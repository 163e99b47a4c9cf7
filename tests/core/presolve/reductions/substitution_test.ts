import { Activities } from "../../../../src/core/presolve/activities.ts";
import { choosePivot, substitute } from "../../../../src/core/presolve/reductions/substitution.ts";
import { NONE } from "../../../../src/core/presolve/../sparse/arrays.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("implied free columns are substituted", () => {
  assertSoundAlone((draft) => {
    const activities = new Activities(draft);
    eachLine(draft.rows, (i) => {
      activities.measure(i);
      activities.markImpliedBounds(i);
    });
    eachLine(draft.cols, (j) => {
      const pivotAt = choosePivot(draft, j);
      if (pivotAt !== NONE && activities.isImpliedFree(j)) substitute(draft, j, pivotAt);
    });
  });
});
