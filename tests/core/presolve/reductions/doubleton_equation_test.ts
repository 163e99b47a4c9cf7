import { removeDoubletonEquation } from "../../../../src/core/presolve/reductions/doubleton_equation.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("doubleton equations eliminate a column", () => {
  assertSoundAlone((draft) => {
    const rows = draft.rows;
    eachLine(rows, (i) => rows.length[i] === 2 && rows.isFixed(i) && removeDoubletonEquation(draft, i));
  });
});
