/**
 * The scores of a local search. Each column has a *jump*, which for a binary is its flip, and its score is how much that
 * jump would lower
 *
 *     Σ weight × how far each side is passed + the objective's weight × cost·x.
 *
 * Scores are kept up to date as the point moves and as weights rise, so an improving move is found without a search.
 * @module
 */
import { type int, maxReal, minReal, rawReals, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { IndexSet } from "../../sparse/index_set.ts";
import { literalOf, signOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import type { Violations } from "./violations.ts";

/** A smaller score is what rounding has left of none. */
const LEAST_SCORE: real = 1e-7;

/** A continuous column that cannot move this far without violating a row tries this share of its size instead. */
const FREE: real = 1e-6, STEP: real = 0.1;

export class Scores {
  readonly jump: Reals;
  readonly score: Reals;
  /** The columns whose scores are positive. */
  readonly improving: IndexSet;
  /** They may be set at will before `load`. */
  readonly weight: Reals;
  objectiveWeight: real = 0.0;
  /** No jump changes a row by more than this, so a side that is further from its limit changes no score. */
  private readonly span: Reals;

  constructor(private readonly mip: Mip, private readonly point: Violations) {
    const lp = mip.lp;
    this.jump = reals(lp.cols);
    this.score = rawReals(lp.cols);
    this.improving = new IndexSet(lp.cols);
    this.weight = rawReals(2 * lp.rows);
    this.span = reals(lp.rows);
  }

  load(): void {
    this.span.fill(0.0);
    for (let j = 0; j < this.jump.length; j++) this.renew(j);
  }

  /** Gives column j the jump that it has by itself: a flip, or else a step towards its cheaper bound. */
  private renew(j: int): void {
    const point = this.point, domain = this.mip.domain, cost = this.point.cost[j];
    let jump = 0.0;
    if (point.isSlack[j] === 0 && domain.isBinary(j)) jump = point.x[j] > domain.lower(j) ? -1.0 : 1.0;
    else if (point.isSlack[j] === 0 && cost !== 0.0) {
      const literal = literalOf(j, -cost), free = point.freeRise(literal), room = point.room(literal);
      const step = domain.isInteger[j] !== 0
        ? maxReal(Math.floor(free), 1.0)
        : free > FREE
        ? free
        : STEP * minReal(room, 1.0 + Math.abs(point.x[j]));
      jump = signOf(literal) * maxReal(minReal(step, room), 0.0);
    }
    this.aim(j, jump, this.gain(j, jump));
  }

  /** Gives it another jump, if that scores more. */
  propose(j: int, jump: real): void {
    const gain = this.gain(j, jump);
    if (gain > this.score[j] || this.jump[j] === 0.0 || jump * this.jump[j] < 0.0) this.aim(j, jump, gain);
  }

  private aim(j: int, jump: real, score: real): void {
    const matrix = this.mip.lp.matrix, span = this.span;
    this.jump[j] = jump;
    this.score[j] = score;
    this.improving.set(j, score > LEAST_SCORE);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      span[matrix.index[k]] = maxReal(span[matrix.index[k]], Math.abs(jump * matrix.value[k]));
    }
  }

  private gain(j: int, jump: real): real {
    const lp = this.mip.lp, index = lp.matrix.index, value = lp.matrix.value, first = lp.matrix.start[j];
    const excess = this.point.excess, weight = this.weight, end = lp.matrix.start[j + 1];
    let gain = -jump * this.point.cost[j] * this.objectiveWeight;
    for (let k = first; k < end; k++) {
      const term = jump * value[k], side = 2 * index[k];
      gain -= weight[side] * growth(excess[side], term) + weight[side + 1] * growth(excess[side + 1], -term);
    }
    this.mip.counter.spend(12 + 6 * (end - first));
    return gain;
  }

  /** Makes column j's jump. */
  move(j: int): void {
    const matrix = this.mip.lp.matrix, excess = this.point.excess, jump = this.jump[j];
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k], span = this.span[i];
      for (let side = 2 * i; side < 2 * i + 2; side++) {
        const before = excess[side], after = before + signOf(side) * jump * matrix.value[k];
        if (maxReal(before, after) > -span && minReal(before, after) < span) {
          this.rescore(side, before, this.weight[side], after, this.weight[side]);
        }
      }
    }
    this.point.move(j, jump);
    this.renew(j);
  }

  raiseWeight(side: int, by: real): void {
    this.rescore(side, 0.0, 0.0, this.point.excess[side], by);
    this.weight[side] += by;
  }

  raiseObjectiveWeight(by: real): void {
    const cost = this.point.cost, costly = this.point.costly, score = this.score;
    this.objectiveWeight += by;
    for (let j = 0; j < score.length; j++) score[j] -= by * cost[j] * this.jump[j];
    for (let t = 0; t < costly.count; t++) this.improving.set(costly.member[t], score[costly.member[t]] > LEAST_SCORE);
    this.mip.counter.spend(score.length + 3 * costly.count);
  }

  /** Takes a side's share out of the scores as it was, and puts it in as it will be. */
  private rescore(side: int, before: real, oldWeight: real, after: real, newWeight: real): void {
    const rows = this.mip.rows, index = rows.index, value = rows.value, end = rows.end[side >> 1], sign = signOf(side);
    const jump = this.jump, score = this.score, first = rows.start[side >> 1];
    for (let k = first; k < end; k++) {
      const j = index[k], term = sign * value[k] * jump[j], old = score[j];
      const now = old + oldWeight * growth(before, term) - newWeight * growth(after, term);
      score[j] = now;
      if ((now > LEAST_SCORE) !== (old > LEAST_SCORE)) this.improving.set(j, now > LEAST_SCORE);
    }
    this.mip.counter.spend(6 + 3 * (end - first));
  }
}

/** By how much a term adds to the amount by which a side is passed. */
// @inline
function growth(excess: real, term: real): real {
  return maxReal(excess + term, 0.0) - maxReal(excess, 0.0);
}
