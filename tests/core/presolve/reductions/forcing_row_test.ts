import { ImpliedBounds } from "../../../../src/core/presolve/implied_bounds.ts";
import { removeIfForcing } from "../../../../src/core/presolve/reductions/forcing_row.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("forcing rows fix their columns", () => {
  assertSoundAlone((draft) => {
    const implied = new ImpliedBounds(draft);
    eachLine(draft.rows, (i) => {
      implied.measure(i);
      if (draft.rows.length[i] > 1) removeIfForcing(draft, implied.activities, i);
    });
  });
});
