import { ParallelFinder } from "../../../../src/core/presolve/parallel_finder.ts";
import { removeParallelRows } from "../../../../src/core/presolve/reductions/parallel_rows.ts";
import { assertSoundAlone } from "../round_trip.ts";

Deno.test("parallel rows merge", () => {
  assertSoundAlone((draft) => {
    removeParallelRows(draft, new ParallelFinder(draft.rows, draft.cols.count, draft.noise));
  });
});
