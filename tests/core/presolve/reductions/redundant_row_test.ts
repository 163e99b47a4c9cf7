import { Activities } from "../../../../src/core/presolve/activities.ts";
import { Propagation } from "../../../../src/core/presolve/propagation.ts";
import {
  dropEmptyRow,
  dropIfRedundant,
  dropImpliedRows,
} from "../../../../src/core/presolve/reductions/redundant_row.ts";
import { assertSoundAlone, eachLine } from "../round_trip.ts";

Deno.test("empty rows are dropped", () => {
  assertSoundAlone((draft) => {
    eachLine(draft.rows, (i) => draft.rows.length[i] === 0 && dropEmptyRow(draft, i));
  });
});

Deno.test("rows that the columns' bounds imply are dropped", () => {
  assertSoundAlone((draft) => {
    const activities = new Activities(draft);
    eachLine(draft.rows, (i) => {
      activities.measure(i);
      dropIfRedundant(draft, activities, i);
    });
  });
});

Deno.test("rows that other rows imply are dropped, but never each for the other", () => {
  assertSoundAlone((draft) => {
    dropImpliedRows(draft, new Propagation(draft.rows, draft.cols.count, draft.noise));
  });
});
