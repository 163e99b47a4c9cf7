import { Networks } from "../../../../src/core/presolve/reductions/dependent_equation.ts";
import { normalize } from "../../../../src/problem/normalize.ts";
import type { Lp } from "../../../../src/core/lp.ts";
import type { Random } from "../../../support/random.ts";
import { lpOf } from "../../../support/core.ts";
import { assertSoundAlone } from "../round_trip.ts";

/** A flow problem with a side constraint. Now and then an arc has a gain, or supply and demand differ. */
function networkLp(random: Random): Lp {
  const nodes = random.int(2, 7), flows = Array.from({ length: random.int(1, 12) }, () => random.int(0, 3));
  const matrix = Array.from({ length: nodes }, () => flows.map(() => 0));
  flows.forEach((_, arc) => {
    const [from, to] = random.permutation(nodes);
    matrix[from][arc] = -1;
    matrix[to][arc] = random.chance(0.05) ? 2 : 1;
  });
  const supply = matrix.map((row) => row.reduce((sum, a, arc) => sum + a * flows[arc], random.chance(0.05) ? 1 : 0));
  return lpOf(normalize({
    cost: flows.map(() => random.int(-2, 9)),
    matrix: [...matrix, flows.map(() => random.int(0, 2))],
    rowLower: [...supply, null],
    rowUpper: [...supply, 30],
    colUpper: 5,
  }));
}

Deno.test("each balanced network loses one equation", () => {
  assertSoundAlone((draft) => new Networks(draft).dropDependentEquations(), networkLp);
});
