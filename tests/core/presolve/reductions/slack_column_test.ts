import { removeSlackColumns } from "../../../../src/core/presolve/reductions/slack_column.ts";
import { assertSoundAlone } from "../round_trip.ts";

Deno.test("slack columns merge into their rows", () => {
  assertSoundAlone((draft) => {
    removeSlackColumns(draft);
  });
});
