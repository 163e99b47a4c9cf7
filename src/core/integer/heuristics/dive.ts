/**
 * Diving: rounds one fractional variable after another, with propagation and a new LP each time, until the point is
 * whole. A rounding that fails is tried the other way, and if that fails too the dive is over.
 *
 * Berthold (2006), "Primal Heuristics for Mixed Integer Programs", ch. 3.
 * @module
 */
import { type int, type Ints, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { Source } from "../source.ts";
import { Effort, Heuristic, RUN_SHARE } from "./heuristic.ts";

const SHARE: real = 0.3;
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
  private startHeight: int = 0;
  private until: real = 0.0;
  /** The latest rounding if it may still be reversed, the value that it gave its literal, and the trail before it. */
  private literal: int = NONE;
  private value: real = 0.0;
  private height: int = 0;

  /** `locks` has the number of constraints that each literal could violate by rising. */
  constructor(mip: Mip, private readonly locks: Ints) {
    super(mip, SHARE, Effort.Modest, Source.Diving);
  }

  protected override begin(spent: real): void {
    const mip = this.mip;
    mip.relaxation.lp.mark();
    this.rule = (this.rule + 1) % Rule.Count;
    this.startHeight = mip.domain.height;
    this.until = mip.counter.work + RUN_SHARE * spent;
    this.literal = NONE;
  }

  override step(_until: real, _iterationLimit: real): boolean {
    const mip = this.mip;
    let goesOn = false;
    if (mip.domain.failed || mip.relaxation.outcome !== Solved.Optimal) goesOn = this.reverse();
    else if (mip.findViolated() === null) mip.offerLpPoint();
    else if (mip.counter.work < this.until && mip.fractionalCount > 0) goesOn = this.round() || this.reverse();
    if (goesOn) return false;
    mip.domain.undoTo(this.startHeight);
    mip.relaxation.returnToMark();
    return true;
  }

  private round(): boolean {
    const mip = this.mip;
    let least = Infinity;
    for (let t = 0; t < 2 * mip.fractionalCount; t++) {
      const literal = 2 * mip.fractional[t >> 1] + (t & 1),
        value = signOf(literal) * mip.value(variableOf(literal));
      const price = this.price(literal, Math.ceil(value) - value);
      if (price >= least && t > 0) continue;
      least = price;
      this.literal = literal;
      this.value = Math.ceil(value);
    }
    mip.counter.spend(30 * mip.fractionalCount);
    this.height = mip.domain.height;
    return this.impose(this.literal, this.value);
  }

  private reverse(): boolean {
    const literal = this.literal;
    this.mip.learn();
    if (literal === NONE) return false;
    this.literal = NONE;
    this.mip.domain.undoTo(this.height);
    return this.impose(opposite(literal), 1.0 - this.value);
  }

  private impose(literal: int, value: real): boolean {
    this.mip.domain.decide(literal, value);
    return this.mip.evaluate(SPARE_PIVOTS + this.mip.lp.rows);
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
