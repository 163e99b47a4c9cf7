/**
 * The limits of one call, shared out among the solves that it makes.
 * @module
 */
import type { Settings } from "../../solve/options.ts";
import type { Outcome, Result } from "../../solve/result.ts";

export type Portion = Pick<Settings, "timeLimit" | "iterationLimit" | "nodeLimit">;

export class Allowance {
  seconds = 0;
  iterations = 0;
  #nodes = 0;

  constructor(private readonly limits: Portion) {}

  /** This share of what is left. A count is rounded up, so that every solve gets some of any that remains. */
  portion(share: number): Portion {
    const { timeLimit, iterationLimit, nodeLimit } = this.limits;
    return {
      timeLimit: share * Math.max(0, timeLimit - this.seconds),
      iterationLimit: Math.ceil(share * Math.max(0, iterationLimit - this.iterations)),
      nodeLimit: Math.ceil(share * Math.max(0, nodeLimit - this.#nodes)),
    };
  }

  /** Counts a solve. Its nodes come apart, since a result also counts those of the calls that it went on from. */
  spend({ seconds, iterations }: Result, nodes: number): void {
    this.seconds += seconds;
    this.iterations += iterations;
    this.#nodes += nodes;
  }

  /** Whether a solve that was stopped with this outcome could go further. */
  allowsMore(outcome: Outcome): boolean {
    const { timeLimit, iterationLimit, nodeLimit } = this.portion(1);
    return outcome !== "interrupted" && timeLimit > 0 && iterationLimit > 0 &&
      (nodeLimit > 0 || outcome !== "node_limit");
  }
}
