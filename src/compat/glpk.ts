/**
 * A stand-in for the package glpk.js. `docs/switching.md` says what differs.
 *
 * ```ts
 * import GLPK from "@lpa/lpa/glpk";
 *
 * const glpk = await GLPK(), vars = [{ name: "chairs", coef: 2 }];
 * const { result } = await glpk.solve({
 *   name: "plan",
 *   objective: { direction: glpk.GLP_MAX, name: "profit", vars },
 *   subjectTo: [{ name: "wood", vars, bnds: { type: glpk.GLP_UP, lb: 0, ub: 40 } }],
 * });
 * console.log(result.status === glpk.GLP_OPT, result.z, result.vars); // true 40 { chairs: 20 }
 * ```
 * @module
 */
import { writeLp } from "../formats/lp/write.ts";
import { Warnings } from "../formats/warnings.ts";
import { InputError } from "../problem/errors.ts";
import { needsIntegers } from "../problem/integers.ts";
import { describe } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { resolveOptions } from "../solve/options.ts";
import type { Result as LpaResult } from "../solve/result.ts";
import { solveNormal } from "../solve/solve.ts";
import { VERSION } from "../version.ts";
import { Collector } from "./collector.ts";

/** A problem in glpk.js's form. A variable is 0 or more unless `bounds` has it. */
export interface LP {
  /** It comes back with the result. */
  name: string;
  /** `direction` is `GLP_MIN` or `GLP_MAX`. */
  objective: { direction: number; name: string; vars: { name: string; coef: number }[] };
  /** The constraints. `type` says which of `lb` and `ub` count. */
  subjectTo: { name: string; vars: { name: string; coef: number }[]; bnds: { type: number; ub: number; lb: number } }[];
  /** The variables' bounds, in the same way. */
  bounds?: { name: string; type: number; ub: number; lb: number }[];
  /** The variables that must be 0 or 1. */
  binaries?: string[];
  /** The variables that must be whole. */
  generals?: string[];
  /** These hold, but for those that `solve` is given. */
  options?: Options;
}

/** glpk.js's options. */
export interface Options {
  /** With integers, the search stops once |objective − bound| ÷ |objective| is this small. The default is 0. */
  mipgap?: number;
  /** The seconds allowed. */
  tmlim?: number;
  /** From `GLP_MSG_ON` up, a log goes to the console. */
  msglev?: number;
  /** Whether to presolve. With it, as in GLPK, an LP that has no optimum has the status `GLP_UNDEF`. */
  presol?: boolean;
  /** Whether the result has the constraints' values. */
  rows?: boolean;
  /** Is given the state of an LP after `each` iterations, again and again. It turns `presol` off. */
  cb?: { call(result: Result & Result["result"]): void; each: number };
}

/** What `solve` returns. */
export interface Result {
  /** The problem's name. */
  name: string;
  /** In seconds. */
  time: number;
  /** `z` is the objective. There is no `dual` with integers. */
  result: {
    status: number;
    z: number;
    vars: { [name: string]: number };
    dual?: { [name: string]: number };
    rows?: { [name: string]: number };
  };
}

/** The names of GLPK's constants. */
export type Constant = `GLP_${
  | "MIN"
  | "MAX"
  | "FR"
  | "LO"
  | "UP"
  | "DB"
  | "FX"
  | `MSG_${"OFF" | "ERR" | "ON" | "ALL" | "DBG"}`
  | "UNDEF"
  | "FEAS"
  | "INFEAS"
  | "NOFEAS"
  | "OPT"
  | "UNBND"}`;

/** The solver, with GLPK's constants. */
export interface GLPK extends Readonly<Record<Constant, number>> {
  /** LPA's version. */
  version: string;
  /** Solves at once. The result serves as a promise too. A number in place of the options is `msglev`. */
  solve(lp: LP, options?: number | Options): Result & Promise<Result>;
  /** The problem in CPLEX LP format. */
  write(lp: LP): string;
  /** There is no worker to end. */
  terminate(): void;
}

const GLP = {
  ...{ GLP_MIN: 1, GLP_MAX: 2, GLP_FR: 1, GLP_LO: 2, GLP_UP: 3, GLP_DB: 4, GLP_FX: 5 },
  ...{ GLP_MSG_OFF: 0, GLP_MSG_ERR: 1, GLP_MSG_ON: 2, GLP_MSG_ALL: 3, GLP_MSG_DBG: 4 },
  ...{ GLP_UNDEF: 1, GLP_FEAS: 2, GLP_INFEAS: 3, GLP_NOFEAS: 4, GLP_OPT: 5, GLP_UNBND: 6 },
};

/** Gives the solver, which serves both as it is and as a promise, since the builds of glpk.js differ in that. */
export default function GLPK(): GLPK & Promise<GLPK> {
  return alsoPromised<GLPK>({ ...GLP, version: VERSION, solve, write, terminate() {} });
}

function alsoPromised<T extends object>(value: T): T & Promise<T> {
  const both = { ...value };
  for (const method of ["then", "catch", "finally"] as const) {
    const forward = (...handlers: unknown[]) =>
      Reflect.apply(Promise.prototype[method], Promise.resolve(value), handlers);
    Object.defineProperty(both, method, { value: forward });
  }
  return both as T & Promise<T>;
}

interface Named {
  problem: NormalProblem;
  rowNames: string[];
  colNames: string[];
}

