/**
 * Seeded symmetric matrices as sums of cliques, and the naive elimination that the real one is held to.
 * @module
 */
import { Cliques } from "../../../src/core/cholesky/cliques.ts";
import type { EliminationTree } from "../../../src/core/cholesky/tree.ts";
import { Ordering, Trial } from "../../../src/core/cholesky/trial.ts";
import { SparseMatrix } from "../../../src/core/sparse/matrix.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import type { Random } from "../../support/random.ts";

export const ORDERINGS = [Ordering.MinimumFill, Ordering.MinimumDegree, Ordering.Dissection] as const;

/** The members of each clique. */
export interface Pattern {
  nodes: number;
  cliques: number[][];
}

export function grid(side: number): Pattern {
  const cliques = [];
  for (let v = 0; v < side * side; v++) {
    if (v % side > 0) cliques.push([v - 1, v]);
    if (v >= side) cliques.push([v - side, v]);
  }
  return { nodes: side * side, cliques };
}

/** Cliques of nearby nodes, and at random a few hubs, a large clique and lone nodes. */
export function randomPattern(random: Random, nodes: number): Pattern {
  const label = random.permutation(nodes), reach = random.pick([3, 20, nodes]), cliques: number[][] = [];
  const add = (members: number[]) => cliques.push([...new Set(members.map((v) => label[v % nodes]))]);
  for (let left = random.int(0, 2 * nodes); left > 0; left--) {
    const first = random.int(0, nodes - 1);
    add(Array.from({ length: random.int(1, 4) }, () => first + random.int(0, reach)));
  }
  for (let hub = random.int(-2, 2); hub > 0; hub--) {
    for (let v = 0; v < nodes; v++) if (random.chance(0.9)) add([hub, v]);
  }
  if (random.chance(0.3)) add(random.permutation(nodes).slice(0, random.int(1, nodes)));
  return { nodes, cliques };
}

export function toCliques({ nodes, cliques }: Pattern, entry: () => number = () => 1): Cliques {
  const start = new Int32Array(cliques.length + 1), index = Int32Array.from(cliques.flat());
  cliques.forEach((members, e) => start[e + 1] = start[e] + members.length);
  return new Cliques(nodes, new SparseMatrix(cliques.length, start, index, Float64Array.from(index, entry)));
}

/** Calls `advance` in slices of so much work until it is done. */
export function finish(counter: WorkCounter, slice: number, advance: (until: number) => boolean): void {
  while (!advance(counter.work + slice));
}

export function order(cliques: Cliques, ordering: Ordering, slice = Infinity): EliminationTree {
  const counter = new WorkCounter(), trial = new Trial(cliques, ordering, Infinity, counter);
  finish(counter, slice, (until) => trial.advance(until));
  return trial.tree!;
}

/** The rows of each column of L, rising from the diagonal, when node v is eliminated in turn `place[v]`. */
export function eliminateNaively({ nodes, cliques }: Pattern, place: ArrayLike<number>): number[][] {
  const filled = Array.from({ length: nodes }, () => new Uint8Array(nodes));
  const join = (members: number[]) => members.forEach((j) => members.forEach((i) => filled[j][i] = 1));
  for (const members of cliques) join(members.map((v) => place[v]));
  return filled.map((column, j) => {
    const rows = [j];
    for (let i = j + 1; i < nodes; i++) if (column[i]) rows.push(i);
    join(rows);
    return rows;
  });
}
