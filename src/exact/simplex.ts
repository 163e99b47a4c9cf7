/**
 * The simplex method in rational arithmetic, which ends from any basis.
 *
 * The dual method reaches a feasible basis, under costs that are shifted to suit the start. The primal method then
 * reaches the optimum of the true costs. Each takes the worst violation, until it stalls. From then until it next
 * gains, it takes the first, and ties always go to the first. That is Bland's rule, which cannot cycle.
 *
 * Each pivot factorizes afresh, so this is for small problems and for the last few pivots of large ones.
 *
 * Bland (1977), Mathematics of Operations Research 2, 103–107.
 * @module
 */
import type { ExactBasis } from "./basis.ts";
import { zeros } from "./linear/lines.ts";
import { mapSteps, type Meter, productWork, type Steps } from "./meter.ts";
import type { Fractions } from "./numbers/fractions.ts";
import { abs, bitLength, sign } from "./numbers/integers.ts";
import { dualViolations, primalViolations, type Violation, worst } from "./violations.ts";

/** A verdict on the integer form. Each vector has an entry for every variable. */
export type Finding =
  & { basis: ExactBasis; values: Fractions }
  & (
    | { outcome: "optimal"; reducedCosts: Fractions }
    | { outcome: "infeasible"; farkas: Fractions }
    | { outcome: "unbounded"; ray: Fractions }
  );

/** Bland's rule is slow, so it waits for this many pivots in a row that gain nothing. */
const PATIENCE = 30;

/** Goes on from a basis with its values and reduced costs. `onPivot` is called after each pivot. */
export function* pivotToVerdict(
  basis: ExactBasis,
  values: Fractions,
  reducedCosts: Fractions,
  onPivot: () => void,
): Steps<Finding> {
  const feasible = yield* dualSimplex(basis, values, reducedCosts, onPivot);
  if ("outcome" in feasible) return feasible;
  return yield* primalSimplex(feasible.basis, feasible.values, onPivot);
}

function* dualSimplex(
  basis: ExactBasis,
  values: Fractions,
  trueReducedCosts: Fractions,
  onPivot: () => void,
): Steps<Finding | { basis: ExactBasis; values: Fractions }> {
  const cost = yield* shiftedCosts(basis, trueReducedCosts);
  for (let stalls = 0;;) {
    const violations = yield* primalViolations(basis, values);
    if (violations.length === 0) return { basis, values };
    const leaving = choose(violations, stalls); // CHUZR
    const row = yield* basis.combineRows(unitVector(cost.length, leaving)); // BTRAN and PRICE
    const candidates = [...cost.keys()].filter((j) => basis.canMove(j, -sign(row.numerators[j])));
    if (candidates.length === 0) return { outcome: "infeasible", basis, values, farkas: row };
    const { numerators: reducedCosts } = yield* basis.reducedCosts(cost);
    const entering = yield* leastRatio(candidates, reducedCosts, row.numerators, basis.meter); // CHUZC
    stalls = reducedCosts[entering] === 0n ? stalls + 1 : 0;
    basis = yield* basis.exchange(entering, leaving.variable, leaving.direction > 0 ? "lower" : "upper");
    values = yield* basis.values();
    onPivot();
    yield;
  }
}

function* primalSimplex(basis: ExactBasis, values: Fractions, onPivot: () => void): Steps<Finding> {
  const { form: { cost, lower, upper }, meter } = basis;
  for (let stalls = 0;;) {
    const reducedCosts = yield* basis.reducedCosts(cost), violations = yield* dualViolations(basis, reducedCosts);
    if (violations.length === 0) return { outcome: "optimal", basis, values, reducedCosts };
    const entering = choose(violations, stalls); // CHUZC
    const ray = yield* basis.complete(unitVector(cost.length, entering)), rates = ray.numerators; // FTRAN
    const boundAhead = (j: number) => rates[j] > 0n ? upper[j] : rates[j] < 0n ? lower[j] : null;
    const candidates = [...cost.keys()].filter((j) => boundAhead(j) !== null);
    if (candidates.length === 0) return { outcome: "unbounded", basis, values, ray };
    const { numerators, denominator } = values;
    const roomOf = (value: bigint, j: number) => boundAhead(j) === null ? 0n : boundAhead(j)! * denominator - value;
    const room = yield* mapSteps(numerators, 2 * productWork(bitLength(denominator)), meter, roomOf);
    const leaving = yield* leastRatio(candidates, room, rates, meter); // CHUZR
    stalls = room[leaving] === 0n ? stalls + 1 : 0;
    basis = yield* basis.exchange(entering.variable, leaving, rates[leaving] > 0n ? "upper" : "lower");
    values = yield* basis.values();
    onPivot();
    yield;
  }
}

/** Costs for which the basis is dual feasible. A reduced cost of the wrong sign is mirrored, or if need be made 0. */
function* shiftedCosts(basis: ExactBasis, reducedCosts: Fractions): Steps<bigint[]> {
  const violations = yield* dualViolations(basis, reducedCosts), { numerators, denominator } = reducedCosts;
  if (violations.length === 0) return basis.form.cost;
  const work = productWork(bitLength(denominator));
  const cost = yield* mapSteps(basis.form.cost, work, basis.meter, (cost) => cost * denominator);
  for (const { variable: j } of violations) cost[j] -= (basis.statuses[j] === "free" ? 1n : 2n) * numerators[j];
  return cost;
}

function choose(violations: Violation[], stalls: number): Violation {
  return stalls < PATIENCE ? worst(violations) : violations[0];
}

function unitVector(length: number, { variable, direction }: Violation): bigint[] {
  const vector = zeros(length);
  vector[variable] = BigInt(direction);
  return vector;
}

/** The first candidate with the least |room / rate|. */
function* leastRatio(candidates: number[], room: bigint[], rate: bigint[], meter: Meter): Steps<number> {
  let best = candidates[0];
  for (const j of candidates) {
    if (room[j] === 0n) return j;
    if (abs(room[j] * rate[best]) < abs(room[best] * rate[j])) best = j;
    if (meter.spend(4 * productWork(bitLength(room[j]), bitLength(rate[j])))) yield;
  }
  return best;
}
