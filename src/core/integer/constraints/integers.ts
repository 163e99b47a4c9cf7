/**
 * The demand that integers be whole, which is enforced by reliability branching: it chooses the fractional variable
 * whose two children are expected to gain most. Pseudocosts give the expectation once they rest on a few readings. Until
 * then strong branching tries the children, for a few pivots each.
 *
 * Achterberg, Koch and Martin (2005), Operations Research Letters 33, 42–54.
 * @module
 */
import { type int, maxReal, minReal, NONE, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { opposite, signOf, variableOf } from "../literal.ts";
import { measureDegeneracy } from "../lp/degeneracy.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import type { Split } from "../tree/split.ts";
import { Constraint, Enforcement } from "./constraint.ts";

/** Pseudocosts are trusted from this many readings each way. */
const RELIABLE: real = 4.0;
/** Strong branching ends once this many variables in a row have not been the best so far. */
const LOOK_AHEAD: int = 6;
/** It gets twice the pivots of an average node for a child, within these limits. */
const LEAST_PIVOTS: real = 10.0, MOST_PIVOTS: real = 100.0;
/** It may take this share of the tree's other work, beyond what it is given at first. */
const STRONG_SHARE: real = 0.4, SUB_MIP_STRONG_SHARE: real = 0.1;
/** Degeneracy is measured at one branching in so many. From this measure on, strong branching would see no gains. */
const DEGENERACY_PERIOD: int = 4, BLIND: real = 10.0;
/** One branching in so many goes to a bounded integer, if unbounded ones have had all the others. */
const UNBOUNDED_IN_A_ROW: int = 12;

export class IntegerConstraints extends Constraint {
  /** The LP's values at the node. */
  private readonly x: Reals;
  private readonly ranking: Ranking;
  /** The gains and bounds of the two children of the variable that is being tried, up and down. */
  private readonly gain: Reals = rawReals(2);
  private readonly childBound: Reals = rawReals(2);
  /** The sum of what making each variable whole is expected to cost. */
  private expectedLoss: real = 0.0;
  private branchings: int = 0;
  private degeneracy: real = 1.0;
  private objective: real = 0.0;
  private height: int = 0;
  private pivots: real = 0.0;
  /** The next place in the ranking, or `NONE` between nodes. */
  private next: int = NONE;
  private sinceBest: int = 0;
  private bestScore: real = 0.0;
  /** The literal whose child is being solved, or `NONE`. */
  private tried: int = NONE;
  private triedAt: real = 0.0;
  private unboundedInARow: int = 0;

  /** Since the present tree began: the work of strong branching, and what it may reach. */
  private strongWork: real = 0.0;
  private allowed: real = 0.0;
  private budget: real = 0.0;
  private workBefore: real = 0.0;
  private pivotsBefore: real = 0.0;
  private nodesBefore: real = 0.0;

  constructor(private readonly mip: Mip) {
    super();
    this.x = rawReals(mip.lp.cols);
    this.ranking = new Ranking(mip.lp.cols);
  }

  /** Takes note of a new tree, in which strong branching starts with a budget of work. */
  beginTree(budget: real): void {
    this.budget = budget;
    this.strongWork = 0.0;
    this.workBefore = this.mip.counter.work;
    this.pivotsBefore = this.mip.counter.iterations;
    this.nodesBefore = this.mip.nodes;
  }

  override check(): boolean {
    return !this.mip.findFractional();
  }

  /** The domain and the basis are the node's again whenever it has decided. */
  override enforce(split: Split): Enforcement {
    if (this.next === NONE) this.rank();
    if (this.tried !== NONE) return this.endChild(split);
    const ranking = this.ranking;
    while (this.next < ranking.count && this.sinceBest < LOOK_AHEAD) {
      const j = ranking.item[this.next];
      if (this.strongWork < this.allowed && !this.isReliable(j)) return this.beginChild(2 * j, split);
      this.consider(j, ranking.score[this.next], false, split);
    }
    return this.decide(Enforcement.Branch, split);
  }

  /** How far a branch that tightens this literal moves it. */
  // @inline
  private distance(literal: int): real {
    const value = signOf(literal) * this.x[variableOf(literal)];
    return Math.ceil(value) - value;
  }

  /** The lower bound that such a branch gives it. */
  private target(literal: int): real {
    return Math.ceil(signOf(literal) * this.x[variableOf(literal)]);
  }

  private expectedGain(literal: int): real {
    return this.distance(literal) * this.mip.shared.pseudocosts.gains.of(this.mip.original(literal));
  }

  private rank(): void {
    const mip = this.mip, counter = mip.counter, ranking = this.ranking;
    if (this.branchings++ % DEGENERACY_PERIOD === 0) this.degeneracy = measureDegeneracy(mip.relaxation.tableau);
    ranking.count = 0;
    this.expectedLoss = 0.0;
    for (let t = 0; t < mip.fractionalCount; t++) {
      const j = mip.fractional[t];
      this.x[j] = mip.value(j);
      const up = this.expectedGain(2 * j), down = this.expectedGain(2 * j + 1);
      ranking.add(j, mip.shared.pseudocosts.score(mip.original(2 * j), up, down, this.degeneracy));
      this.expectedLoss += minReal(up, down);
    }
    ranking.sort();
    counter.spend(60 * ranking.count);
    const pivotsPerNode = (counter.iterations - this.pivotsBefore) / (mip.nodes - this.nodesBefore + 10.0);
    this.objective = mip.relaxation.objective;
    this.height = mip.domain.height;
    this.pivots = minReal(maxReal(2.0 * pivotsPerNode, LEAST_PIVOTS), MOST_PIVOTS);
    const isBlind = this.degeneracy >= BLIND;
    this.allowed = isBlind ? 0.0 : this.budget +
      (mip.shared.subMipDepth > 0 ? SUB_MIP_STRONG_SHARE : STRONG_SHARE) *
        (counter.work - this.workBefore - this.strongWork);
    this.next = this.sinceBest = 0;
    this.bestScore = -1.0;
    mip.relaxation.lp.mark();
  }

  private isReliable(j: int): boolean {
    const readings = this.mip.shared.pseudocosts.gains.readings, up = this.mip.original(2 * j);
    return minReal(readings[up], readings[opposite(up)]) >= RELIABLE;
  }

  private consider(j: int, score: real, wasTried: boolean, split: Split): void {
    this.next++;
    this.sinceBest++;
    if (score <= this.bestScore) return;
    this.bestScore = score;
    this.sinceBest = 0;
    split.divide(2 * j, this.target(2 * j));
    const rest = this.expectedLoss - minReal(this.expectedGain(2 * j), this.expectedGain(2 * j + 1));
    for (let side = 0; side < 2; side++) {
      // Among equals, the search is to stay near zero, and not follow an unbounded integer out.
      const distanceOut = this.mip.domain.range(j) === Infinity ? Math.abs(split.value[side]) : 0.0;
      split.loss[side] = rest + this.expectedGain(2 * j + side) + distanceOut;
      if (wasTried) split.bound[side] = this.childBound[side];
      else split.distance[side] = this.distance(2 * j + side);
    }
  }

  private beginChild(literal: int, split: Split): Enforcement {
    const mip = this.mip, domain = mip.domain;
    this.triedAt = mip.counter.work;
    domain.decide(literal, this.target(literal));
    const isPossible = mip.evaluate(this.pivots);
    mip.shared.pseudocosts.inferences.add(mip.original(literal), (domain.height - this.height - 1) as real);
    if (!isPossible) return this.ruleOut(literal, split);
    this.tried = literal;
    return Enforcement.Pending;
  }

  private endChild(split: Split): Enforcement {
    const mip = this.mip, relaxation = mip.relaxation, pseudocosts = mip.shared.pseudocosts;
    const literal = this.tried, side = literal & 1, outcome = relaxation.outcome, original = mip.original(literal);
    if (outcome === Solved.CutOff) return this.ruleOut(literal, split);
    const hasObjective = outcome === Solved.Optimal || outcome === Solved.Truncated;
    const gain = hasObjective ? maxReal(0.0, relaxation.objective - this.objective) : 0.0;
    this.gain[side] = gain;
    this.childBound[side] = outcome === Solved.Optimal && gain > relaxation.negligible ? relaxation.bound : -Infinity;
    pseudocosts.gains.add(original, gain / this.distance(literal));
    pseudocosts.cutoffs.add(original, 0.0);
    if (outcome === Solved.Optimal && mip.findViolated() === null) mip.offerLpPoint();
    this.returnToNode();
    if (side === 0) return this.beginChild(opposite(literal), split);
    this.consider(
      variableOf(literal),
      pseudocosts.score(opposite(original), this.gain[0], this.gain[1], this.degeneracy),
      true,
      split,
    );
    return Enforcement.Pending;
  }

  private ruleOut(literal: int, split: Split): Enforcement {
    this.mip.shared.pseudocosts.cutoffs.add(this.mip.original(literal), 1.0);
    this.mip.learn();
    this.returnToNode();
    split.divide(literal, this.target(literal));
    return this.decide(Enforcement.Tighten, split);
  }

  private returnToNode(): void {
    const mip = this.mip;
    mip.domain.undoTo(this.height);
    mip.relaxation.returnToMark();
    this.tried = NONE;
    this.strongWork += mip.counter.work - this.triedAt;
  }

  /**
   * Unbounded integers can take turns at being fractional for ever, so now and then a bounded one is halved instead.
   */
  private decide(enforcement: Enforcement, split: Split): Enforcement {
    const domain = this.mip.domain, isBounded = domain.range(variableOf(split.literal[0])) < Infinity;
    this.next = NONE;
    this.unboundedInARow = isBounded ? 0 : (this.unboundedInARow + 1) % UNBOUNDED_IN_A_ROW;
    if (this.unboundedInARow + 1 < UNBOUNDED_IN_A_ROW) return enforcement;
    for (let j = 0; j < domain.lp.cols; j++) {
      if (!domain.isOpenInteger(j) || domain.range(j) === Infinity) continue;
      split.divide(2 * j + 1, -Math.floor(domain.lower(j) + domain.range(j) / 2.0));
      return Enforcement.Branch;
    }
    return enforcement;
  }
}
