/**
 * Reliability branching: chooses the fractional variable whose two children are expected to gain most. Pseudocosts give
 * the expectation once they rest on a few readings. Until then the children are tried, for a few pivots each.
 *
 * Achterberg, Koch and Martin (2005), Operations Research Letters 33, 42–54.
 * @module
 */
import { type int, maxReal, minReal, NONE, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { opposite, signOf, variableOf } from "../literal.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";

/** Pseudocosts are trusted from this many readings each way. */
const RELIABLE: real = 4.0;
/** Trials end once this many variables in a row have not been the best so far. */
const LOOK_AHEAD: int = 6;
/** A trial gets twice the pivots of an average node, within these limits. */
const LEAST_PIVOTS: real = 10.0, MOST_PIVOTS: real = 100.0;

export enum Decision {
  Pending,
  /** `literal` is the variable to branch on. */
  Branch,
  /** Raising `literal` above its LP value has been ruled out. */
  RuledOut,
}

export class Branching {
  literal: int = NONE;
  /** The LP's values at the node. */
  readonly x: Reals;
  /** For each side of the chosen variable: a bound on that child, and whether its gain has been recorded. */
  readonly childBound: Reals = rawReals(2);
  wasTried: boolean = false;
  /** The sum of what making each variable whole is expected to cost. */
  expectedLoss: real = 0.0;
  /** The work of all trials so far. */
  work: real = 0.0;

  private readonly ranking: Ranking;
  private readonly gain: Reals = rawReals(2);
  private readonly trialBound: Reals = rawReals(2);
  private objective: real = 0.0;
  private height: int = 0;
  private pivots: real = 0.0;
  private allowed: real = 0.0;
  private startedAt: real = 0.0;
  private next: int = 0;
  private sinceBest: int = 0;
  private bestScore: real = 0.0;
  /** The literal that is on trial, or `NONE`. */
  private tried: int = NONE;

  constructor(private readonly model: Model) {
    this.x = rawReals(model.lp.cols);
    this.ranking = new Ranking(model.lp.cols);
  }

  /** How far a branch that raises this literal moves it. */
  // @inline
  distance(literal: int): real {
    const value = signOf(literal) * this.x[variableOf(literal)];
    return Math.ceil(value) - value;
  }

  /** The least value that such a branch gives it. */
  target(literal: int): real {
    return Math.ceil(signOf(literal) * this.x[variableOf(literal)]);
  }

  expectedGain(literal: int): real {
    return this.distance(literal) * this.model.knowledge.pseudocosts.gains.of(this.model.shared(literal));
  }

  /** Starts on the model's fractional variables. Trials stop once `work` has reached `allowed`. */
  begin(pivotsPerNode: real, allowed: real): void {
    const model = this.model, ranking = this.ranking;
    ranking.count = 0;
    this.expectedLoss = 0.0;
    for (let t = 0; t < model.fractionalCount; t++) {
      const j = model.fractional[t];
      this.x[j] = model.value(j);
      const up = this.expectedGain(2 * j), down = this.expectedGain(2 * j + 1);
      ranking.add(j, model.knowledge.pseudocosts.score(model.shared(2 * j), up, down));
      this.expectedLoss += minReal(up, down);
    }
    ranking.sort();
    model.tally.spend(60 * ranking.count);
    this.objective = model.relaxation.objective;
    this.height = model.domain.height;
    this.pivots = minReal(maxReal(2.0 * pivotsPerNode, LEAST_PIVOTS), MOST_PIVOTS);
    this.allowed = allowed;
    this.next = this.sinceBest = 0;
    this.bestScore = -1.0;
    this.tried = NONE;
    model.relaxation.mark();
  }

  /** Goes on until a trial's LP has to be solved, or there is a decision. The domain and basis are then the node's. */
  step(): Decision {
    if (this.tried !== NONE) return this.endTrial();
    const ranking = this.ranking;
    while (this.next < ranking.count && this.sinceBest < LOOK_AHEAD) {
      const j = ranking.item[this.next];
      if (this.work < this.allowed && !this.isReliable(j)) return this.beginTrial(2 * j);
      this.trialBound.fill(this.objective);
      this.consider(j, ranking.score[this.next], false);
    }
    return Decision.Branch;
  }

  private isReliable(j: int): boolean {
    const readings = this.model.knowledge.pseudocosts.gains.readings, up = this.model.shared(2 * j);
    return minReal(readings[up], readings[opposite(up)]) >= RELIABLE;
  }

  private consider(j: int, score: real, wasTried: boolean): void {
    this.next++;
    this.sinceBest++;
    if (score <= this.bestScore) return;
    this.bestScore = score;
    this.sinceBest = 0;
    this.literal = 2 * j;
    this.childBound[0] = this.trialBound[0];
    this.childBound[1] = this.trialBound[1];
    this.wasTried = wasTried;
  }

  private beginTrial(literal: int): Decision {
    const model = this.model, domain = model.domain;
    this.startedAt = model.tally.work;
    domain.raise(literal, this.target(literal));
    const isPossible = model.evaluate(this.pivots);
    model.knowledge.pseudocosts.inferences.add(model.shared(literal), (domain.height - this.height - 1) as real);
    if (!isPossible) return this.ruleOut(literal);
    this.tried = literal;
    return Decision.Pending;
  }

  private endTrial(): Decision {
    const model = this.model, relaxation = model.relaxation, pseudocosts = model.knowledge.pseudocosts;
    const literal = this.tried, side = literal & 1, outcome = relaxation.outcome, shared = model.shared(literal);
    if (outcome === Solved.Hopeless) return this.ruleOut(literal);
    const hasObjective = outcome === Solved.Optimal || outcome === Solved.Truncated;
    this.gain[side] = hasObjective ? maxReal(0.0, relaxation.objective - this.objective) : 0.0;
    this.trialBound[side] = outcome === Solved.Optimal ? relaxation.objective : this.objective;
    pseudocosts.gains.add(shared, this.gain[side] / this.distance(literal));
    pseudocosts.cutoffs.add(shared, 0.0);
    if (outcome === Solved.Optimal && !model.findFractional()) model.offerLpPoint();
    this.returnToNode();
    if (side === 0) return this.beginTrial(opposite(literal));
    this.consider(variableOf(literal), pseudocosts.score(opposite(shared), this.gain[0], this.gain[1]), true);
    return Decision.Pending;
  }

  private ruleOut(literal: int): Decision {
    this.model.knowledge.pseudocosts.cutoffs.add(this.model.shared(literal), 1.0);
    this.returnToNode();
    this.literal = literal;
    return Decision.RuledOut;
  }

  private returnToNode(): void {
    const model = this.model;
    model.domain.undoTo(this.height);
    model.relaxation.returnToMark();
    this.tried = NONE;
    this.work += model.tally.work - this.startedAt;
  }
}
