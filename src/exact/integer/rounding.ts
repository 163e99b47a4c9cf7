/**
 * What lets arithmetic in doubles prove something of the problem's decimals.
 *
 * With u = 2⁻⁵³, a double differs from its shortest decimal by at most u times its size, and so does the result of one
 * operation from the true one. A sum of n products of two such numbers is therefore off by little more than
 * (n + 2)·u·Σ|product|. We allow over twice that, which also covers the rounding of the allowance itself and of the
 * operation that applies it.
 *
 * Higham (2002), Accuracy and Stability of Numerical Algorithms, section 3.1.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";

/** With entries, costs and multipliers between these sizes, no product overflows, and no reduced cost underflows. */
const SMALLEST = 1e-50, LARGEST = 1e50;

/** A bound may be as small as it likes. This is more than all the products with such bounds can lose by underflow. */
export const UNDERFLOW = 1e-200;

/** The most by which rounding can have changed a sum of so many products, whose sizes add up to `size`. */
export function roundingError(terms: number, size: number): number {
  return (terms + 4) * Number.EPSILON * size;
}

/** A double above a fraction, and with its decimal above it too, given the double that is nearest to the fraction. */
export function above(nearest: number): number {
  return nearest === -Infinity ? -Number.MAX_VALUE : nearest + roundingError(0, Math.abs(nearest)) + UNDERFLOW;
}

export function below(nearest: number): number {
  return -above(-nearest);
}

export function isModerate(value: number): boolean {
  const size = Math.abs(value);
  return size === 0 || size >= SMALLEST && size <= LARGEST;
}

/** Whether `roundingError` holds for this problem. If not, nothing may be proved in doubles. */
export function hasModerateData({ cost, matrix }: NormalProblem): boolean {
  return cost.every(isModerate) && matrix.value.every(isModerate);
}
