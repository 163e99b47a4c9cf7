/**
 * The simplex method in rational arithmetic, which ends from any basis.
 *
 * The dual method reaches a feasible basis, under costs that are shifted to suit the start. The primal method then
 * reaches the optimum of the true costs. Each takes the worst violation, until it stalls. From then until it next
 * gains, it takes the first and makes no long steps. With ties going to the first, that is Bland's rule, which cannot
 * cycle.
 *
 * Each pivot factorizes afresh, so this is for small problems and for the last few pivots of large ones.
 *
 * Bland (1977), Mathematics of Operations Research 2, 103–107.
 * @module
 */
import { ExactBasis } from "./basis.ts";
import { boundAhead } from "./form.ts";
import { zeros } from "./linear/lines.ts";
import { indicesWhere, mapSteps, type Meter, productWork, type Steps } from "./meter.ts";
import type { Fractions } from "./numbers/fractions.ts";
import { abs, bitLength, sign } from "./numbers/integers.ts";
import { Breakpoint, longStep, nearest } from "./ratios.ts";
import { dualViolations, primalViolations, type Violation, worst } from "./violations.ts";

/** A verdict on the integer form. Each vector has an entry for every variable. */
export type BasisVerdict =
  & { basis: ExactBasis }
  & (
    | { outcome: "optimal" }
    | { outcome: "infeasible"; farkas: Fractions }
    | { outcome: "unbounded"; ray: Fractions }
  );

/** Bland's rule is slow, so it waits for this many pivots in a row that gain nothing. */
const PATIENCE = 30;

/** Goes on from any basis. `onPivot` is called after each pivot. */
export function* pivotToVerdict(start: ExactBasis, onPivot: () => void): Steps<BasisVerdict> {
  const { basis, cost } = yield* dualFeasibleStart(start);
  const feasible = yield* dualSimplex(basis, cost, onPivot);
  return feasible instanceof ExactBasis ? yield* primalSimplex(feasible, onPivot) : feasible;
}

/**
 * A variable with a reduced cost of the wrong sign goes to the bound that suits it. If there is none, its cost is
 * shifted so that the reduced cost is mirrored, or for a free variable is 0.
 */
function* dualFeasibleStart(basis: ExactBasis): Steps<{ basis: ExactBasis; cost: bigint[] }> {
  const { form, meter, statuses } = basis, { numerators, denominator } = yield* basis.reducedCosts();
  const violations = yield* dualViolations(basis);
  const isBounded = ({ variable, direction }: Violation) => boundAhead(form, variable, direction) !== null;
  const shifted = violations.filter((violation) => !isBounded(violation));
  const scaled = () => mapSteps(form.cost, productWork(bitLength(denominator)), meter, (cost) => cost * denominator);
  const cost = shifted.length > 0 ? yield* scaled() : form.cost;
  for (const { variable: j } of shifted) cost[j] -= (statuses[j] === "free" ? 1n : 2n) * numerators[j];
  return { basis: basis.moved(violations.filter(isBounded)), cost };
}

/** A feasible basis, or the proof that there is none. */
function* dualSimplex(basis: ExactBasis, cost: bigint[], onPivot: () => void): Steps<ExactBasis | BasisVerdict> {
  const { form, meter } = basis;
  for (let stalls = 0;;) {
    const values = yield* basis.values(), violations = yield* primalViolations(basis);
    if (violations.length === 0) return basis;
    const leaving = choose(violations, stalls); // CHUZR
    const row = yield* basis.combineRows(unitVector(cost.length, leaving)); // BTRAN and PRICE
    const directionOf = (j: number) => -sign(row.numerators[j]);
    const candidates = yield* indicesWhere(cost.length, meter, (j) => basis.canMove(j, directionOf(j)));
    const { numerators: reducedCosts } = yield* basis.reducedCosts(cost);
    const breakpoints = yield* breakpointsOf(candidates, (j) => reducedCosts[j], row, meter);
    // The violation, and what a move to the other bound takes off it. Both are whole over the row's denominator.
    const { variable: r, direction } = leaving, bound = boundAhead(form, r, -direction)!;
    const slope = abs(bound * values.denominator - values.numerators[r]) * row.denominator / values.denominator;
    const drop = (j: number) => {
      const target = stalls < PATIENCE ? boundAhead(form, j, directionOf(j)) : null;
      return target === null ? null : abs((target - basis.restingValue(j)) * row.numerators[j]);
    };
    const { passed, stop } = yield* longStep(breakpoints, slope, drop, meter); // CHUZC
    basis = basis.moved(passed.map((variable) => ({ variable, direction: directionOf(variable) })));
    if (!stop) return { outcome: "infeasible", basis, farkas: row };
    stalls = stop.isZero ? stalls + 1 : 0;
    basis = yield* basis.exchange(stop.variable, { variable: r, direction: -direction });
    onPivot();
    yield;
  }
}

function* primalSimplex(basis: ExactBasis, onPivot: () => void): Steps<BasisVerdict> {
  const { form, meter } = basis;
  for (let stalls = 0;;) {
    const violations = yield* dualViolations(basis);
    if (violations.length === 0) return { outcome: "optimal", basis };
    const entering = choose(violations, stalls); // CHUZC
    const ray = yield* basis.complete(unitVector(form.cost.length, entering)); // FTRAN
    const directionOf = (j: number) => sign(ray.numerators[j]);
    const blocking = (j: number) => boundAhead(form, j, directionOf(j));
    const candidates = yield* indicesWhere(form.cost.length, meter, (j) => blocking(j) !== null);
    if (candidates.length === 0) return { outcome: "unbounded", basis, ray };
    const values = yield* basis.values();
    const room = (j: number) => blocking(j)! * values.denominator - values.numerators[j];
    const { variable, isZero } = yield* nearest(yield* breakpointsOf(candidates, room, ray, meter), meter); // CHUZR
    stalls = isZero ? stalls + 1 : 0;
    basis = yield* basis.exchange(entering.variable, { variable, direction: directionOf(variable) });
    onPivot();
    yield;
  }
}

function breakpointsOf(
  variables: number[],
  room: (variable: number) => bigint,
  rates: Fractions,
  meter: Meter,
): Steps<Breakpoint[]> {
  const work = 20 * productWork(bitLength(rates.denominator));
  return mapSteps(variables, work, meter, (j) => new Breakpoint(j, room(j), rates.numerators[j]));
}

function choose(violations: Violation[], stalls: number): Violation {
  return stalls < PATIENCE ? worst(violations) : violations[0];
}

function unitVector(length: number, { variable, direction }: Violation): bigint[] {
  const vector = zeros(length);
  vector[variable] = BigInt(direction);
  return vector;
}
