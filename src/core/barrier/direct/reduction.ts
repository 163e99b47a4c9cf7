/**
 * Which unknowns of the Newton system are eliminated by formula, and the smaller system that is left to factorize.
 *
 * Eliminating column j adds aⱼaⱼᵀ/Dⱼ to the rows' block. With all columns gone that gives the normal equations, but a
 * long column would fill them, and stays as a node with a negative pivot. A column with one entry only adds to its
 * row's diagonal gᵢ = δ + Σaᵢⱼ²/Dⱼ, so such a row can be eliminated in turn, which adds −aᵢᵀaᵢ/gᵢ to the block of its
 * other columns. With all such rows gone that gives the normal equations of the dual problem.
 * @module
 */
import { Cliques } from "../../cholesky/cliques.ts";
import { type Bytes, bytes, type int, type Ints, ints, maxInt, NONE, rawInts, type real } from "../../sparse/arrays.ts";
import { type SparseMatrix, sparseMatrix } from "../../sparse/matrix.ts";

/** The work of one pass over the matrix, and over the vectors that go with it. */
export function passWork(matrix: SparseMatrix, rows: int): int {
  return matrix.entries + 3 * matrix.lines + 2 * rows;
}

export class Reduction {
  /** The node of each row and column in the smaller system, or `NONE` if it is eliminated. */
  readonly nodeOfRow: Ints;
  readonly nodeOfColumn: Ints;
  nodes: int = 0;
  keptColumns: int = 0;
  /** The cliques of the smaller system: how many, their members, the products of two members, and the largest. */
  cliques: int = 0;
  members: int = 0;
  products: real = 0.0;
  largestClique: int = 0;

  /** The entries of each row, not counting those that are alone in their column. */
  private readonly rowLength: Ints;
  private readonly hasSingleton: Bytes;

  constructor(private readonly matrix: SparseMatrix, private readonly rows: int) {
    this.nodeOfRow = rawInts(rows);
    this.nodeOfColumn = rawInts(matrix.lines);
    this.rowLength = ints(rows);
    this.hasSingleton = bytes(rows);
    for (let j = 0; j < matrix.lines; j++) {
      const from = matrix.start[j], to = matrix.start[j + 1];
      if (to === from + 1) this.hasSingleton[matrix.index[from]] = 1;
      else for (let k = from; k < to; k++) this.rowLength[matrix.index[k]]++;
    }
  }

  /**
   * Eliminates each row that has a singleton column and at most `longestRow` other entries, and then each column that
   * has at most `longestColumn` entries and none in such a row. Singleton columns always go.
   */
  choose(longestRow: int, longestColumn: int): void {
    const matrix = this.matrix, nodeOfRow = this.nodeOfRow;
    this.nodes = this.cliques = 0;
    this.members = this.largestClique = 0;
    this.products = 0.0;
    for (let i = 0; i < this.rows; i++) {
      const goes = this.hasSingleton[i] !== 0 && this.rowLength[i] <= longestRow;
      nodeOfRow[i] = goes ? NONE : this.nodes++;
      if (goes) this.count(1, this.rowLength[i]);
    }
    const keptRows = this.nodes;
    for (let j = 0; j < matrix.lines; j++) {
      const length = matrix.start[j + 1] - matrix.start[j];
      let inKeptRows = 0;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) if (nodeOfRow[matrix.index[k]] !== NONE) inKeptRows++;
      const goes = length <= 1 || (length <= longestColumn && inKeptRows === length);
      this.nodeOfColumn[j] = goes ? NONE : this.nodes++;
      if (goes) this.count(1, length);
      else this.count(inKeptRows, 2);
    }
    this.keptColumns = this.nodes - keptRows;
  }

  private count(cliques: int, size: int): void {
    if (size < 2) return;
    this.cliques += cliques;
    this.members += cliques * size;
    this.products += 0.5 * cliques * size * (size - 1);
    this.largestClique = maxInt(this.largestClique, size);
  }

  /** Makes the cliques. `source` gets the origin of each: row i as i, column j as rows + j, and an entry as `NONE`. */
  makeCliques(source: Ints): Cliques {
    const matrix = this.matrix, index = matrix.index, value = matrix.value, nodeOfRow = this.nodeOfRow;
    const out = sparseMatrix(this.cliques, this.members), vacant = rawInts(this.rows);
    let e = 0;
    for (let i = 0; i < this.rows; i++) {
      if (nodeOfRow[i] === NONE && this.rowLength[i] > 1) {
        vacant[i] = openClique(out, e++, this.rowLength[i], i, source);
      }
    }
    for (let j = 0; j < matrix.lines; j++) {
      const from = matrix.start[j], to = matrix.start[j + 1], node = this.nodeOfColumn[j];
      if (to - from < 2) continue;
      const at = node === NONE ? openClique(out, e++, to - from, this.rows + j, source) : NONE;
      for (let k = from; k < to; k++) {
        const i = index[k];
        if (node === NONE) setMember(out, at + k - from, nodeOfRow[i], value[k]);
        else if (nodeOfRow[i] !== NONE) {
          const pair = openClique(out, e++, 2, NONE, source);
          setMember(out, pair, node, 1.0);
          setMember(out, pair + 1, nodeOfRow[i], value[k]);
        } else if (this.rowLength[i] > 1) setMember(out, vacant[i]++, node, value[k]);
      }
    }
    return new Cliques(this.nodes, out);
  }

  /** Gives each node v the number `place[v]`. */
  renumber(place: Ints): void {
    renumber(this.nodeOfRow, place);
    renumber(this.nodeOfColumn, place);
  }
}

/** Makes room for clique e, and returns where it starts. */
function openClique(cliques: SparseMatrix, e: int, size: int, origin: int, source: Ints): int {
  source[e] = origin;
  cliques.start[e + 1] = cliques.start[e] + size;
  return cliques.start[e];
}

// @inline
function setMember(cliques: SparseMatrix, at: int, node: int, value: real): void {
  cliques.index[at] = node;
  cliques.value[at] = value;
}

function renumber(nodes: Ints, place: Ints): void {
  for (let k = 0; k < nodes.length; k++) if (nodes[k] !== NONE) nodes[k] = place[nodes[k]];
}
