/**
 * What all the searches of one solve share: the best point, and what branching has learnt. It is in the terms of the
 * problem as loaded.
 * @module
 */
import type { Lp } from "../lp.ts";
import { Random } from "../random.ts";
import type { Settings } from "../settings.ts";
import { maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import { Pseudocosts } from "./pseudocosts.ts";

/** Two objectives this close, relatively, differ by the LP's noise. */
const SAME_OBJECTIVE: real = 1e-9;

export class Knowledge {
  /** The best point that the host has accepted, and cost·x there. */
  readonly incumbent: Reals;
  objective: real = Infinity;
  readonly pseudocosts: Pseudocosts;
  readonly random: Random;
  nodes: real = 0.0;
  /** Whether the latest candidate is above the bound that its LP has proved, as happens beside a big M. */
  isCandidateRough: boolean = false;
  /** An objective near zero is measured against this: 1, unless all costs are smaller. */
  private readonly unit: real;

  /** `constant` is the rest of the objective, which counts in a relative gap. */
  constructor(
    lp: Lp,
    readonly settings: Settings,
    readonly tally: Tally,
    private readonly relativeGap: real,
    private readonly constant: real,
  ) {
    let largest = 0.0;
    for (let j = 0; j < lp.cols; j++) largest = maxReal(largest, Math.abs(lp.cost[j]));
    this.incumbent = reals(lp.cols);
    this.pseudocosts = new Pseudocosts(2 * lp.cols);
    this.random = new Random(settings.seed);
    this.unit = largest > 0.0 ? minReal(largest, 1.0) : 1.0;
  }

  get hasIncumbent(): boolean {
    return this.objective < Infinity;
  }

  /** A point must gain this much on the incumbent to be better at all. */
  get noise(): real {
    return this.hasIncumbent ? this.noiseAt(this.objective) : 0.0;
  }

  noiseAt(objective: real): real {
    return SAME_OBJECTIVE * maxReal(Math.abs(objective), this.unit);
  }

  /** A node that cannot gain this much is not worth searching. */
  get tolerance(): real {
    return this.hasIncumbent ? this.relativeGap * maxReal(Math.abs(this.objective + this.constant), this.unit) : 0.0;
  }
}
