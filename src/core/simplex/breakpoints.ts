/**
 * The long-step ratio test with Harris's tolerance, for both methods.
 *
 * As the step t grows, each candidate's slack shrinks at its rate and runs out at its breakpoint, slack / rate. Passing
 * a breakpoint lowers the slope of the objective by the candidate's toll, which is infinite if it may not be passed. We
 * pass breakpoints while the slope stays positive. Then, as Harris does, we let the others overshoot by a tolerance,
 * and of those within that reach take the one with the largest rate, which is the pivot.
 *
 * Nothing is sorted. Candidates beyond `reach` are not even added, and a weighted quickselect finds the turning point.
 *
 * Harris (1973), Mathematical Programming 5, 1–28; Maros (2003), Computational Techniques of the Simplex Method;
 * Koberstein (2008), Computational Optimization and Applications 41, 185–204.
 * @module
 */
import {
  type int,
  type Ints,
  maxReal,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../sparse/arrays.ts";

/** Stands for an unlimited reach. It is finite, so that its product with zero is zero. */
const UNLIMITED: real = 1e100;
/** We give up step length rather than take a pivot below this share of one that we passed, unless it is 1 or more. */
const PIVOT_SHARE: real = 0.1;
/** The first number of candidates at which we look for a shorter reach. */
const FIRST_PRUNING: int = 12;

export class Breakpoints {
  /** No candidate whose breakpoint lies beyond this can matter. */
  reach: real = UNLIMITED;
  /** After `choose`: candidates before this one were passed. If they all were, the slope never turned. */
  passed: int = 0;
  count: int = 0;
  readonly item: Ints;
  readonly step: Reals;
  readonly rate: Reals;
  private readonly toll: Reals;
  private slope: real = 0.0;
  private tolerance: real = 0.0;
  private pruneAt: int = 0;

  constructor(capacity: int) {
    this.item = rawInts(capacity);
    this.step = rawReals(capacity);
    this.rate = rawReals(capacity);
    this.toll = rawReals(capacity);
  }

  begin(slope: real, tolerance: real): void {
    this.slope = slope;
    this.tolerance = tolerance;
    this.reach = UNLIMITED;
    this.count = 0;
    this.pruneAt = FIRST_PRUNING;
  }

  /** Adds a candidate with a positive rate. A slack that has overshot counts as half the tolerance at worst. */
  // @inline
  add(item: int, slack: real, rate: real, toll: real): void {
    const t = this.count, step = maxReal(slack, -0.5 * this.tolerance) / rate;
    this.item[t] = item;
    this.step[t] = step;
    this.rate[t] = rate;
    this.toll[t] = toll;
    this.count = t + 1;
    if (toll >= this.slope) this.reach = minReal(this.reach, step + this.tolerance / rate);
    else if (t >= this.pruneAt) this.prune();
  }

  /** The candidate at which to stop, or `NONE` if there is none. */
  choose(): int {
    this.prune();
    const rate = this.rate, step = this.step, passed = this.passed;
    let best = NONE, bestRate = 0.0, bestPassedRate = 0.0;
    for (let t = passed; t < this.count; t++) {
      if (rate[t] <= bestRate) continue;
      best = t;
      bestRate = rate[t];
    }
    for (let t = 0; t < passed; t++) bestPassedRate = maxReal(bestPassedRate, rate[t]);
    const acceptable = minReal(1.0, PIVOT_SHARE * bestPassedRate);
    if (bestRate >= acceptable) return best;
    best = NONE;
    for (let t = 0; t < passed; t++) if (rate[t] >= acceptable && (best === NONE || step[t] > step[best])) best = t;
    return best;
  }

  /** Finds the turning point among the candidates so far, and drops those out of its reach. */
  private prune(): void {
    this.dropBeyondReach(0);
    this.passed = this.movePassedToFront();
    let reach = this.reach;
    for (let t = this.passed; t < this.count; t++) reach = minReal(reach, this.step[t] + this.tolerance / this.rate[t]);
    this.reach = reach;
    this.dropBeyondReach(this.passed);
    this.pruneAt = 2 * this.count + FIRST_PRUNING;
  }

  private dropBeyondReach(from: int): void {
    const item = this.item, step = this.step, rate = this.rate, toll = this.toll, count = this.count;
    const reach = this.reach;
    let kept = from;
    for (let t = from; t < count; t++) {
      item[kept] = item[t];
      step[kept] = step[t];
      rate[kept] = rate[t];
      toll[kept] = toll[t];
      kept += step[t] <= reach ? 1 : 0;
    }
    this.count = kept;
  }

  /** Returns how many candidates, nearest first, can be passed with the slope still positive. */
  private movePassedToFront(): int {
    const step = this.step, toll = this.toll;
    let passed = 0, end = this.count, slope = this.slope;
    while (passed < end) {
      // Split the undecided into those nearer than a middle one, those level with it, and those beyond.
      const middle = step[(passed + end) >> 1];
      let nearer = passed, beyond = end, nearerToll = 0.0;
      for (let t = passed; t < beyond;) {
        if (step[t] < middle) {
          nearerToll += toll[t];
          this.swap(t++, nearer++);
        } else if (step[t] > middle) this.swap(t, --beyond);
        else t++;
      }
      if (nearerToll >= slope) {
        end = nearer;
        continue;
      }
      slope -= nearerToll;
      for (let t = nearer; t < beyond; t++) slope -= toll[t];
      if (!(slope > 0.0)) return nearer;
      passed = beyond;
    }
    return passed;
  }

  // @inline
  private swap(a: int, b: int): void {
    const item = this.item[a], step = this.step[a], rate = this.rate[a], toll = this.toll[a];
    this.item[a] = this.item[b];
    this.step[a] = this.step[b];
    this.rate[a] = this.rate[b];
    this.toll[a] = this.toll[b];
    this.item[b] = item;
    this.step[b] = step;
    this.rate[b] = rate;
    this.toll[b] = toll;
  }
}
