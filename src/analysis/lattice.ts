/**
 * Tells whether some equations in integers have no whole solution, whatever the bounds. Branching cannot show that once
 * the bounds are gone, and a conflict of odd and even counts comes down to just this.
 *
 * Take an equation Σ aⱼxⱼ = b, and its smallest coefficient aₚ. Putting xₚ − Σ round(aⱼ/aₚ)·xⱼ for xₚ in every equation
 * maps whole points to whole points, and leaves only remainders beside aₚ. This is Euclid's algorithm, and ends with one
 * term, whose coefficient must divide b. That fixes the variable, and the next equation follows.
 *
 * Knuth, The Art of Computer Programming, volume 2, section 4.5.2.
 * @module
 */
import type { IntegerProblem } from "../problem/integers.ts";

/** The elimination gives up after about so many operations, which take a few milliseconds. */
const MOST_WORK = 2e5;
/** The product of two numbers up to this size, added to a third, is exact in a double. */
const LARGEST = 2 ** 26;

/** The key under which an equation holds −b, so that its terms sum to 0. */
const CONSTANT = -1;

/** The coefficients that are not 0, by column. */
type Equation = Map<number, number>;

const isSmallWhole = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= LARGEST;

/** The equations whose variables and numbers are all whole. A fixed variable is one too. */
function wholeEquations({ matrix, rowLower, rowUpper, colLower, colUpper, integer }: IntegerProblem): Equation[] {
  const { start, index, value } = matrix, rows = new Map<number, Equation>(), fixed: Equation[] = [];
  const equalTo = (b: number): Equation => new Map([[CONSTANT, -b]]);
  rowLower.forEach((b, i) => b === rowUpper[i] && isSmallWhole(b) && rows.set(i, equalTo(b)));
  colLower.forEach((lower, j) => {
    if (integer[j] && lower === colUpper[j] && isSmallWhole(lower)) fixed.push(equalTo(lower).set(j, 1));
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!integer[j] || !isSmallWhole(value[k])) rows.delete(index[k]);
      else if (value[k] !== 0) rows.get(index[k])?.set(j, value[k]);
    }
  });
  return [...fixed, ...rows.values()];
}

/** True is a proof. False says nothing, since only some rows count, and only up to a limit on work and on size. */
export function equationsExcludeWholePoints(problem: IntegerProblem): boolean {
  const equations = wholeEquations(problem);
  for (let first = 0, work = 0; first < equations.length && work < MOST_WORK;) {
    const equation = equations[first], terms = [...equation].filter(([j]) => j !== CONSTANT);
    if (terms.length === 0) {
      if (equation.get(CONSTANT)) return true;
      first++;
      continue;
    }
    const [p, pivot] = terms.reduce((a, b) => Math.abs(b[1]) < Math.abs(a[1]) ? b : a);
    if (terms.length === 1 && (equation.get(CONSTANT) ?? 0) % pivot !== 0) return true;
    // A lone term takes itself away too, which puts the variable's value in its place.
    const quotients = [...equation].filter(([j]) => j !== p || terms.length === 1)
      .map(([j, a]) => [j, Math.round(a / pivot)]);
    for (const other of equations.slice(first)) {
      const multiple = other.get(p);
      work += multiple ? quotients.length : 1;
      if (multiple && !subtract(multiple, quotients, other)) return false;
    }
  }
  return false;
}

/** Subtracts a multiple of the terms from an equation, and tells whether its numbers have stayed small. */
function subtract(multiple: number, terms: readonly number[][], equation: Equation): boolean {
  return terms.every(([j, a]) => {
    const rest = (equation.get(j) ?? 0) - multiple * a;
    if (rest === 0) equation.delete(j);
    else equation.set(j, rest);
    return isSmallWhole(rest);
  });
}
