/**
 * Reliability branching. A pseudocost is the mean rise of the objective for each unit that a variable has been pushed
 * one way. Until that has been seen a few times, the two children are probed. Any choice is sound, so all this is plain
 * floating point.
 *
 * Achterberg, Koch and Martin (2005), Operations Research Letters 33, 42–54.
 * @module
 */
import type { Steps } from "../meter.ts";
import type { Side } from "./domain.ts";

/** The two children x ≤ floor and x ≥ floor + 1. The LP has x at floor + fraction. */
export interface Split {
  variable: number;
  floor: number;
  fraction: number;
}

/** Gives the rise of the objective in one child, which is infinite if the child is proved to hold nothing. */
export type Probe = (split: Split, side: Side) => Steps<number>;

/** A pseudocost is trusted after this many observations. */
const RELIABLE = 4;

/** Probing stops after this many candidates in a row that are not the best. */
const LOOKAHEAD = 8;

/** In a score, no rise counts as less than this share of the mean, so that the other child's still matters. */
const LEAST_RISE = 1e-6;

/** A shorter push counts as this long. The rise after it comes from a big M or from propagation, and gives no rate. */
const LEAST_DISTANCE = 0.01;

export class Branching {
  /** By direction and variable. The last entry of each direction is for all variables together. */
  readonly #sums: Float64Array;
  readonly #counts: Float64Array;

  constructor(private readonly cols: number) {
    this.#sums = new Float64Array(2 * cols + 2);
    this.#counts = new Float64Array(2 * cols + 2);
  }

  observe(split: Split, side: Side, rise: number): void {
    const rate = Math.max(rise, 0) / distance(split, side);
    if (!Number.isFinite(rate)) return;
    for (const k of [slot(split.variable, side), slot(this.cols, side)]) {
      this.#sums[k] += rate;
      this.#counts[k]++;
    }
  }

  /** The best of the splits, or else the first child that a probe has closed. */
  *choose(splits: Split[], probe: Probe): Steps<{ split: Split; closed?: Side }> {
    const ranked = this.#ranked(splits);
    let best = ranked[0].split, bestScore = -Infinity, failures = 0;
    for (let { split, score } of ranked) {
      if (Math.min(this.#counts[slot(split.variable, 1)], this.#counts[slot(split.variable, -1)]) < RELIABLE) {
        const rises: number[] = [];
        for (const side of [-1, 1] as const) {
          const rise = yield* probe(split, side);
          if (rise === Infinity) return { split, closed: side };
          this.observe(split, side, rise);
          rises.push(rise);
        }
        score = this.#score(rises[0], rises[1]);
      }
      if (score > bestScore) [best, bestScore, failures] = [split, score, 0];
      else if (++failures === LOOKAHEAD) break;
    }
    return { split: best };
  }

  /** The best of the splits by the pseudocosts alone. */
  predicted(splits: Split[]): Split {
    return this.#ranked(splits)[0].split;
  }

  #ranked(splits: Split[]): { split: Split; score: number }[] {
    const scored = splits.map((split) => ({ split, score: this.#score(this.rise(split, 1), this.rise(split, -1)) }));
    return scored.sort((a, b) => b.score - a.score);
  }

  #score(rise: number, otherRise: number): number {
    const least = LEAST_RISE * (this.#rate(this.cols, 1) + this.#rate(this.cols, -1) || 1);
    return Math.max(rise, least) * Math.max(otherRise, least);
  }

  /** What the pseudocost predicts for one child. */
  rise(split: Split, side: Side): number {
    return this.#rate(split.variable, side) * distance(split, side);
  }

  #rate(variable: number, side: Side): number {
    const own = slot(variable, side), k = this.#counts[own] > 0 ? own : slot(this.cols, side);
    return this.#counts[k] > 0 ? this.#sums[k] / this.#counts[k] : 1;
  }
}

/** The bound that makes the child in which this side is tightened. */
export function childBound({ floor }: Split, side: Side): number {
  return side > 0 ? floor : floor + 1;
}

function distance({ fraction }: Split, side: Side): number {
  return Math.max(side > 0 ? fraction : 1 - fraction, LEAST_DISTANCE);
}

function slot(variable: number, side: Side): number {
  return 2 * variable + (side > 0 ? 1 : 0);
}
