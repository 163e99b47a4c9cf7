import { Activities } from "../../../../src/core/presolve/activities.ts";
import { ParallelFinder } from "../../../../src/core/presolve/parallel_finder.ts";
import { removeParallelColumns } from "../../../../src/core/presolve/reductions/parallel_columns.ts";
import { assertSoundAlone } from "../round_trip.ts";

Deno.test("parallel columns merge, or the dearer is fixed", () => {
  assertSoundAlone((draft) => {
    removeParallelColumns(draft, new ParallelFinder(draft.cols, draft.rows.count, draft.noise), new Activities(draft));
  });
});
