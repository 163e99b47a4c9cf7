/**
 * A point of a local search, and by how much it misses each side of each row. Side 2i is row i's upper limit, and side
 * 2i + 1 its lower one.
 *
 * A column that has one entry and only costs is the slack of a soft constraint. It is never moved. Instead the side
 * that it relieves may be passed, at its price and as far as it reaches, so one move can both mend a row and stop paying
 * for it.
 * @module
 */
import {
  type Bytes,
  bytes,
  copyReals,
  type int,
  type Ints,
  maxReal,
  minReal,
  NONE,
  oneIf,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { unsetInts } from "../../sparse/growth.ts";
import { Arena } from "../../sparse/arena.ts";
import { IndexSet } from "../../sparse/index_set.ts";
import { kthSmallest } from "../../sparse/selection.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { FARTHEST, LARGE_TERMS, ROUNDING, WHOLE } from "../tolerances.ts";

/** A row counts as kept within this share of its limit and 1, which is a tenth of what the check allows. */
export const KEPT: real = 1e-8;

export class Violations {
  /** The slacks stay at their cheaper bounds here. */
  readonly x: Reals;
  objective: real = 0.0;
  /** How far each side is passed, which is negative if it has room, and how far its slack reaches. */
  readonly excess: Reals;
  readonly reach: Reals;
  readonly violated: IndexSet;
  /** What adds to the objective: the sides that pay, and the columns that are off their cheaper bounds. */
  readonly paying: IndexSet;
  readonly costly: IndexSet;
  readonly isSlack: Bytes;
  /** The objective as the search is to see it: the columns' costs, and what each side pays for a unit of excess. */
  readonly cost: Reals;
  readonly rate: Reals;
  private readonly limit: Reals;
  /** For each side: the literal of its slack or `NONE`, that slack's entry, and its cost. */
  private readonly slack: Ints;
  private readonly entry: Reals;
  private readonly price: Reals;

  constructor(private readonly mip: Mip) {
    const lp = mip.lp, sides = 2 * lp.rows;
    this.x = rawReals(lp.cols);
    this.excess = rawReals(sides);
    this.reach = reals(sides);
    this.violated = new IndexSet(sides);
    this.costly = new IndexSet(lp.cols);
    this.paying = new IndexSet(sides);
    this.isSlack = bytes(lp.cols);
    this.slack = unsetInts(sides);
    this.entry = rawReals(sides);
    this.price = reals(sides);
    this.cost = rawReals(lp.cols);
    this.rate = reals(sides);
    this.limit = rawReals(sides);
    copyReals(lp.cost, lp.cols, this.cost);
    for (let side = 0; side < sides; side++) {
      this.limit[side] = (side & 1) === 0 ? lp.rowUpper[side >> 1] : -lp.rowLower[side >> 1];
    }
    for (let j = 0; j < lp.cols; j++) if (lp.matrix.start[j + 1] === lp.matrix.start[j] + 1) this.adoptSlack(j);
    const scratch = Arena.temporary(), ratios = rawReals(lp.cols);
    for (let side = 0; side < sides; side++) {
      if (this.slack[side] !== NONE && this.limit[opposite(side)] === Infinity) this.restoreOtherSide(side, ratios);
    }
    scratch.free();
  }

  /**
   * Presolve turns a goal with a price on either side into a reward for rising and a higher price for going over. Moving
   * the median reward back, as a price for falling short, tells the search which goals are not met.
   */
  private restoreOtherSide(side: int, ratios: Reals): void {
    const rows = this.mip.rows, first = rows.start[side >> 1], end = rows.end[side >> 1], other = opposite(side);
    let count = 0;
    for (let k = first; k < end; k++) {
      if (this.isSlack[rows.index[k]] === 0) {
        ratios[count++] = -this.cost[rows.index[k]] / (signOf(side) * rows.value[k]);
      }
    }
    const reward = count > 0 ? minReal(kthSmallest(ratios, count, (count - 1) >> 1), this.rate[side]) : 0.0;
    if (reward <= 0.0) return;
    for (let k = first; k < end; k++) this.cost[rows.index[k]] += reward * signOf(side) * rows.value[k];
    this.rate[side] -= reward;
    this.rate[other] = reward;
    this.limit[other] = -this.limit[side];
    this.reach[other] = Infinity;
  }

  private adoptSlack(j: int): void {
    const lp = this.mip.lp, k = lp.matrix.start[j], i = lp.matrix.index[k], literal = literalOf(j, lp.cost[j]);
    const side = 2 * i + oneIf(signOf(literal) * lp.matrix.value[k] > 0.0), entry = Math.abs(lp.matrix.value[k]);
    const mayOvershoot = lp.isInteger(j) && entry !== 1.0 && lp.rowUpper[i] - lp.rowLower[i] < entry;
    if (
      lp.cost[j] === 0.0 || this.slack[side] !== NONE || mayOvershoot || this.mip.domain.bound[literal] === -Infinity
    ) return;
    this.slack[side] = literal;
    this.entry[side] = entry;
    this.price[side] = Math.abs(lp.cost[j]);
    this.rate[side] = this.price[side] / entry;
    this.isSlack[j] = 1;
  }

  isSoft(side: int): boolean {
    return this.slack[side] !== NONE || this.rate[side] > 0.0;
  }

  /** Takes the point that has been written to `x`, moved into the domain. */
  load(): void {
    const mip = this.mip, lp = mip.lp, domain = mip.domain, x = this.x;
    for (let j = 0; j < lp.cols; j++) x[j] = minReal(maxReal(x[j], domain.lower(j)), domain.upper(j));
    for (let side = 0; side < this.slack.length; side++) {
      const literal = this.slack[side];
      if (literal === NONE) continue;
      x[variableOf(literal)] = signOf(literal) * domain.bound[literal];
      this.reach[side] = this.entry[side] * domain.range(variableOf(literal));
    }
    this.objective = mip.objectiveAt(x);
    for (let j = 0; j < lp.cols; j++) this.reviewCost(j);
    for (let i = 0; i < lp.rows; i++) {
      const activity = mip.rows.dot(i, x);
      this.excess[2 * i] = this.excess[2 * i + 1] = 0.0;
      for (let side = 2 * i; side < 2 * i + 2; side++) {
        this.setExcess(side, signOf(side) * activity - this.limit[side] - leeway(this.limit[side]));
      }
    }
    mip.counter.spend(3 * lp.matrix.entries + 20 * (lp.rows + lp.cols));
  }

  /** Gives the slacks of a copy of `x` their values. */
  fillSlacks(point: Reals): void {
    const mip = this.mip;
    for (let side = 0; side < this.slack.length; side++) {
      const literal = this.slack[side], i = side >> 1;
      if (literal === NONE) continue;
      const excess = signOf(side) * mip.rows.dot(i, point) - this.limit[side];
      const j = variableOf(literal);
      point[j] += signOf(literal) * this.slackFor(side, excess);
    }
  }

  // @inline
  private slackFor(side: int, excess: real): real {
    const amount = minReal(maxReal(excess, 0.0), this.reach[side]) / this.entry[side];
    return this.mip.domain.isInteger[variableOf(this.slack[side])] !== 0 ? Math.ceil(amount - WHOLE) : amount;
  }

  /** How far a literal can rise within its bounds. It is negative if the literal is further out than it may go. */
  // @inline
  room(literal: int): real {
    const bound = -this.mip.domain.bound[opposite(literal)];
    return (bound < Infinity ? bound : FARTHEST) - signOf(literal) * this.x[variableOf(literal)];
  }

  /** How far it can rise before a row is violated, or violated more. */
  freeRise(literal: int): real {
    const matrix = this.mip.lp.matrix, j = variableOf(literal), sign = signOf(literal);
    let rise = this.room(literal);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const side = literalOf(matrix.index[k], sign * matrix.value[k]), excess = this.excess[side];
      rise = minReal(rise, ((excess < -WHOLE ? 0.0 : this.reach[side]) - excess) / Math.abs(matrix.value[k]));
    }
    this.mip.counter.spend(4 * (matrix.start[j + 1] - matrix.start[j]));
    return rise;
  }

  private extraCost(side: int, excess: real): real {
    return this.price[side] * (this.slackFor(side, excess) - this.slackFor(side, this.excess[side]));
  }

  move(j: int, change: real): void {
    const lp = this.mip.lp, matrix = lp.matrix, excess = this.excess;
    this.x[j] += change;
    this.objective += change * lp.cost[j];
    this.reviewCost(j);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const side = 2 * matrix.index[k], term = change * matrix.value[k];
      this.setExcess(side, excess[side] + term);
      this.setExcess(side + 1, excess[side + 1] - term);
    }
    this.mip.counter.spend(20 + 10 * (matrix.start[j + 1] - matrix.start[j]));
  }

  // @inline
  private setExcess(side: int, excess: real): void {
    if (this.price[side] > 0.0) this.objective += this.extraCost(side, excess);
    if (this.rate[side] > 0.0) this.paying.set(side, excess > 0.0);
    this.violated.set(side, excess > this.reach[side]);
    this.excess[side] = excess;
  }

  private reviewCost(j: int): void {
    const cost = this.cost[j];
    this.costly.set(j, this.isSlack[j] === 0 && cost !== 0.0 && this.room(literalOf(j, -cost)) > 0.0);
  }
}

function leeway(limit: real): real {
  return Math.abs(limit) === Infinity
    ? 0.0
    : KEPT * minReal(1.0 + Math.abs(limit), LARGE_TERMS) + ROUNDING * Math.abs(limit);
}
