/**
 * Proves a linear program optimal, infeasible or unbounded in rational arithmetic, from any basis.
 *
 * Applegate, Cook, Dash and Espinoza (2007), Operations Research Letters 35, 693–699.
 * @module
 */
import type { Basis } from "../problem/basis.ts";
import { OutOfMemoryError } from "../problem/errors.ts";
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

/**
 * The proof. No bounds may cross, and the basis must have the problem's size. With a `workLimit` it gives `null` when
 * the work or the memory runs out.
 */
export function* prove(problem: NormalProblem, basis: Basis, options: ProofOptions = {}): Steps<Proof | null> {
  const meter = new Meter(), { workLimit = Infinity } = options;
  const steps: Steps<Proof | null> = checkedProof(problem, basis, options, meter);
  try {
    for (;; yield) {
      const step = steps.next();
      if (step.done) return step.value;
      if (meter.work > workLimit) return null;
    }
  } catch (error) {
    if (error instanceof OutOfMemoryError && workLimit < Infinity) return null;
    throw error;
  } finally {
    steps.return(null);
  }
}

function* checkedProof(problem: NormalProblem, basis: Basis, options: ProofOptions, meter: Meter): Steps<Proof> {
  const form = yield* integerForm(problem, meter), { farkas, ray } = options;
  const proof = yield* toProof(problem, yield* search(problem, form, { basis, farkas, ray }, options, meter));
  if (yield* proves(problem, proof, meter)) return proof;
  throw new Error(`Internal error: the exact proof that the problem is ${proof.outcome} failed its check`);
}
