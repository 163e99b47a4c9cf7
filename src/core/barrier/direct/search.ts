/**
 * The search for the reduction and the ordering that make the Newton systems cheapest to solve.
 *
 * Each reduction that differs enough from the others is ordered by minimum fill, likeliest first, and the best one is
 * then given the other orderings. The search may take a small share of the work that its best find predicts for the
 * whole barrier method, so it is thorough only where there is much to gain.
 * @module
 */
import { FLOP_WORK, Panels } from "../../cholesky/panels.ts";
import { EliminationTree } from "../../cholesky/tree.ts";
import { Ordering, Trial } from "../../cholesky/trial.ts";
import {
  freeSince,
  type int,
  markHeap,
  minReal,
  NONE,
  rawInts,
  type real,
  type Reals,
  reals,
} from "../../sparse/arrays.ts";
import type { NewtonSystem } from "../newton_system.ts";
import { Reduction } from "./reduction.ts";

/** The longest lines to eliminate are all, or 256, 64, 16 or 4 entries: first for columns, and then for rows. */
const CUTS: int = 5;
const UNCUT: int = 0x7fffffff;
/** A lower cut is worth a trial if it leaves no more than this share of the products. */
const DISTINCT_SHARE: real = 0.7;
/** The work that a node is guessed to bring, before there is an ordering. */
const NODE_WORK: real = 30.0;
/** What a typical run of the barrier method takes, and the share of that which the search may spend. */
const FACTORIZATIONS: real = 40.0;
const SOLVES_PER_FACTORIZATION: real = 4.0;
const SEARCH_SHARE: real = 0.1;
/** The most memory for the factor: two thirds of the heap. */
const MOST_BYTES: real = 2.0e9;

function cutOf(level: int): int {
  return level === 0 ? UNCUT : 1024 >> (2 * level);
}

export class Search {
  readonly reduction: Reduction;
  /** The best ordering so far, which is for reduction number `best`. Its predictions are in the system. */
  readonly tree: EliminationTree;
  best: int = NONE;

  /** A guess at the cost of each reduction that has yet to be tried, and ∞ for the others. */
  private readonly guess: Reals = reals(2 * CUTS);
  private nextOrdering: int = Ordering.Dissection;
  private spent: real = 0.0;
  private trial: Trial | null = null;
  private onTrial: int = NONE;
  private beforeTrial: int = 0;

  constructor(private readonly system: NewtonSystem) {
    const reduction = new Reduction(system.matrix, system.rows);
    this.reduction = reduction;
    this.tree = new EliminationTree(system.rows + system.matrix.lines);
    let products = Infinity;
    for (let r = 0; r < 2 * CUTS; r++) {
      this.choose(r);
      const distinct = r % CUTS === 0 || reduction.products < DISTINCT_SHARE * products;
      if (distinct) products = reduction.products;
      this.guess[r] = distinct ? this.leastWork() + NODE_WORK * reduction.nodes : Infinity;
    }
  }

  choose(r: int): void {
    if (r < CUTS) this.reduction.choose(0, cutOf(r));
    else this.reduction.choose(cutOf(r - CUTS), cutOf(r - CUTS));
    this.system.tally.spend(this.system.matrix.entries + 2 * this.system.matrix.lines);
  }

  /** Tries the reductions, and if `thorough` the other orderings too. */
  advance(until: real, thorough: boolean): boolean {
    const tally = this.system.tally;
    while (tally.work < until) {
      const trial = this.trial, before = tally.work;
      if (trial === null) {
        if (!this.beginNextTrial(thorough)) return true;
      } else if (trial.advance(minReal(until, before + this.budget - this.spent))) this.endTrial(trial.tree);
      this.spent += tally.work - before;
      if (this.trial !== null && this.spent >= this.budget) this.endTrial(null);
    }
    return false;
  }

  private get iterationWork(): real {
    const system = this.system;
    return this.best === NONE ? system.workCap : system.factorWork + SOLVES_PER_FACTORIZATION * system.solveWork;
  }

  private get budget(): real {
    return SEARCH_SHARE * FACTORIZATIONS * this.iterationWork;
  }

  /** What a factorization must cost with the reduction in hand, in any order. */
  private leastWork(): real {
    const size = this.reduction.largestClique as real;
    return this.reduction.products + FLOP_WORK * size * size * size / 3.0;
  }

  private beginNextTrial(thorough: boolean): boolean {
    let r = 0;
    for (let other = 1; other < 2 * CUTS; other++) if (this.guess[other] < this.guess[r]) r = other;
    if (this.spent >= this.budget) return false;
    if (this.guess[r] < Infinity) {
      this.guess[r] = Infinity;
      this.beginTrial(r, Ordering.MinimumFill);
    } else if (thorough && this.best !== NONE && this.nextOrdering > Ordering.MinimumFill) {
      this.beginTrial(this.best, this.nextOrdering--);
    } else return false;
    return true;
  }

  private beginTrial(r: int, ordering: Ordering): void {
    const reduction = this.reduction, tally = this.system.tally;
    const cap = this.best === NONE ? this.system.workCap : minReal(this.system.workCap, this.iterationWork);
    this.choose(r);
    if (this.leastWork() > cap) return;
    this.onTrial = r;
    this.beforeTrial = markHeap();
    this.trial = new Trial(reduction.makeCliques(rawInts(reduction.cliques)), ordering, cap, tally);
    tally.spend(6 * reduction.members);
  }

  private endTrial(tree: EliminationTree | null): void {
    if (tree !== null) this.consider(tree);
    this.trial = null;
    freeSince(this.beforeTrial);
  }

  private consider(tree: EliminationTree): void {
    const system = this.system, reduction = this.reduction, panels = new Panels(tree);
    const pass = (system.matrix.entries as real) + 3.0 * system.matrix.lines + 2.0 * system.rows;
    const factorWork = panels.factorWork + reduction.products + 4.0 * reduction.members + pass;
    const solveWork = panels.solveWork + 3.0 * pass;
    const bytes = 8.0 * panels.storedEntries + 12.0 * panels.storedRows + 28.0 * reduction.members + 64.0 * tree.size;
    if (factorWork > system.workCap || bytes > MOST_BYTES) return;
    if (this.best !== NONE && factorWork + SOLVES_PER_FACTORIZATION * solveWork >= this.iterationWork) return;
    this.best = this.onTrial;
    this.tree.copy(tree);
    system.factorWork = factorWork;
    system.solveWork = solveWork;
    system.bytes = bytes;
  }
}
