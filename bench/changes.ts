/**
 * Random what-if changes to a solved model, for the tests of `Solver` and the benchmark of re-solves.
 * @module
 */
import type { NormalProblem } from "../src/problem/problem.ts";
import type { Result } from "../src/solve/result.ts";
import type { Solver } from "../src/api/solver/solver.ts";
import type { Random } from "./random.ts";

/** What a change needs of a solver. It gives rows and columns by index. */
export type Editor = Pick<
  Solver,
  "setColBounds" | "setRowBounds" | "setCost" | "setEntry" | "addRow" | "addCol" | "removeRows" | "removeCols"
>;

export type Edit = (editor: Editor) => void;

/** `undo` leads back to a problem that has an optimum, for when `make` has left none. */
export interface Change {
  make: Edit;
  undo: Edit;
}

/** Makes up a change that is likely to move this optimum. */
export type ChangeKind = (random: Random, problem: NormalProblem, optimum: Result) => Change;

/** An index at which `values` is not zero, if a few tries find one. */
function active(random: Random, values: Float64Array): number {
  const tries = Array.from({ length: 20 }, () => random.int(0, values.length - 1));
  return tries.find((k) => Math.abs(values[k]) > 1e-6) ?? tries[0];
}

function column({ matrix }: NormalProblem, j: number): { index: Int32Array; value: Float64Array } {
  const from = matrix.start[j], to = matrix.start[j + 1];
  return { index: matrix.index.slice(from, to), value: matrix.value.slice(from, to) };
}

function row(problem: NormalProblem, i: number): { index: number[]; value: number[] } {
  const index: number[] = [], value: number[] = [], { matrix } = problem;
  for (let j = 0; j < problem.cost.length; j++) {
    const k = matrix.index.subarray(matrix.start[j], matrix.start[j + 1]).indexOf(i);
    if (k < 0) continue;
    index.push(j);
    value.push(matrix.value[matrix.start[j] + k]);
  }
  return { index, value };
}

const branch: ChangeKind = (random, { colLower, colUpper }, { x }) => {
  const j = active(random, x), lower = colLower[j], upper = colUpper[j];
  const cut = x[j] + random.sign() * random.real(0.05, 0.3) * (1 + Math.abs(x[j]));
  const [low, high] = cut < x[j] ? [Math.min(lower, cut), cut] : [cut, Math.max(upper, cut)];
  return { make: (to) => to.setColBounds(j, low, high), undo: (to) => to.setColBounds(j, lower, upper) };
};

const shiftRow: ChangeKind = (random, { rowLower, rowUpper }, { rowDuals, rowActivity }) => {
  const i = active(random, rowDuals!), lower = rowLower[i], upper = rowUpper[i];
  const shift = random.sign() * random.real(0.02, 0.2) * (1 + Math.abs(rowActivity[i]));
  return {
    make: (to) => to.setRowBounds(i, lower + shift, upper + shift),
    undo: (to) => to.setRowBounds(i, lower, upper),
  };
};

const reprice: ChangeKind = (random, { cost }, { x }) => {
  const j = active(random, x), old = cost[j], value = old + random.sign() * random.real(0.1, 1) * (1 + Math.abs(old));
  return { make: (to) => to.setCost(j, value), undo: (to) => to.setCost(j, old) };
};

const alterEntry: ChangeKind = (random, problem, { x }) => {
  const j = active(random, x), { index, value } = column(problem, j), k = random.int(0, index.length - 1);
  const i = index[k] ?? 0, old = value[k] ?? 0, entry = random.chance(0.2) ? 0 : (old || 1) * random.real(0.7, 1.3);
  return { make: (to) => to.setEntry(i, j, entry), undo: (to) => to.setEntry(i, j, old) };
};

const addCut: ChangeKind = (random, { rowLower }, { x }) => {
  const index = [...new Set([1, 2, 3, 4].map(() => active(random, x)))], value = index.map(() => random.int(1, 4));
  const activity = index.reduce((sum, j, k) => sum + value[k] * x[j], 0), i = rowLower.length;
  const upper = activity - 0.05 * Math.abs(activity);
  return { make: (to) => to.addRow({ index, value, upper }), undo: (to) => to.removeRows([i]) };
};

const addRival: ChangeKind = (random, problem, { x }) => {
  const j = active(random, x), { index, value } = column(problem, j), n = problem.cost.length;
  const cost = problem.cost[j] * random.real(0.7, 1.3), upper = 1 + Math.abs(x[j]);
  const col = { index, value: value.map((entry) => entry * random.real(0.8, 1.2)), cost, upper };
  return { make: (to) => to.addCol(col), undo: (to) => to.removeCols([n]) };
};

const dropRow: ChangeKind = (random, problem, { rowDuals }) => {
  const i = active(random, rowDuals!),
    old = { ...row(problem, i), lower: problem.rowLower[i], upper: problem.rowUpper[i] };
  return { make: (to) => to.removeRows([i]), undo: (to) => to.addRow(old) };
};

const dropCol: ChangeKind = (random, problem, { x }) => {
  const j = active(random, x), { cost, colLower, colUpper } = problem;
  const old = { ...column(problem, j), cost: cost[j], lower: colLower[j], upper: colUpper[j] };
  return { make: (to) => to.removeCols([j]), undo: (to) => to.addCol(old) };
};

/** The changes after which the factors can be kept, and those that change the matrix. */
export const DATA_CHANGES: readonly ChangeKind[] = [branch, shiftRow, reprice];
export const MATRIX_CHANGES: readonly ChangeKind[] = [alterEntry, addCut, addRival, dropRow, dropCol];

/** Ten Netlib models from small to middling. */
export const RESOLVE_MODELS: readonly string[] = [
  ...["afiro", "adlittle", "share2b", "israel", "bandm"],
  ...["scfxm2", "ship08s", "sctap3", "bnl1", "25fv47"],
];

/** Makes changes one after another, undoing any that leaves no optimum, and yields each edit with its re-solve. */
export function* wander(
  solver: Solver,
  random: Random,
  kinds: readonly ChangeKind[],
  count: number,
): Generator<{ edit: Edit; result: Result }> {
  let result = solver.solve();
  for (let made = 0; made < count; made++) {
    const { make, undo } = random.pick(kinds)(random, solver.getProblem(), result);
    for (const edit of [make, undo]) {
      edit(solver);
      result = solver.solve();
      yield { edit, result };
      if (result.outcome === "optimal") break;
    }
  }
}