function readLp(lp: LP): Named {
  if (!Array.isArray(lp?.objective?.vars) || !Array.isArray(lp.subjectTo)) {
    throw new InputError("Cannot solve the model: it must have the lists objective.vars and subjectTo");
  }
  const collector = new Collector(), columns = new Map<string, number>();
  const column = (name: string): number => {
    const known = columns.get(name);
    return known ?? columns.set(name, collector.addCol()).size - 1;
  };
  for (const { name, coef } of lp.objective.vars) collector.cost[column(name)] = Number(coef);
  for (const { name, vars, bnds } of lp.subjectTo) {
    const i = collector.addRow(...interval(bnds, name));
    for (const { name, coef } of vars) collector.addEntry(i, column(name), Number(coef));
  }
  for (const bound of lp.bounds ?? []) {
    const j = column(bound.name);
    [collector.colLower[j], collector.colUpper[j]] = interval(bound, bound.name);
  }
  for (const name of lp.generals ?? []) collector.integer[column(name)] = true;
  for (const name of lp.binaries ?? []) collector.makeBinary(column(name));
  const rowNames = lp.subjectTo.map(({ name }) => name ?? ""), colNames = [...columns.keys()];
  const sense = lp.objective.direction === GLP.GLP_MAX ? "maximize" : "minimize";
  return { problem: collector.toProblem(sense, () => [rowNames, colNames]), rowNames, colNames };
}

function interval(bounds: LP["subjectTo"][0]["bnds"], name: string): [number, number] {
  const { type, lb, ub } = bounds ?? {};
  if (type === GLP.GLP_FR) return [-Infinity, Infinity];
  if (type === GLP.GLP_LO) return [Number(lb), Infinity];
  if (type === GLP.GLP_UP) return [-Infinity, Number(ub)];
  if (type === GLP.GLP_DB) return [Number(lb), Number(ub)];
  if (type === GLP.GLP_FX) return [Number(lb), Number(lb)];
  const types = "GLP_FR, GLP_LO, GLP_UP, GLP_DB or GLP_FX";
  throw new InputError(
    `Cannot solve the model: the type of the bounds of ${describe(name)} must be ${types}, received ${describe(type)}`,
  );
}

function solve(lp: LP, given?: number | Options): Result & Promise<Result> {
  const named = readLp(lp), { problem } = named, start = performance.now();
  const options = typeof given === "number" ? { msglev: given } : { ...lp.options, ...given };
  const cb = needsIntegers(problem) ? undefined : options.cb, presolve = !cb && (options.presol ?? true) != false;
  const [relativeGap = 0, timeLimit] = [options.mipgap, options.tmlim].map(unlessNegative);
  const settings = resolveOptions({ presolve, relativeGap, timeLimit });
  if ((options.msglev ?? 0) >= GLP.GLP_MSG_ON) settings.onLog = console.log;
  if (cb) settings.iterationLimit = Math.max(1, Math.floor(cb.each) || 1);
  for (const { timeLimit } = settings;;) {
    const answer = solveNormal(problem, settings), result = translate(named, answer, presolve, options.rows);
    const time = (performance.now() - start) / 1000;
    // glpk.js passes the inner result, where its types promise the outer one.
    cb?.call({ ...result, name: lp.name, time, result });
    if (answer.outcome !== "iteration_limit") return alsoPromised({ name: lp.name, time, result });
    Object.assign(settings, { basis: answer.basis, timeLimit: timeLimit - time });
  }
}

/** glpk.js takes the default in place of a negative number. */
function unlessNegative(value: number | undefined): number | undefined {
  return value !== undefined && value >= 0 ? Number(value) : undefined;
}

function translate({ problem, rowNames, colNames }: Named, answer: LpaResult, presolved: boolean, withRows?: boolean) {
  const hasIntegers = needsIntegers(problem), status = statusOf(answer, hasIntegers, presolved);
  const hasPoint = status !== GLP.GLP_UNDEF && !(hasIntegers && status === GLP.GLP_NOFEAS);
  const byName = (names: string[], values: Float64Array | null) => {
    const record: Record<string, number> = {};
    for (let k = 0; k < names.length; k++) {
      const value = hasPoint && values ? values[k] : 0;
      if (names[k] === "__proto__") {
        Object.defineProperty(record, names[k], { value, enumerable: true, writable: true });
      } else record[names[k]] = value;
    }
    return record;
  };
  const z = answer.outcome === "optimal"
    ? answer.objective
    : hasPoint
    ? answer.x.reduce((sum, x, j) => sum + x * problem.cost[j], 0)
    : 0;
  const result: Result["result"] = { vars: byName(colNames, answer.x), z, status };
  if (!hasIntegers) result.dual = byName(rowNames, answer.rowDuals);
  if (withRows) result.rows = byName(rowNames, answer.rowActivity);
  return result;
}

function statusOf({ outcome, feasible }: LpaResult, hasIntegers: boolean, presolved: boolean): number {
  if (outcome === "optimal") return GLP.GLP_OPT;
  if (outcome === "numerical_trouble" || (presolved && !hasIntegers)) return GLP.GLP_UNDEF;
  if (outcome === "infeasible") return GLP.GLP_NOFEAS;
  if (outcome === "unbounded") return hasIntegers ? GLP.GLP_UNDEF : GLP.GLP_UNBND;
  return feasible ? GLP.GLP_FEAS : hasIntegers ? GLP.GLP_UNDEF : GLP.GLP_INFEAS;
}

function write(lp: LP): string {
  const { problem, rowNames, colNames } = readLp(lp), areNames = new Set(["", ...rowNames]).size > rowNames.length;
  return [...writeLp({ ...problem, name: lp.name, colNames, ...(areNames && { rowNames }) }, new Warnings())].join("");
}
