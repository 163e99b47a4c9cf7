/**
 * Reads a result by name.
 * @module
 */
import { type Sensitivity, sensitivity } from "../../analysis/sensitivity.ts";
import { InputError } from "../../problem/errors.ts";
import { toJsonNumber } from "../../problem/json.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Outcome, Result } from "../../solve/result.ts";
import type { Anonymous, Key, NameIndex } from "../../problem/editable/name_index.ts";
import { type Rank, valueAt } from "./ranks.ts";

/** The first rank that a limit or an abort has left without its optimum. */
export interface StoppedRank {
  /** How many ranks come before it. They are all at their optima. The costs count as a rank unless they are all 0. */
  readonly rank: number;
  /** The objective's name, or `null` for the costs. */
  readonly name: string | null;
  /** With integers, no plan that is optimal for the earlier ranks has a better value in this one. */
  readonly bound: number | null;
  /** With integers, the relative gap between that bound and the plan's value. */
  readonly gap: number | null;
}

/**
 * What solving a `Model` found. Its methods throw when there is no such number to give: values need a feasible point,
 * and prices and ranges an optimal one. With integers, prices and ranges hold while those stay as they are.
 *
 * Its fields are plain data, which `structuredClone`, `postMessage` and `JSON.stringify` carry without the methods.
 */
export interface Solution {
  /** How the solve ended. */
  readonly outcome: Outcome;
  /** The value of the objective that ranks first: NaN when infeasible, infinite when unbounded. */
  readonly objective: number;
  /** Each variable's value, or `null` without a feasible point. */
  readonly variables: Readonly<Record<string, number>> | null;
  /** The sum of each named constraint's terms, or `null` without a feasible point. */
  readonly activities: Readonly<Record<string, number>> | null;
  /** Each named constraint's dual, or `null` without an optimum. */
  readonly duals: Readonly<Record<string, number>> | null;
  /** The value of each ranked objective, or `null` without a feasible point. */
  readonly objectives: Readonly<Record<string, number>> | null;
  /** Where a model with ranked objectives was stopped. It is `null` if the model has none, or was not stopped. */
  readonly stoppedIn: StoppedRank | null;
  /** The whole result, with vectors in the order of `colNames` and `rowNames`. */
  readonly result: Result;
  /** The name of each column of `result`. */
  readonly colNames: readonly string[];
  /** The name of each constraint's row in `result`. The rows that hold ranked objectives follow those. */
  readonly rowNames: readonly string[];
  /** A variable's value. */
  value(variable: string): number;
  /** Every variable's value, in the order in which they were added. */
  values(): Map<string, number>;
  /** The sum of a constraint's terms. */
  activity(constraint: string): number;
  /** How far a soft constraint is broken. It is 0 for one that holds. */
  violation(constraint: string): number;
  /** A constraint's price: how much the objective rises for each unit that its binding limit rises. */
  dual(constraint: string): number;
  /** How much the objective rises for each unit that a variable's binding bound rises. */
  reducedCost(variable: string): number;
  /** The costs of a variable between which the same point stays optimal. */
  costRange(variable: string): [lower: number, upper: number];
  /** The values of a constraint's binding limit between which its price holds. */
  limitRange(constraint: string): [lower: number, upper: number];
}

/** The two columns that let a soft constraint fall short of its lower limit, and pass its upper one. */
export interface Softness {
  price: number;
  under: Anonymous;
  over: Anonymous;
}

/** A model as it was at a solve. None of it may change afterwards. */
export interface Snapshot {
  variables: NameIndex;
  constraints: NameIndex;
  soft: ReadonlyMap<Key, Softness>;
  objectives: readonly (readonly [string, Rank])[];
  /** What ranks first, if there are ranks. */
  first: Rank | undefined;
}

/** What a solve gives. `problem` is the one that `result` answers. */
export interface Answer {
  problem: NormalProblem;
  result: Result;
  stoppedIn: StoppedRank | null;
}

