import { removeSingletonRow } from "../../../../src/core/presolve/reductions/singleton_row.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("singleton rows become bounds", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.rows, (i) => draft.rows.length[i] === 1 && removeSingletonRow(draft, i));
  });
});
