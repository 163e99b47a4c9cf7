/**
 * An exact verdict in the problem's own terms.
 * @module
 */
import type { Basis, BasisStatus } from "../problem/basis.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Evidence } from "./check.ts";
import type { Form } from "./form.ts";
import { mapSteps, type Meter, productWork, type Steps } from "./meter.ts";
import { type Fractions, nearestDouble, powerOfTen, shortestDecimal, toDoubles } from "./numbers/fractions.ts";
import { bitLength, largestSize } from "./numbers/integers.ts";
import type { BasisVerdict } from "./simplex.ts";

/** The nearest double to each number of a proof, with the meanings that the fields have in a `Result`. */
export interface Rounded {
  objective: number;
  x: Float64Array;
  rowActivity: Float64Array;
  rowDuals: Float64Array | null;
  reducedCosts: Float64Array | null;
  farkas: Float64Array | null;
  ray: Float64Array | null;
}

/** A verdict that is proved. A Farkas vector or a ray has 1 as the size of its largest entry. */
export type Proof = Evidence & {
  /** The basis that shows it. */
  basis: Basis;
  /** cost·x + offset at that basis, as a vector of one entry. */
  objective: Fractions;
  rounded: Rounded;
};

export function* toProof(problem: NormalProblem, verdict: BasisVerdict): Steps<Proof> {
  const { form, meter } = verdict.basis, maximize = problem.sense === "maximize";
  const { x, rowActivity } = yield* primalParts(form, yield* verdict.basis.values(), meter);
  const objective = yield* objectiveAt(problem, form, x, meter), statuses = verdict.basis.statuses.slice();
  const rounded: Rounded = {
    objective: NaN,
    x: yield* toDoubles(x, meter),
    rowActivity: yield* toDoubles(rowActivity, meter),
    rowDuals: null,
    reducedCosts: null,
    farkas: null,
    ray: null,
  };
  let evidence: Evidence;
  if (verdict.outcome === "optimal") {
    const duals = yield* verdict.basis.reducedCosts();
    const { rowDuals, reducedCosts } = yield* dualParts(form, duals, maximize ? -1n : 1n, meter);
    evidence = { outcome: "optimal", x, rowDuals };
    rounded.objective = nearestDouble(objective.numerators[0], objective.denominator);
    rounded.rowDuals = yield* toDoubles(rowDuals, meter);
    rounded.reducedCosts = yield* toDoubles(reducedCosts, meter);
    nameBindingBounds(form, duals, statuses);
  } else if (verdict.outcome === "infeasible") {
    const { rowDuals } = yield* dualParts(form, verdict.farkas, 1n, meter);
    evidence = { outcome: "infeasible", farkas: normalized(rowDuals) };
    rounded.farkas = yield* toDoubles(evidence.farkas, meter);
  } else {
    const ray = normalized({ ...verdict.ray, numerators: verdict.ray.numerators.slice(0, form.cols) });
    evidence = { outcome: "unbounded", x, ray };
    rounded.objective = maximize ? Infinity : -Infinity;
    rounded.ray = yield* toDoubles(ray, meter);
  }
  const basis = { rows: statuses.slice(form.cols), cols: statuses.slice(0, form.cols) };
  return { ...evidence, basis, objective, rounded };
}

function* primalParts(form: Form, values: Fractions, meter: Meter): Steps<{ x: Fractions; rowActivity: Fractions }> {
  const { cols, scale, largestScale } = form, denominator = values.denominator * form.boundScale;
  const unscaled = (value: bigint, i: number) => value * (largestScale / scale[cols + i]);
  const activity = yield* mapSteps(values.numerators.slice(cols), productWork(bitLength(denominator)), meter, unscaled);
  return {
    x: { numerators: values.numerators.slice(0, cols), denominator },
    rowActivity: { numerators: activity, denominator: denominator * largestScale },
  };
}

function* dualParts(
  { cols, scale, costScale }: Form,
  duals: Fractions,
  sense: bigint,
  meter: Meter,
): Steps<{ rowDuals: Fractions; reducedCosts: Fractions }> {
  const denominator = duals.denominator * costScale, work = productWork(bitLength(denominator));
  const all = yield* mapSteps(duals.numerators, work, meter, (dual, j) => sense * scale[j] * dual);
  return {
    rowDuals: { numerators: all.slice(cols), denominator },
    reducedCosts: { numerators: all.slice(0, cols), denominator },
  };
}

function* objectiveAt(problem: NormalProblem, form: Form, x: Fractions, meter: Meter): Steps<Fractions> {
  const denominator = x.denominator * form.costScale, work = 2 * productWork(bitLength(denominator));
  let sum = 0n;
  for (let j = 0; j < form.cols; j++) {
    sum += form.cost[j] * x.numerators[j];
    if (meter.spend(work)) yield;
  }
  const { digits, places } = shortestDecimal(problem.offset), unit = powerOfTen(places);
  const numerator = (problem.sense === "maximize" ? -sum : sum) * unit + digits * denominator;
  return { numerators: [numerator], denominator: denominator * unit };
}

/** Lets the reduced cost say which of two equal bounds is the one that binds. */
function nameBindingBounds({ lower, upper }: Form, { numerators }: Fractions, statuses: BasisStatus[]): void {
  statuses.forEach((status, j) => {
    if (status === "basic" || lower[j] === null || lower[j] !== upper[j]) return;
    statuses[j] = numerators[j] < 0n ? "upper" : "lower";
  });
}

function normalized({ numerators }: Fractions): Fractions {
  return { numerators, denominator: largestSize(numerators) };
}
