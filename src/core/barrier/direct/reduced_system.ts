/**
 * Factorizes the system that a reduction leaves, and carries vectors to it and back.
 *
 * An eliminated column has Δxⱼ = (aⱼᵀΔy − hⱼ)/Dⱼ, which moves r to r′ = r + Σaⱼhⱼ/Dⱼ. An eliminated row has
 * Δyᵢ = (r′ᵢ − Σaᵢⱼ·Δxⱼ)/gᵢ over the columns that stay, which moves their hⱼ by −aᵢⱼ·r′ᵢ/gᵢ.
 * @module
 */
import { Factor } from "../../cholesky/factor.ts";
import { Factorizer } from "../../cholesky/factorizer.ts";
import { Panels } from "../../cholesky/panels.ts";
import { Structure } from "../../cholesky/structure.ts";
import type { EliminationTree } from "../../cholesky/tree.ts";
import { clearReals, copyReals, type Ints, NONE, rawInts, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { SparseMatrix } from "../../sparse/matrix.ts";
import type { Tally } from "../../tally.ts";
import { passWork, type Reduction } from "./reduction.ts";

export class ReducedSystem {
  readonly structure: Structure;
  readonly factorizer: Factorizer;
  private readonly source: Ints;
  /** 1/gᵢ for an eliminated row and 1/Dⱼ for an eliminated column, and 0 for those that stay. */
  private readonly rowWeight: Reals;
  private readonly columnWeight: Reals;
  /** The right-hand side, and then the solution, by nodes. */
  private readonly vector: Reals;
  private readonly perRow: Reals;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly reduction: Reduction,
    tree: EliminationTree,
    private readonly tally: Tally,
  ) {
    const source = rawInts(reduction.cliques), cliques = reduction.makeCliques(source);
    cliques.renumber(tree.place);
    reduction.renumber(tree.place);
    const structure = new Structure(cliques, tree, new Panels(tree), tally);
    this.source = source;
    this.structure = structure;
    this.factorizer = new Factorizer(new Factor(structure, tally), tally);
    this.rowWeight = reals(reduction.nodeOfRow.length);
    this.columnWeight = reals(matrix.lines);
    this.vector = reals(tree.size + 1);
    this.perRow = reals(reduction.nodeOfRow.length);
    tally.spend(12 * reduction.members + 20 * tree.size);
  }

  /** Makes the factorizer ready to start. */
  setDiagonal(d: Reals, delta: real): void {
    const matrix = this.matrix, start = matrix.start, index = matrix.index, value = matrix.value, g = this.perRow;
    const nodeOfRow = this.reduction.nodeOfRow, nodeOfColumn = this.reduction.nodeOfColumn, rows = g.length;
    const diagonal = this.factorizer.factor.diagonal, rowWeight = this.rowWeight, columnWeight = this.columnWeight;
    for (let i = 0; i < rows; i++) g[i] = delta;
    for (let j = 0; j < matrix.lines; j++) {
      if (nodeOfColumn[j] !== NONE) continue;
      const theta = 1.0 / d[j], end = start[j + 1];
      columnWeight[j] = theta;
      for (let k = start[j]; k < end; k++) g[index[k]] += theta * value[k] * value[k];
    }
    for (let i = 0; i < rows; i++) {
      if (nodeOfRow[i] === NONE) rowWeight[i] = 1.0 / g[i];
      else diagonal[nodeOfRow[i]] = g[i];
    }
    for (let j = 0; j < matrix.lines; j++) {
      if (nodeOfColumn[j] === NONE) continue;
      let sum = d[j];
      for (let k = start[j]; k < start[j + 1]; k++) sum += rowWeight[index[k]] * value[k] * value[k];
      diagonal[nodeOfColumn[j]] = -sum;
    }
    for (let e = 0; e < this.source.length; e++) {
      const from = this.source[e];
      this.factorizer.factor.weight[e] = from === NONE
        ? 1.0
        : from < rows
        ? -rowWeight[from]
        : columnWeight[from - rows];
    }
    this.factorizer.begin();
    this.tally.spend(passWork(matrix, rows) + this.source.length);
  }

  /** Begins a solve. It leaves r′ᵢ/gᵢ in `dy` for the eliminated rows, and 0 for the others. */
  reduce(h: Reals, r: Reals, dy: Reals): void {
    const matrix = this.matrix, vector = this.vector, rows = this.perRow.length, columnWeight = this.columnWeight;
    const nodeOfRow = this.reduction.nodeOfRow, nodeOfColumn = this.reduction.nodeOfColumn;
    copyReals(r, rows, dy);
    for (let j = 0; j < matrix.lines; j++) {
      const multiple = columnWeight[j] * h[j];
      if (multiple !== 0.0) matrix.addTo(j, multiple, dy);
    }
    for (let i = 0; i < rows; i++) {
      if (nodeOfRow[i] !== NONE) vector[nodeOfRow[i]] = dy[i];
      dy[i] *= this.rowWeight[i];
    }
    for (let j = 0; j < matrix.lines; j++) {
      if (nodeOfColumn[j] !== NONE) vector[nodeOfColumn[j]] = h[j] - matrix.dot(j, dy);
    }
    vector[vector.length - 1] = 0.0;
    this.tally.spend(passWork(matrix, rows));
  }

  solve(until: real): boolean {
    return this.factorizer.factor.solve(this.vector, until);
  }

  /** Ends the solve that `reduce` began. */
  expand(h: Reals, dx: Reals, dy: Reals): void {
    const matrix = this.matrix, vector = this.vector, product = this.perRow, rows = product.length;
    const nodeOfRow = this.reduction.nodeOfRow, nodeOfColumn = this.reduction.nodeOfColumn;
    clearReals(product, rows);
    for (let j = 0; j < matrix.lines; j++) {
      if (nodeOfColumn[j] === NONE) continue;
      dx[j] = vector[nodeOfColumn[j]];
      matrix.addTo(j, dx[j], product);
    }
    for (let i = 0; i < rows; i++) {
      dy[i] = nodeOfRow[i] === NONE ? dy[i] - this.rowWeight[i] * product[i] : vector[nodeOfRow[i]];
    }
    for (let j = 0; j < matrix.lines; j++) {
      if (nodeOfColumn[j] === NONE) dx[j] = this.columnWeight[j] * (matrix.dot(j, dy) - h[j]);
    }
    this.tally.spend(passWork(matrix, rows));
  }
}
