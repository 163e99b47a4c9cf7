/**
 * Solves the Newton systems by a sparse LDLᵀ factorization and iterative refinement.
 * @module
 */
import { type Bytes, copyReals, type int, NONE, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { SparseMatrix } from "../../sparse/matrix.ts";
import type { Range } from "../../sparse/split.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { NewtonSystem } from "../newton_system.ts";
import { ReducedSystem } from "./reduced_system.ts";
import { passWork } from "./reduction.ts";
import { OrderingSearch } from "./search.ts";

/** Refinement goes on while each round leaves at most this share of the error, and for so many rounds. */
const USEFUL_SHARE: real = 0.5;
const MOST_ROUNDS: int = 6;
/** Factors whose first solve errs by less than this share of what is allowed are trusted with the others unchecked. */
const TRUSTED_SHARE: real = 0.03;

export class DirectSystem extends NewtonSystem {
  search: OrderingSearch | null = null;
  reduced: ReducedSystem | null = null;
  private diagonal: Reals = reals(0);
  private delta: real = 0.0;
  private diagonalIsNew: boolean = false;
  private solves: int = 0;
  private trusted: boolean = false;

  private h: Reals = reals(0);
  private r: Reals = reals(0);
  private dx: Reals = reals(0);
  private dy: Reals = reals(0);
  private accuracy: real = 0.0;
  private round: int = 0;
  private readonly restOfH: Reals;
  private readonly restOfR: Reals;
  private readonly nextDx: Reals;
  private readonly nextDy: Reals;

  constructor(matrix: SparseMatrix, rows: int, free: Bytes, counter: WorkCounter) {
    super(matrix, rows, free, counter);
    this.restOfH = reals(matrix.lines);
    this.restOfR = reals(rows);
    this.nextDx = reals(matrix.lines);
    this.nextDy = reals(rows);
  }

  override estimate(until: real): boolean {
    return this.advanceSearch(until, false);
  }

  override analyse(until: real): boolean {
    return this.advanceSearch(until, true);
  }

  private advanceSearch(until: real, thorough: boolean): boolean {
    if (this.search === null) this.search = new OrderingSearch(this);
    if (!this.search!.advance(until, thorough)) return false;
    this.hopeless = this.search!.best === NONE;
    return true;
  }

  override setDiagonal(diagonal: Reals, delta: real): void {
    this.diagonal = diagonal;
    this.delta = delta;
    this.diagonalIsNew = true;
    this.solves = 0;
    this.trusted = false;
  }

  override factorize(until: real): boolean {
    if (this.reduced === null) {
      const search = this.search!;
      search.choose(search.best);
      this.reduced = new ReducedSystem(this.matrix, search.reduction, search.tree, this.counter);
    }
    const reduced = this.reduced!;
    if (!reduced.structure.advance(until)) return false;
    if (this.diagonalIsNew) reduced.setDiagonal(this.diagonal, this.delta);
    this.diagonalIsNew = false;
    return reduced.factorize(until);
  }

  override beginSolve(h: Reals, r: Reals, accuracy: real, outDx: Reals, outDy: Reals): void {
    this.h = h;
    this.r = r;
    this.dx = outDx;
    this.dy = outDy;
    this.accuracy = accuracy;
    this.round = 0;
    this.reduced!.reduce(h, r, outDy);
  }

  override advanceSolve(until: real): boolean {
    const reduced = this.reduced!;
    while (reduced.solve(until)) {
      const gaining = this.round++ === 0 ? this.takeSolution() : this.takeCorrection();
      this.accurate = this.error <= this.accuracy;
      if (this.accurate || !gaining || this.round > MOST_ROUNDS) return true;
      reduced.reduce(this.restOfH, this.restOfR, this.nextDy);
    }
    return false;
  }

  private takeSolution(): boolean {
    this.reduced!.expand(this.dx);
    if (!this.trusted) this.error = this.measure();
    if (this.solves++ === 0) this.trusted = this.error < TRUSTED_SHARE * this.accuracy;
    return true;
  }

  private takeCorrection(): boolean {
    const dx = this.nextDx, dy = this.nextDy, before = this.error;
    this.reduced!.expand(dx);
    for (let j = 0; j < dx.length; j++) dx[j] += this.dx[j];
    for (let i = 0; i < dy.length; i++) dy[i] += this.dy[i];
    const error = this.measure();
    if (!(error < before)) return false;
    copyReals(dx, dx.length, this.dx);
    copyReals(dy, dy.length, this.dy);
    this.error = error;
    return error <= USEFUL_SHARE * before;
  }

  /** Finds the residuals of this round's solution, and returns the largest. */
  private measure(): real {
    const restOfR = this.restOfR, dy = this.round === 1 ? this.dy : this.nextDy, scatter = this.reduced!.scatter;
    for (let i = 0; i < this.rows; i++) restOfR[i] = this.r[i] - this.delta * dy[i];
    scatter.run<DirectSystem>(this, restOfR, (self, range): void => self.measureColumns(range));
    let error = scatter.lines.largest(0);
    for (let i = 0; i < this.rows; i++) error = Math.max(error, Math.abs(restOfR[i]));
    this.counter.spend(passWork(this.matrix, this.rows));
    return error;
  }

  /** The residuals of the eliminated columns are 0 by their formula. */
  private measureColumns(range: Range): void {
    const matrix = this.matrix, nodeOfColumn = this.search!.reduction.nodeOfColumn, restOfR = range.open();
    const dx = this.round === 1 ? this.dx : this.nextDx, dy = this.round === 1 ? this.dy : this.nextDy;
    let error = 0.0;
    for (let j = range.from, to = range.to; j < to; j++) {
      matrix.addTo(j, -dx[j], restOfR);
      if (nodeOfColumn[j] === NONE) continue;
      this.restOfH[j] = this.h[j] + this.diagonal[j] * dx[j] - matrix.dot(j, dy);
      error = Math.max(error, Math.abs(this.restOfH[j]));
    }
    range.found[0] = error;
  }
}
