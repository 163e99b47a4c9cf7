/**
 * A symmetric matrix as a sum of cliques: off the diagonal, M = Σ wₑ·vₑvₑᵀ for sparse vectors vₑ. That holds a product
 * AΘAᵀ without forming it, and a single entry is a clique of two. The weights and the diagonal are given later, with
 * each factorization.
 * @module
 */
import type { int, Ints, real } from "../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix, transposeInto } from "../sparse/matrix.ts";

export class Cliques {
  /** For each node, the cliques that it is in. */
  readonly byNode: SparseMatrix;

  /** Line e of `members` is vₑ, which has at least one entry. */
  constructor(readonly nodes: int, readonly members: SparseMatrix) {
    this.byNode = sparseMatrix(nodes, members.entries);
    transposeInto(members, this.byNode);
  }

  /** The products that make up one triangle of M. */
  get products(): real {
    const start = this.members.start;
    let sum = 0.0;
    for (let e = 0; e < this.members.lines; e++) {
      const size = (start[e + 1] - start[e]) as real;
      sum += 0.5 * size * (size - 1.0);
    }
    return sum;
  }

  /** Gives each node v the number `place[v]`, and sorts the members of each clique. */
  renumber(place: Ints): void {
    const members = this.members, index = members.index, entries = members.entries;
    for (let k = 0; k < entries; k++) index[k] = place[index[k]];
    transposeInto(members, this.byNode);
    transposeInto(this.byNode, members);
  }
}
