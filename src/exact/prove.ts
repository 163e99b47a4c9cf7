/**
 * Proves a linear program optimal, infeasible or unbounded in rational arithmetic, from any basis.
 *
 * Applegate, Cook, Dash and Espinoza (2007), Operations Research Letters 35, 693–699.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { proves } from "./check.ts";
import { integerForm } from "./form.ts";
import { Meter, type Steps } from "./meter.ts";
import { type Proof, toProof } from "./proof.ts";
import type { Guess } from "./refinement.ts";
import { search, type SearchOptions } from "./search.ts";

export type { Proof };

/** Besides the limit, a rounded `farkas` or `ray` that goes with the basis may be given. It often saves pivots. */
export interface ProofOptions extends SearchOptions, Omit<Guess, "basis"> {
  /** The counted work, in the core's units, after which to give up. That of `improve` is not counted. */
  workLimit?: number;
}

/** The proof, or `null` if the work runs out. No bounds may cross, and the basis must have the problem's size. */
export function* prove(problem: NormalProblem, basis: Basis, options: ProofOptions = {}): Steps<Proof | null> {
  const meter = new Meter(), { workLimit = Infinity } = options;
  return yield* unless(() => meter.work > workLimit, checkedProof(problem, basis, options, meter));
}

/** Runs the steps, but gives up with `null` at the first pause at which `stopped` holds. */
export function* unless<T>(stopped: () => boolean, steps: Steps<T>): Steps<T | null> {
  const running: Steps<T | null> = steps;
  try {
    for (;;) {
      const step = running.next();
      if (step.done) return step.value;
      if (stopped()) return null;
      yield;
    }
  } finally {
    running.return(null);
  }
}

function* checkedProof(problem: NormalProblem, basis: Basis, options: ProofOptions, meter: Meter): Steps<Proof> {
  const form = yield* integerForm(problem, meter), { farkas, ray } = options;
  const proof = yield* toProof(problem, yield* search(problem, form, { basis, farkas, ray }, options, meter));
  if (yield* proves(problem, proof, meter)) return proof;
  throw new Error(`Internal error: the exact proof that the problem is ${proof.outcome} failed its check`);
}
