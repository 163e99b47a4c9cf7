import assert from "node:assert/strict";
import { Random } from "../../bench/random.ts";
import { type Conflict, findConflict, findConflictAsync, findRepair, type Problem, solve } from "../../mod.ts";
import { conflictSteps } from "../../src/analysis/conflict.ts";
import { equationsExcludeWholePoints } from "../../src/analysis/lattice.ts";
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { SLIPS, ward } from "../support/rosters.ts";

type Limits = Record<"rowLower" | "rowUpper" | "colLower" | "colUpper", number[]>;
type Small = Limits & { cost: number[]; matrix: number[][]; integer: true };

const SEEDS = 600;
/** Where a variable has no bound, the enumeration goes this far. */
const REACH = 5;

const TRIANGLE = {
  ...{ cost: [1, 1, 1], matrix: [[1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 1, 1]], colUpper: 1, integer: true },
  ...{ rowLower: [1, 1, 1, 0], rowUpper: [1, 1, 1, 2], rowNames: ["ab", "bc", "ac", "idle"] },
} satisfies Problem;

/** Narrow rows about a fractional point, so that the relaxation is feasible. */
function small(seed: number): Small {
  const random = new Random(seed), list = <T>(length: number, make: () => T) => Array.from({ length }, make);
  const colUpper = list(random.int(2, 4), () => random.int(1, 2)),
    point = colUpper.map((top) => random.int(0, 4) * top / 4);
  const matrix = list(random.int(2, 6), () => colUpper.map(() => random.chance(0.3) ? 0 : random.int(-3, 4)));
  const sums = matrix.map((row) => dot(row, point));
  const rowLower = sums.map((sum) => random.chance(0.25) ? -Infinity : Math.floor(sum));
  const rowUpper = sums.map((sum) => random.chance(0.25) ? Infinity : Math.ceil(sum));
  const colLower = colUpper.map(() => 0);
  return { cost: colUpper, matrix, rowLower, rowUpper, colLower, colUpper, integer: true };
}

function dot(row: number[], x: ArrayLike<number>): number {
  return row.reduce((sum, value, j) => sum + value * x[j], 0);
}

function* wholePoints(lower: number[], upper: number[], x: number[] = []): Generator<number[]> {
  const j = x.length;
  if (j === lower.length) return yield x;
  for (let value = Math.max(lower[j], -REACH); value <= Math.min(upper[j], REACH); value++) {
    yield* wholePoints(lower, upper, [...x, value]);
  }
}

/** The total by which a point passes the limits and bounds. */
function excess({ matrix, rowLower, rowUpper, colLower, colUpper }: Small, x: number[]): number {
  const outside = (value: number, lower: number, upper: number) => Math.max(0, lower - value, value - upper);
  return matrix.reduce((sum, row, i) => sum + outside(dot(row, x), rowLower[i], rowUpper[i]), 0) +
    x.reduce((sum, value, j) => sum + outside(value, colLower[j], colUpper[j]), 0);
}

function hasWholePoint(problem: Small): boolean {
  return wholePoints(problem.colLower, problem.colUpper).some((x) => excess(problem, x) === 0);
}

/** The problem with only the members of a conflict, less one. */
function only(problem: Small, { rows, cols }: Conflict, without?: object): Small {
  const kept = (field: keyof Limits, members: Conflict["rows"], side: string) =>
    problem[field].map((value, k) => {
      const isMember = members.some((member) => member !== without && member.index === k && member.side === side);
      return isMember ? value : side === "lower" ? -Infinity : Infinity;
    });
  const rowLimits = { rowLower: kept("rowLower", rows, "lower"), rowUpper: kept("rowUpper", rows, "upper") };
  return {
    ...problem,
    ...rowLimits,
    colLower: kept("colLower", cols, "lower"),
    colUpper: kept("colUpper", cols, "upper"),
  };
}

Deno.test("three contradictory equations are the conflict, and a row that plays no part is left out", () => {
  const rows = ["ab", "bc", "ac"].flatMap((name, index) => ["lower", "upper"].map((side) => ({ index, name, side })));
  assert.deepEqual(findConflict(TRIANGLE), { rows, cols: [], irreducible: true, integrality: true });
});

Deno.test("an integer with no whole number between its bounds is a conflict by itself", () => {
  const cols = [{ index: 1, side: "lower" }, { index: 1, side: "upper" }];
  const problem = { cost: [1, 1], colLower: 0.2, colUpper: 0.8, integer: [false, true] };
  assert.deepEqual(findConflict(problem), { rows: [], cols, irreducible: true, integrality: true });
});

Deno.test("a conflict may pass through a continuous variable", () => {
  // The level is 0 when the plant is off and at least 4 when it is on, but must lie between 1 and 3.
  const plant = {
    cost: [1, 1],
    matrix: [[1, -9], [1, -4], [1, 1]],
    rowLower: [null, 0, null],
    rowUpper: [0, null, 99],
  };
  assert.deepEqual(findConflict({ ...plant, colLower: [1, 0], colUpper: [3, 1], integer: [false, true] }), {
    rows: [{ index: 0, side: "upper" }, { index: 1, side: "lower" }],
    cols: [{ index: 0, side: "lower" }, { index: 0, side: "upper" }],
    irreducible: true,
    integrality: true,
  });
});

