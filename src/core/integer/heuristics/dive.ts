/**
 * Diving: rounds one fractional variable after another, with propagation and a new LP each time, until the point is
 * whole. A rounding that fails is tried the other way, and if that fails too the dive is over.
 *
 * Berthold (2006), "Primal Heuristics for Mixed Integer Programs", ch. 3.
 * @module
 */
import { nearestWhole } from "../../integrality.ts";
import { type int, type Ints, ints, maxReal, NONE, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";

/** A value this far past a whole number is still rounded to it. */
const WHOLE: real = 1e-6;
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

export class Dive {
  /** The number of rows that each literal could violate by rising. */
  private readonly locks: Ints;
  private readonly order: Ranking;
  private rule: Rule = Rule.Pseudocosts;
  private startHeight: int = 0;
  private until: real = 0.0;
  /** The latest rounding if it may still be reversed, the value that it gave its literal, and the trail before it. */
  private literal: int = NONE;
  private value: real = 0.0;
  private height: int = 0;

  constructor(private readonly model: Model) {
    const lp = model.lp, matrix = lp.matrix, locks = ints(2 * lp.cols);
    for (let j = 0; j < lp.cols; j++) {
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const literal = literalOf(j, matrix.value[k]), other = opposite(literal);
        if (lp.rowUpper[matrix.index[k]] < Infinity) locks[literal]++;
        if (lp.rowLower[matrix.index[k]] > -Infinity) locks[other]++;
      }
    }
    this.locks = locks;
    this.order = new Ranking(lp.cols);
  }

  /** Starts at a node whose LP is solved, with a budget of work. */
  begin(budget: real): void {
    const model = this.model;
    model.relaxation.mark();
    this.rule = (this.rule + 1) % Rule.Count;
    this.startHeight = model.domain.height;
    this.until = model.tally.work + budget;
    this.literal = NONE;
  }

  /** The same for a dive that fixes every integer before it solves the LP again. */
  beginAllAtOnce(): void {
    const model = this.model, domain = model.domain, order = this.order;
    model.relaxation.mark();
    this.startHeight = domain.height;
    this.literal = NONE;
    order.count = 0;
    // Those that the LP has set come first, and last those that it has left at their lower bounds.
    for (let j = 0; j < model.lp.cols; j++) {
      if (!domain.isOpenInteger(j)) continue;
      const x = model.value(j), noise = 0.3 * model.knowledge.random.next();
      order.add(j, x > domain.lower(j) ? x - Math.ceil(x) + noise : -2.0 - model.relaxation.reducedCost(j));
    }
    order.sort();
    model.tally.spend(30 * order.count);
    for (let t = 0; t < order.count && !domain.failed; t++) {
      if (domain.isOpenInteger(order.item[t])) this.fixNear(order.item[t]);
    }
    model.evaluate(Infinity);
  }

  /** Takes the nearest value, or the side that no row minds. If propagation refutes that, it takes the next value. */
  private fixNear(j: int): void {
    const domain = this.model.domain, height = domain.height, x = this.model.value(j);
    const value = this.locks[2 * j] === 0
      ? Math.ceil(x - WHOLE)
      : this.locks[2 * j + 1] === 0
      ? Math.floor(x + WHOLE)
      : nearestWhole(x);
    domain.fix(j, value);
    if (domain.propagate()) return;
    domain.undoTo(height);
    domain.fix(j, value > x || value === domain.upper(j) ? value - 1.0 : value + 1.0);
    domain.propagate();
  }

  /** Says whether the dive is over, and the domain and basis are back as they were. */
  step(): boolean {
    const model = this.model;
    let goesOn = false;
    if (model.domain.failed || model.relaxation.outcome !== Solved.Optimal) goesOn = this.reverse();
    else if (!model.findFractional()) model.offerLpPoint();
    else if (model.tally.work < this.until && !model.domain.isTooDeep) goesOn = this.round() || this.reverse();
    if (goesOn) return false;
    model.domain.undoTo(this.startHeight);
    model.relaxation.returnToMark();
    return true;
  }

  private round(): boolean {
    const model = this.model;
    let least = Infinity;
    for (let t = 0; t < 2 * model.fractionalCount; t++) {
      const literal = 2 * model.fractional[t >> 1] + (t & 1),
        value = signOf(literal) * model.value(variableOf(literal));
      const price = this.price(literal, Math.ceil(value) - value);
      if (price >= least && t > 0) continue;
      least = price;
      this.literal = literal;
      this.value = Math.ceil(value);
    }
    model.tally.spend(30 * model.fractionalCount);
    this.height = model.domain.height;
    return this.impose(this.literal, this.value);
  }

  private reverse(): boolean {
    const literal = this.literal;
    if (literal === NONE) return false;
    this.literal = NONE;
    this.model.domain.undoTo(this.height);
    return this.impose(opposite(literal), 1.0 - this.value);
  }

  private impose(literal: int, value: real): boolean {
    this.model.domain.raise(literal, value);
    return this.model.evaluate(SPARE_PIVOTS + this.model.lp.rows);
  }

  /** How unattractive it is to raise a literal by `distance`. */
  private price(literal: int, distance: real): real {
    const model = this.model, j = variableOf(literal), locks = this.locks;
    if (this.rule === Rule.FewestLocks) {
      // A variable that can always be rounded one way is no obstacle, and is left to the end.
      const isSafe = locks[literal] === 0 || locks[opposite(literal)] === 0;
      return isSafe ? LAST_PRICE + distance + (locks[literal] === 0 ? 0.0 : 1.0) : (locks[literal] as real) + distance;
    }
    if (this.rule === Rule.VectorLength) {
      const cost = signOf(literal) * model.lp.cost[j], rows = model.lp.matrix.start[j + 1] - model.lp.matrix.start[j];
      return cost < 0.0 || (cost === 0.0 && literal !== 2 * j) ? Infinity : (cost + LEAST_COST) * distance / (rows + 1);
    }
    if (this.rule === Rule.Guided) {
      const towards = model.knowledge.hasIncumbent ? model.incumbentValue(j) - model.value(j) : 1.0;
      return literal === literalOf(j, towards) ? distance : Infinity;
    }
    const gains = model.knowledge.pseudocosts.gains, shared = model.shared(literal);
    const floor = LEAST_GAIN_SHARE * gains.overall;
    return distance * maxReal(gains.of(shared), floor) /
      ((1.0 - distance) * maxReal(gains.of(opposite(shared)), floor));
  }
}
