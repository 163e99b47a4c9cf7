/**
 * A proof as users get it.
 * @module
 */
import { Meter, type Steps } from "./meter.ts";
import { toStrings } from "./numbers/lowest_terms.ts";
import type { Proof } from "./proof.ts";

/**
 * The evidence of a verdict in rational arithmetic. Each number is a string `"p/q"` in lowest terms, with q at least 1.
 * The fields mean what those of a `Result` do, and one that does not apply is `null`.
 */
export interface ExactAnswer {
  /** When optimal, cost·x + offset. */
  objective: string | null;
  /** The optimum, or the feasible start of `ray`. */
  x: string[] | null;
  /** When optimal, the multipliers that prove it. */
  rowDuals: string[] | null;
  /** When infeasible, the multipliers that prove it, unless two bounds simply cross. */
  farkas: string[] | null;
  /** When unbounded, the direction that proves it. */
  ray: string[] | null;
}

export function emptyAnswer(): ExactAnswer {
  return { objective: null, x: null, rowDuals: null, farkas: null, ray: null };
}

export function* spellOut(proof: Proof): Steps<ExactAnswer> {
  const answer = emptyAnswer(), meter = new Meter();
  if (proof.outcome === "infeasible") answer.farkas = yield* toStrings(proof.farkas, meter);
  else answer.x = yield* toStrings(proof.x, meter);
  if (proof.outcome === "unbounded") answer.ray = yield* toStrings(proof.ray, meter);
  if (proof.outcome === "optimal") {
    answer.rowDuals = yield* toStrings(proof.rowDuals, meter);
    [answer.objective] = yield* toStrings(proof.objective, meter);
  }
  return answer;
}