export function solutionOf(model: Snapshot, { problem, result, stoppedIn }: Answer): Solution {
  const { variables, constraints, soft, first } = model, { outcome, feasible, x } = result;
  const optimal = outcome === "optimal";
  let ranges: Sensitivity | undefined;

  const find = (index: NameIndex, name: string, applies: boolean, action: string): number => {
    const position = index.find(name, action);
    if (applies) return position;
    throw new InputError(`Cannot ${action}: the outcome is ${outcome}`);
  };
  const at = (position: number, vector: Float64Array | null): number => vector![position];
  const range = (kind: "costs" | "rows", index: NameIndex, name: string): [number, number] => {
    const position = find(index, name, optimal, "read a range");
    ranges ??= sensitivity(problem, result);
    return [ranges[kind].lower[position], ranges[kind].upper[position]];
  };
  const excess = (i: number): number => {
    const columns = soft.get(constraints.keyAt(i));
    return columns ? x[variables.positionOf(columns.over)!] - x[variables.positionOf(columns.under)!] : 0;
  };
  const activity = (i: number): number => result.rowActivity[i] + excess(i);
  const byName = (index: NameIndex, read: (k: number) => number) =>
    index.named().map(([name, k]) => [name, read(k)] as const);

  const solution = {
    outcome,
    objective: first && result.hasSolution ? valueAt(first, x) + problem.offset : result.objective,
    stoppedIn,
  } as Solution;
  addLazily(solution, {
    variables: () => feasible ? Object.fromEntries(byName(variables, (j) => x[j])) : null,
    activities: () => feasible ? Object.fromEntries(byName(constraints, activity)) : null,
    duals: () => optimal ? Object.fromEntries(byName(constraints, (i) => at(i, result.rowDuals))) : null,
    objectives: () =>
      feasible ? Object.fromEntries(model.objectives.map(([name, rank]) => [name, valueAt(rank, x)])) : null,
    colNames: () => variables.labels(),
    rowNames: () => constraints.labels(),
  });
  return addHidden(Object.assign(solution, { result }), {
    value: (name: string) => x[find(variables, name, feasible, "read a value")],
    values() {
      if (!feasible) throw new InputError(`Cannot read the values: the outcome is ${outcome}`);
      return new Map(byName(variables, (j) => x[j]));
    },
    activity: (name: string) => activity(find(constraints, name, feasible, "read an activity")),
    violation: (name: string) => Math.abs(excess(find(constraints, name, feasible, "read a violation"))),
    dual: (name: string) => at(find(constraints, name, optimal, "read a dual"), result.rowDuals),
    reducedCost: (name: string) => at(find(variables, name, optimal, "read a reduced cost"), result.reducedCosts),
    costRange: (name: string) => range("costs", variables, name),
    limitRange: (name: string) => range("rows", constraints, name),
    toJSON: () => ({
      ...solution,
      objective: toJsonNumber(solution.objective),
      stoppedIn: stoppedIn && jsonOf(stoppedIn),
    }),
    [Symbol.for("nodejs.util.inspect.custom")]: () => {
      const { objective, variables, duals } = solution;
      return { outcome, objective, ...(stoppedIn && { stoppedIn }), variables, duals };
    },
  });
}

function jsonOf({ rank, name, bound, gap }: StoppedRank): object {
  return { rank, name, bound: bound && toJsonNumber(bound), gap: gap && toJsonNumber(gap) };
}

/** Fields that cost nothing unless they are read or copied. */
function addLazily(target: object, makers: Record<string, () => unknown>): void {
  for (const [field, make] of Object.entries(makers)) {
    let value: unknown;
    Object.defineProperty(target, field, { enumerable: true, get: () => value ??= make() });
  }
}

/** Methods that work apart from their object, and that a structured clone passes over. */
function addHidden<T extends object>(target: T, methods: Record<string | symbol, unknown>): T {
  for (const name of Reflect.ownKeys(methods)) {
    Object.defineProperty(target, name, { value: methods[name], writable: true, configurable: true });
  }
  return target;
}
