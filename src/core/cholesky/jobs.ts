/**
 * A factorization cut into jobs that several hands can do side by side, with the same bits and work as one.
 *
 * Each panel is written by one job, which takes its updates in their fixed order. The first jobs are whole subtrees of
 * the elimination tree, and need nothing from each other. Each panel above them is a job of its own. Those overlap
 * because a panel needs the one just below it only for its last update.
 *
 * The jobs are dealt to the hands beforehand. The hands work in short rounds, and a panel that one has finished may be read
 * by the others from the next round on.
 *
 * Geist and Ng (1989), International Journal of Parallel Programming 18, 291–314.
 * @module
 */
import { helpers, inParts } from "../helpers.ts";
import {
  type int,
  type Ints,
  maxReal,
  minInt,
  minReal,
  NONE,
  rawInts,
  type real,
  type Reals,
  reals,
  toInt,
} from "../sparse/arrays.ts";
import { WorkCounter } from "../work_counter.ts";
import { type Factor, MOST_HANDS } from "./factor.ts";
import { Factorizer, UNFINISHED } from "./factorizer.ts";
import { FLOP_WORK, PANEL_WORK, SCATTER_WORK } from "./panels.ts";

/** A subtree is cut up if it has more than this share of a hand's work. */
const GRAIN: real = 0.5;
/** While one hand waits for a panel, its thread can work for another. */
const HANDS_PER_THREAD: int = 4;
/** A round is this share of a factorization, since a hand that has to wait loses the rest of its round. */
const ROUND_SHARE: real = 1.0 / 32.0;
/** A hand's work in a round must outweigh passing it to a thread, and end in time for the host to be heard. */
const LEAST_TURN: real = 1e4, MOST_TURN: real = 1e6;

/** The work of adding a clique to a column, for a short one. */
const MEMBER_WORK: real = 8.0;
/** A hand gets panels above the subtrees in runs of this much work, or a chain of tiny ones would take a round each. */
const LEAST_RUN: real = 1e5;

export class Jobs {
  count: int = 0;
  /** So many jobs at the start are subtrees. */
  subtrees: int = 0;
  /** Job k has the panels from `from[k]` up to `to[k]`. */
  readonly from: Ints;
  readonly to: Ints;
  /** The work of all the panels before each. */
  private readonly workBefore: Reals;

  constructor(readonly factor: Factor) {
    const panels = factor.structure.panels.count;
    this.from = rawInts(panels);
    this.to = rawInts(panels);
    this.workBefore = reals(panels + 1);
    for (let p = 0; p < panels; p++) this.measure(p);
  }

  private cut(hands: int): void {
    const panels = this.factor.structure.panels.count, leftmost = this.factor.structure.leftmost;
    const grain = GRAIN * this.workBefore[panels] / hands;
    this.count = 0;
    for (let p = panels - 1; p >= 0; p--) {
      if (this.work(leftmost[p], p + 1) > grain) continue;
      this.addSubtree(p, grain);
      p = leftmost[p];
    }
    this.subtrees = this.count;
    for (let p = 0; p < panels; p++) if (this.work(leftmost[p], p + 1) > grain) this.add(p, p + 1);
  }

  private measure(p: int): void {
    const structure = this.factor.structure, first = structure.panels.first, heights = structure.panels.height;
    const width = (first[p + 1] - first[p]) as real, byNode = structure.cliques.byNode;
    let work = PANEL_WORK + width * heights[p] * (1.0 + FLOP_WORK * width);
    work += MEMBER_WORK * (byNode.start[first[p + 1]] - byNode.start[first[p]]);
    for (let u = structure.updateStart[p]; u < structure.updateStart[p + 1]; u++) {
      const source = structure.updateSource[u], rows = (heights[source] - structure.updateFrom[u]) as real;
      const depth = (first[source + 1] - first[source]) as real;
      work += PANEL_WORK + rows * minReal(rows, width) * (SCATTER_WORK + 2.0 * FLOP_WORK * depth);
    }
    this.workBefore[p + 1] = this.workBefore[p] + work;
  }

  private work(from: int, to: int): real {
    return this.workBefore[to] - this.workBefore[from];
  }

