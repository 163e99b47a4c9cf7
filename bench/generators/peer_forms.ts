/**
 * A problem as the users of glpk.js, YALPS and `Model` write it.
 * @module
 */
import { Model } from "../../mod.ts";
import type { LP } from "../../src/compat/glpk.ts";
import type { Constraint, Model as YalpsModel } from "../../src/compat/yalps.ts";
import { byRows } from "../../src/problem/by_rows.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

/** GLPK's constants for a pair of bounds. */
const FREE = 1, LOWER = 2, UPPER = 3, DOUBLE = 4, FIXED = 5;

function bounds(lb: number, ub: number) {
  const type = lb === ub
    ? FIXED
    : lb === -Infinity
    ? (ub === Infinity ? FREE : UPPER)
    : ub === Infinity
    ? LOWER
    : DOUBLE;
  return { type, lb: Number.isFinite(lb) ? lb : 0, ub: Number.isFinite(ub) ? ub : 0 };
}

function termsOfRows(problem: NormalProblem): [string, number][][] {
  const { start, index, value } = byRows(problem);
  return Array.from(problem.rowLower, (_, i) => {
    return Array.from(index.subarray(start[i], start[i + 1]), (j, k) => [`x${j}`, value[start[i] + k]]);
  });
}

function integerNames({ integer = [] }: NormalProblem): string[] {
  return integer.flatMap((isInteger, j) => isInteger ? [`x${j}`] : []);
}

export function glpkForm(problem: NormalProblem): LP {
  const { sense, cost, colLower, colUpper, rowLower, rowUpper } = problem;
  return {
    name: "model",
    objective: {
      direction: sense === "minimize" ? 1 : 2,
      name: "goal",
      vars: Array.from(cost, (coef, j) => ({ name: `x${j}`, coef })),
    },
    subjectTo: termsOfRows(problem).map((terms, i) => {
      return {
        name: `r${i}`,
        vars: terms.map(([name, coef]) => ({ name, coef })),
        bnds: bounds(rowLower[i], rowUpper[i]),
      };
    }),
    bounds: Array.from(cost, (_, j) => ({ name: `x${j}`, ...bounds(colLower[j], colUpper[j]) })),
    generals: integerNames(problem),
  };
}

/** No variable may be negative. Bounds become constraints. */
export function yalpsForm(problem: NormalProblem): YalpsModel {
  const { sense, cost, colLower, colUpper, rowLower, rowUpper, matrix: { start, index, value } } = problem;
  const constraints: Record<string, Constraint> = {}, variables: Record<string, Record<string, number>> = {};
  const limits = (min: number, max: number) => ({ ...(min > -Infinity && { min }), ...(max < Infinity && { max }) });
  rowLower.forEach((lower, i) => constraints[`r${i}`] = limits(lower, rowUpper[i]));
  cost.forEach((goal, j) => {
    const terms: Record<string, number> = variables[`x${j}`] = { goal };
    for (let k = start[j]; k < start[j + 1]; k++) terms[`r${index[k]}`] = value[k];
    if (colLower[j] === 0 && colUpper[j] === Infinity) return;
    constraints[`b${j}`] = limits(colLower[j] || -Infinity, colUpper[j]);
    terms[`b${j}`] = 1;
  });
  return { direction: sense, objective: "goal", constraints, variables, integers: integerNames(problem) };
}

/** Returns what builds the `Model`, a call at a time. */
export function modelBuilder(problem: NormalProblem): () => Model {
  const { sense, cost, colLower, colUpper, rowLower, rowUpper, integer } = problem;
  const names = Array.from(cost, (_, j) => `x${j}`),
    rows = termsOfRows(problem).map((terms, i) => [`r${i}`, Object.fromEntries(terms)] as const);
  return () => {
    const model = new Model(sense);
    names.forEach((name, j) =>
      model.addVariable(name, { cost: cost[j], lower: colLower[j], upper: colUpper[j], integer: integer?.[j] })
    );
    rows.forEach(([name, terms], i) => model.addConstraint(name, terms, { lower: rowLower[i], upper: rowUpper[i] }));
    return model;
  };
}
