/**
 * An entry point for the LDLᵀ factorization alone. It keeps to the core's subset, so that it compiles to Wasm.
 * @module
 */
import { Cliques } from "../src/core/cholesky/cliques.ts";
import { Factor } from "../src/core/cholesky/factor.ts";
import { Factorizer } from "../src/core/cholesky/factorizer.ts";
import { Panels } from "../src/core/cholesky/panels.ts";
import { Structure } from "../src/core/cholesky/structure.ts";
import { EliminationTree } from "../src/core/cholesky/tree.ts";
import { type int, NONE, type real } from "../src/core/sparse/arrays.ts";
import { resetHeap } from "../src/core/sparse/heap.ts";
import { sparseMatrix } from "../src/core/sparse/matrix.ts";
import { WorkCounter } from "../src/core/work_counter.ts";

/** The dense matrix with 2 on its diagonal and 1 elsewhere. */
export function denseMatrix(order: int): Factorizer {
  resetHeap();
  const counter = new WorkCounter(), members = sparseMatrix(1, order), tree = new EliminationTree(order);
  members.start[1] = tree.size = order;
  for (let j = 0; j < order; j++) {
    members.index[j] = j;
    members.value[j] = 1.0;
    tree.parent[j] = j + 1 < order ? j + 1 : NONE;
    tree.count[j] = order - j;
  }
  const structure = new Structure(new Cliques(order, members), tree, new Panels(tree), counter);
  structure.advance(Infinity);
  const factorizer = new Factorizer(new Factor(structure), counter);
  factorizer.factor.diagonal.fill(2.0);
  factorizer.factor.weight.fill(1.0);
  return factorizer;
}

/** Returns the last pivot. */
export function factorize(factorizer: Factorizer): real {
  const pivot = factorizer.factor.pivot;
  factorizer.begin();
  factorizer.advance(Infinity);
  return pivot[pivot.length - 1];
}
