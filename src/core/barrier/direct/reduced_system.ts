/**
 * Factorizes the system that a reduction leaves, and carries vectors to it and back.
 *
 * An eliminated column has Δxⱼ = (aⱼᵀΔy − hⱼ)/Dⱼ, which moves r to r′ = r + Σaⱼhⱼ/Dⱼ. An eliminated row has
 * Δyᵢ = (r′ᵢ − Σaᵢⱼ·Δxⱼ)/gᵢ over the columns that stay, which moves their hⱼ by −aᵢⱼ·r′ᵢ/gᵢ.
 * @module
 */
import { Factor } from "../../cholesky/factor.ts";
import { Factorizer } from "../../cholesky/factorizer.ts";
import { isWorthSharing, SharedFactorizer } from "../../cholesky/jobs.ts";
import { Panels } from "../../cholesky/panels.ts";
import { FactorSolver } from "../../cholesky/solver.ts";
import { Structure } from "../../cholesky/structure.ts";
import type { EliminationTree } from "../../cholesky/tree.ts";
import { helpers } from "../../helpers.ts";
import { clearReals, copyReals, type Ints, NONE, rawInts, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { SparseMatrix } from "../../sparse/matrix.ts";
import { evenSplit, lineSplit, type Range, Scatter, type Split } from "../../sparse/split.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { passWork, type Reduction } from "./reduction.ts";

export class ReducedSystem {
  readonly structure: Structure;
  readonly factorizer: Factorizer;
  /** Takes its place once there are helpers. */
  private shared: SharedFactorizer | null = null;
  private solver: FactorSolver | null = null;
  private readonly source: Ints;
  /** 1/gᵢ for an eliminated row and 1/Dⱼ for an eliminated column, and 0 for those that stay. */
  private readonly rowWeight: Reals;
  private readonly columnWeight: Reals;
  /** The right-hand side, and then the solution, by nodes. */
  private readonly vector: Reals;
  private readonly perRow: Reals;
  /** The columns in ranges, for a pass that adds to the rows and for one that does not, and the cliques. */
  readonly scatter: Scatter;
  private readonly columns: Split;
  private readonly cliques: Split;
  /** The operands of the pass in hand. */
  private d: Reals = reals(0);
  private h: Reals = reals(0);
  private dx: Reals = reals(0);
  private dy: Reals = reals(0);

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly reduction: Reduction,
    tree: EliminationTree,
    private readonly counter: WorkCounter,
  ) {
    const source = rawInts(reduction.cliques), cliques = reduction.makeCliques(source);
    cliques.renumber(tree.place);
    reduction.renumber(tree.place);
    const structure = new Structure(cliques, tree, new Panels(tree), counter);
    this.source = source;
    this.structure = structure;
    this.factorizer = new Factorizer(new Factor(structure), counter);
    this.rowWeight = reals(reduction.nodeOfRow.length);
    this.columnWeight = reals(matrix.lines);
    this.vector = reals(tree.size + 1);
    this.perRow = reals(reduction.nodeOfRow.length);
    const scatter = new Scatter(matrix.entries, matrix.lines, reduction.nodeOfRow.length);
    scatter.lines.balance(matrix.start, 0, matrix.lines);
    this.scatter = scatter;
    this.columns = lineSplit(matrix.start, matrix.lines);
    this.cliques = evenSplit(source.length, 1.0);
    counter.spend(12 * reduction.members + 20 * tree.size);
  }

  /** Makes the factorizer ready to start. */
  setDiagonal(d: Reals, delta: real): void {
    this.d = d;
    this.perRow.fill(delta);
    this.scatter.run<ReducedSystem>(this, this.perRow, (self, range): void => self.weighEliminatedColumns(range));
    this.scatter.items.run<ReducedSystem>(this, (self, range): void => self.weighRows(range));
    if (this.reduction.keptColumns > 0) {
      this.columns.run<ReducedSystem>(this, (self, range): void => self.weighKeptColumns(range));
    }
    this.cliques.run<ReducedSystem>(this, (self, range): void => self.weighCliques(range));
    this.beginFactorization();
    this.counter.spend(passWork(this.matrix, this.perRow.length) + this.source.length);
  }

  private weighEliminatedColumns(range: Range): void {
    const start = this.matrix.start, index = this.matrix.index, value = this.matrix.value, g = range.open();
    const nodeOfColumn = this.reduction.nodeOfColumn, columnWeight = this.columnWeight, d = this.d;
    for (let j = range.from, to = range.to; j < to; j++) {
      if (nodeOfColumn[j] !== NONE) continue;
      const theta = 1.0 / d[j], end = start[j + 1];
      columnWeight[j] = theta;
      for (let k = start[j]; k < end; k++) g[index[k]] += theta * value[k] * value[k];
    }
  }

  private weighRows(range: Range): void {
    const nodeOfRow = this.reduction.nodeOfRow, diagonal = this.factorizer.factor.diagonal, g = this.perRow;
    for (let i = range.from, to = range.to; i < to; i++) {
      if (nodeOfRow[i] === NONE) this.rowWeight[i] = 1.0 / g[i];
      else diagonal[nodeOfRow[i]] = g[i];
    }
  }

  private weighKeptColumns(range: Range): void {
    const start = this.matrix.start, index = this.matrix.index, value = this.matrix.value, rowWeight = this.rowWeight;
    const nodeOfColumn = this.reduction.nodeOfColumn, diagonal = this.factorizer.factor.diagonal;
    for (let j = range.from, to = range.to; j < to; j++) {
      if (nodeOfColumn[j] === NONE) continue;
      let sum = this.d[j];
      for (let k = start[j]; k < start[j + 1]; k++) sum += rowWeight[index[k]] * value[k] * value[k];
      diagonal[nodeOfColumn[j]] = -sum;
    }
  }

  private weighCliques(range: Range): void {
    const weight = this.factorizer.factor.weight, rows = this.perRow.length;
    for (let e = range.from, to = range.to; e < to; e++) {
      const from = this.source[e];
      weight[e] = from === NONE ? 1.0 : from < rows ? -this.rowWeight[from] : this.columnWeight[from - rows];
    }
  }

  private beginFactorization(): void {
    const factor = this.factorizer.factor;
    if (this.shared === null && isWorthSharing(factor)) this.shared = new SharedFactorizer(factor, this.counter);
    if (this.shared === null) this.factorizer.begin();
    else this.shared!.begin(helpers() + 1);
  }

  factorize(until: real): boolean {
    return this.shared === null ? this.factorizer.advance(until) : this.shared!.advance(until);
  }

  /** Begins a solve. It leaves r′ᵢ/gᵢ in `dy` for the eliminated rows, and 0 for the others. */
  reduce(h: Reals, r: Reals, dy: Reals): void {
    this.h = h;
    this.dy = dy;
    copyReals(r, this.perRow.length, dy);
    this.scatter.run<ReducedSystem>(this, dy, (self, range): void => self.reduceEliminatedColumns(range));
    this.scatter.items.run<ReducedSystem>(this, (self, range): void => self.reduceRows(range));
    if (this.reduction.keptColumns > 0) {
      this.columns.run<ReducedSystem>(this, (self, range): void => self.reduceKeptColumns(range));
    }
    this.vector[this.vector.length - 1] = 0.0;
    this.counter.spend(passWork(this.matrix, this.perRow.length));
  }

  private reduceEliminatedColumns(range: Range): void {
    const matrix = this.matrix, columnWeight = this.columnWeight, h = this.h, dy = range.open();
    for (let j = range.from, to = range.to; j < to; j++) {
      const multiple = columnWeight[j] * h[j];
      if (multiple !== 0.0) matrix.addTo(j, multiple, dy);
    }
  }

  private reduceRows(range: Range): void {
    const nodeOfRow = this.reduction.nodeOfRow, vector = this.vector, rowWeight = this.rowWeight, dy = this.dy;
    for (let i = range.from, to = range.to; i < to; i++) {
      if (nodeOfRow[i] !== NONE) vector[nodeOfRow[i]] = dy[i];
      dy[i] *= rowWeight[i];
    }
  }

  private reduceKeptColumns(range: Range): void {
    const matrix = this.matrix,
      nodeOfColumn = this.reduction.nodeOfColumn,
      vector = this.vector,
      h = this.h,
      dy = this.dy;
    for (let j = range.from, to = range.to; j < to; j++) {
      if (nodeOfColumn[j] !== NONE) vector[nodeOfColumn[j]] = h[j] - matrix.dot(j, dy);
    }
  }

  solve(until: real): boolean {
    if (this.solver === null) this.solver = new FactorSolver(this.factorizer.factor, this.counter);
    return this.solver!.solve(this.vector, until);
  }

  /** Ends the solve that `reduce` began. */
  expand(dx: Reals): void {
    const product = this.perRow;
    this.dx = dx;
    clearReals(product, product.length);
    if (this.reduction.keptColumns > 0) {
      this.scatter.run<ReducedSystem>(this, product, (self, range): void => self.expandKeptColumns(range));
    }
    this.scatter.items.run<ReducedSystem>(this, (self, range): void => self.expandRows(range));
    this.columns.run<ReducedSystem>(this, (self, range): void => self.expandEliminatedColumns(range));
    this.counter.spend(passWork(this.matrix, product.length));
  }

  private expandKeptColumns(range: Range): void {
    const matrix = this.matrix, nodeOfColumn = this.reduction.nodeOfColumn, vector = this.vector, dx = this.dx;
    const product = range.open();
    for (let j = range.from, to = range.to; j < to; j++) {
      if (nodeOfColumn[j] === NONE) continue;
      dx[j] = vector[nodeOfColumn[j]];
      matrix.addTo(j, dx[j], product);
    }
  }

  private expandRows(range: Range): void {
    const nodeOfRow = this.reduction.nodeOfRow, vector = this.vector, rowWeight = this.rowWeight;
    const product = this.perRow, dy = this.dy;
    for (let i = range.from, to = range.to; i < to; i++) {
      dy[i] = nodeOfRow[i] === NONE ? dy[i] - rowWeight[i] * product[i] : vector[nodeOfRow[i]];
    }
  }

  private expandEliminatedColumns(range: Range): void {
    const matrix = this.matrix, nodeOfColumn = this.reduction.nodeOfColumn, columnWeight = this.columnWeight;
    const h = this.h, dx = this.dx, dy = this.dy;
    for (let j = range.from, to = range.to; j < to; j++) {
      if (nodeOfColumn[j] === NONE) dx[j] = columnWeight[j] * (matrix.dot(j, dy) - h[j]);
    }
  }
}
