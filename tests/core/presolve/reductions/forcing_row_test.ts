import { Activities } from "../../../../src/core/presolve/activities.ts";
import { removeIfForcing } from "../../../../src/core/presolve/reductions/forcing_row.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("forcing rows fix their columns", () => {
  assertSoundAlone((draft) => {
    const activities = new Activities(draft);
    eachLine(draft.rows, (i) => {
      activities.measure(i);
      if (draft.rows.length[i] > 1) removeIfForcing(draft, activities, i);
    });
  });
});
