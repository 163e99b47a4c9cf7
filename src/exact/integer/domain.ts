/**
 * The bounds at a node. Like the problem's own, each stands for its shortest decimal, and an integer's are whole.
 *
 * Changes form a tree, in which each points to the one before it. So a node is kept by keeping its latest change.
 * @module
 */
import type { IntegerProblem } from "../../problem/integers.ts";

/** Which bound: the lower one keeps −x down, and the upper one x. */
export type Side = -1 | 1;

export interface Change {
  previous: Change | null;
  /** The changes up to and including this one. */
  count: number;
  variable: number;
  side: Side;
  bound: number;
  old: number;
}

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

export class Domain implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /**
   * The bounds of the node's LP, in which continuous variables keep their own. So a whole optimum of that LP is also
   * optimal with the integers fixed.
   */
  readonly relaxed: Box;
  latest: Change | null = null;

  constructor(private readonly problem: IntegerProblem) {
    this.lower = problem.colLower.slice();
    this.upper = problem.colUpper.slice();
    this.relaxed = { lower: this.lower.slice(), upper: this.upper.slice() };
  }

  bound(variable: number, side: Side): number {
    return side > 0 ? this.upper[variable] : this.lower[variable];
  }

  range(variable: number): number {
    return this.upper[variable] - this.lower[variable];
  }

  /** The new bound must be tighter than the old, and must not cross the other. */
  tighten(variable: number, side: Side, bound: number): void {
    const previous = this.latest, old = this.bound(variable, side);
    this.latest = { previous, count: (previous?.count ?? 0) + 1, variable, side, bound, old };
    this.#set(this.latest, bound);
  }

  /** Returns to the bounds that held when this was the latest change. */
  moveTo(target: Change | null): void {
    const ahead: Change[] = [];
    for (let from = this.latest, to = target; from !== to;) {
      if (from && from.count >= (to?.count ?? 0)) {
        this.#set(from, from.old);
        from = from.previous;
      } else {
        ahead.push(to!);
        to = to!.previous;
      }
    }
    for (const change of ahead.reverse()) this.#set(change, change.bound);
    this.latest = target;
  }

  #set({ variable, side }: Change, bound: number): void {
    (side > 0 ? this.upper : this.lower)[variable] = bound;
    if (this.problem.integer[variable]) (side > 0 ? this.relaxed.upper : this.relaxed.lower)[variable] = bound;
  }
}
