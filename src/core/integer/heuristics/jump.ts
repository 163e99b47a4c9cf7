/**
 * Feasibility jump: a local search for a first point, which needs no LP. It minimizes the weighted sum of the rows'
 * violations, by moves that each mend one row with one variable. Where no move helps, the violated rows gain weight.
 *
 * Luteberget and Sartor (2023), Mathematical Programming Computation 15, 365–388.
 * @module
 */
import {
  type int,
  type Ints,
  maxReal,
  minInt,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  toInt,
} from "../../sparse/arrays.ts";
import { OBJECTIVE } from "../constraints/linear.ts";
import type { Inequalities } from "../inequalities.ts";
import { opposite, signOf, variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { LARGE_TERMS, ROUNDING } from "../tolerances.ts";
import { Effort, Heuristic } from "./heuristic.ts";

const SHARE: real = 0.3;
/** A row counts as kept within this share of its limit and 1, which is a tenth of what the check allows. */
const KEPT: real = 1e-8;
/** A step looks at so many violated rows, and at so many entries of each. */
const SAMPLED_ROWS: int = 3, SAMPLED_ENTRIES: int = 12;
/** The first inequality is the objective's, which plays no part. */
const FIRST_ROW: int = OBJECTIVE + 1;

export class Jump extends Heuristic {
  private readonly all: Inequalities;
  /** The number of inequalities that there were at the start. */
  private readonly count: int;
  private readonly x: Reals;
  private readonly excess: Reals;
  /** Each row's weight, and what that gains at a time: the inverse of its largest entry. */
  private readonly weight: Reals;
  private readonly unit: Reals;
  private readonly violated: Ints;
  private readonly placeInList: Ints;
  private violatedCount: int = 0;
  private until: real = 0.0;
  /** The best move of this step raises a literal by so much. */
  private bestLiteral: int = NONE;
  private bestRise: real = 0.0;
  private bestGain: real = 0.0;

  constructor(mip: Mip) {
    super(mip, SHARE, Effort.Full, false);
    const all = mip.domain.inequalities;
    this.all = all;
    this.count = all.count;
    this.x = rawReals(mip.lp.cols);
    this.excess = rawReals(all.count);
    this.weight = rawReals(all.count);
    this.unit = rawReals(all.count);
    this.violated = rawInts(all.count);
    this.placeInList = rawInts(all.count);
  }

  override isDue(spent: real): boolean {
    return !this.mip.shared.hasIncumbent && super.isDue(spent);
  }

  /** Starts from the point of the domain that is nearest to zero. */
  protected override begin(spent: real): void {
    const all = this.all, domain = this.mip.domain;
    for (let j = 0; j < this.x.length; j++) this.x[j] = minReal(maxReal(0.0, domain.lower(j)), domain.upper(j));
    this.violatedCount = 0;
    for (let i = FIRST_ROW; i < this.count; i++) {
      let activity = 0.0, largest = 0.0;
      for (let k = all.start[i]; k < all.start[i + 1]; k++) {
        activity += all.weight[k] * this.value(all.literal[k]);
        largest = maxReal(largest, all.weight[k]);
      }
      this.weight[i] = this.unit[i] = 1.0 / largest;
      this.excess[i] = -leeway(all.limit[i]);
      this.placeInList[i] = NONE;
      this.change(i, activity - all.limit[i]);
    }
    this.mip.counter.spend(4 * all.entries);
    this.until = this.mip.counter.work + SHARE * spent;
  }

  override step(_until: real, _iterationLimit: real): boolean {
    const counter = this.mip.counter;
    if (this.violatedCount === 0) this.mip.offer(this.x);
    if (this.violatedCount === 0 || counter.work > this.until) return true;
    this.bestGain = 0.0;
    for (let t = 0; t < minInt(SAMPLED_ROWS, this.violatedCount); t++) {
      this.sampleRow(this.violated[this.below(this.violatedCount)]);
    }
    if (this.bestGain > 0.0) this.move(this.bestLiteral, this.bestRise);
    else {
      for (let t = 0; t < this.violatedCount; t++) this.weight[this.violated[t]] += this.unit[this.violated[t]];
      counter.spend(this.violatedCount);
    }
    counter.spend(20);
    return false;
  }

  // @inline
  private value(literal: int): real {
    return signOf(literal) * this.x[variableOf(literal)];
  }

  private below(count: int): int {
    return toInt(this.mip.shared.random.next() * count);
  }

  /** Tries the entries that can fall, from a random place on. */
  private sampleRow(i: int): void {
    const all = this.all, domain = this.mip.domain, first = all.start[i], length = all.start[i + 1] - first;
    const from = this.below(length);
    let t = 0;
    for (let sampled = 0; t < length && sampled < SAMPLED_ENTRIES; t++) {
      const k = first + (from + t) % length,
        literal = all.literal[k],
        room = this.value(literal) - domain.bound[literal];
      if (room <= 0.0) continue;
      const needed = this.excess[i] / all.weight[k], isInteger = domain.isInteger[variableOf(literal)] !== 0;
      this.consider(opposite(literal), minReal(room, isInteger ? Math.ceil(needed) : needed + leeway(needed)));
      sampled++;
    }
    this.mip.counter.spend(3 * t);
  }

  private consider(literal: int, rise: real): void {
    const gain = this.gainAlong(literal, rise) + this.gainAlong(opposite(literal), -rise);
    if (gain <= this.bestGain) return;
    this.bestGain = gain;
    this.bestLiteral = literal;
    this.bestRise = rise;
  }

  private gainAlong(literal: int, rise: real): real {
    const all = this.all, excess = this.excess;
    let gain = 0.0, visited = 0;
    for (let k = all.last[literal]; k !== NONE; k = all.previous[k], visited++) {
      const i = all.owner[k];
      if (i >= FIRST_ROW && i < this.count) {
        gain += this.weight[i] * (maxReal(excess[i], 0.0) - maxReal(excess[i] + rise * all.weight[k], 0.0));
      }
    }
    this.mip.counter.spend(3 + 3 * visited);
    return gain;
  }

  private move(literal: int, rise: real): void {
    const j = variableOf(literal);
    this.x[j] += signOf(literal) * rise;
    this.changeAlong(literal, rise);
    this.changeAlong(opposite(literal), -rise);
  }

  private changeAlong(literal: int, rise: real): void {
    const all = this.all;
    for (let k = all.last[literal]; k !== NONE; k = all.previous[k]) {
      if (all.owner[k] >= FIRST_ROW && all.owner[k] < this.count) this.change(all.owner[k], rise * all.weight[k]);
    }
  }

  private change(i: int, by: real): void {
    const place = this.placeInList[i];
    this.excess[i] += by;
    if (this.excess[i] > 0.0 && place === NONE) {
      this.placeInList[i] = this.violatedCount;
      this.violated[this.violatedCount++] = i;
    } else if (this.excess[i] <= 0.0 && place !== NONE) {
      const last = this.violated[--this.violatedCount];
      this.violated[place] = last;
      this.placeInList[last] = place;
      this.placeInList[i] = NONE;
    }
  }
}

function leeway(size: real): real {
  return KEPT * minReal(1.0 + Math.abs(size), LARGE_TERMS) + ROUNDING * Math.abs(size);
}
