/**
 * A symmetric matrix as a sum of cliques: off the diagonal, M = Σ wₑ·vₑvₑᵀ for sparse vectors vₑ. That holds a product
 * AΘAᵀ without forming it, and a single entry is a clique of two. The weights and the diagonal are given later, with
 * each factorization.
 * @module
 */
import { clearInts, type int, type Ints, type real } from "../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../sparse/matrix.ts";

/** Leaves the indices of each line of `out` in rising order. */
function transposeInto(matrix: SparseMatrix, out: SparseMatrix): void {
  const index = matrix.index, value = matrix.value, start = out.start, entries = matrix.entries;
  clearInts(start, out.lines + 1);
  for (let k = 0; k < entries; k++) start[index[k]]++;
  for (let i = 0; i < out.lines; i++) start[i + 1] += start[i];
  for (let j = matrix.lines - 1, k = entries - 1; j >= 0; j--) {
    for (const first = matrix.start[j]; k >= first; k--) {
      const at = start[index[k]] - 1;
      start[index[k]] = at;
      out.index[at] = j;
      out.value[at] = value[k];
    }
  }
}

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