  /** Small subtrees that lie side by side make one job. */
  private addSubtree(root: int, grain: real): void {
    const last = this.count - 1, from = this.factor.structure.leftmost[root];
    if (last >= 0 && this.from[last] === root + 1 && this.work(from, this.to[last]) <= grain) this.from[last] = from;
    else this.add(from, root + 1);
  }

  private add(from: int, to: int): void {
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.count++;
  }

  /**
   * Links each job to the next of the same hand, or to `NONE`, and sets each hand's first. A hand gets subtrees that lie
   * side by side, so that its thread's cache holds them from one factorization to the next.
   */
  deal(hands: int, first: Ints, next: Ints): void {
    this.cut(hands);
    let left = 0.0, run = 0.0, turn = 0;
    for (let k = 0; k < this.subtrees; k++) left += this.workOf(k);
    const share = left / hands;
    first.fill(NONE);
    for (let k = this.count - 1; k >= 0; k--) {
      const isSubtree = k < this.subtrees, work = this.workOf(k);
      const place = isSubtree ? minInt(hands - 1, toInt((left - 0.5 * work) / share)) : turn % hands;
      next[k] = first[place];
      first[place] = k;
      if (isSubtree) left -= work;
      else run += work;
      if (run < LEAST_RUN) continue;
      run = 0.0;
      turn++;
    }
  }

  private workOf(job: int): real {
    return this.work(this.from[job], this.to[job]);
  }
}

/** One of those that do the jobs, with scratch space and a counter of its own. */
export class Hand {
  job: int = 0;
  readonly factorizer: Factorizer;
  /** It counts the latest turn alone. */
  readonly counter: WorkCounter;

  constructor(private readonly jobs: Jobs, place: int) {
    const counter = new WorkCounter();
    this.counter = counter;
    this.factorizer = new Factorizer(jobs.factor, counter, place);
  }

  take(job: int): void {
    this.job = job;
    if (job !== NONE) this.factorizer.beginPanels(this.jobs.from[job], this.jobs.to[job]);
  }

  takeTurn(work: real, next: Ints): void {
    this.counter.work = 0.0;
    while (this.job !== NONE && this.factorizer.advance(work)) this.take(next[this.job]);
  }
}

export class SharedFactorizer {
  private readonly jobs: Jobs;
  readonly hands: Hand[] = [];
  private readonly first: Ints = rawInts(MOST_HANDS);
  private readonly next: Ints;
  private turn: real = 0.0;
  private round: int = 0;

  constructor(private readonly factor: Factor, private readonly counter: WorkCounter) {
    this.jobs = new Jobs(factor);
    this.next = rawInts(factor.structure.panels.count);
  }

  /** Never takes fewer hands than the last time. */
  begin(threads: int): void {
    const hands = this.hands, wanted = minInt(HANDS_PER_THREAD * threads, MOST_HANDS);
    if (hands.length < wanted) this.jobs.deal(wanted, this.first, this.next);
    while (hands.length < wanted) hands.push(new Hand(this.jobs, hands.length));
    for (let place = 0; place < hands.length; place++) hands[place].take(this.first[place]);
    const share = ROUND_SHARE * this.factor.structure.panels.factorWork / hands.length;
    this.turn = minReal(MOST_TURN, maxReal(LEAST_TURN, share));
    this.round = 0;
    this.factor.finishedIn.fill(UNFINISHED);
  }

  advance(until: real): boolean {
    const hands = this.hands;
    while (this.counter.work < until) {
      for (let place = 0; place < hands.length; place++) hands[place].factorizer.round = this.round;
      this.round += MOST_HANDS;
      inParts<SharedFactorizer, Hand>(this, hands, (self, hand): void => hand.takeTurn(self.turn, self.next));
      let done = true;
      for (let place = 0; place < hands.length; place++) {
        this.counter.work += hands[place].counter.work;
        done = done && hands[place].job === NONE;
      }
      if (done) return true;
    }
    return false;
  }
}

/** Whether helpers are there, and a factorization is long enough for a few rounds. */
export function isWorthSharing(factor: Factor): boolean {
  return helpers() > 0 && factor.structure.panels.factorWork > 20.0 * LEAST_TURN;
}
