/**
 * Reads a result by name.
 * @module
 */
import { type Sensitivity, sensitivity } from "../analysis/sensitivity.ts";
import { InputError } from "../problem/errors.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Outcome, Result } from "../solve/result.ts";
import { NameIndex } from "./name_index.ts";

/**
 * What solving a `Model` found. Its methods throw when there is no such number to give: values need a feasible point,
 * and prices and ranges an optimal one. With integers, prices and ranges hold while those stay as they are.
 */
export interface Solution {
  /** How the solve ended. */
  readonly outcome: Outcome;
  /** The objective's value: NaN when infeasible, infinite when unbounded. */
  readonly objective: number;
  /** The whole result, with vectors in the order in which variables and constraints were added. */
  readonly result: Result;
  /** A variable's value. */
  value(variable: string): number;
  /** Every variable's value, in the order in which they were added. */
  values(): Map<string, number>;
  /** The sum of a constraint's terms. */
  activity(constraint: string): number;
  /** A constraint's price: how much the objective rises for each unit that its binding limit rises. */
  dual(constraint: string): number;
  /** How much the objective rises for each unit that a variable's binding bound rises. */
  reducedCost(variable: string): number;
  /** The costs of a variable between which the same point stays optimal. */
  costRange(variable: string): [lower: number, upper: number];
  /** The values of a constraint's binding limit between which its price holds. */
  limitRange(constraint: string): [lower: number, upper: number];
}

/** Ties `result` to the names of `problem`, which must not change afterwards. */
export function solutionOf(problem: NormalProblem, result: Result): Solution {
  const variables = new NameIndex("variable", problem.colNames);
  const constraints = new NameIndex("constraint", problem.rowNames);
  let ranges: Sensitivity | undefined;

  function expect(holds: boolean, action: string): void {
    if (!holds) throw new InputError(`Cannot ${action}: the outcome is ${result.outcome}`);
  }
  function read(vector: Float64Array | null, applies: boolean, index: NameIndex, name: string, action: string): number {
    const position = index.find(name, action);
    expect(applies, action);
    return vector![position];
  }
  function range(kind: "costs" | "rows", index: NameIndex, name: string): [number, number] {
    const position = index.find(name, "read a range");
    expect(optimal, "read a range");
    ranges ??= sensitivity(problem, result);
    return [ranges[kind].lower[position], ranges[kind].upper[position]];
  }

  const { outcome, objective, feasible } = result;
  const optimal = outcome === "optimal";
  return {
    outcome,
    objective,
    result,
    value: (name) => read(result.x, feasible, variables, name, "read a value"),
    values() {
      expect(feasible, "read the values");
      return new Map(variables.names().map((name, j) => [name, result.x[j]]));
    },
    activity: (name) => read(result.rowActivity, feasible, constraints, name, "read an activity"),
    dual: (name) => read(result.rowDuals, optimal, constraints, name, "read a dual"),
    reducedCost: (name) => read(result.reducedCosts, optimal, variables, name, "read a reduced cost"),
    costRange: (name) => range("costs", variables, name),
    limitRange: (name) => range("rows", constraints, name),
  };
}
