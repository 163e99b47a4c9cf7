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
import { type Guess, type Improve, refine, type ScaleExponents } from "./refinement.ts";
import { type BasisVerdict, pivotToVerdict } from "./simplex.ts";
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
): Steps<BasisVerdict> {
  const exponents: ScaleExponents = { primal: 0, dual: 0 }, seen = new Set<string>();
  let ray: Fractions | null = null;
  for (;;) {
    const basis = yield* ExactBasis.repaired(form, [...guess.basis.cols, ...guess.basis.rows], meter);
    const primal = yield* primalViolations(basis);
    const farkas = guess.farkas && (yield* exactFarkas(problem, basis, primal, guess.farkas));
    if (farkas) return { outcome: "infeasible", basis, farkas };
    const dual = yield* dualViolations(basis);
    if (guess.ray && !ray) ray = yield* exactRay(problem, basis, dual, guess.ray);
    if (ray && primal.length === 0) return { outcome: "unbounded", basis, ray };
    if (primal.length + dual.length === 0) return { outcome: "optimal", basis };

    // The same basis twice shows that doubles cannot tell it from its neighbours.
    const key = basis.statuses.map((status) => status[0]).join("");
    if (!improve || seen.has(key) || seen.size === MAX_ROUNDS) return yield* pivotToVerdict(basis, onPivot);
    seen.add(key);
    // A false ray has passed bounds that were magnified out of sight.
    if (guess.ray && !ray) exponents.primal = 0;
    if (primal.length > 0) exponents.primal = -worst(primal).exponent;
    if (dual.length > 0) exponents.dual = -worst(dual).exponent;
    // With a ray in hand, any feasible point will do.
    const costs: Fractions = yield* basis.reducedCosts(ray ? zeros(form.cost.length) : form.cost);
    const next = yield* refine(problem, basis, costs, exponents, improve);
    if (!next) return yield* pivotToVerdict(basis, onPivot);
    guess = next;
  }
}
