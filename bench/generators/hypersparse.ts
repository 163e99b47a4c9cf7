/**
 * A model of any size whose basis inverse stays very sparse, for the test of scale: a chain of districts, each meeting
 * its own needs with local activities, a few of which also serve the next district.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";
import { Chance } from "./chance.ts";

const ROWS_PER_DISTRICT = 20;
const COLS_PER_DISTRICT = 50;
const ENTRIES_PER_COL = 4;

/** A covering model with `rows` rows, rounded up to whole districts, and ten entries for each. */
export function hypersparse(rows: number, seed = 1): NormalProblem {
  const chance = new Chance(seed), districts = Math.ceil(rows / ROWS_PER_DISTRICT);
  const m = districts * ROWS_PER_DISTRICT, n = districts * COLS_PER_DISTRICT;
  const index = new Int32Array(n * ENTRIES_PER_COL);
  for (let j = 0, k = 0; j < n; j++) {
    const firstRow = Math.floor(j / COLS_PER_DISTRICT) * ROWS_PER_DISTRICT;
    // The first entry goes round the district, so that every need can be met. The steps cannot add up to a full turn.
    for (let entry = 0, place = j; entry < ENTRIES_PER_COL; entry++, place += chance.whole(1, 6)) {
      index[k++] = firstRow + place % ROWS_PER_DISTRICT;
    }
    if (chance.real() < 0.01 && firstRow + ROWS_PER_DISTRICT < m) index[k - 1] += ROWS_PER_DISTRICT;
  }
  return {
    sense: "minimize",
    offset: 0,
    cost: new Float64Array(n).map(() => chance.whole(10, 99)),
    colLower: new Float64Array(n),
    colUpper: new Float64Array(n).fill(Infinity),
    rowLower: new Float64Array(m).map(() => chance.whole(1, 50)),
    rowUpper: new Float64Array(m).fill(Infinity),
    matrix: {
      format: "sparse_by_columns",
      start: new Int32Array(n + 1).map((_, j) => j * ENTRIES_PER_COL),
      index,
      value: new Float64Array(index.length).map(() => chance.whole(1, 9)),
    },
  };
}
