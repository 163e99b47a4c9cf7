/**
 * From a guess to an exact verdict. Most guesses are right, and need only be evaluated. Otherwise refinement supplies
 * better ones while it can, and exact pivots do the rest.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { ExactBasis } from "./basis.ts";
import { exactFarkas, exactRay } from "./certificates.ts";
import type { Form } from "./form.ts";
import { zeros } from "./linear/lines.ts";
import type { Meter, Steps } from "./meter.ts";
import type { Fractions } from "./numbers/fractions.ts";
import { type Guess, type Improve, refine, type Zoom } from "./refinement.ts";
import { type Finding, pivotToVerdict } from "./simplex.ts";
import { dualViolations, primalViolations, worst } from "./violations.ts";

/** Who helps and who watches. */
export interface SearchOptions {
  /** A floating-point solver for refinement. Without one, every pivot is exact, which is slow beyond small problems. */
  improve?: Improve;
  /** Called after each exact pivot. A pause follows. */
  onPivot?: () => void;
}

/** A round gains some nine digits, so one that needs more than this many is going round in circles. */
const MAX_ROUNDS = 20;

export function* search(
  problem: NormalProblem,
  form: Form,
  guess: Guess,
  { improve, onPivot = () => {} }: SearchOptions,
  meter: Meter,
): Steps<Finding> {
  const zoom: Zoom = { primal: 0, dual: 0 }, seen = new Set<string>();
  let ray: Fractions | null = null;
  for (;;) {
    const basis = yield* ExactBasis.repaired(form, [...guess.basis.cols, ...guess.basis.rows], meter);
    const values = yield* basis.values(), primal = yield* primalViolations(basis, values);
    const farkas = guess.farkas && (yield* exactFarkas(problem, basis, primal, guess.farkas));
    if (farkas) return { outcome: "infeasible", basis, values, farkas };
    const reducedCosts = yield* basis.reducedCosts(form.cost), dual = yield* dualViolations(basis, reducedCosts);
    if (primal.length + dual.length === 0 && !ray) return { outcome: "optimal", basis, values, reducedCosts };
    if (guess.ray && !ray) ray = yield* exactRay(problem, basis, dual, guess.ray);
    if (ray && primal.length === 0) return { outcome: "unbounded", basis, values, ray };
    // The same basis twice shows that doubles cannot tell it from its neighbours.
    const key = basis.statuses.map((status) => status[0]).join("");
    if (primal.length > 0) zoom.primal = -worst(primal).exponent;
    if (dual.length > 0) zoom.dual = -worst(dual).exponent;
    // With a ray in hand, any feasible point will do.
    const costs: Fractions = ray ? { numerators: zeros(form.cost.length), denominator: 1n } : reducedCosts;
    const worthTrying = improve && !seen.has(key) && seen.add(key).size <= MAX_ROUNDS;
    const next: Guess | null = worthTrying ? yield* refine(problem, basis, values, costs, zoom, improve) : null;
    if (!next) return yield* pivotToVerdict(basis, reducedCosts, onPivot);
    guess = next;
  }
}
