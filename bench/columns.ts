/**
 * A problem as a list of columns, in which it is easily shuffled or rewritten.
 * @module
 */
import { normalize } from "../src/problem/normalize.ts";
import type { NormalProblem } from "../src/problem/problem.ts";
import type { Random } from "./random.ts";

export type Sides = [number, number];

export interface Column {
  cost: number;
  sides: Sides;
  entries: [row: number, value: number][];
  isInteger?: boolean;
}

export function takeApart({ cost, colLower, colUpper, rowLower, rowUpper, matrix, integer }: NormalProblem) {
  const rows = Array.from(rowLower, (lower, i): Sides => [lower, rowUpper[i]]);
  const columns = Array.from(cost, (cost, j): Column => {
    const entries: Column["entries"] = [];
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) entries.push([matrix.index[k], matrix.value[k]]);
    return { cost, sides: [colLower[j], colUpper[j]], entries, isInteger: integer?.[j] };
  });
  return { rows, columns };
}

export function putTogether(
  { sense, offset }: Pick<NormalProblem, "sense" | "offset">,
  rows: Sides[],
  columns: Column[],
) {
  const entries = columns.flatMap((column) => column.entries), start = [0];
  for (const column of columns) start.push(start.at(-1)! + column.entries.length);
  return normalize({
    sense,
    offset,
    cost: columns.map(({ cost }) => cost),
    matrix: { format: "sparse_by_columns", start, index: entries.map(([i]) => i), value: entries.map(([, a]) => a) },
    rowLower: rows.map(([lower]) => lower),
    rowUpper: rows.map(([, upper]) => upper),
    colLower: columns.map(({ sides }) => sides[0]),
    colUpper: columns.map(({ sides }) => sides[1]),
    integer: columns.map(({ isInteger }) => isInteger ?? false),
  });
}

export function shuffle(problem: NormalProblem, random: Random): NormalProblem {
  const { rows, columns } = takeApart(problem), place = random.permutation(rows.length), moved = rows.slice();
  rows.forEach((sides, i) => moved[place[i]] = sides);
  for (const column of columns) column.entries = column.entries.map(([i, a]) => [place[i], a]);
  return putTogether(problem, moved, random.permutation(columns.length).map((j) => columns[j]));
}
