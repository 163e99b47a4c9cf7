/**
 * The search for the reduction and the ordering that make the Newton systems cheapest to solve.
 *
 * The reductions are ordered by minimum fill, likeliest first, and the best one is then given the other orderings. A
 * trial may take only a small share of the work that the best find so far predicts for the whole barrier method, so the
 * search is thorough only where there is much to gain.
 * @module
 */
import { FLOP_WORK, Panels, SWEEP_WORK } from "../../cholesky/panels.ts";
import { EliminationTree } from "../../cholesky/tree.ts";
import { Ordering, Trial } from "../../cholesky/trial.ts";
import { Arena } from "../../sparse/arena.ts";
import { type int, minReal, NONE, rawInts, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { type NewtonSystem, SOLVES_PER_STEP, TYPICAL_STEPS } from "../newton_system.ts";
import { passWork, Reduction } from "./reduction.ts";

/** The reductions eliminate lines of any length, or of at most 256, 64, 16 or 4: first columns alone, then rows too. */
const LENGTH_LIMITS: int = 5;
const REDUCTIONS: int = 2 * LENGTH_LIMITS;
/** The work that a node is guessed to bring to an iteration, before there is an ordering. */
const NODE_WORK: real = 300.0;
/** Reductions whose guesses are this close differ in a few lines, and only one of them is tried. */
const ALIKE: real = 0.03;
/** When so many reductions in a row have passed the cap, or saved less than this share, the others are unlikely to. */
const MOST_FAILURES: int = 2;
const REAL_SAVING: real = 0.05;
/**
 * The share of a typical run's work for further reductions. An ordering can only save on the factor's flops and
 * entries, so it gets a share of their work. The first dissection gains most.
 */
const REDUCTION_SHARE: real = 0.025;
const ORDERING_SHARE: real = 0.04;
const DISSECTION_SHARE: real = 0.1;
/** Dissection takes about this many times the work of minimum fill. */
const DISSECTION_COST: real = 2.0;
const LAST_ORDERING: int = Ordering.Dissection + 2;
/** The most memory for the factor: two thirds of the heap. */
const MOST_BYTES: real = 2.0e9;

export class OrderingSearch {
  readonly reduction: Reduction;
  /** The best ordering so far, which is for reduction number `best`. Its predictions are in the system. */
  readonly tree: EliminationTree;
  best: int = NONE;

  /** A guess at the work of an iteration for each reduction that has yet to be tried, and ∞ for the others. */
  private readonly guess: Reals = reals(REDUCTIONS);
  private guessed: int = 0;
  private failures: int = 0;
  private orderingsTried: int = 0;
  private bestOrdering: Ordering = Ordering.MinimumFill;
  /** The work that minimum fill took on the best reduction. */
  private greedyWork: real = 0.0;
  /** The part of an iteration's work that goes with the flops and the entries of the best factor. */
  private fillWork: real = 0.0;
  /** The work of the further reductions, and later that of the further orderings. */
  private spent: real = 0.0;

  private trial: Trial | null = null;
  private onTrial: int = NONE;
  private trialWork: real = 0.0;
  private allowance: real = 0.0;
  private readonly trialArena: Arena = new Arena();

  constructor(private readonly system: NewtonSystem) {
    this.reduction = new Reduction(system.matrix, system.rows);
    this.tree = new EliminationTree(system.rows + system.matrix.lines);
  }

  /** Makes reduction number r the one in hand. */
  choose(r: int): void {
    const level = r % LENGTH_LIMITS, longest = level === 0 ? this.system.matrix.entries : 1024 >> (2 * level);
    this.reduction.choose(r < LENGTH_LIMITS ? 0 : longest, longest);
    this.system.counter.spend(this.system.matrix.entries + 3 * this.system.matrix.lines);
  }

  /** Tries the reductions, and if `thorough` the other orderings too. */
  advance(until: real, thorough: boolean): boolean {
    while (this.system.counter.work < until) {
      const trial = this.trial;
      if (trial !== null) {
        this.trialArena.enter();
        this.advanceTrial(trial, until);
        this.trialArena.leave();
      } else if (this.guessed < REDUCTIONS) this.makeGuess(this.guessed++);
      else if (!this.tryReduction() && !(thorough && this.tryOrdering())) return true;
    }
    return false;
  }

  /** The work to beat. */
  private get iterationWork(): real {
    return this.best === NONE ? this.system.workCap : this.system.stepWork;
  }

  /** What a factorization must cost with the reduction in hand, in any order. */
  private get leastWork(): real {
    const size = this.reduction.largestClique as real;
    return this.reduction.products + FLOP_WORK * size * size * size / 3.0;
  }

  private makeGuess(r: int): void {
    this.choose(r);
    this.guess[r] = this.leastWork > this.system.workCap ? Infinity : this.leastWork + NODE_WORK * this.reduction.nodes;
  }

  private tryReduction(): boolean {
    const guess = this.guess;
    let r = 0;
    for (let other = 1; other < REDUCTIONS; other++) if (guess[other] < guess[r]) r = other;
    const least = guess[r];
    if (least === Infinity || this.failures >= MOST_FAILURES) return false;
    if (this.best !== NONE && least > this.iterationWork) return false;
    for (let other = 0; other < REDUCTIONS; other++) if (guess[other] <= (1.0 + ALIKE) * least) guess[other] = Infinity;
    this.beginTrial(r, Ordering.MinimumFill, REDUCTION_SHARE * this.iterationWork, this.greedyWork);
    return true;
  }

  /** Dissection, minimum degree, and then more dissections if one has won. */
  private tryOrdering(): boolean {
    const turn = this.orderingsTried, r = this.best, dissectionWork = DISSECTION_COST * this.greedyWork;
    if (r === NONE || turn >= LAST_ORDERING || (turn > 1 && this.bestOrdering < Ordering.Dissection)) return false;
    if (this.orderingsTried++ === 0) this.spent = 0.0;
    for (let other = 0; other < REDUCTIONS; other++) this.guess[other] = Infinity;
    if (turn === 0) this.beginTrial(r, Ordering.Dissection, DISSECTION_SHARE * this.fillWork, dissectionWork);
    else if (turn === 1) this.beginTrial(r, Ordering.MinimumDegree, ORDERING_SHARE * this.fillWork, this.greedyWork);
    else this.beginTrial(r, turn + 1, ORDERING_SHARE * this.fillWork, dissectionWork);
    return true;
  }

  /** Does nothing if the trial's `expected` work would take the search beyond `budget` for each iteration. */
  private beginTrial(r: int, ordering: Ordering, budget: real, expected: real): void {
    const reduction = this.reduction, counter = this.system.counter, left = TYPICAL_STEPS * budget - this.spent;
    if (this.best !== NONE && expected > left) return;
    this.choose(r);
    this.onTrial = r;
    this.trialWork = 0.0;
    // A trial that is nearly through is worth finishing. The first may take what the cap allows a whole run.
    this.allowance = this.best === NONE ? TYPICAL_STEPS * this.system.workCap : 2.0 * left;
    this.trialArena.enter();
    const cap = minReal(this.system.workCap, this.iterationWork) - reduction.products;
    this.trial = new Trial(reduction.makeCliques(rawInts(reduction.cliques)), ordering, cap, counter);
    this.trialArena.leave();
    counter.spend(6 * reduction.members);
  }

  private advanceTrial(trial: Trial, until: real): void {
    const counter = this.system.counter, before = counter.work;
    const done = trial.advance(minReal(until, before + Math.ceil(this.allowance) - this.trialWork));
    this.trialWork += counter.work - before;
    if (!done && this.trialWork < this.allowance) return;
    if (this.best !== NONE) this.spent += this.trialWork;
    const toBeat = this.best === NONE ? Infinity : (1.0 - REAL_SAVING) * this.iterationWork;
    if (trial.tree !== null) this.consider(trial.tree!, trial.ordering);
    this.failures = this.best !== NONE && this.iterationWork < toBeat ? 0 : this.failures + 1;
    this.trial = null;
    this.trialArena.free();
  }

  private consider(tree: EliminationTree, ordering: Ordering): void {
    const system = this.system, reduction = this.reduction, panels = new Panels(tree);
    const pass = passWork(system.matrix, system.rows) as real;
    const factorWork = panels.factorWork + reduction.products + 4.0 * reduction.members + pass;
    const solveWork = panels.solveWork + 3.0 * pass;
    const bytes = 8.0 * panels.storedEntries + 12.0 * panels.storedRows + 28.0 * reduction.members + 64.0 * tree.size;
    if (factorWork > system.workCap || bytes > MOST_BYTES) return;
    if (this.best !== NONE && factorWork + SOLVES_PER_STEP * solveWork >= this.iterationWork) return;
    if (ordering === Ordering.MinimumFill) this.greedyWork = this.trialWork;
    this.best = this.onTrial;
    this.bestOrdering = ordering;
    this.fillWork = FLOP_WORK * panels.flops + (2.0 + 2.0 * SOLVES_PER_STEP * SWEEP_WORK) * panels.entries;
    this.tree.copy(tree);
    system.factorWork = factorWork;
    system.solveWork = solveWork;
    system.bytes = bytes;
  }
}
