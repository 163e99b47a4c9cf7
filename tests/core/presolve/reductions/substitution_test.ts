import { ImpliedBounds } from "../../../../src/core/presolve/implied_bounds.ts";
import { choosePivot, substitute } from "../../../../src/core/presolve/reductions/substitution.ts";
import { NONE } from "../../../../src/core/presolve/../sparse/arrays.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("implied free columns are substituted", () => {
  assertSoundAlone((draft) => {
    const implied = new ImpliedBounds(draft);
    eachLine(draft.cols, (j) => {
      const pivotAt = choosePivot(draft, j);
      if (pivotAt !== NONE && implied.isImplied(j, 1) && implied.isImplied(j, -1)) substitute(draft, j, pivotAt);
    });
  });
});
