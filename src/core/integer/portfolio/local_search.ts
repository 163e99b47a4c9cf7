/**
 * Local search, which needs no LP. It minimizes the weighted sum of the rows' violations, by moves that each mend one row
 * with one variable. Where no move helps, the violated rows gain weight. That much is feasibility jump. Once there is a
 * point, the demand to beat it is one more row, and the search goes on from there. A variable may not turn back for a
 * few moves, so a move that breaks a row is followed by others that mend it.
 *
 * Luteberget and Sartor (2023), Mathematical Programming Computation 15, 365–388; Lin, Zou and Cai (2024), "An efficient
 * local search solver for mixed integer programming".
 * @module
 */
import {
  copyReals,
  type int,
  maxReal,
  minReal,
  NONE,
  rawReals,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import { IndexSet } from "../../sparse/index_set.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { WHOLE } from "../tolerances.ts";
import type { Guides } from "./guides.ts";
import { Strategy } from "./strategy.ts";
import { Violations } from "./violations.ts";

/** A step looks at so many violated rows, so many entries of each, and so many terms of the objective. */
const SAMPLED_ROWS: int = 3, SAMPLED_ENTRIES: int = 25, SAMPLED_COSTS: int = 12;
/** A move is not undone for at least so many moves, and by chance up to so many more. */
const LEAST_TENURE: int = 3, EXTRA_TENURE: int = 10;
/** The next point is to gain at least this share of the objective. */
const LEAST_GAIN: real = 1e-5;
/** After so many runs in a row without a better point, it starts afresh. */
const PATIENCE: int = 4;

export class LocalSearch extends Strategy {
  private readonly point: Violations;
  /** The best point of this run differs from the present one in the `changed` columns at most. */
  private readonly best: Reals;
  private readonly changed: IndexSet;
  private hasBest: boolean = false;
  /** What each row's weight gains at a time, which is the inverse of its mean entry, and the same for the objective. */
  private readonly unit: Reals;
  private objectiveUnit: real = 0.0;
  /** Each literal may rise again from this move on. */
  private readonly freeFrom: Reals;
  private moves: real = 0.0;
  private deadline: real = 0.0;
  private starts: int = 0;
  private fruitlessRuns: int = PATIENCE;
  /** The number of incumbents that its point has taken into account. */
  private seen: int = 0;
  /** The best move of this step raises a literal by so much. */
  private bestLiteral: int = NONE;
  private bestRise: real = 0.0;
  private bestGain: real = 0.0;

  constructor(mip: Mip, private readonly guides: Guides) {
    super(mip, Source.LocalSearch);
    const lp = mip.lp, rows = mip.rows;
    this.point = new Violations(mip);
    this.best = rawReals(lp.cols);
    this.changed = new IndexSet(lp.cols);
    this.unit = rawReals(lp.rows);
    this.freeFrom = reals(2 * lp.cols);
    for (let i = 0; i < lp.rows; i++) this.unit[i] = inverseMean(rows.value, rows.start[i], rows.end[i]);
    this.objectiveUnit = inverseMean(lp.cost, 0, lp.cols);
  }

  override begin(budget: real): void {
    const mip = this.mip, point = this.point;
    if (this.fruitlessRuns >= PATIENCE || this.guides.count > this.seen) this.restart();
    point.load();
    point.target = mip.shared.hasIncumbent ? this.below(mip.shared.objective - mip.offset) : Infinity;
    copyReals(point.x, mip.lp.cols, this.best);
    this.fruitlessRuns++;
    this.deadline = mip.counter.work + budget;
  }

  /** Starts from the incumbent, or else by turns from the LP's point and from zero. */
  private restart(): void {
    const mip = this.mip, point = this.point, x = point.x, usesLp = mip.shared.hasLpPoint && this.starts++ % 2 === 0;
    for (let j = 0; j < x.length; j++) {
      const value = this.guides.count > 0 ? this.guides.best[j] : usesLp ? mip.lpValue(j) : 0.0;
      x[j] = mip.lp.isInteger(j) ? nearestWhole(value) : value;
    }
    for (let side = 0; side < point.weight.length; side++) point.weight[side] = this.unit[side >> 1];
    point.objectiveWeight = this.objectiveUnit;
    this.seen = this.guides.count;
    this.fruitlessRuns = 0;
  }

  /** The target that follows a point with this objective. */
  private below(objective: real): real {
    return objective -
      maxReal(this.mip.step * (1.0 - WHOLE), LEAST_GAIN * Math.abs(objective) + this.mip.shared.noise + WHOLE);
  }

  override step(until: real, _iterationLimit: real): boolean {
    const mip = this.mip, point = this.point, counter = mip.counter;
    while (counter.work < this.deadline) {
      if (counter.work >= until) return false;
      if (point.violated.count === 0 && point.objective <= point.target) this.keepPoint();
      if (point.violated.count + point.costly.count === 0) break;
      this.moveOnce();
    }
    if (!this.hasBest) return true;
    this.hasBest = false;
    this.fruitlessRuns = 0;
    this.seen++;
    point.fillSlacks(this.best);
    mip.offer(this.best);
    mip.shared.isCandidateRough = true;
    return true;
  }

  private keepPoint(): void {
    const changed = this.changed, point = this.point;
    while (changed.count > 0) {
      const j = changed.member[changed.count - 1];
      this.best[j] = point.x[j];
      changed.set(j, false);
    }
    this.hasBest = true;
    point.target = this.below(point.objective);
  }

  private moveOnce(): void {
    const point = this.point, violated = point.violated, random = this.mip.shared.random;
    this.bestLiteral = NONE;
    this.bestGain = -Infinity;
    for (let t = 0; t < SAMPLED_ROWS && t < violated.count; t++) {
      const side = violated.member[random.below(violated.count)];
      this.sampleSide(side, point.excess[side] - point.reach[side], SAMPLED_ENTRIES);
    }
    const literal = this.bestLiteral, rise = this.bestRise;
    if (this.bestGain <= 0.0 && point.objective > point.target) this.sampleCosts();
    if (this.bestGain <= 0.0) {
      this.raiseWeights();
      if (literal !== NONE) {
        this.bestLiteral = literal;
        this.bestRise = rise;
      }
    }
    this.moves += 1.0;
    this.mip.counter.spend(30);
    if (this.bestLiteral === NONE) return;
    const j = variableOf(this.bestLiteral);
    point.move(j, signOf(this.bestLiteral) * this.bestRise);
    this.changed.set(j, true);
    this.freeFrom[opposite(this.bestLiteral)] = this.moves + LEAST_TENURE + random.below(EXTRA_TENURE);
  }

  private raiseWeights(): void {
    const point = this.point, violated = point.violated;
    for (let t = 0; t < violated.count; t++) point.weight[violated.member[t]] += this.unit[violated.member[t] >> 1];
    if (violated.count === 0) point.objectiveWeight += this.objectiveUnit;
    this.mip.counter.spend(2 * violated.count);
  }

  /** Tries up to so many entries that can take `excess` off a side, from a random place on. */
  private sampleSide(side: int, excess: real, most: int): void {
    const mip = this.mip, rows = mip.rows, point = this.point, first = rows.start[side >> 1], end = rows.end[side >> 1];
    let k = first + mip.shared.random.below(end - first), t = first;
    for (; t < end && most > 0; t++, k = k + 1 === end ? first : k + 1) {
      const j = rows.index[k], literal = literalOf(j, -signOf(side) * rows.value[k]), room = point.room(literal);
      if (room <= 0.0 || this.freeFrom[literal] > this.moves || point.isSlack[j] !== 0) continue;
      const needed = excess / Math.abs(rows.value[k]);
      this.consider(
        literal,
        minReal(room, mip.domain.isInteger[j] !== 0 ? Math.ceil(needed) : needed * (1.0 + 1e-9) + 1e-9),
      );
      most--;
    }
    mip.counter.spend(5 * (t - first));
  }

  private sampleCosts(): void {
    const mip = this.mip, point = this.point, costly = point.costly, cols = mip.lp.cols;
    for (let t = 0; t < SAMPLED_COSTS && t < costly.count; t++) {
      const j = costly.member[mip.shared.random.below(costly.count)];
      if (j >= cols) {
        this.sampleSide(j - cols, point.excess[j - cols], SAMPLED_ROWS);
        continue;
      }
      const literal = literalOf(j, -mip.lp.cost[j]), room = point.room(literal), isInteger = mip.lp.isInteger(j);
      if (this.freeFrom[literal] > this.moves) continue;
      // As far as the rows allow, or else just far enough to meet the target.
      const free = isInteger && room <= 1.0 ? 0.0 : point.freeRise(literal);
      const needed = (point.objective - point.target) / Math.abs(mip.lp.cost[j]) * (1.0 + WHOLE);
      this.consider(literal, minReal(room, isInteger ? maxReal(1.0, Math.floor(free)) : maxReal(free, needed)));
    }
  }

  // @inline
  private consider(literal: int, rise: real): void {
    const gain = this.point.gain(variableOf(literal), signOf(literal) * rise);
    if (!(gain > this.bestGain) || rise === Infinity) return;
    this.bestGain = gain;
    this.bestLiteral = literal;
    this.bestRise = rise;
  }
}

/** The inverse of the mean size of those values that are not zero. */
function inverseMean(values: Reals, first: int, end: int): real {
  let sum = 0.0, count = 0.0;
  for (let k = first; k < end; k++) {
    sum += Math.abs(values[k]);
    if (values[k] !== 0.0) count += 1.0;
  }
  return sum > 0.0 ? count / sum : 1.0;
}
