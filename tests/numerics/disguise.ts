/**
 * Rewritings of a problem that leave its optimum where it is, but send a solver down another path.
 * @module
 */
import { type Column, putTogether, shuffle, type Sides, takeApart } from "../../bench/columns.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import type { Random } from "../support/random.ts";

export type Disguise = (problem: NormalProblem, random: Random) => NormalProblem;

/** Each shuffles too. */
export const DISGUISES: Record<string, Disguise> = {
  "negated": (problem, random) => shuffle(rescale(problem, () => random.sign(), () => random.sign()), random),
  "rescaled": (problem, random) => {
    const factor = () => random.sign() * 10 ** random.real(-3, 3);
    return shuffle(rescale(problem, factor, factor), random);
  },
  "duplicated rows": (problem, random) => shuffle(duplicateRows(problem, random), random),
  "split variables": (problem, random) => shuffle(splitVariables(problem, random), random),
  "dual": (problem, random) => shuffle(dualOf(problem), random),
};

/** Adds one rounding error for every fifty entries, at random places, as a program that generates models might. */
export function addResidue(problem: NormalProblem, random: Random): NormalProblem {
  const { rows, columns } = takeApart(problem), filled = columns.filter(({ entries }) => entries.length > 0);
  for (let k = 0; k < problem.matrix.index.length; k += 50) {
    const [row] = random.pick(random.pick(filled).entries);
    random.pick(filled).entries.push([row, random.sign() * 2 ** -random.int(53, 57)]);
  }
  return putTogether(problem, rows, columns);
}

function times([lower, upper]: Sides, factor: number): Sides {
  return factor > 0 ? [lower * factor, upper * factor] : [upper * factor, lower * factor];
}

/** Multiplies each row and each column by a factor of its own. */
export function rescale(problem: NormalProblem, rowFactor: () => number, colFactor: () => number): NormalProblem {
  const { rows, columns } = takeApart(problem), factors = rows.map(rowFactor);
  const scaled = columns.map(({ cost, sides, entries }): Column => {
    const factor = colFactor();
    return {
      cost: cost * factor,
      sides: times(sides, 1 / factor),
      entries: entries.map(([i, a]) => [i, a * factors[i] * factor]),
    };
  });
  return putTogether(problem, rows.map((sides, i) => times(sides, factors[i])), scaled);
}

/** Repeats a third of the rows, each times a factor. */
function duplicateRows(problem: NormalProblem, random: Random): NormalProblem {
  const { rows, columns } = takeApart(problem);
  const copies = rows.slice().map((sides) => {
    const factor = random.pick([1, -1, 3, 0.1]);
    return random.chance(1 / 3) ? { factor, row: rows.push(times(sides, factor)) - 1 } : undefined;
  });
  for (const { entries } of columns) {
    for (const [i, a] of entries.slice()) if (copies[i]) entries.push([copies[i].row, a * copies[i].factor]);
  }
  return putTogether(problem, rows, columns);
}

/** Writes a third of the variables as the difference of two, each with half the range. A free one gets two signed parts. */
function splitVariables(problem: NormalProblem, random: Random): NormalProblem {
  const { rows, columns } = takeApart(problem);
  const split = columns.flatMap(({ cost, sides, entries }): Column[] => {
    if (!random.chance(1 / 3)) return [{ cost, sides, entries }];
    const free = sides[0] === -Infinity && sides[1] === Infinity;
    return [
      { cost, sides: free ? [0, Infinity] : times(sides, 0.5), entries },
      { cost: -cost, sides: free ? [0, Infinity] : times(sides, -0.5), entries: entries.map(([i, a]) => [i, -a]) },
    ];
  });
  return putTogether(problem, rows, split);
}

/** The dual has a row for each variable and a variable for each bound. Its optimum is the same, if there is one. */
function dualOf(problem: NormalProblem): NormalProblem {
  const { rows, columns } = takeApart(problem), sign = problem.sense === "minimize" ? 1 : -1;
  const byRows = rows.map((): Column["entries"] => []);
  columns.forEach(({ entries }, j) => entries.forEach(([i, a]) => byRows[i].push([j, a])));
  const multipliers = ([lower, upper]: Sides, entries: Column["entries"]): Column[] => {
    if (lower === upper) return [{ cost: lower, sides: [-Infinity, Infinity], entries }];
    return [
      { cost: lower, sides: times([0, Infinity], sign), entries },
      { cost: upper, sides: times([-Infinity, 0], sign), entries },
    ].filter(({ cost }) => Number.isFinite(cost));
  };
  return putTogether(
    { sense: sign > 0 ? "maximize" : "minimize", offset: problem.offset },
    columns.map(({ cost }) => [cost, cost]),
    [
      ...rows.flatMap((sides, i) => multipliers(sides, byRows[i])),
      ...columns.flatMap(({ sides }, j) => multipliers(sides, [[j, 1]])),
    ],
  );
}
