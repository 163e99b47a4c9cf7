/**
 * Diving: rounds one fractional variable after another, with propagation and a new LP each time, until the point is
 * whole. Where the LP is slow it rounds several at a time. A rounding that fails is tried the other way, and if that
 * fails too the dive jumps back by what it has learnt.
 *
 * Berthold (2006), "Primal Heuristics for Mixed Integer Programs", ch. 3.
 * @module
 */
import { type int, type Ints, maxReal, minInt, minReal, NONE, oneIf, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { Effort, Heuristic, RUN_SHARE } from "./heuristic.ts";

const SHARE: real = 0.3;
/** A dive may run over its time by this share, and plans on so many more rounds however late it is. */
const OVERRUN: real = 1.0, LEAST_ROUNDS: real = 4.0;
/** It is over after so many failures. Once there is an incumbent, most come from the cutoff and are no accident. */
const MANY_FAILURES: int = 50, FEW_FAILURES: int = 3;
/** The LP after a rounding may take a pivot for each row, and this many more. */
const SPARE_PIVOTS: real = 1000.0;
/** A price above any count of locks, and a cost that lets the distance decide among columns that have none. */
const LAST_PRICE: real = 1e9, LEAST_COST: real = 1e-6;
/** No pseudocost counts as less than this share of their mean. */
const LEAST_GAIN_SHARE: real = 1e-3;

/** Which rounding comes next. Dives take turns with these. */
enum Rule {
  /** The one that can violate the fewest rows. */
  FewestLocks,
  /** The one against the objective that costs least for each of its rows, as suits covering and partitioning. */
  VectorLength,
  /** The shortest step towards the incumbent, or else upwards. */
  Guided,
  /** The one that is cheapest by the pseudocosts, beside its opposite. */
  Pseudocosts,
  Count,
}

export class Dive extends Heuristic {
  private rule: Rule = Rule.Pseudocosts;
  /** The roundings of the fractional variables, with the most attractive first. */
  private readonly roundings: Ranking;
  private startHeight: int = 0;
  private until: real = 0.0;
  private failures: int = 0;
  /** The latest round: when it began, the trail before it, and how many roundings it made. */
  private roundStartedAt: real = 0.0;
  private height: int = 0;
  private batch: int = 0;
  /** No round may make more, since a larger one has failed. */
  private mostBatch: real = Infinity;
  /** Its first rounding if that may still be reversed, and the value that it gave its literal. */
  private literal: int = NONE;
  private value: real = 0.0;

  /** `locks` has the number of constraints that each literal could violate by rising. */
  constructor(mip: Mip, private readonly locks: Ints) {
    super(mip, SHARE, Effort.Modest, Source.Diving);
    this.roundings = new Ranking(mip.lp.cols);
  }

  protected override begin(spent: real): void {
    const mip = this.mip;
    mip.relaxation.lp.mark();
    this.rule = (this.rule + 1) % Rule.Count;
    this.startHeight = mip.domain.height;
    this.roundStartedAt = mip.counter.work;
    this.until = mip.counter.work + RUN_SHARE * spent;
    this.literal = NONE;
    this.failures = 0;
    this.mostBatch = Infinity;
  }

  override step(_until: real, _iterationLimit: real): boolean {
    const mip = this.mip;
    let goesOn = false;
    if (mip.domain.failed || mip.relaxation.outcome !== Solved.Optimal) goesOn = this.backtrack();
    else if (mip.findViolated() === null) mip.offerLpPoint();
    else if (mip.fractionalCount > 0) {
      // A point that is nearly whole is a good guide for the portfolio, whatever becomes of the dive.
      if (mip.shared.subMipDepth === 0) mip.publishLpPoint();
      goesOn = mip.counter.work < this.until + OVERRUN * (this.until - this.startedAt);
      if (goesOn) this.round();
    }
    if (goesOn) return false;
    mip.domain.undoTo(this.startHeight);
    mip.relaxation.returnToMark();
    return true;
  }

  /** Makes as many roundings as it takes to be done in time, if each round costs what the last one did. */
  private round(): void {
    const mip = this.mip, domain = mip.domain, roundings = this.roundings, work = mip.counter.work;
    const roundsLeft = (this.until - work) / (work - this.roundStartedAt + 1.0);
    const wanted = minReal(mip.fractionalCount / maxReal(roundsLeft, LEAST_ROUNDS), this.mostBatch);
    this.rank(wanted >= 2.0);
    this.roundStartedAt = work;
    this.height = domain.height;
    this.literal = roundings.item[0];
    this.value = this.target(this.literal);
    this.mostBatch *= 2.0;
    domain.decide(this.literal, this.value);
    for (this.batch = 1; this.batch + 1 <= wanted && mip.propagate(); this.batch++) {
      const literal = roundings.item[this.batch], height = domain.height;
      domain.decide(literal, this.target(literal));
      if (!mip.propagate()) domain.undoTo(height);
    }
    this.solve();
  }

  private target(literal: int): real {
    return Math.ceil(signOf(literal) * this.mip.relaxation.x[variableOf(literal)]);
  }

  /** Puts the best rounding first, and sorts the others if they are needed. */
  private rank(needsAll: boolean): void {
    const mip = this.mip, roundings = this.roundings;
    roundings.count = 0;
    for (let t = 0; t < mip.fractionalCount; t++) {
      const j = mip.fractional[t], x = mip.value(j);
      const up = this.price(2 * j, Math.ceil(x) - x), down = this.price(2 * j + 1, x - Math.floor(x));
      if (!needsAll && t > 0 && -minReal(up, down) <= roundings.score[0]) continue;
      if (!needsAll) roundings.count = 0;
      roundings.add(2 * j + oneIf(down < up), -minReal(up, down));
    }
    roundings.sort();
    mip.counter.spend(30 * (mip.fractionalCount + roundings.count));
  }

  /**
   * Says whether the dive goes on: with fewer roundings, with the last one reversed, or from where a clause applies.
   */
  private backtrack(): boolean {
    const mip = this.mip, domain = mip.domain, trail = domain.trail, literal = this.literal, hasClause = mip.learn();
    if (++this.failures > (mip.shared.hasIncumbent ? FEW_FAILURES : MANY_FAILURES)) return false;
    if (mip.counter.work >= this.until + OVERRUN * (this.until - this.startedAt)) return false;
    this.literal = NONE;
    if (literal !== NONE) {
      domain.undoTo(this.height);
      if (this.batch > 1) this.mostBatch = 0.25 * this.batch;
      else domain.decide(opposite(literal), 1.0 - this.value);
    } else {
      const height = hasClause ? trail.endOfLevel(minInt(mip.learning!.level, trail.depth - 1)) : NONE;
      if (height < this.startHeight) return false;
      domain.undoTo(height);
    }
    this.solve();
    return true;
  }

  private solve(): void {
    this.mip.evaluate(SPARE_PIVOTS + this.mip.lp.rows);
  }

  /** How unattractive it is to raise a literal by `distance`. */
  private price(literal: int, distance: real): real {
    const mip = this.mip, j = variableOf(literal), locks = this.locks;
    if (this.rule === Rule.FewestLocks) {
      // A variable that can always be rounded one way is no obstacle, and is left to the end.
      const isSafe = locks[literal] === 0 || locks[opposite(literal)] === 0;
      return isSafe ? LAST_PRICE + distance + (locks[literal] === 0 ? 0.0 : 1.0) : (locks[literal] as real) + distance;
    }
    if (this.rule === Rule.VectorLength) {
      const cost = signOf(literal) * mip.lp.cost[j], rows = mip.lp.matrix.start[j + 1] - mip.lp.matrix.start[j];
      return cost < 0.0 || (cost === 0.0 && literal !== 2 * j) ? Infinity : (cost + LEAST_COST) * distance / (rows + 1);
    }
    if (this.rule === Rule.Guided) {
      const towards = mip.shared.hasIncumbent ? mip.incumbentValue(j) - mip.value(j) : 1.0;
      return literal === literalOf(j, towards) ? distance : Infinity;
    }
    const gains = mip.shared.pseudocosts.gains, original = mip.original(literal);
    const floor = LEAST_GAIN_SHARE * gains.overall;
    return distance * maxReal(gains.of(original), floor) /
      ((1.0 - distance) * maxReal(gains.of(opposite(original)), floor));
  }
}