Deno.test("enumeration confirms the conflicts of small models, and that each member is needed", () => {
  let conflicts = 0, irreducible = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const problem = small(seed), conflict = findConflict(problem);
    assert.equal(conflict === null, hasWholePoint(problem), `seed ${seed}`);
    if (conflict === null) continue;
    conflicts++;
    assert.ok(conflict.integrality && !hasWholePoint(only(problem, conflict)), `seed ${seed}`);
    if (!conflict.irreducible) continue;
    irreducible++;
    for (const member of [...conflict.rows, ...conflict.cols]) {
      const rest = { ...only(problem, conflict, member), cost: problem.cost.map(() => 0) };
      // The nearest point may be out of reach. One from the solver is then checked here.
      const isWitness = (x: number[]) => x.every(Number.isInteger) && excess(rest, x) === 0;
      assert.ok(hasWholePoint(rest) || isWitness([...solve(rest).x]), `seed ${seed}`);
    }
  }
  assert.ok(conflicts > SEEDS / 10 && irreducible > 0.95 * conflicts, `${irreducible} of ${conflicts}`);
});

Deno.test("a repair is the least that a whole point needs", () => {
  for (let seed = 1; seed <= SEEDS / 3; seed++) {
    const problem = small(seed), repair = findRepair(problem, { colWeights: null });
    const least = Math.min(...wholePoints(problem.colLower, problem.colUpper).map((x) => excess(problem, x)));
    assert.equal(repair?.total ?? 0, least, `seed ${seed}`);
    if (repair === null) continue;
    const free = findRepair(problem)!, x = [...free.x!];
    assert.ok(x.every(Number.isInteger) && free.total === excess(problem, x) && free.total <= least, `seed ${seed}`);
  }
});

Deno.test("equations are refuted only if they have no whole solution", () => {
  const refutes = (matrix: number[][], b: number[], more?: Partial<Problem>) => {
    const problem = { cost: matrix[0], matrix, rowLower: b, rowUpper: b, colLower: null, integer: true, ...more };
    return equationsExcludeWholePoints(normalize(problem) as IntegerProblem);
  };
  assert.deepEqual([refutes([[6, 10, 15]], [1]), refutes([[6, 10, 14]], [1])], [false, true]);
  assert.equal(refutes([[6, 10, 14]], [1], { integer: [true, true, false] }), false);
  assert.equal(refutes([[6, 10, 15]], [1], { colLower: [null, null, 2], colUpper: [null, null, 2] }), true);
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { matrix, cost } = small(seed), random = new Random(seed), x = cost.map(() => random.int(-9, 9));
    const sums = matrix.map((row) => dot(row, x));
    assert.equal(refutes(matrix, sums), false, `seed ${seed}`);
    // Every whole point gives the last row, less the first, an even sum.
    const twin = matrix[0].map((value) => value + 2 * random.int(-2, 2));
    assert.equal(refutes([...matrix, twin], [...sums, dot(twin, x) + 1]), true, `seed ${seed}`);
  }
});

const CULPRITS = {
  contract: /^hours\[7\]$/,
  feud: /^(seniors\[9\]|apart.*)$/,
  weekends: /^(whole_weekend\[4,.*|weekend_days\[4\])$/,
};

for (const [slip, culprits] of Object.entries(CULPRITS)) {
  Deno.test(`the conflict of a roster names only the rules of its slip: ${slip}`, () => {
    const model = ward(12, 2);
    SLIPS[slip](model, 12, 2);
    const { rows, irreducible, integrality } = model.findConflict()!;
    assert.deepEqual([rows.filter(({ name }) => !culprits.test(name!)), irreducible, integrality], [[], true, true]);
  });
}

Deno.test("a shortage that involves every nurse is traced to the weekend rules", () => {
  const model = ward(6, 2);
  SLIPS.shortage(model, 6, 2);
  const stems = model.findConflict()!.rows.map(({ name }) => name!.split("[")[0]);
  const counts = Object.entries(Object.groupBy(stems, (stem) => stem)).map(([stem, all]) => [stem, all!.length]);
  assert.deepEqual(counts, [["whole_weekend", 12], ["weekend_days", 6], ["saturday", 2]]);
});

Deno.test("a search that is stopped at any step throws, or gives an infeasible set that claims no more", () => {
  const problem = { ...TRIANGLE, colLower: [0, 0, 0], colUpper: [1, 1, 1], integer: true as const }, sizes = new Set();
  for (let stopAt = 0, isStopped = true; isStopped; stopAt++) {
    const controller = new AbortController(), steps = conflictSteps(problem, { signal: controller.signal });
    let conflict: Conflict | undefined;
    try {
      for (let count = 0; conflict === undefined; count++) {
        if (count === stopAt) controller.abort("enough");
        conflict = steps.next().value ?? undefined;
      }
    } catch (reason) {
      assert.deepEqual([reason, sizes.size], ["enough", 0]);
      continue;
    }
    isStopped = !conflict.irreducible;
    sizes.add(conflict.rows.length + conflict.cols.length);
    assert.ok(conflict.integrality && !hasWholePoint(only(problem, conflict)));
    if (conflict.irreducible) assert.deepEqual(conflict, findConflict(problem));
  }
  assert.ok(sizes.size > 2);
});

Deno.test("the call that does not block finds the same conflict", async () => {
  assert.deepEqual(await findConflictAsync(TRIANGLE), findConflict(TRIANGLE));
});
