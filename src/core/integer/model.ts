/**
 * The presolved problem that one search works on, with the state that its tree, cuts and heuristics share.
 * @module
 */
import { nearestWhole } from "../integrality.ts";
import type { Lp, Solution } from "../lp.ts";
import {
  copyReals,
  type int,
  type Ints,
  maxReal,
  minReal,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import { Divisibility } from "./divisibility.ts";
import { Divisor } from "./divisor.ts";
import { Domain } from "./domain.ts";
import type { Knowledge } from "./knowledge.ts";
import { literalOf, opposite, signOf, variableOf } from "./literal.ts";
import { Relaxation, Solved } from "./lp/relaxation.ts";
import { type Rows, rowsOf } from "./rows.ts";

/** An LP value counts as whole within this, and within less if rounding it would move a row by more than the other. */
const WHOLE: real = 1e-6, ROW_MOVE: real = 1e-5;
/** A cutoff that lies on a multiple of the objective's step is raised by this share of a step, for the LP's errors. */
const STEP_MARGIN: real = 1e-3;
/** The room for cuts: one for each row and column, as many entries again as the problem has, and these besides. */
const CUT_ROWS: int = 500, CUT_ENTRIES: int = 30000;
/** A reduced cost that leaves more room than this sets no bound. */
const MOST_ROOM: real = 1e9;

export class Model {
  /** The problem's own rows, and after them the cuts. */
  readonly rows: Rows;
  readonly domain: Domain;
  readonly tally: Tally;
  relaxation: Relaxation;
  /** A point that waits for the host's verdict. */
  readonly candidate: Reals;
  hasCandidate: boolean = false;
  /** From `findFractional`. */
  readonly fractional: Ints;
  fractionalCount: int = 0;

  private readonly divisibility: Divisibility;
  private readonly tolerance: Reals;
  /** Every point's objective is a multiple of this, or it is 0. */
  private readonly step: real;

  /** `offset` turns this problem's objective into that of the problem as loaded. */
  constructor(readonly lp: Lp, readonly offset: real, readonly knowledge: Knowledge) {
    const rows = rowsOf(lp, lp.rows + lp.cols + CUT_ROWS, lp.matrix.entries + CUT_ENTRIES);
    const domain = new Domain(lp, rows, knowledge.tally);
    this.rows = rows;
    this.domain = domain;
    this.tally = knowledge.tally;
    this.relaxation = new Relaxation(lp, rows, domain, null, knowledge.settings, knowledge.tally);
    this.candidate = rawReals(lp.cols);
    this.fractional = rawInts(lp.cols);
    this.divisibility = new Divisibility(rows, domain);
    this.tolerance = wholeTolerances(lp);
    this.step = objectiveStep(lp);
  }

  /** No point above this is better than the incumbent. */
  get cutoff(): real {
    const best = this.knowledge.objective - this.offset, noise = this.knowledge.noise, step = this.step;
    if (best === Infinity || step <= noise) return best - noise;
    return minReal(best - noise, step * (Math.ceil((best - noise) / step - STEP_MARGIN) - 1.0 + STEP_MARGIN) + noise);
  }

  /** The bound, raised to the next objective that a point can have. */
  roundBound(bound: real): real {
    const step = this.step;
    return step > 0.0 ? maxReal(bound, step * Math.ceil(bound / step - STEP_MARGIN)) : bound;
  }

  /** Whether a node with this bound could gain more on the incumbent than the gap allows. */
  isWorthwhile(bound: real): boolean {
    const knowledge = this.knowledge;
    return bound <= this.cutoff && this.roundBound(bound) + this.offset < knowledge.objective - knowledge.tolerance;
  }

  /** The literal of the problem as loaded that stands for this one. */
  // @inline
  shared(literal: int): int {
    return 2 * this.lp.integrality!.origin[variableOf(literal)] + (literal & 1);
  }

  /** The incumbent's value of column j, as a guide. */
  incumbentValue(j: int): real {
    return this.knowledge.incumbent[this.lp.integrality!.origin[j]];
  }

  /** Propagates the latest changes and the cutoff. Says whether a better point may still exist. */
  propagate(): boolean {
    this.domain.demand(this.cutoff);
    if (this.domain.propagate() && !this.divisibility.holds()) this.domain.failed = true;
    return !this.domain.failed;
  }

  /** The same, and if so begins a solve of the node's LP. */
  evaluate(pivots: real): boolean {
    if (!this.propagate()) return false;
    this.relaxation.solve(this.cutoff, pivots);
    return true;
  }

  /** A new problem with the present rows and bounds. */
  presentLp(): Lp {
    const lp = this.rows.toLp(this.lp);
    this.domain.writeBounds(lp);
    this.tally.spend(6 * this.rows.entries);
    return lp;
  }

  /** Makes a new LP after the rows have changed. */
  rebuildRelaxation(start: Solution): void {
    this.relaxation = new Relaxation(
      this.presentLp(),
      this.rows,
      this.domain,
      start,
      this.knowledge.settings,
      this.tally,
    );
  }

  /** The LP's value of column j, without the tolerance by which it may pass a bound. */
  // @inline
  value(j: int): real {
    return minReal(maxReal(this.relaxation.x[j], this.domain.lower(j)), this.domain.upper(j));
  }

  /** How far the LP's value of integer column j is from whole, in units of what may be ignored. */
  // @inline
  fractionality(j: int): real {
    const x = this.value(j);
    return Math.abs(x - nearestWhole(x)) / this.tolerance[j];
  }

  /** Lists the integer columns whose LP values are not whole, and says whether there are any. */
  findFractional(): boolean {
    const isInteger = this.domain.isInteger;
    let count = 0;
    for (let j = 0; j < this.lp.cols; j++) {
      if (isInteger[j] !== 0 && this.fractionality(j) > 1.0) this.fractional[count++] = j;
    }
    this.fractionalCount = count;
    this.tally.spend(2 * this.lp.cols);
    return count > 0;
  }

  /** Whether the LP's point has left the domain, as a later change of a bound may bring about. */
  isPointOutside(sinceHeight: int): boolean {
    const domain = this.domain;
    for (let at = sinceHeight; at < domain.height; at++) {
      const literal = domain.trail[at], j = variableOf(literal);
      if (domain.isBinding(j) && signOf(literal) * this.relaxation.x[j] < domain.least[literal] - WHOLE) return true;
    }
    return false;
  }

  /** If the objective rises by `rate` for each unit that column j moves from `value`, bounds how far it can go. */
  limitByReducedCost(j: int, value: real, rate: real, objective: real): void {
    const room = (this.cutoff - objective) / Math.abs(rate), literal = literalOf(j, rate);
    if (room < this.domain.range(j) && room < MOST_ROOM) {
      this.domain.raise(opposite(literal), -(signOf(literal) * value + Math.floor(room + WHOLE)));
    }
  }

  offerLpPoint(): void {
    const relaxation = this.relaxation;
    let objective = 0.0;
    for (let j = 0; j < this.lp.cols; j++) {
      this.candidate[j] = this.domain.isInteger[j] !== 0 ? nearestWhole(this.value(j)) : relaxation.x[j];
      objective += this.lp.cost[j] * this.candidate[j];
    }
    this.knowledge.isCandidateRough = relaxation.outcome !== Solved.Optimal ||
      objective - relaxation.objective > this.knowledge.noiseAt(objective + this.offset);
    this.hasCandidate = true;
  }

  offer(x: Reals): void {
    copyReals(x, this.lp.cols, this.candidate);
    this.hasCandidate = true;
  }
}

function wholeTolerances(lp: Lp): Reals {
  const matrix = lp.matrix, tolerance = rawReals(lp.cols);
  for (let j = 0; j < lp.cols; j++) {
    let largest = 0.0;
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) largest = maxReal(largest, Math.abs(matrix.value[k]));
    tolerance[j] = minReal(WHOLE, ROW_MOVE / largest);
  }
  return tolerance;
}

function objectiveStep(lp: Lp): real {
  const divisor = new Divisor();
  for (let j = 0; j < lp.cols && !divisor.isLost; j++) {
    if (lp.cost[j] === 0.0) continue;
    if (!lp.isInteger(j)) return 0.0;
    divisor.include(lp.cost[j]);
  }
  return divisor.value;
}
