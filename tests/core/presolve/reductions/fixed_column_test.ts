import { BasisStatus } from "../../../../src/core/basis_status.ts";
import { fixColumn } from "../../../../src/core/presolve/reductions/fixed_column.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("fixed columns move into the rows and the constant", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.cols, (j) => draft.cols.isFixed(j) && fixColumn(draft, j, BasisStatus.Lower));
  });
});
